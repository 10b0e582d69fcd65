use std::fmt;

/// A request past a documented limit, refused before the work starts.
///
/// ```
/// # use combimat_jobs::TooLarge;
/// assert_eq!(TooLarge::check("the number of letters", 12, 16), Ok(()));
/// let error = TooLarge::check("the number of letters", 500, 16).unwrap_err().with_help("count them instead");
/// assert_eq!(error.to_string(), "the number of letters is 500, above the limit of 16; count them instead");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooLarge(Box<str>);

impl TooLarge {
    /// Says that the quantity `what` has a `value` above `limit`.
    pub fn new(what: impl fmt::Display, value: impl fmt::Display, limit: impl fmt::Display) -> Self {
        Self(format!("{what} is {value}, above the limit of {limit}").into())
    }

    /// Fails if `value` is above `limit`.
    pub fn check<T: PartialOrd + fmt::Display>(what: &str, value: T, limit: T) -> Result<(), Self> {
        if value <= limit { Ok(()) } else { Err(Self::new(what, value, limit)) }
    }

    /// Adds what to ask for instead.
    #[must_use]
    pub fn with_help(self, help: impl fmt::Display) -> Self {
        Self(format!("{}; {help}", self.0).into())
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for TooLarge {}

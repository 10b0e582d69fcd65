use std::fmt;

/// A request past a documented limit, refused before the work starts.
///
/// ```
/// # use combimat_jobs::TooLarge;
/// assert_eq!(TooLarge::check("the number of letters", 12, 16), Ok(()));
/// let error = TooLarge::check("the number of letters", 500, 16).unwrap_err().with_help("count them instead");
/// assert_eq!(error.to_string(), "the number of letters is 500, above the limit of 16; count them instead");
/// assert_eq!((error.what(), error.value(), error.limit()), ("the number of letters", "500", "16"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooLarge(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    what: String,
    value: String,
    limit: String,
    help: Option<String>,
}

impl TooLarge {
    /// Says that the quantity `what` has a `value` above `limit`.
    #[cold]
    pub fn new(what: impl fmt::Display, value: impl fmt::Display, limit: impl fmt::Display) -> Self {
        let (what, value, limit) = (what.to_string(), value.to_string(), limit.to_string());
        Self(Box::new(Details { what, value, limit, help: None }))
    }

    /// Fails if `value` is above `limit`.
    pub fn check<T: PartialOrd + fmt::Display>(what: &str, value: T, limit: T) -> Result<(), Self> {
        if value <= limit { Ok(()) } else { Err(Self::new(what, value, limit)) }
    }

    /// Adds what to ask for instead.
    #[must_use]
    pub fn with_help(mut self, help: impl fmt::Display) -> Self {
        self.0.help = Some(self.help().map_or_else(|| help.to_string(), |first| format!("{first}; {help}")));
        self
    }

    /// The quantity that is too large, such as `"the number of letters"`.
    pub fn what(&self) -> &str {
        &self.0.what
    }

    /// Its value. It is text, as it may have any size, or be known only as `"over 5000"`.
    pub fn value(&self) -> &str {
        &self.0.value
    }

    /// The largest value that is allowed.
    pub fn limit(&self) -> &str {
        &self.0.limit
    }

    /// What to ask for instead, if there is something.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is {}, above the limit of {}", self.what(), self.value(), self.limit())?;
        self.help().map_or(Ok(()), |help| write!(f, "; {help}"))
    }
}

impl std::error::Error for TooLarge {}

use std::fmt;
use std::str::FromStr;

use boolmat::Reading;
use notation::Figure;
use serde::{Deserialize, Serialize};

use super::draft;
use crate::shape::Shape;
use crate::{BoolMat, Draft, Error, Info, Loom, Shed, Threads};

/// What a user brings: a matrix, or a draft with its drawdown and the warnings from reading it.
///
/// ```
/// # use tori::Pattern;
/// let wif = "[WIF]\n[THREADING]\n1=1\n2=2\n4=1\n[LIFTPLAN]\n1=1\n2=2";
/// let pattern: Pattern = wif.parse()?;
/// assert_eq!(pattern.matrix().to_string(), "1001/0100");
/// assert_eq!(pattern.trimmed()?.matrix().to_string(), "101/010");
/// assert_eq!("10/01".parse::<Pattern>()?.draft(), None);
/// # Ok::<(), tori::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    matrix: BoolMat,
    draft: Option<Draft>,
    warnings: Vec<String>,
    extras: Vec<String>,
}

/// The matrix of a [`Pattern`], with what a weaver should know about it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Drawdown {
    /// The number of rows.
    pub picks: usize,
    /// The number of columns.
    pub ends: usize,
    /// The matrix.
    pub drawdown: BoolMat,
    /// Whether the cloth is one piece.
    pub hangs_together: bool,
    /// The threads that the draft does not use.
    pub unused: Threads,
    /// What had to be guessed or left out in reading the draft.
    pub warnings: Vec<String>,
}

impl fmt::Display for Drawdown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#}", self.drawdown)
    }
}

impl Pattern {
    /// Reads a draft or a matrix as `parse` does, and says what was passed over around a matrix.
    pub fn read(text: &str) -> Result<Reading<Self>, Error> {
        if !draft::is_draft(text) {
            return BoolMat::read(text)?.try_map(Self::try_from);
        }
        let (draft, warnings) = draft::parse(text)?;
        Ok(Reading::new(Self { warnings, extras: draft::extras(text), ..draft.into() }, None))
    }

    /// The matrix, or the drawdown of the draft.
    pub fn matrix(&self) -> &BoolMat {
        &self.matrix
    }

    /// The draft, if one was given.
    pub fn draft(&self) -> Option<&Draft> {
        self.draft.as_ref()
    }

    /// What had to be guessed or left out in reading the draft.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The sections and keys of a WIF file that its [`Draft`] does not hold, such as colours and notes. After a
    /// dozen the list ends with `more`.
    pub fn extras(&self) -> &[String] {
        &self.extras
    }

    /// The threads that the draft does not use. A bare matrix has none.
    pub fn unused(&self) -> Threads {
        self.draft().map(Draft::unused).unwrap_or_default()
    }

    /// The pattern without its unused threads.
    pub fn trimmed(self) -> Result<Self, Error> {
        match &self.draft {
            Some(draft) => {
                Ok(Self { warnings: self.warnings, extras: self.extras, ..draft.trimmed()?.into() })
            }
            None => Ok(self),
        }
    }

    /// The matrix, with its size and the notes on its draft.
    pub fn drawdown(&self) -> Result<Drawdown, Error> {
        Ok(Drawdown {
            picks: self.matrix.rows(),
            ends: self.matrix.columns(),
            drawdown: self.matrix.clone(),
            hangs_together: crate::hangs_together(&self.matrix)?,
            unused: self.unused(),
            warnings: self.warnings.clone(),
        })
    }

    /// The [`info`](crate::info) of the matrix, with the notes on its draft.
    pub fn info(&self) -> Result<Info, Error> {
        Ok(Info { unused: self.unused(), warnings: self.warnings.clone(), ..crate::info(&self.matrix)? })
    }

    /// The picture of the draft, or for a bare matrix of its draft with the fewest shafts.
    pub fn figure(&self) -> Result<Figure, Error> {
        match &self.draft {
            Some(draft) => draft.figure(),
            None => {
                crate::io::figure::check_squares(self.matrix.rows(), self.matrix.columns())?;
                Draft::new(&self.matrix, Loom::TieUp, Shed::Rising)?.figure()
            }
        }
    }
}

impl From<Draft> for Pattern {
    fn from(draft: Draft) -> Self {
        Self { matrix: draft.drawdown(), draft: Some(draft), warnings: Vec::new(), extras: Vec::new() }
    }
}

impl From<Pattern> for BoolMat {
    fn from(pattern: Pattern) -> Self {
        pattern.matrix
    }
}

impl TryFrom<BoolMat> for Pattern {
    type Error = Error;

    fn try_from(matrix: BoolMat) -> Result<Self, Error> {
        Shape::of(&matrix)?;
        Ok(Self { matrix, draft: None, warnings: Vec::new(), extras: Vec::new() })
    }
}

impl FromStr for Pattern {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(Self::read(text)?.value)
    }
}

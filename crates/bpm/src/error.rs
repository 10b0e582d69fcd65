use std::fmt;

use jobs::{ShardError, Stopped, TooLarge};
use notation::SyntaxError;
use serde::{Deserialize, Serialize};

/// Why a value or a request was refused. Rows, columns and factors are numbered from 1, as in print.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text that could not be read.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// A request past one of the [`limits`](crate::limits).
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// The work was cancelled or ran out of budget.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// A value that breaks a rule of its definition.
    #[error(transparent)]
    Invalid(#[from] Violation),
    /// Two neighbouring factors that are the transverse decomposition of no matrix.
    #[error("factors {factor} and {} do not compose: {reason}", factor + 1)]
    NotComposable {
        /// The left one of the two.
        factor: usize,
        /// What does not fit.
        reason: &'static str,
    },
    /// A shard that does not exist.
    #[error(transparent)]
    Shard(#[from] ShardError),
}

/// A rule that a value can break. The text and JSON forms are in kebab case, as in `column-sets`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Rule {
    /// A matrix is rectangular and at least 1 x 1.
    Shape,
    /// Inputs and outputs have one length, at least 1.
    Length,
    /// Elements are positive, and none is repeated in a partition.
    Elements,
    /// The entries of a column have one input set.
    ColumnSets,
    /// The entries of a row have one output set.
    RowSets,
    /// The input sets increase from left to right.
    ColumnOrder,
    /// The output sets increase from top to bottom.
    RowOrder,
    /// A product has at least 1 factor, and at least 2 if it is an entry.
    ProductLength,
    /// The factors of an entry have the shapes and sets of Algorithm 1 on its skeleton.
    ProductFrame,
    /// Kept dividers increase, from 1 and below the length of their entry.
    Dividers,
    /// A cut is an equalizer with one divider in each entry.
    Cut,
    /// A plain matrix has no product among its entries.
    Plain,
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// A broken rule, and where.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Violation {
    /// The rule.
    pub rule: Rule,
    /// The row and the column, from 1, if the fault lies in an entry.
    pub place: Option<(usize, usize)>,
    /// What was found.
    pub reason: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.place.iter().try_for_each(|(row, column)| write!(f, "row {row}, column {column}: "))?;
        write!(f, "{} (rule `{}`)", self.reason, self.rule)
    }
}

impl std::error::Error for Violation {}

impl Rule {
    pub(crate) fn broken(self, reason: impl fmt::Display) -> Error {
        Violation { rule: self, place: None, reason: reason.to_string() }.into()
    }
}

impl Error {
    /// Places a violation in the entry at `row` and `column`, counted from 0.
    pub(crate) fn at(mut self, row: usize, column: usize) -> Self {
        if let Self::Invalid(violation) = &mut self
            && let Some((row, column)) = violation.place.replace((row + 1, column + 1))
        {
            violation.reason = format!("in a factor, row {row}, column {column}: {}", violation.reason);
        }
        self
    }
}

impl From<partitions::Error> for Error {
    fn from(error: partitions::Error) -> Self {
        match error {
            partitions::Error::Syntax(error) => error.into(),
            partitions::Error::TooLarge(error) => error.into(),
            partitions::Error::Stopped(error) => error.into(),
            partitions::Error::Shard(error) => error.into(),
            partitions::Error::NoBlocks => Rule::Length.broken(error),
            partitions::Error::Divider { .. } => Rule::Dividers.broken(error),
            _ => Rule::Elements.broken(error),
        }
    }
}

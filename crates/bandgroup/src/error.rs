use jobs::{ShardError, Stopped, TooLarge};
use notation::SyntaxError;
use num_bigint::BigUint;

/// Everything that can go wrong in this crate.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text that could not be read, or an expression that applies an operation to the wrong kind of value.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// A request past one of the [`limits`](crate::limits).
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// The work was cancelled or ran out of budget.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// An operation in an expression failed.
    #[error("{place}")]
    #[non_exhaustive]
    Evaluation {
        /// The part of the text, with the message of the cause.
        place: SyntaxError,
        /// Why it failed.
        cause: Box<Error>,
    },
    /// An argument outside the domain of a function; the text names the argument and the rule.
    #[error("{0}")]
    Invalid(String),
    /// An operation that needs all diagonals was given a truncated element.
    #[error("{operation} needs an exact element, but this one is truncated")]
    #[non_exhaustive]
    Truncated {
        /// The operation.
        operation: &'static str,
    },
    /// A diagonal past the precision of a truncated element was needed.
    #[error("diagonal {needed} is needed, but the element is known only up to diagonal {known}")]
    #[non_exhaustive]
    UnknownDiagonal {
        /// The last diagonal needed.
        needed: BigUint,
        /// The precision of the element.
        known: BigUint,
    },
    /// A shard that does not exist.
    #[error(transparent)]
    Shard(#[from] ShardError),
}

impl Error {
    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::Invalid(message.into())
    }

    /// The error behind [`Error::Evaluation`]; any other error itself.
    pub fn root(&self) -> &Self {
        match self {
            Self::Evaluation { cause, .. } => cause.root(),
            _ => self,
        }
    }
}

use jobs::{Stopped, TooLarge};
use notation::SyntaxError;
use num_bigint::BigUint;

/// Why a question about tori has no answer.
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
    /// A matrix that could not be made.
    #[error(transparent)]
    Matrix(#[from] boolmat::Error),
    /// A shape without cells.
    #[error("a torus needs at least one row and one column, and this is {rows} x {columns}")]
    #[non_exhaustive]
    Empty {
        /// The rows given.
        rows: usize,
        /// The columns given.
        columns: usize,
    },
    /// Something that only a square allows.
    #[error("{what} needs a square, and this is {rows} x {columns}")]
    #[non_exhaustive]
    NotSquare {
        /// What was asked for.
        what: String,
        /// The rows given.
        rows: usize,
        /// The columns given.
        columns: usize,
    },
    /// A matrix of another shape than the question is about.
    #[error("expected {} x {}, and the matrix is {} x {}", expected.0, expected.1, found.0, found.1)]
    #[non_exhaustive]
    WrongShape {
        /// The rows and columns needed.
        expected: (usize, usize),
        /// The rows and columns given.
        found: (usize, usize),
    },
    /// A row number or a word with more bits than its matrix has room for.
    #[error("{what} needs {bits} bits, and there is room for {room}")]
    #[non_exhaustive]
    TooManyBits {
        /// Which number.
        what: String,
        /// The bits that it has.
        bits: u64,
        /// The cells that it should fill.
        room: usize,
    },
    /// A matrix given as a representative that is not one.
    #[error("the matrix is not the least of its shifts; take its canonical form first")]
    NotLeast,
    /// A rank past the last class.
    #[error("there are {total} classes, so a rank must be less than that: ranks start at 0")]
    #[non_exhaustive]
    NoSuchRank {
        /// The number of classes.
        total: BigUint,
    },
    /// Options that make no sense together, or for which there is no method.
    #[error("{0}")]
    Unsupported(&'static str),
    /// The parts of a weaving draft do not fit together.
    #[error("{0}")]
    Draft(String),
    /// A shard that is not one of its number of shards.
    #[error(transparent)]
    Shard(#[from] jobs::ShardError),
}

use num_bigint::BigUint;

/// Why a request was refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text that could not be read.
    #[error(transparent)]
    Syntax(#[from] notation::SyntaxError),
    /// A request past one of the [`limits`](crate::limits).
    #[error(transparent)]
    TooLarge(#[from] jobs::TooLarge),
    /// Work that was cancelled or ran out of budget.
    #[error(transparent)]
    Stopped(#[from] jobs::Stopped),
    /// A shard that is not `I/N` with I < N.
    #[error(transparent)]
    Shard(#[from] jobs::ShardError),
    /// Something that is not a face or not a tree.
    #[error(transparent)]
    Cell(partitions::Error),
    /// A permutahedron or a permutation without letters.
    #[error("there must be at least 1 letter")]
    NoLetters,
    /// An associahedron with fewer than two leaves.
    #[error("an associahedron has at least 2 leaves")]
    TooFewLeaves,
    /// Dimensions that no term has.
    #[error("the dimensions of a term's factors add up to {total} here, which {left} and {right} do not")]
    Dimensions {
        /// The dimension asked of the left factor.
        left: usize,
        /// The dimension asked of the right factor.
        right: usize,
        /// The dimension of the polytope.
        total: usize,
    },
    /// Cells of two different polytopes.
    #[error("one cell has {first} {unit} and the other {second}: they must lie on one polytope")]
    DifferentPolytopes {
        /// `"letters"` or `"leaves"`.
        unit: &'static str,
        /// How many the first has.
        first: usize,
        /// How many the second has.
        second: usize,
    },
    /// A chain with cells of a kind that the operation does not take.
    #[error("{0}")]
    WrongCells(&'static str),
    /// A pair of cells that the diagonal lacks, or has with the other sign.
    #[error("{0} is not a term of this diagonal")]
    NotATerm(String),
    /// A number other than 1 and -1 where a sign belongs.
    #[error("a sign is 1 or -1")]
    NotASign,
    /// A rank that no term has.
    #[error("there are {total} terms, and ranks start at 0: no term has this rank")]
    RankOutOfRange {
        /// The number of terms.
        total: BigUint,
    },
    /// A matrix that breaks the rule given.
    #[error("{0}")]
    Matrix(String),
    /// A shift that breaks the rule given.
    #[error("this shift is not allowed: {0}")]
    Shift(String),
    /// A ring that is not offered, or a change of ring that has no meaning.
    #[error("{0}")]
    Ring(String),
    /// A structure constant whose output has the wrong degree.
    #[error(
        "the constant {constant} has the wrong degree: its output must have degree {expected}, not {found}"
    )]
    WrongDegree {
        /// The constant, as `m3(x, x, x) = y`.
        constant: String,
        /// The degree that its inputs call for.
        expected: i64,
        /// The degree of its output.
        found: i64,
    },
    /// An algebra that breaks the rule given.
    #[error("{0}")]
    Algebra(String),
    /// A question about operations that an algebra does not record.
    #[error("the algebra is known up to arity {known} only, and this needs arity {needed}")]
    ArityUnknown {
        /// The algebra's [`max_arity`](crate::Algebra::max_arity).
        known: usize,
        /// The arity asked for.
        needed: usize,
    },
    /// A map on a factor that a tensor lacks.
    #[error("there is no such factor: a term of the chain has only {factors}")]
    NoSuchFactor {
        /// How many the tensor has.
        factors: usize,
    },
    /// Cells that are no chain complex, or a cell that is not in one.
    #[error("{0}")]
    Complex(String),
}

impl From<partitions::Error> for Error {
    fn from(error: partitions::Error) -> Self {
        match error {
            partitions::Error::Syntax(error) => Self::Syntax(error),
            partitions::Error::TooLarge(error) => Self::TooLarge(error),
            partitions::Error::Stopped(error) => error.into(),
            partitions::Error::Shard(error) => error.into(),
            other => Self::Cell(other),
        }
    }
}

impl Error {
    pub(crate) fn not_a_term(term: &impl ToString) -> Self {
        Self::NotATerm(notation::quoted(&term.to_string()))
    }
}

/// Why a request has no answer. Rows and columns in messages count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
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
    /// Rows of different lengths.
    #[error("row {} has length {length}, but row 1 has length {expected}", row + 1)]
    Ragged {
        /// The row at fault, from 0.
        row: usize,
        /// Its length.
        length: usize,
        /// The length of the first row.
        expected: usize,
    },
    /// An entry other than 0 and 1.
    #[error("row {}, column {}: {} is not 0 or 1", row + 1, column + 1, notation::quoted(entry))]
    NotBoolean {
        /// Its row, from 0.
        row: usize,
        /// Its column, from 0.
        column: usize,
        /// The entry as it was given.
        entry: String,
    },
    /// Packed words that are not those of a matrix of the shape given.
    #[error("the words are not those of a {rows} x {columns} matrix: too few, too many, or a bit outside it")]
    BadWords {
        /// The rows asked for.
        rows: usize,
        /// The columns asked for.
        columns: usize,
    },
    /// A matrix that must be square and is not.
    #[error("the matrix must be square, but it is {rows} x {columns}")]
    NotSquare {
        /// Its rows.
        rows: usize,
        /// Its columns.
        columns: usize,
    },
    /// Two matrices whose shapes do not fit together.
    #[error("the shapes {} x {} and {} x {} do not fit: {rule}", left.0, left.1, right.0, right.1)]
    ShapeMismatch {
        /// The rows and columns of the first.
        left: (usize, usize),
        /// The rows and columns of the second.
        right: (usize, usize),
        /// What the operation needs.
        rule: &'static str,
    },
    /// A matrix without a property that the operation needs.
    #[error("the matrix is not {property}: {reason}")]
    LacksProperty {
        /// The property, such as `"a partial order"`.
        property: &'static str,
        /// Where it fails.
        reason: String,
    },
    /// A number outside the range in which it has a meaning.
    #[error("{what} must be {range}")]
    OutOfRange {
        /// What the number stands for.
        what: &'static str,
        /// The values that it may take.
        range: String,
    },
    /// An empty list of generators.
    #[error("a semigroup needs at least one generator")]
    NoGenerators,
    /// A generator of another shape than the first.
    #[error("generator g{position} is {} x {}, but g0 is {dimension} x {dimension}", shape.0, shape.1)]
    GeneratorShape {
        /// Its position, from 0.
        position: usize,
        /// Its rows and columns.
        shape: (usize, usize),
        /// The rows of the first generator.
        dimension: usize,
    },
    /// A matrix that must be an element of a semigroup, and is not.
    #[error("{} is not in the semigroup", notation::quoted(&matrix.to_string()))]
    NotInSemigroup {
        /// The matrix.
        matrix: Box<crate::BoolMat>,
    },
    /// A position past the end of a list.
    #[error("there is no {what} {position}: there are {count}, counted from 0")]
    NoSuchPosition {
        /// What is in the list.
        what: &'static str,
        /// The position asked for.
        position: usize,
        /// The length of the list.
        count: usize,
    },
    /// A damaged or foreign generator file.
    #[error("byte {offset} of the GAP file: {problem}")]
    GapFile {
        /// The place, from 0, after any decompression.
        offset: usize,
        /// What is wrong there.
        problem: String,
    },
    /// A damaged or unsuitable file of another program.
    #[error("the {format} file cannot be read: {problem}")]
    File {
        /// The name of its format.
        format: &'static str,
        /// What is wrong.
        problem: String,
    },
    /// Several matrices, or none, where one is needed.
    #[error("expected one matrix, found {count}")]
    NotOneMatrix {
        /// How many there are.
        count: usize,
    },
    /// A name that stands for nothing.
    #[error("{} is not a known {what}; choose from {known}", notation::quoted(name))]
    UnknownName {
        /// What it should have named.
        what: &'static str,
        /// The name given.
        name: String,
        /// The names that there are.
        known: String,
    },
    /// A value of a user's own type that must be an element of a semigroup, and is not.
    #[error("the value is not an element of the semigroup")]
    NotAnElement,
    /// A generator that cannot be multiplied by the first one.
    #[error("the generators must be of one kind, but g0 cannot be multiplied by g{position}")]
    UnlikeGenerators {
        /// Its place among the generators, from 0.
        position: usize,
    },
    /// A product of a user's own type that is not associative.
    #[error("the product must be associative, but (xy)z and x(yz) differ for some elements")]
    NotAssociative,
    /// A shard that is not one of its number of shards.
    #[error(transparent)]
    Shard(#[from] jobs::ShardError),
}

//! The largest requests that are served. Past a limit the answer is [`Error::TooLarge`](crate::Error::TooLarge).

/// Letters in a listing or a staircase matrix: a face is one word, with four bits for each letter.
pub const MAX_LETTERS: usize = 16;
/// Leaves in a listing, and in the rank of a term on an associahedron.
pub const MAX_LEAVES: usize = MAX_LETTERS + 1;
/// Letters or leaves in a closed count, and letters in the rank of a term on a permutahedron.
pub const MAX_COUNTED: usize = 1000;
/// The terms of a boundary or a diagonal that is held as a chain, times their letters or leaves.
pub const MAX_CHAIN_SIZE: u64 = 4_000_000;
/// The terms of a linear map's value or of a tensor product, or the cells of a complex, each counted with its
/// [`weight`](crate::Boundary::weight): the letters or leaves of all its factors.
pub const MAX_HELD_SIZE: u64 = 16_000_000;
/// Factors in a tensor.
pub const MAX_FACTORS: usize = 64;
/// Cells in a complex.
pub const MAX_CELLS: usize = 2_000_000;
/// The dimension of a cell in a complex.
pub const MAX_CELL_DIMENSION: usize = 10_000;
/// Terms in the boundaries of all cells of a complex.
pub const MAX_INCIDENCES: u64 = 16_000_000;
/// Rows, and columns, of a sparse matrix.
pub const MAX_MATRIX_SIDE: usize = 1 << 24;
/// Entries of a sparse matrix that is written out with its zeros.
pub const MAX_DENSE_ENTRIES: u64 = 1_000_000;
/// Entries that an elimination holds. A fraction or a long integer counts once for each 64 bits, and 4 times more.
pub const MAX_ELIMINATION_SIZE: u64 = 32_000_000;
/// Bits in one entry of an elimination.
pub const MAX_ENTRY_BITS: u64 = 1 << 20;
/// Letters for which the chain-map identity is checked.
pub const MAX_CHECKED_LETTERS: usize = 7;
/// Leaves for which the chain-map identity is checked.
pub const MAX_CHECKED_LEAVES: usize = 10;
/// Leaves in the Tamari lattice as a graph: 4,862 trees.
pub const MAX_LATTICE_LEAVES: usize = 10;
/// Letters for the lists in [`reference`](crate::reference).
pub const MAX_REFERENCE_LETTERS: usize = 7;
/// Terms or matrices in one figure.
pub const MAX_DRAWN: usize = 120;
/// Elements in the basis of an algebra.
pub const MAX_BASIS: usize = 1 << 16;
/// The absolute value of a degree.
pub const MAX_DEGREE: i64 = 1_000_000_000;
/// Inputs of one operation of an algebra.
pub const MAX_ARITY: usize = 1024;
/// The arity up to which a tensor product is computed.
pub const MAX_TENSOR_ARITY: usize = 16;
/// Structure constants in one algebra, or held on the way to it. One counts once for every 16 inputs.
pub const MAX_CONSTANTS: usize = 8_000_000;
/// Characters in a coefficient that is read.
pub const MAX_COEFFICIENT_LENGTH: usize = 10_000;
/// Bytes in all names of the basis of a tensor product.
pub const MAX_NAME_BYTES: u64 = 1 << 28;
/// Terms in a sum that is read, before equal cells are added up.
pub const MAX_SUMMANDS: usize = 10_000_000;
/// Characters in the text of a staircase or derived matrix, besides spaces, line breaks and comments.
pub const MAX_MATRIX_TEXT: usize = 1 << 18;
/// Products of constants spent on each factor of a tensor product, to warn if it is not an A∞-algebra.
pub const CHEAP_CHECK_STEPS: u64 = 500_000;

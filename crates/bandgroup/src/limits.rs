//! The largest inputs and results. Past one of these, the refusal comes before the work.

use jobs::TooLarge;
use num_bigint::BigUint;

/// The most diagonals in one element, from the first non-zero one to the last stored (about 34 MB).
pub const MAX_DIAGONALS: usize = 10_000_000;
/// The most bits in the number of zero diagonals of an element, enough for 10,000 digits.
pub const MAX_OFFSET_BITS: u64 = 33_220;
/// The most bits in an integer of the calculator, enough for 100,000 digits.
pub const MAX_INTEGER_BITS: u64 = 332_193;
/// The deepest nesting of brackets, powers and method calls in an expression, and of lists in a value.
pub const MAX_NESTING: usize = 128;
/// The most numbers, names and brackets in one statement. Diagonals written as plain triples do not count.
pub const MAX_TERMS: usize = 2_000_000;
/// The most entries in a corner, and in a matrix or a list of the calculator.
pub const MAX_ENTRIES: usize = 4_000_000;
/// The most bytes in the values that one statement holds at a time, in one list, and in all variables.
pub const MAX_HELD_BYTES: usize = 1 << 29;
/// The most rows and columns in a matrix that is inverted or multiplied entry by entry.
pub const MAX_MATRIX_ROWS: usize = 600;
/// The last diagonal of an element whose determinant is written out.
pub const MAX_DETERMINANT_TOP: usize = 100_000;
/// The most letters of a word that is recovered from a matrix.
pub const MAX_WORD_LETTERS: usize = 100_000;
/// The most diagonals k that a finite quotient keeps.
pub const MAX_LEVEL: usize = 2_000;
/// The most generators of a subgroup.
pub const MAX_GENERATORS: usize = 1_000;
/// The most vertices of a Cayley graph.
pub const MAX_VERTICES: usize = 1 << 24;
/// The most generators of a Cayley graph.
pub const MAX_CAYLEY_GENERATORS: usize = 32;
/// The most edges of a Cayley graph that goes to petgraph.
pub const MAX_EXPLICIT_EDGES: usize = 1 << 24;
/// The most edges of a Cayley graph that goes to DOT.
pub const MAX_DOT_EDGES: usize = 1 << 20;
/// The most vertices of a Cayley graph whose adjacency matrix is built.
pub const MAX_DENSE_VERTICES: usize = 2_048;
/// The most vertices of a Cayley graph that is drawn.
pub const MAX_DRAWN_VERTICES: usize = 64;
/// The most columns of blocks in the figure of an element.
pub const MAX_DRAWN_BLOCKS: usize = 128;

/// A number for a message: in full if it is short.
pub(crate) fn roughly(number: &BigUint) -> String {
    match number.bits() {
        0..=64 => number.to_string(),
        bits => format!("about 10^{}", ((bits - 1) as f64 * std::f64::consts::LOG10_2).round()),
    }
}

/// The number as a `usize`, if it is within the limit.
pub(crate) fn check(what: &str, number: &BigUint, limit: usize) -> Result<usize, TooLarge> {
    let small = usize::try_from(number).ok().filter(|&number| number <= limit);
    small.ok_or_else(|| TooLarge::new(what, roughly(number), limit))
}

pub(crate) fn check_diagonals(count: &BigUint) -> Result<usize, TooLarge> {
    check("the number of diagonals to hold", count, MAX_DIAGONALS).map_err(|error| {
        error.with_help(format!("keep only the first n, with trunc(n) for some n <= {MAX_DIAGONALS}"))
    })
}

/// Refuses a window of `count` powers of t, which spans at least 3 `count` - 6 diagonals.
pub(crate) fn check_coefficients(count: &BigUint) -> Result<(), TooLarge> {
    if *count <= (MAX_DIAGONALS / 3 + 3).into() { Ok(()) } else { check_diagonals(&(count * 3u8)).map(drop) }
}

pub(crate) fn check_held(bytes: usize) -> Result<(), TooLarge> {
    TooLarge::check("the number of bytes in the values to hold", bytes, MAX_HELD_BYTES)
}

pub(crate) fn check_offset_bits(bits: u64) -> Result<(), TooLarge> {
    TooLarge::check("the number of bits in the count of zero diagonals", bits, MAX_OFFSET_BITS)
}

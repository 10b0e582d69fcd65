//! The largest requests that are accepted. Past a limit the refusal comes before any work.

/// Cells of a matrix or a drawdown that is analysed, put in canonical form or sampled: 16384 x 16384.
pub const MAX_CELLS: usize = 1 << 28;
/// Rows or columns of such a matrix, and threads, shafts or treadles of a draft.
pub const MAX_SIDE: usize = boolmat::limits::MAX_SIDE;
/// Bits in the number of all matrices of a shape that is counted: 1024 x 1024 in two colours.
pub const MAX_COUNT_BITS: usize = 1 << 20;
/// In a count by number of ones, the ones or the zeros, whichever are fewer.
pub const MAX_COUNT_ONES: usize = 1 << 15;
/// Cells in a count of weaves.
pub const MAX_WEAVE_COUNT_CELLS: usize = 1 << 16;
/// Cells in a count of fabrics.
pub const MAX_FABRIC_COUNT_CELLS: usize = 1 << 12;
/// Classes searched by a count that has no formula: enough for 6 x 6.
pub const MAX_SEARCHED_CLASSES: u64 = 1 << 32;
/// The side of permutation matrices in a count that has no formula.
pub const MAX_SEARCHED_PERMUTATION: usize = 11;
/// The shapes in a table or a sequence have, in all, at most this many times the cells allowed in one count.
pub const MAX_TABLE_FACTOR: usize = 128;
/// Cells of a shape that is listed.
pub const MAX_LISTING_CELLS: usize = 1 << 12;
/// Cells of a shape that is ranked or unranked.
pub const MAX_RANK_CELLS: usize = 256;
/// Columns of a shape with several rows that is ranked or unranked.
pub const MAX_RANK_COLUMNS: usize = 24;
/// Cells drawn in vain before sampling gives up on a family that is too rare.
pub const MAX_REJECTED_CELLS: usize = 1 << 24;
/// Cells of a shape given to Algorithm 2.3, which keeps every tuple that it finds.
pub const MAX_TUPLE_SIEVE_CELLS: usize = 25;
/// Cells of a shape given to Algorithm 2.3 without its repairs.
pub const MAX_MISPRINT_CELLS: usize = 20;
/// Cells of a shape given to the sieve on words; a set to sieve has at most 2 to this power elements.
pub const MAX_SIEVE_CELLS: usize = 30;
/// Classes on a contact sheet.
pub const MAX_SHEET_CLASSES: usize = 1500;
/// Squares along a side of a figure. A contact sheet has at most the square of this in all.
pub const MAX_FIGURE_SIDE: usize = 250;
/// Crossings in the graph of a cloth.
pub const MAX_GRAPH_CELLS: usize = 1 << 24;

//! The largest requests that are served. Past a limit the refusal comes at once.

pub use crate::count::limits::*;
pub use crate::semigroup::limits::*;

/// The most rows, and the most columns, of a [`BoolMat`](crate::BoolMat). The largest takes 128 MiB.
pub const MAX_SIDE: usize = 1 << 15;

/// The most rows of a [`BoolMat8`](crate::BoolMat8).
pub const MAX_WORD_SIDE: usize = 8;

/// The most rows of a matrix for [`info`](crate::BoolMat::info) and [`compare`](crate::BoolMat::compare), and
/// the most rows or columns for the searches behind them.
pub const MAX_SEARCH_SIDE: usize = 4096;

/// A budget that ends each search on one or two matrices within a few seconds. The command uses it by default.
pub const SUGGESTED_BUDGET: u64 = 50_000_000;

/// The most members of a row space that are listed.
pub const MAX_SPACE: usize = 1 << 20;

/// The most entries in all the members of a row space that is listed.
pub const MAX_SPACE_ENTRIES: usize = 1 << 26;

/// The most rows of a matrix with a number in GAP's numbering. The last number has 315,653 digits.
pub const MAX_NUMBERED_SIDE: usize = 1024;

/// The most bits in an exponent.
pub const MAX_EXPONENT_BITS: u64 = 4096;

/// The most points in a diagram. Its picture has tighter limits, those of [`notation::figure`].
pub const MAX_DIAGRAM_SIDE: usize = 1024;

/// The most Hasse diagrams on one sheet.
pub const MAX_SHEET: usize = 400;

/// The largest n for the listings of idempotents and posets.
pub const MAX_LISTING_SIDE: usize = 12;

/// The largest n for the algorithms in [`reference`](crate::reference) that hold whole lists in memory.
pub const MAX_REFERENCE_SIDE: usize = 6;

/// The largest n for [`reference::fill_zero_lines`](crate::reference::fill_zero_lines).
pub const MAX_FILL_SIDE: usize = 5;

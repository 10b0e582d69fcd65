//! The largest sizes accepted. Past one, the answer is [`Error::TooLarge`](crate::Error::TooLarge).

/// The [size](crate::Bpm::size) of a matrix, whether given or met on the way, and of all factors of a product.
pub const MAX_SIZE: usize = partitions::limits::MAX_SIZE;

/// Products within products in a generalized matrix.
pub const MAX_NESTING: usize = 12;

/// Factors to compose when they do not simply compose from the right, so that a bracketing must be found.
pub const MAX_BRACKETED_FACTORS: usize = 200;

/// The sizes of all matrices shown in an [`Explanation`](crate::Explanation), added up.
pub const MAX_EXPLAINED_SIZE: usize = 2_000_000;

/// Entries in a picture.
pub const MAX_DRAWN_ENTRIES: usize = 1_000;

/// Choices of dividers that the exhaustive search of [`reference`](crate::reference) holds at once.
pub const MAX_SEARCHED: usize = 1 << 20;

/// A budget for [`Bpm::info`](crate::Bpm::info) under which each of its questions takes about a second at most.
pub const SUGGESTED_BUDGET: u64 = 100_000_000;

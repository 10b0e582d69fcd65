//! The largest sizes accepted. Past one, the answer is [`Error::TooLarge`](crate::Error::TooLarge), at once.

/// Blocks of a partition, elements of a partition, and letters of a face or a tree.
pub const MAX_SIZE: usize = 10_000_000;

/// Letters for counting, listing, ranking and sampling faces, which take about n³ word operations.
pub const MAX_LISTED_LETTERS: usize = 2_000;

/// Letters for [`Face::info`](crate::Face::info), whose result has about n² numbers.
pub const MAX_INFO_LETTERS: usize = 1_000;

/// Facets that [`Face::info`](crate::Face::info) spells out; above this it only counts them.
pub const MAX_INFO_FACETS: usize = 1_024;

/// Letters for the face lattice as a graph: 545,835 nodes.
pub const MAX_LATTICE_LETTERS: usize = 8;

/// Letters for a picture of the polytope.
pub const MAX_DRAWN_LETTERS: usize = 4;

/// Leaves in a picture of a tree.
pub const MAX_DRAWN_LEAVES: usize = 100;

/// The most 64-bit words in one table of a semigroup's elements, row spaces or R-classes.
///
/// A matrix up to 8 x 8 takes one word, and any other element its [`memory`](crate::semigroup::Element::memory).
/// The size of a semigroup is not known beforehand, so this refusal comes only once the table is full.
pub const MAX_SEMIGROUP_WORDS: usize = 1 << 27;

/// The most generators that are read for one semigroup. So many take a gigabyte.
pub const MAX_GENERATORS: usize = notation::grid::MAX_MATRICES;

/// The most rules of a semigroup, edges of one of its graphs, or entries in the tables of one of its groups.
pub const MAX_SEMIGROUP_EDGES: usize = 1 << 29;

/// The most D-classes of a semigroup whose order is computed.
pub const MAX_ORDERED_CLASSES: usize = 100_000;

/// The most cells in the egg-box of one D-class.
pub const MAX_EGG_BOX_CELLS: usize = 1 << 24;

/// The most bytes in one of GAP's generator files, after decompression.
pub const MAX_GAP_FILE_BYTES: usize = 1 << 28;

/// The most cells in a diagram of egg-boxes.
pub const MAX_DRAWN_CELLS: usize = 100_000;

/// The most edges in a diagram of a Cayley graph.
pub const MAX_DRAWN_EDGES: usize = 1 << 20;

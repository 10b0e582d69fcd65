/// The most points for counts of posets, preorders, transitive relations and reduced idempotents.
pub const MAX_POSET_COUNT_POINTS: usize = 16;

/// The most points for the count of regular elements, and for the table of posets by down-sets.
pub const MAX_REGULAR_COUNT_POINTS: usize = 13;

/// The most points for the count of all idempotents.
pub const MAX_IDEMPOTENT_COUNT_POINTS: usize = 11;

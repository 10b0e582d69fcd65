/// The most points for counts of posets, preorders, transitive relations and reduced idempotents.
pub const COUNT_POSETS_POINTS: usize = 16;

/// The most points for the count of regular elements, and for the table of posets by down-sets.
pub const COUNT_REGULAR_POINTS: usize = 13;

/// The most points for the count of all idempotents.
pub const COUNT_IDEMPOTENTS_POINTS: usize = 11;

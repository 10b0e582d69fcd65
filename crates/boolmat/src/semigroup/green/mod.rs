//! Green's structure of a semigroup, whichever method found it.

pub(super) mod classes;
pub(super) mod egg_box;
pub(super) mod order;
pub(super) mod structure;

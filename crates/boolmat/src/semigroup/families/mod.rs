//! The standard monoids and their generators.

mod irreducible;
pub(super) mod named;

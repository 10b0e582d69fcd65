//! Matrices as binary relations, and the partial orders among them.

mod order;
mod relation;

pub use order::Poset;

//! Matrices as binary relations, and the partial orders among them.

mod order;
mod relation;
mod small;

pub use order::Poset;

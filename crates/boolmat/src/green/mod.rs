//! Row spaces, Green's relations and regularity among all Boolean matrices of one shape.

mod basis;
pub(crate) mod budget;
pub(crate) mod canonical;
mod comparison;
pub(crate) mod d_class;
mod embedding;
mod regularity;
mod relations;
mod small;
mod space;

pub use comparison::{Comparison, Witnesses};
pub use d_class::DClass;
pub use regularity::Criterion;
pub use relations::Multipliers;

//! Finite cell complexes, their boundary matrices and their homology.

mod any;
mod complex;
mod groups;

pub use any::AnyComplex;
pub use complex::Complex;
pub use groups::Homology;

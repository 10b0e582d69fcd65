//! Boolean matrices and vectors, and their arithmetic.

pub(crate) mod bits;
pub(crate) mod components;
mod general;
mod operators;
pub(crate) mod packed;
mod power;
mod product;
mod small;
mod submatrix;
mod transpose;
mod vector;

pub use general::BoolMat;
pub use power::IndexAndPeriod;
pub use small::BoolMat8;
pub use vector::BoolVec;

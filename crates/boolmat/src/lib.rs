//! The semigroup of Boolean matrices: Green's relations, idempotents and posets.

mod bits;
pub mod count;
mod error;
mod kernel;
pub mod limits;
mod matrix;
mod matrix8;
mod product;
pub mod semigroup;
mod text;
mod transpose;
mod vector;
mod word;

pub use error::Error;
pub use jobs::{Control, Listing, Shard};
pub use matrix::BoolMat;
pub use matrix8::BoolMat8;
#[cfg(feature = "nalgebra")]
pub use nalgebra;
pub use num_bigint::BigUint;
#[cfg(feature = "petgraph")]
pub use petgraph;
pub use vector::BoolVec;
pub use {jobs, notation};

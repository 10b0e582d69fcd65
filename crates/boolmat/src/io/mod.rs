//! Matrices as text, in files, and as the values of other libraries.

#[cfg(feature = "nalgebra")]
mod arrays;
pub mod files;
#[cfg(feature = "petgraph")]
mod graphs;
mod numbering;
pub(crate) mod reading;
pub(crate) mod text;

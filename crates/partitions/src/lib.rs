#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod error;
mod face;
mod io;
pub mod limits;
mod listing;
mod partition;
#[cfg(feature = "proptest")]
pub mod strategies;
mod tree;

pub use error::Error;
pub use face::Face;
pub use face::order::Comparison;
pub use io::figure::{face_lattice_diagram, permutahedron_figure};
#[cfg(feature = "petgraph")]
pub use io::graph::{TreeGraph, face_lattice};
pub use io::info::{Info, PartitionInfo};
pub use listing::count::{associahedron_f_vector, f_vector};
pub use listing::{FaceCursor, Faces};
pub use partition::Partition;
pub use tree::corollas::Corollas;
pub use tree::levels::LevelTree;
pub use tree::planar::PlanarTree;

pub use jobs::{Control, Listing, Ranked, Sampled, Shard};
pub use num_bigint::BigUint;
#[cfg(feature = "petgraph")]
pub use petgraph;
pub use {jobs, notation};

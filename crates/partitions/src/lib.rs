#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod corollas;
mod count;
mod error;
mod face;
mod faces;
mod figure;
#[cfg(feature = "petgraph")]
mod graph;
mod info;
mod latex;
mod level_tree;
pub mod limits;
mod order;
mod partition;
mod planar_tree;
mod rank;
mod read;
#[cfg(feature = "proptest")]
pub mod strategies;
mod words;

pub use corollas::Corollas;
pub use count::{associahedron_f_vector, f_vector};
pub use error::Error;
pub use face::Face;
pub use faces::{FaceCursor, Faces};
pub use figure::{face_lattice_diagram, permutahedron_figure};
#[cfg(feature = "petgraph")]
pub use graph::{TreeGraph, face_lattice};
pub use info::{Info, PartitionInfo};
pub use level_tree::LevelTree;
pub use order::Comparison;
pub use partition::Partition;
pub use planar_tree::PlanarTree;

pub use jobs::{Control, Listing, Shard};
pub use num_bigint::BigUint;
#[cfg(feature = "petgraph")]
pub use petgraph;
pub use {jobs, notation};

#![doc = include_str!("../README.md")]

mod algebra;
mod associahedron;
mod cell;
mod chain;
mod counts;
mod error;
mod figure;
mod kernel;
pub mod limits;
mod multiplihedron;
mod number;
mod packed;
mod permutahedron;
pub mod reference;
mod run;
mod sequence;
mod sign;
mod staircase;
#[cfg(feature = "proptest")]
pub mod strategies;
pub mod tamari;
mod term;
mod tonks;

pub use algebra::{
    Algebra, AlgebraBuilder, AlgebraInfo, Constant, Grading, Ring, StasheffCheck, StasheffFailure, Warning,
};
pub use associahedron::{AssociahedronCursor, AssociahedronTerms};
pub use cell::{Cell, Factor};
pub use chain::{AnyChain, Chain, ChainMapCheck};
pub use counts::Counts;
pub use error::Error;
pub use multiplihedron::{MultiplihedronCursor, MultiplihedronTerms, PackedPair};
pub use packed::PackedTerm;
pub use permutahedron::{Convention, PermutahedronCursor, PermutahedronTerms};
pub use sign::Sign;
pub use staircase::{DerivedCursor, DerivedMatrices, DerivedMatrix, StepMatrix, StepMatrixInfo};
pub use term::{Info, Pair, Term};
pub use tonks::Projection;

pub use jobs::{Control, Listing, Shard};
#[cfg(feature = "nalgebra")]
pub use nalgebra;
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
#[cfg(feature = "petgraph")]
pub use partitions::TreeGraph;
pub use partitions::{Corollas, Face, LevelTree, PlanarTree};
#[cfg(feature = "petgraph")]
pub use petgraph;
pub use {jobs, notation, partitions};

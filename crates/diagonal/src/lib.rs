#![doc = include_str!("../README.md")]

mod algebra;
mod associahedron;
mod chain;
mod counts;
mod error;
mod homology;
mod kernel;
pub mod limits;
pub mod linear;
mod multiplihedron;
mod number;
mod permutahedron;
pub mod reference;
mod run;
mod sequence;
mod staircase;
#[cfg(feature = "proptest")]
pub mod strategies;
mod stream;
mod term;

pub use algebra::{
    Algebra, AlgebraBuilder, AlgebraInfo, Constant, Grading, Ring, StasheffCheck, StasheffFailure, Warning,
};
pub use associahedron::{AssociahedronCursor, AssociahedronTerms, Projection, tamari};
pub use chain::{AnyChain, Boundary, Cell, Chain, ChainMapCheck, Factor, Product, Tensor};
pub use counts::Counts;
pub use error::Error;
pub use homology::{AnyComplex, Complex, Homology};
pub use multiplihedron::{MultiplihedronCursor, MultiplihedronTerms, PackedPair};
pub use permutahedron::{Convention, PermutahedronCursor, PermutahedronTerms};
pub use staircase::{DerivedCursor, DerivedMatrices, DerivedMatrix, StepMatrix, StepMatrixInfo};
pub use term::{Info, PackedTerm, Pair, Sign, Term};

pub use jobs::{Control, Listing, Meter, Ranked, Sampled, Shard};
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

#![doc = include_str!("../README.md")]

#[cfg(feature = "nalgebra")]
mod arrays;
mod basis;
mod bits;
mod budget;
mod canonical;
mod comparison;
mod components;
pub mod count;
mod d_class;
mod embedding;
mod error;
pub mod files;
#[cfg(feature = "petgraph")]
mod graphs;
mod green;
mod info;
mod kernel;
pub mod limits;
mod listing;
mod matrix;
mod matrix8;
mod numbering;
mod poset;
mod power;
mod product;
mod reading;
pub mod reference;
mod regularity;
mod relation;
pub mod semigroup;
mod space;
#[cfg(feature = "proptest")]
pub mod strategies;
mod text;
mod transpose;
mod vector;
mod word;

pub use comparison::{Comparison, Witnesses};
pub use d_class::DClass;
pub use error::Error;
pub use green::Multipliers;
pub use info::{Info, Inverses, Properties, SpaceInfo};
pub use jobs::{Control, Listing, Shard};
pub use listing::{
    DClass8, DClassCursor, DClasses, IdempotentCursor, Idempotents, Posets, ReducedCursor, ReducedIdempotents,
};
pub use matrix::BoolMat;
pub use matrix8::BoolMat8;
#[cfg(feature = "nalgebra")]
pub use nalgebra;
pub use num_bigint::BigUint;
#[cfg(feature = "petgraph")]
pub use petgraph;
pub use poset::Poset;
pub use power::IndexAndPeriod;
pub use reading::Reading;
pub use regularity::Criterion;
pub use semigroup::Semigroup;
pub use vector::BoolVec;
pub use {jobs, notation};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/boolmat.md")]
#[doc = include_str!("../../../docs/semigroups.md")]
struct Manual;

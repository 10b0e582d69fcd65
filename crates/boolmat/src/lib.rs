#![doc = include_str!("../README.md")]

pub mod count;
mod error;
mod green;
mod info;
mod io;
mod kernel;
pub mod limits;
mod listing;
mod matrix;
mod poset;
pub mod reference;
pub mod semigroup;
#[cfg(feature = "proptest")]
pub mod strategies;

pub use error::Error;
pub use green::{Comparison, Criterion, DClass, Multipliers, Witnesses};
pub use info::{Info, Inverses, Properties, SpaceInfo};
pub use io::files;
pub use io::reading::Reading;
pub use jobs::{Control, Listing, Ranked, Sampled, Shard};
pub use listing::{
    DClass8, DClassCursor, DClasses, IdempotentCursor, Idempotents, Posets, ReducedCursor, ReducedIdempotents,
};
pub use matrix::{BoolMat, BoolMat8, BoolVec, IndexAndPeriod};
#[cfg(feature = "nalgebra")]
pub use nalgebra;
pub use num_bigint::BigUint;
pub use num_traits::Pow;
#[cfg(feature = "petgraph")]
pub use petgraph;
pub use poset::Poset;
pub use semigroup::Semigroup;
pub use {jobs, notation};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/boolmat.md")]
#[doc = include_str!("../../../docs/semigroups.md")]
struct Manual;

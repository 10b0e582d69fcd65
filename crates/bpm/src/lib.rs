#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod dimension;
mod equalizer;
mod error;
mod factorization;
mod generalized;
mod io;
pub mod limits;
mod matrix;
pub mod reference;
#[cfg(feature = "proptest")]
pub mod strategies;

pub use dimension::explain::{Explanation, Origin, Reason, Step};
pub use dimension::{Dimension, Dimensions};
pub use equalizer::{Dividers, Equalization, EqualizerCursor, EqualizerKind, Equalizers};
pub use error::{Error, Rule, Violation};
pub use factorization::Factorization;
pub use generalized::{Entry, GeneralizedBpm};
pub use io::info::Info;
pub use matrix::Bpm;
pub use matrix::bipartition::Bipartition;
pub use matrix::sample::Sampler;

pub use jobs::{Control, Listing, Shard};
#[cfg(feature = "nalgebra")]
pub use nalgebra;
pub use num_bigint::BigUint;
pub use partitions::{self, Partition};
pub use {jobs, notation};

#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod bipartition;
mod compose;
mod cut;
mod dimension;
mod equalizer;
mod error;
mod explain;
mod factorization;
mod figure;
mod generalized;
mod info;
pub mod limits;
mod lists;
mod matrix;
mod read;
pub mod reference;
mod sample;
#[cfg(feature = "proptest")]
pub mod strategies;
mod transverse;
mod validate;
mod write;

pub use bipartition::Bipartition;
pub use dimension::{Dimension, Dimensions};
pub use equalizer::{Dividers, Equalization, EqualizerCursor, EqualizerKind, Equalizers};
pub use error::{Error, Rule, Violation};
pub use explain::{Explanation, Origin, Reason, Step};
pub use factorization::Factorization;
pub use generalized::{Entry, GeneralizedBpm};
pub use info::Info;
pub use matrix::Bpm;
pub use sample::Sampler;

pub use jobs::{Control, Listing, Shard};
#[cfg(feature = "nalgebra")]
pub use nalgebra;
pub use num_bigint::BigUint;
pub use partitions::{self, Partition};
pub use {jobs, notation};

#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod chain;
mod cycle_index;
mod elements;
mod error;
mod group;
pub mod limits;
mod permutation;
mod text;

pub use chain::{Level, StabiliserChain};
pub use cycle_index::CycleIndex;
pub use elements::{ElementCursor, Elements};
pub use error::Error;
pub use group::Group;
pub use permutation::Permutation;

pub use jobs::{Control, Listing, Ranked, Sampled, Shard};
pub use num_bigint::BigUint;
pub use {jobs, notation};

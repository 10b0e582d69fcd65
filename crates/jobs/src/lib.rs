//! Long work, once for every subject: [`Listing`]s with [`Shard`]s, threads and [`Digest`]s, and a
//! [`Control`] that budgets, watches and cancels any computation.
//!
//! | to | use |
//! |---|---|
//! | make a listing from another, with its shards | [`Listing::filter`], [`Listing::map`], [`Listing::filter_map`] |
//! | go through one on all threads | [`Listing::histogram`], [`Listing::fold`]; `par_iter` with the feature `rayon` |
//! | jump to an item, or draw one | [`Ranked`], [`Sampled`] |
//! | write a listing of your own, and test it | [`Listing`], [`laws`] |
//! | limit steps or time, watch, or cancel | [`Control`] |
#![forbid(unsafe_code)]

pub mod adapt;
mod control;
mod digest;
mod fold;
mod iter;
pub mod laws;
mod limit;
mod listing;
mod parallel;
pub mod random;
mod rank;
mod shard;

pub use control::{Control, Meter, Progress, Stopped};
pub use digest::Digest;
pub use iter::Iter;
pub use limit::TooLarge;
pub use listing::{Cursor, Listing};
pub use num_bigint::BigUint;
pub use parallel::{map_tasks, stream};
pub use rand;
pub use rank::{Ranked, Sampled};
#[cfg(feature = "rayon")]
pub use rayon;
pub use shard::{Shard, ShardError};

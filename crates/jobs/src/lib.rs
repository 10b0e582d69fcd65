//! Long work, once for every subject: [`Listing`]s with [`Shard`]s, threads and [`Digest`]s, and a
//! [`Control`] that budgets, watches and cancels any computation.
#![forbid(unsafe_code)]

mod control;
mod digest;
mod iter;
mod limit;
mod listing;
mod parallel;
pub mod random;
mod shard;

pub use control::{Control, Meter, Progress, Stopped};
pub use digest::Digest;
pub use iter::Iter;
pub use limit::TooLarge;
pub use listing::{Cursor, Listing};
pub use num_bigint::BigUint;
pub use parallel::{map_tasks, stream};
pub use shard::{Shard, ShardError};

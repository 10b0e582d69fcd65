use jobs::{ShardError, Stopped, TooLarge};
use notation::SyntaxError;
use num_bigint::BigUint;

/// Why a value or a request was refused. Messages count points from 1, as cycle notation does.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum Error {
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    #[error(transparent)]
    Stopped(#[from] Stopped),
    #[error(transparent)]
    Shard(#[from] ShardError),
    #[error("the point {} occurs twice", .point + 1)]
    RepeatedPoint { point: usize },
    #[error("there is no point {} among {degree} points", .point.saturating_add(1))]
    NoSuchPoint { point: usize, degree: usize },
    #[error("this permutation has {found} images, but the earlier ones have {expected}")]
    Degree { expected: usize, found: usize },
    #[error("this permutation is not in the group")]
    NotAMember,
    #[error("the position must be below the order {order}")]
    Position { order: BigUint },
}

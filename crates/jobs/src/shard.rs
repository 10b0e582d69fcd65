use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

/// Part `index` of `count` consecutive parts of a listing, written `I/N` with I from 0.
///
/// A shard is the interval from I/N to (I+1)/N of the listing. So the shards in order make up the whole,
/// and `1/2` is `2/4` followed by `3/4`.
///
/// ```
/// # use combimat_jobs::Shard;
/// let shard: Shard = "1/3".parse()?;
/// assert_eq!(shard.range(10), 3..6);
/// # Ok::<(), combimat_jobs::ShardError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Shard {
    index: u64,
    count: u64,
}

/// A shard that is not `I/N` with I < N.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not a shard: write I/N with I from 0 to N - 1, such as 0/4")]
pub struct ShardError(String);

impl Shard {
    /// The whole listing, `0/1`.
    pub const ALL: Self = Self { index: 0, count: 1 };

    /// Shard `index` (from 0) of `count`.
    pub fn new(index: u64, count: u64) -> Result<Self, ShardError> {
        if index < count { Ok(Self { index, count }) } else { Err(ShardError(format!("{index}/{count}"))) }
    }

    /// All `count` shards, in order.
    pub fn all(count: u64) -> impl Iterator<Item = Self> {
        (0..count).map(move |index| Self { index, count })
    }

    /// I, from 0.
    pub const fn index(self) -> u64 {
        self.index
    }

    /// N.
    pub const fn count(self) -> u64 {
        self.count
    }

    /// This shard's share of `0..units`.
    pub fn range(self, units: u64) -> Range<u64> {
        let at = |index: u64| (u128::from(units) * u128::from(index) / u128::from(self.count)) as u64;
        at(self.index)..at(self.index + 1)
    }

    /// This shard's share of `0..units`, for any number of units.
    pub fn big_range(self, units: &BigUint) -> Range<BigUint> {
        units * self.index / self.count..units * (self.index + 1) / self.count
    }

    /// The most pieces into which this shard can be cut.
    pub(crate) fn max_pieces(self) -> u64 {
        u64::MAX / self.count
    }

    pub(crate) fn piece(self, piece: u64, pieces: u64) -> Self {
        Self { index: self.index * pieces + piece, count: self.count * pieces }
    }
}

impl Default for Shard {
    fn default() -> Self {
        Self::ALL
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

impl FromStr for Shard {
    type Err = ShardError;

    fn from_str(text: &str) -> Result<Self, ShardError> {
        let numbers =
            text.split_once('/').and_then(|(i, n)| i.trim().parse().ok().zip(n.trim().parse().ok()));
        numbers.map_or_else(|| Err(ShardError(text.to_owned())), |(index, count)| Self::new(index, count))
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}

impl TryFrom<String> for Shard {
    type Error = ShardError;

    fn try_from(text: String) -> Result<Self, ShardError> {
        text.parse()
    }
}

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign};

use serde::{Deserialize, Serialize};

/// The number of objects listed, and the wrapping sum of their keys.
///
/// The digests of a listing's shards add up to the digest of the whole. In JSON:
/// `{"count": "7", "digest": "0000000000000025"}`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "Written", try_from = "Written")]
pub struct Digest {
    count: u128,
    sum: u64,
}

impl Digest {
    /// The digest of `count` objects whose keys add up to `sum` modulo 2^64.
    pub const fn new(count: u64, sum: u64) -> Self {
        Self { count: count as u128, sum }
    }

    /// How many objects were visited.
    pub const fn count(&self) -> u128 {
        self.count
    }

    /// The sum of their keys modulo 2^64.
    pub const fn sum(&self) -> u64 {
        self.sum
    }
}

impl Add for Digest {
    type Output = Self;

    // Each count starts below 2^64, so the sum cannot reach 2^128.
    #[inline]
    fn add(self, other: Self) -> Self {
        Self { count: self.count + other.count, sum: self.sum.wrapping_add(other.sum) }
    }
}

impl AddAssign for Digest {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sum for Digest {
    fn sum<I: Iterator<Item = Self>>(digests: I) -> Self {
        digests.fold(Self::default(), Add::add)
    }
}

impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "count {} digest {:016x}", self.count, self.sum)
    }
}

#[derive(Serialize, Deserialize)]
struct Written {
    count: String,
    digest: String,
}

impl From<Digest> for Written {
    fn from(digest: Digest) -> Self {
        Self { count: digest.count.to_string(), digest: format!("{:016x}", digest.sum) }
    }
}

impl TryFrom<Written> for Digest {
    type Error = &'static str;

    fn try_from(written: Written) -> Result<Self, Self::Error> {
        let count = written.count.parse().ok().filter(|count: &u128| count >> 96 == 0);
        let hex = written.digest.len() == 16 && written.digest.bytes().all(|digit| digit.is_ascii_hexdigit());
        let sum = u64::from_str_radix(&written.digest, 16).ok().filter(|_| hex);
        Ok(Self {
            count: count.ok_or("a digest's count is a decimal number below 2^96")?,
            sum: sum.ok_or("a digest has 16 hexadecimal digits")?,
        })
    }
}

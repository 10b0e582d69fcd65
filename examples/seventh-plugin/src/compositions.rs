//! The mathematics, which knows nothing of the command line.

use std::ops::Range;

use combimat::jobs::{BigUint, Cursor, Listing, Shard, TooLarge};

/// The ways to write n >= 1 as an ordered sum. Bit i of an item's rank says whether a part ends after unit i.
pub struct Compositions {
    n: u32,
}

pub struct Place {
    n: u32,
    ranks: Range<u64>,
}

impl Compositions {
    pub fn new(n: std::num::NonZeroU32) -> Result<Self, TooLarge> {
        TooLarge::check("n", n.get(), 64).map(|()| Self { n: n.get() })
    }

    pub fn count(&self) -> u64 {
        1 << (self.n - 1)
    }
}

impl Listing for Compositions {
    type Item = Vec<u32>;
    type Cursor = Place;

    fn total(&self) -> Option<BigUint> {
        Some(self.count().into())
    }

    fn cursor(&self, shard: Shard) -> Place {
        Place { n: self.n, ranks: shard.range(self.count()) }
    }

    fn key(&self, parts: &Vec<u32>) -> u64 {
        parts.len() as u64
    }
}

impl Cursor for Place {
    type Item = Vec<u32>;

    fn advance(&mut self, mut visit: impl FnMut(Vec<u32>)) -> bool {
        for rank in self.ranks.by_ref().take(1024) {
            let ends = (1..=self.n).filter(|&end| end == self.n || rank >> (end - 1) & 1 == 1);
            visit(ends.scan(0, |start, end| Some(end - std::mem::replace(start, end))).collect());
        }
        !self.ranks.is_empty()
    }
}

use std::ops::RangeInclusive;

use jobs::{Control, Cursor, Digest, Listing, Shard};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use primitives::binomial;

use super::extension::Partial;
use super::tiles::Tiles;
use super::tree::{Node, Walk};
use super::{check_rank, check_size};
use crate::{BoolMat, Error, count};

/// The reduced idempotents of B_n, which are the partial orders on subsets of n points.
///
/// They come as Konieczny's Algorithm 4.3 prints them: the lists E_0, E_1, ..., E_n, one for each rank. A
/// matrix adds to a digest the key x ^ (x >> 32), where x = (w ^ (w >> 32)) * 0x9E3779B97F4A7C15 and w is its
/// [word](crate::BoolMat8::word). Past 8 x 8 there are four words in reading order, and the key is
/// key(w0 ^ key(w1 ^ key(w2 ^ key(w3)))).
///
/// ```
/// # use boolmat::{Listing, ReducedIdempotents};
/// assert_eq!(ReducedIdempotents::new(6)?.iter().count(), 159_126);
/// let first = ReducedIdempotents::new(3)?.with_rank(2)?.iter().next().unwrap();
/// assert_eq!(first.to_string(), "100/110/000");
/// # Ok::<(), boolmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ReducedIdempotents {
    size: usize,
    ranks: RangeInclusive<usize>,
    sorted: bool,
    /// How many there are of each rank.
    counts: Vec<BigUint>,
}

impl ReducedIdempotents {
    /// Those of B_n for n = `size`, which is at most [`MAX_LISTING_SIDE`](crate::limits::MAX_LISTING_SIDE).
    pub fn new(size: usize) -> Result<Self, Error> {
        check_size(size)?;
        let of_rank = |rank| Ok(count::posets(rank, &Control::new())? * binomial(size, rank));
        let counts = (0..=size).map(of_rank).collect::<Result<_, Error>>()?;
        Ok(Self { size, ranks: 0..=size, sorted: false, counts })
    }

    /// Only those of one rank: the list E_r. Fails if the rank is above the size.
    pub fn with_rank(self, rank: usize) -> Result<Self, Error> {
        check_rank(rank, self.size).map(|()| Self { ranks: rank..=rank, ..self })
    }

    /// Each with its rows [sorted](BoolMat::sorted): the reduced, regular and sorted matrices, as in the lists
    /// L_r of Algorithm 4.2.
    #[must_use]
    pub fn with_sorted_rows(self) -> Self {
        Self { sorted: true, ..self }
    }

    /// The n of B_n.
    pub fn size(&self) -> usize {
        self.size
    }
}

impl Listing for ReducedIdempotents {
    type Item = BoolMat;
    type Cursor = ReducedCursor;

    fn total(&self) -> Option<BigUint> {
        Some(self.counts[self.ranks.clone()].iter().sum())
    }

    fn cursor(&self, shard: Shard) -> ReducedCursor {
        let root =
            |rank| (Partial::root(self.size, rank, self.sorted), self.counts[rank].to_f64().unwrap_or(1.0));
        ReducedCursor(Walk::new(self.ranks.clone().map(root).collect(), shard))
    }

    fn key(&self, matrix: &BoolMat) -> u64 {
        Tiles::of(matrix).key()
    }

    fn grain(&self) -> u64 {
        self.total().and_then(|total| (total >> 17u8).to_u64()).unwrap_or(u64::MAX)
    }

    fn advance_digest(&self, cursor: &mut ReducedCursor, digest: &mut Digest) -> bool {
        let pairs = &mut [0; _];
        (0..32).all(|_| {
            if let Some(partial) = cursor.0.take_subtree(Partial::is_digestible) {
                *digest += partial.digest(pairs);
                return true;
            }
            cursor.0.advance(1, |partial| {
                if partial.is_nearly_complete() {
                    *digest += partial.digest(pairs);
                }
            })
        })
    }
}

impl Node for Partial {
    #[inline]
    fn children(&self, visit: impl FnMut(Self)) {
        if !self.is_nearly_complete() {
            self.extensions(visit);
        }
    }

    fn weight(&self) -> f64 {
        self.weight()
    }
}

/// A place in [`ReducedIdempotents`] or [`Posets`].
#[derive(Debug)]
pub struct ReducedCursor(Walk<Partial>);

impl Cursor for ReducedCursor {
    type Item = BoolMat;

    #[inline]
    fn advance(&mut self, mut visit: impl FnMut(BoolMat)) -> bool {
        self.0.advance(1, |partial| {
            if partial.is_nearly_complete() {
                partial.completions(&mut visit);
            }
        })
    }
}

/// The matrices of the partial orders on n labelled points: the [`ReducedIdempotents`] of rank n.
///
/// [`Poset::new`](crate::Poset::new) gives the Hasse diagram of one.
///
/// ```
/// # use boolmat::{Listing, Posets, Shard};
/// let posets = Posets::new(9)?;
/// assert_eq!(posets.total(), Some(44_511_042_511u64.into()));
/// assert!(posets.shard(Shard::new(500_000, 1_000_000).unwrap()).all(|order| order.is_partial_order()));
/// # Ok::<(), boolmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Posets(ReducedIdempotents);

impl Posets {
    /// Those on `size` points, which is at most [`MAX_LISTING_SIDE`](crate::limits::MAX_LISTING_SIDE).
    pub fn new(size: usize) -> Result<Self, Error> {
        ReducedIdempotents::new(size)?.with_rank(size).map(Self)
    }

    /// The number of points.
    pub fn size(&self) -> usize {
        self.0.size
    }
}

impl Listing for Posets {
    type Item = BoolMat;
    type Cursor = ReducedCursor;

    fn total(&self) -> Option<BigUint> {
        self.0.total()
    }

    fn cursor(&self, shard: Shard) -> ReducedCursor {
        self.0.cursor(shard)
    }

    fn key(&self, matrix: &BoolMat) -> u64 {
        self.0.key(matrix)
    }

    fn grain(&self) -> u64 {
        self.0.grain()
    }

    fn advance_digest(&self, cursor: &mut ReducedCursor, digest: &mut Digest) -> bool {
        self.0.advance_digest(cursor, digest)
    }
}

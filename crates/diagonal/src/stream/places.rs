//! Ranges of places in a listing, and how they fall on its groups of terms.

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rand::Rng;

use crate::Error;

/// Why a term of the diagonal has no place in a listing of one bidegree.
pub(crate) const OTHER_DIMENSIONS: Error =
    Error::WrongCells("this term is not listed, as its factors do not have the dimensions asked for");

/// Takes up to `most` places off the front of `range`.
pub(crate) fn take_front(range: &mut Range<u64>, most: u64) -> Range<u64> {
    let start = range.start;
    range.start = range.end.min(start + most);
    start..range.start
}

/// A range of places, read against consecutive groups of any sizes.
pub(crate) struct Window(pub(crate) Range<u64>);

impl Window {
    /// Passes over the next group of `size` places, and returns those in the range, counted from its start.
    #[inline(always)]
    pub(crate) fn pass(&mut self, size: u64) -> Option<Range<u64>> {
        let inside = self.0.start..self.0.end.min(size);
        self.0 = self.0.start.saturating_sub(size)..self.0.end.saturating_sub(size);
        (!inside.is_empty()).then_some(inside)
    }

    #[inline(always)]
    pub(crate) fn is_past(&self) -> bool {
        self.0.end == 0
    }
}

/// The groups of `size` places that `range` meets: the number of each, and its places in the range.
#[inline(always)]
pub(crate) fn groups(range: Range<u64>, size: u64) -> impl Iterator<Item = (u64, Range<u64>)> {
    let first = if range.start < size { 0 } else { range.start / size };
    let mut window = Window(range.start - first * size..range.end - first * size);
    (first..).map_while(move |group| Some((group, window.pass(size)?)))
}

/// One of `count` places, each with the same chance.
pub(crate) fn random_place(rng: &mut (impl Rng + ?Sized), count: u64) -> Range<u64> {
    let place = jobs::random::below(rng, &count.into()).and_then(|place| place.to_u64()).unwrap_or(0);
    place..place + 1
}

/// The one of `count` places that has `position` others before it.
pub(crate) fn place_at(position: &BigUint, count: u64) -> Result<Range<u64>, Error> {
    let place = position.to_u64().filter(|&place| place < count);
    place.map(|place| place..place + 1).ok_or_else(|| Error::RankOutOfRange { total: count.into() })
}

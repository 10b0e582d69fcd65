//! Runs of terms: a slice of a small table, seen through a map that has no branches.
//!
//! Both enumerators hand over their terms in this form, so the work for each term is one straight line of
//! arithmetic, which a vector unit can do for several at a time.

use std::ops::Range;

use jobs::Digest;
use num_traits::ToPrimitive;
use rand::Rng;

use crate::kernel::{self, Decoded, Word};

/// The most terms that a kernel takes at once. A table is padded so that a last, short group can be read whole.
pub(crate) const LANES: usize = 8;
/// Terms handed to a visitor by one step of a cursor.
pub(crate) const VISITED_AT_ONCE: u64 = 1 << 10;
/// Terms summed by one step of a digest.
pub(crate) const SUMMED_AT_ONCE: u64 = 1 << 17;

/// In a table's parities, the bit that holds the entry's own sign.
pub(crate) const OWN_SIGN: u32 = 1 << 30;
/// In a table's parities, a bit that is always set: in a mask it turns every sign.
pub(crate) const TURN: u32 = 1 << 31;

/// A signed pair of cells, four bits for each letter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Words {
    pub(crate) left: u64,
    pub(crate) right: u64,
    pub(crate) negative: bool,
}

impl Words {
    /// What the term adds to a digest.
    #[inline(always)]
    pub(crate) fn key(self) -> u64 {
        scramble(combine(self.left, self.right ^ (u64::from(self.negative) << 63)))
    }
}

/// The first half of a key, given the right cell with its top bit turned by a negative sign.
#[inline(always)]
pub(crate) fn combine<W: Word>(left: W, signed_right: W) -> W {
    left.wrapping_mul(0x9E37_79B9_7F4A_7C15) ^ signed_right
}

/// The second half of a key.
#[inline(always)]
pub(crate) fn scramble<W: Word>(combined: W) -> W {
    let product = combined.wrapping_mul(SCRAMBLER);
    (product << ROTATION) | (product >> (64 - ROTATION))
}

pub(crate) const SCRAMBLER: u64 = 0xBF58_476D_1CE4_E5B9;
pub(crate) const ROTATION: u32 = 31;

/// Bits `4 * place..4 * place + 4` of a word.
#[inline(always)]
pub(crate) fn nibble(word: u64, place: usize) -> usize {
    (word >> (4 * place)) as usize & 15
}

/// The word whose nibbles, from the lowest, are `values`: at most 16, each below 16.
pub(crate) fn pack(values: impl IntoIterator<Item = usize>) -> u64 {
    values.into_iter().enumerate().map(|(place, value)| (value as u64) << (4 * place)).sum()
}

/// The same bits with four in each byte, where one shuffle of a vector can count them.
#[inline(always)]
pub(crate) fn in_low_nibbles(bits: u32) -> u64 {
    u64::from(bits & 0x0F0F_0F0F) | (u64::from(bits & 0xF0F0_F0F0) << 28)
}

/// The lowest `count` bits, for a count below 32.
#[inline(always)]
pub(crate) fn low_bits(count: usize) -> u32 {
    (1 << count) - 1
}

/// Turns the entries of a [`Table`] into the words of a left and a right cell.
pub(crate) trait Decoder: Copy {
    fn decode<W: Word>(&self, entry: W) -> (W, W);
}

/// Partial terms, each with the parities on which its sign can depend.
#[derive(Debug)]
pub(crate) struct Table {
    entries: Box<[u64]>,
    /// In the form of [`in_low_nibbles`].
    parities: Box<[u64]>,
}

impl Table {
    pub(crate) fn new(rows: Vec<(u64, u32)>) -> Self {
        let padded = || rows.iter().chain(&[(0, 0); LANES - 1]);
        Self {
            entries: padded().map(|row| row.0).collect(),
            parities: padded().map(|row| in_low_nibbles(row.1 | TURN)).collect(),
        }
    }

    /// The entries in `range`. One is negative if an odd number of its parities lie in `mask`.
    #[inline(always)]
    pub(crate) fn run<D>(&self, range: Range<u64>, decoder: D, mask: u32) -> Run<'_, D> {
        let (start, len) = (range.start as usize, (range.end - range.start) as usize);
        let padded = start..start + len.next_multiple_of(LANES);
        Run { entries: &self.entries[padded.clone()], parities: &self.parities[padded], len, decoder, mask }
    }
}

/// `len` consecutive terms. The slices are padded to a multiple of [`LANES`].
#[derive(Clone, Copy)]
pub(crate) struct Run<'a, D> {
    pub(crate) entries: &'a [u64],
    pub(crate) parities: &'a [u64],
    pub(crate) len: usize,
    pub(crate) decoder: D,
    pub(crate) mask: u32,
}

impl<D: Decoder> Run<'_, D> {
    #[inline(always)]
    pub(crate) fn term(&self, entry: u64, parities: u64) -> Words {
        let (left, right) = self.decoder.decode(entry);
        Words { left, right, negative: (parities & in_low_nibbles(self.mask)).count_ones() & 1 == 1 }
    }

    #[inline(always)]
    pub(crate) fn terms(&self) -> impl Iterator<Item = Words> {
        self.entries
            .iter()
            .zip(self.parities)
            .take(self.len)
            .map(|(&entry, &parities)| self.term(entry, parities))
    }
}

/// What an enumerator gives its runs to.
pub(crate) trait Sink {
    fn take<D: Decoder>(&mut self, run: &Run<'_, D>);
}

/// Passes each term to a function.
pub(crate) struct Visitor<F> {
    visit: F,
    decoded: Decoded,
}

impl<F: FnMut(Words)> Visitor<F> {
    #[inline]
    pub(crate) fn new(visit: F) -> Self {
        Self { visit, decoded: Decoded::EMPTY }
    }
}

impl<F: FnMut(Words)> Sink for Visitor<F> {
    #[inline]
    fn take<D: Decoder>(&mut self, run: &Run<'_, D>) {
        let mut rest = run.len;
        for (entries, parities) in run.entries.chunks(Decoded::ROOM).zip(run.parities.chunks(Decoded::ROOM)) {
            let len = rest.min(Decoded::ROOM);
            self.decoded.decode(&Run { entries, parities, len, ..*run }).for_each(&mut self.visit);
            rest -= len;
        }
    }
}

impl Sink for Digest {
    #[inline]
    fn take<D: Decoder>(&mut self, run: &Run<'_, D>) {
        *self += Digest::new(run.len as u64, kernel::sum_keys(run));
    }
}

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

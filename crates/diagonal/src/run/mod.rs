//! Runs of terms: a slice of a small table, seen through a map that has no branches.
//!
//! Both enumerators hand over their terms in this form, so the work for each term is one straight line of
//! arithmetic, which a vector unit can do for several at a time.

mod key;
mod nibbles;
mod word;

use std::ops::Range;

pub(crate) use self::key::Words;
#[cfg(target_arch = "x86_64")]
pub(crate) use self::key::{ROTATION, SCRAMBLER, combine, scramble};
pub(crate) use self::nibbles::{in_low_nibbles, low_bits, nibble, pack};
pub(crate) use self::word::Word;

/// The most terms that a kernel takes at once. A table is padded so that a last, short group can be read whole.
pub(crate) const LANES: usize = 8;

/// In a table's parities, the bit that holds the entry's own sign.
pub(crate) const OWN_SIGN: u32 = 1 << 30;
/// In a table's parities, a bit that is always set: in a mask it turns every sign.
pub(crate) const TURN: u32 = 1 << 31;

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

/// Room for the terms of a short run.
pub(crate) struct Decoded {
    pub(crate) left: [u64; Self::ROOM],
    pub(crate) right: [u64; Self::ROOM],
    /// Not 0 for a negative term.
    pub(crate) sign: [u64; Self::ROOM],
}

impl Decoded {
    pub(crate) const ROOM: usize = 16 * LANES;
    pub(crate) const EMPTY: Self =
        Self { left: [0; Self::ROOM], right: [0; Self::ROOM], sign: [0; Self::ROOM] };

    /// The first `count` terms.
    #[inline]
    pub(crate) fn first(&self, count: usize) -> impl Iterator<Item = Words> {
        let term =
            |at: usize| Words { left: self.left[at], right: self.right[at], negative: self.sign[at] != 0 };
        (0..count.min(Self::ROOM)).map(term)
    }
}

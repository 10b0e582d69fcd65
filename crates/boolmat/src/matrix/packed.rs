//! Matrices of at most 8 x 8 as bare words: entry (i, j) is bit 63 - 8i - j, and the padding is 0.

use primitives::{Cpu, set_bits};

use crate::kernel;

/// The last column: a row times this stands in every row.
pub(crate) const EACH_ROW: u64 = 0x0101_0101_0101_0101;
pub(crate) const KEY_MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
const DIAGONAL: u64 = 0x8040_2010_0804_0201;

/// All ones in the `size` x `size` corner.
#[inline]
pub(crate) const fn corner(size: usize) -> u64 {
    let rows = if size == 0 { 0 } else { u64::MAX << (64 - 8 * size) };
    rows & (EACH_ROW * ((0xff00 >> size) & 0xff))
}

#[inline]
pub(crate) const fn identity(size: usize) -> u64 {
    DIAGONAL & corner(size)
}

#[inline]
pub(crate) const fn row(word: u64, index: usize) -> u8 {
    (word >> (56 - 8 * index)) as u8
}

/// The matrix that is zero but for one row.
#[inline]
pub(crate) const fn at_row(row: u8, index: usize) -> u64 {
    (row as u64) << (56 - 8 * index)
}

/// All ones in each row that is not zero.
#[inline]
pub(crate) const fn nonzero_rows(word: u64) -> u64 {
    const LOW: u64 = 0x7f * EACH_ROW;
    (((((word & LOW) + LOW) | word) >> 7) & EACH_ROW) * 0xff
}

#[inline]
pub(crate) const fn transpose(mut word: u64) -> u64 {
    let swap = (word ^ (word >> 7)) & 0x00aa_00aa_00aa_00aa;
    word ^= swap ^ (swap << 7);
    let swap = (word ^ (word >> 14)) & 0x0000_cccc_0000_cccc;
    word ^= swap ^ (swap << 14);
    let swap = (word ^ (word >> 28)) & 0x0000_0000_f0f0_f0f0;
    word ^ swap ^ (swap << 28)
}

#[inline]
pub(crate) fn product(left: u64, right: u64) -> u64 {
    kernel::product(Cpu::current(), left, right)
}

/// The basis rows, greatest first, and then zero rows.
#[inline]
pub(crate) fn row_basis(word: u64) -> u64 {
    kernel::row_basis(Cpu::current(), word)
}

/// What a matrix adds to the digest of a listing.
#[inline]
pub(crate) const fn key(word: u64) -> u64 {
    let mixed = (word ^ (word >> 32)).wrapping_mul(KEY_MULTIPLIER);
    mixed ^ (mixed >> 32)
}

/// All unions of rows, zero included.
#[inline]
pub(crate) fn row_space(word: u64) -> RowSet {
    let mut space = RowSet::ZERO_ROW;
    for row in word.to_be_bytes().into_iter().filter(|&row| row != 0) {
        space = space.with_unions(row);
    }
    space
}

/// A set of rows of 8 entries: row r is bit r % 64 of word r / 64.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct RowSet(pub(crate) [u64; 4]);

/// For each of the six low bits of a row, the rows of a word that have it.
const HAVING_BIT: [u64; 6] = [
    0xaaaa_aaaa_aaaa_aaaa,
    0xcccc_cccc_cccc_cccc,
    0xf0f0_f0f0_f0f0_f0f0,
    0xff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000,
    0xffff_ffff_0000_0000,
];

impl RowSet {
    /// The row space of the zero matrix.
    pub(crate) const ZERO_ROW: Self = Self([1, 0, 0, 0]);

    #[inline]
    pub(crate) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    pub(crate) fn contains(&self, row: u8) -> bool {
        self.0[usize::from(row >> 6)] >> (row & 63) & 1 != 0
    }

    /// The members, and the union of each with `row`.
    #[inline]
    pub(crate) fn with_unions(self, row: u8) -> Self {
        let mut moved = self.0;
        for bit in set_bits(row & 63) {
            moved = moved.map(|word| (word | word << (1 << bit)) & HAVING_BIT[bit]);
        }
        let mut all = self.0;
        for (high, word) in moved.into_iter().enumerate() {
            all[high | usize::from(row >> 6)] |= word;
        }
        Self(all)
    }

    /// The members, ascending.
    #[inline]
    pub(crate) fn iter(self) -> impl Iterator<Item = u8> {
        (0..4u8)
            .flat_map(move |high| set_bits(self.0[usize::from(high)]).map(move |low| 64 * high + low as u8))
    }
}

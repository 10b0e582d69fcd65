//! A term in two words, and what it adds to a digest.

use super::Word;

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

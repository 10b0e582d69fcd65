//! The arithmetic that turns a table's entry into a term, for one word or a vector of them.

use std::ops::{BitAnd, BitOr, BitXor, Shl, Shr};

/// One `u64`, or several that are worked on alike.
///
/// Code on words must be `#[inline(always)]` and use no closures, or it loses its caller's instruction set.
pub(crate) trait Word:
    Copy
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    /// `value` in every lane. It takes `self` as the proof that the processor has such vectors.
    fn constant(self, value: u64) -> Self;
    fn wrapping_add(self, other: Self) -> Self;
    fn wrapping_sub(self, other: Self) -> Self;
    fn wrapping_mul(self, factor: u64) -> Self;
    fn swap_bytes(self) -> Self;
    /// Each byte, which is below 16, picks a nibble of `table`. Those of the low four bytes are packed from
    /// bit 0, and the others from bit 32.
    fn pick_nibbles(self, table: u64) -> Self;
}

impl Word for u64 {
    #[inline(always)]
    fn constant(self, value: u64) -> Self {
        value
    }

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        self.wrapping_add(other)
    }

    #[inline(always)]
    fn wrapping_sub(self, other: Self) -> Self {
        self.wrapping_sub(other)
    }

    #[inline(always)]
    fn wrapping_mul(self, factor: u64) -> Self {
        self.wrapping_mul(factor)
    }

    #[inline(always)]
    fn swap_bytes(self) -> Self {
        self.swap_bytes()
    }

    #[inline(always)]
    fn pick_nibbles(self, table: u64) -> Self {
        let pick = |byte: u32| (table >> (((self << 2) >> (8 * byte)) & 63)) & 15;
        let half = |byte| pick(byte) | (pick(byte + 1) << 4) | (pick(byte + 2) << 8) | (pick(byte + 3) << 12);
        half(0) | (half(4) << 32)
    }
}

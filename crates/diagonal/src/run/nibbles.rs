//! Words read as sixteen numbers of four bits.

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

//! Rows as slices of words. Position 0 is the top bit of the first word, so that slices compare as the
//! binary numbers they spell. Bits past the end of a row are 0.

use primitives::set_bits;

/// The words that hold `length` bits.
pub(crate) const fn words_for(length: usize) -> usize {
    length.div_ceil(64)
}

const fn bit(position: usize) -> u64 {
    1 << (63 - position % 64)
}

#[inline]
pub(crate) fn get(row: &[u64], position: usize) -> bool {
    row[position / 64] & bit(position) != 0
}

#[inline]
pub(crate) fn insert(row: &mut [u64], position: usize) {
    row[position / 64] |= bit(position);
}

#[inline]
pub(crate) fn remove(row: &mut [u64], position: usize) {
    row[position / 64] &= !bit(position);
}

/// The bits of the last word that lie past a row of `length` entries.
pub(crate) const fn padding(length: usize) -> u64 {
    if length.is_multiple_of(64) { 0 } else { u64::MAX >> (length % 64) }
}

#[inline]
pub(crate) fn is_zero(row: &[u64]) -> bool {
    row.iter().all(|&word| word == 0)
}

#[inline]
pub(crate) fn count(row: &[u64]) -> usize {
    row.iter().map(|word| word.count_ones() as usize).sum()
}

#[inline]
pub(crate) fn is_subset(inner: &[u64], outer: &[u64]) -> bool {
    inner.iter().zip(outer).all(|(inner, outer)| inner & !outer == 0)
}

#[inline]
pub(crate) fn unite(row: &mut [u64], other: &[u64]) {
    row.iter_mut().zip(other).for_each(|(word, other)| *word |= other);
}

#[inline]
pub(crate) fn subtract(row: &mut [u64], other: &[u64]) {
    row.iter_mut().zip(other).for_each(|(word, other)| *word &= !other);
}

#[inline]
pub(crate) fn meets(row: &[u64], other: &[u64]) -> bool {
    row.iter().zip(other).any(|(word, other)| word & other != 0)
}

/// The positions of the ones, ascending.
#[inline]
pub(crate) fn ones(row: &[u64]) -> impl Iterator<Item = usize> + '_ {
    row.iter()
        .enumerate()
        .flat_map(|(index, word)| set_bits(word.reverse_bits()).map(move |at| 64 * index + at))
}

/// The first `length` entries as `0` and `1`.
pub(crate) fn digits(row: &[u64], length: usize) -> String {
    (0..length).map(|position| if get(row, position) { '1' } else { '0' }).collect()
}

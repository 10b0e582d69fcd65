use std::iter::FusedIterator;

/// The places of the ones in a word, from the lowest, which is place 0.
///
/// ```
/// assert!(combimat_primitives::set_bits(0b10110u8).eq([1, 2, 4]));
/// ```
#[inline(always)]
pub fn set_bits(word: impl Into<u64>) -> SetBits {
    SetBits(word.into())
}

/// The iterator of [`set_bits`].
#[derive(Clone, Debug)]
pub struct SetBits(u64);

impl Iterator for SetBits {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let place = (self.0 != 0).then(|| self.0.trailing_zeros() as usize)?;
        self.0 &= self.0 - 1;
        Some(place)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let length = self.0.count_ones() as usize;
        (length, Some(length))
    }
}

impl ExactSizeIterator for SetBits {}

impl FusedIterator for SetBits {}

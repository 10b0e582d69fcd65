//! The innermost two loops of the listing of reduced idempotents, for digests up to 8 x 8.

/// Room for every way to add two rows, each as the second row over the first, and for one vector to spill over.
pub(crate) type Pairs = [u16; 2 * 64 * 64 + 32];

/// A matrix that lacks two rows, whose pivots have been chosen. Rows are in the top bytes.
pub(crate) struct LastTwoRows<'a> {
    pub(crate) word: u64,
    /// The row space in any order. It has at most 64 members.
    pub(crate) space: &'a [u16],
    /// The greatest row so far.
    pub(crate) last: u16,
    pub(crate) pivots: [u16; 2],
    /// The indices of the two rows.
    pub(crate) places: [usize; 2],
}

#[cfg(target_arch = "x86_64")]
impl LastTwoRows<'_> {
    /// Lane 0 of a shuffle, and the step to the next. Lane k takes bytes 2k and 2k + 1 to their rows, and clears the
    /// other rows.
    #[inline]
    pub(super) fn shuffle_to_rows(&self) -> [i64; 2] {
        use crate::matrix::packed::{EACH_ROW, at_row};

        let [first, second] = self.places.map(|place| at_row(1, place));
        let clear = 0x80 * (EACH_ROW ^ first ^ second);
        [clear + second, 2 * (first + second)].map(|word| word as i64)
    }
}

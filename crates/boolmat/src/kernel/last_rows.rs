//! The innermost two loops of the listing of reduced idempotents, for digests up to 8 x 8.

use jobs::Digest;

use crate::word;

/// A matrix that lacks two rows, whose pivots have been chosen. Rows are in the top bytes.
pub(crate) struct LastTwoRows<'a> {
    pub(crate) word: u64,
    /// The row space, which has at most 64 members.
    pub(crate) space: &'a [u16],
    /// The members that may go into the first of the two rows.
    pub(crate) admissible: &'a [u16],
    pub(crate) pivots: [u16; 2],
    /// The indices of the two rows.
    pub(crate) places: [usize; 2],
}

impl LastTwoRows<'_> {
    #[inline]
    pub(super) fn placed(&self, which: usize, row: u16) -> u64 {
        word::at_row((row >> 8) as u8, self.places[which])
    }
}

/// The second row is an old member that makes it the greater row, or one around the first with both pivots.
pub(super) fn digest(rows: &LastTwoRows<'_>) -> Digest {
    let [first_pivot, second_pivot] = rows.pivots;
    let (mut count, mut sum) = (0, 0u64);
    for &member in rows.admissible {
        let first = member | first_pivot;
        let word = rows.word | rows.placed(0, first);
        for &other in rows.space {
            let second = other | second_pivot;
            for (second, exists) in
                [(second, second > first), (second | first_pivot, other & member == member)]
            {
                count += u64::from(exists);
                sum = sum.wrapping_add(
                    word::key(word | rows.placed(1, second)) & u64::from(exists).wrapping_neg(),
                );
            }
        }
    }
    Digest::new(count, sum)
}

//! The innermost two loops of the listing of reduced idempotents, for digests up to 8 x 8.

use jobs::Digest;

use crate::word;

/// A matrix that lacks two rows, whose pivots have been chosen. Rows are in the top bytes.
pub(crate) struct LastTwoRows<'a> {
    pub(crate) word: u64,
    /// The row space, ascending.
    pub(crate) space: &'a [u16],
    /// Its last members, which may go into the first of the two rows.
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
    // The members that pass either test ascend with the first row, so each loop starts at the least that can.
    let mut greater = rows.space;
    for (passed, &member) in rows.admissible.iter().enumerate() {
        let first = member | first_pivot;
        let word = rows.word | rows.placed(0, first) | rows.placed(1, second_pivot);
        while let [least, rest @ ..] = greater
            && least | second_pivot < first
        {
            greater = rest;
        }
        count += greater.len() as u64;
        sum =
            greater.iter().fold(sum, |sum, &other| sum.wrapping_add(word::key(word | rows.placed(1, other))));
        for &other in &rows.admissible[passed..] {
            let around = u64::from(other & member == member);
            count += around;
            sum = sum.wrapping_add(around * word::key(word | rows.placed(1, other | first_pivot)));
        }
    }
    Digest::new(count, sum)
}

//! The innermost two loops of the listing of reduced idempotents, for digests up to 8 x 8.

use jobs::Digest;

use crate::matrix::packed;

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

/// The second row is an old member that makes it the greater row, or one around the first with both pivots.
///
/// The pairs are gathered first, without branches, so that the loop over their keys is long and even.
pub(super) fn digest(rows: &LastTwoRows<'_>, pairs: &mut Pairs) -> Digest {
    let [first_pivot, second_pivot] = rows.pivots;
    let mut count = 0;
    for &member in rows.space.iter().filter(|&member| member | first_pivot > rows.last) {
        let first = member | first_pivot;
        for &other in rows.space {
            let pair = other | second_pivot | first >> 8;
            pairs[count] = pair;
            count += usize::from(other | second_pivot > first);
            pairs[count] = pair | first_pivot;
            count += usize::from(other & member == member);
        }
    }
    let keys = pairs[..count].iter().map(|pair| {
        let [first, second] = pair.to_le_bytes();
        packed::key(
            rows.word | packed::at_row(first, rows.places[0]) | packed::at_row(second, rows.places[1]),
        )
    });
    Digest::new(count as u64, keys.fold(0, u64::wrapping_add))
}

//! The kernels in plain integer arithmetic. Those for 8 x 8 matrices take eight rows at a time.

use jobs::Digest;

use super::dense::{self, Line};
use super::{LastTwoRows, Pairs};
use crate::BoolMat;
use crate::matrix::packed::{self, EACH_ROW, nonzero_rows};

/// Row j of `right` goes into each row where column j of `left` has a 1.
#[inline]
pub(crate) fn product(left: u64, right: u64) -> u64 {
    (0..8).fold(0, |sum, shift| sum | (((left >> shift) & EACH_ROW) * ((right >> (8 * shift)) & 0xff)))
}

/// Each row meets each other row in one of seven rotations.
#[inline]
pub(crate) fn row_basis(word: u64) -> u64 {
    let mut inside = 0;
    for turn in 1..8 {
        let other = word.rotate_right(8 * turn);
        // An equal row counts only if it stands higher, so that the first copy survives.
        let counts = nonzero_rows(word ^ other) | u64::MAX >> (8 * turn);
        inside |= other & counts & !nonzero_rows(other & !word);
    }
    let mut rows = (word & nonzero_rows(word ^ inside)).to_le_bytes();
    #[rustfmt::skip]
    const SORTING_NETWORK: [(usize, usize); 19] = [
        (0, 2), (1, 3), (4, 6), (5, 7), (0, 4), (1, 5), (2, 6), (3, 7), (0, 1), (2, 3),
        (4, 5), (6, 7), (2, 4), (3, 5), (1, 4), (3, 6), (1, 2), (3, 4), (5, 6),
    ];
    for (low, high) in SORTING_NETWORK {
        (rows[low], rows[high]) = (rows[low].min(rows[high]), rows[low].max(rows[high]));
    }
    u64::from_le_bytes(rows)
}

pub(super) fn dense_product(left: &BoolMat, right: &BoolMat) -> BoolMat {
    dense::product(left, right, Line::union)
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

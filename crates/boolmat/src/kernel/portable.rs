//! The 8 x 8 kernels in plain integer arithmetic, eight rows at a time.

use crate::matrix::packed::{EACH_ROW, nonzero_rows};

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

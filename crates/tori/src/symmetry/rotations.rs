//! The rows of a matrix as rings of bits, which can be read 64 cells at a time from any place.

use std::cmp::Ordering;

use crate::BoolMat;

/// A row, and the column at which it is read from.
pub(crate) type Place = (usize, usize);

/// Each row twice over, and then zeros.
pub(crate) struct Rings {
    columns: usize,
    stride: usize,
    words: Vec<u64>,
}

impl Rings {
    pub(crate) fn new(matrix: &BoolMat) -> Self {
        let columns = matrix.columns();
        let stride = 2 * columns.div_ceil(64) + 2;
        let mut words = vec![0; matrix.rows() * stride];
        for (row, ring) in words.chunks_exact_mut(stride).enumerate() {
            for (index, &word) in matrix.row_words(row).iter().enumerate() {
                ring[index] |= word;
                ring[index + columns / 64] |= word >> (columns % 64);
                ring[index + columns / 64 + 1] |= word << 1 << (63 - columns % 64);
            }
        }
        Self { columns, stride, words }
    }

    /// The row rotated left by `turn`, which is at most its length, packed as in a [`BoolMat`].
    #[inline]
    pub(crate) fn rotated(&self, (row, turn): Place) -> impl Iterator<Item = u64> {
        let length = self.columns.div_ceil(64);
        let last = u64::MAX << (64 * length - self.columns);
        let pairs = self.words[row * self.stride + turn / 64..][..=length].windows(2).enumerate();
        pairs.map(move |(index, pair)| {
            let word = pair[0] << (turn % 64) | pair[1] >> 1 >> (63 - turn % 64);
            if index + 1 == length { word & last } else { word }
        })
    }

    /// The first column in which two rotated rows differ, and how they compare.
    #[inline]
    pub(crate) fn mismatch(&self, left: Place, right: Place) -> Option<(usize, Ordering)> {
        let (index, (a, b)) =
            self.rotated(left).zip(self.rotated(right)).enumerate().find(|(_, (a, b))| a != b)?;
        Some((64 * index + (a ^ b).leading_zeros() as usize, a.cmp(&b)))
    }
}

/// The first least rotation of a cyclic sequence, and its period, in linear time.
///
/// `mismatch` tells after how many items two rotations differ, and how they compare. If they differ after k,
/// the greater one and the k that follow it each lose to the other's successor.
#[inline]
pub(crate) fn least_rotation(
    length: usize,
    mismatch: impl Fn(usize, usize) -> Option<(usize, Ordering)>,
) -> (usize, usize) {
    let (mut best, mut next) = (0, 1);
    while next < length {
        match mismatch(best, next) {
            None => return (best, next - best),
            Some((equal, Ordering::Greater)) => (best, next) = (next, (best + equal).max(next) + 1),
            Some((equal, _)) => next += equal + 1,
        }
    }
    (best, length)
}

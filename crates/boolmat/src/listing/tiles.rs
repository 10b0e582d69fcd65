use crate::matrix::packed;
use crate::{BoolMat, limits};

/// A row of at most 16 entries, column 0 in the top bit.
pub(super) type Row = u16;

/// The row with a 1 in `column` alone.
pub(super) const fn unit(column: usize) -> Row {
    0x8000 >> column
}

/// The columns in which a row has ones, from the left.
#[inline]
pub(super) fn columns(mut row: Row) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let column = (row != 0).then(|| row.leading_zeros() as usize)?;
        row ^= unit(column);
        Some(column)
    })
}

/// The rows as a [`BoolMat`] holds them.
pub(super) type Words = [u64; limits::MAX_LISTING_SIDE];

/// `words` with the entries flipped that lie both in `mask` and in the columns of `row`.
#[inline]
pub(super) fn flipped(words: Words, mask: Words, row: Row) -> Words {
    std::array::from_fn(|index| words[index] ^ (mask[index] & u64::from(row) << 48))
}

/// A matrix of at most 16 x 16 as four 8 x 8 words, in reading order.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tiles(pub(super) [u64; 4]);

impl Tiles {
    pub(super) fn of(matrix: &BoolMat) -> Self {
        let rows = matrix.word_rows().take(16).enumerate();
        rows.fold(Self::default(), |tiles, (index, row)| tiles.with_row(index, (row[0] >> 48) as Row))
    }

    /// With the ones of `row` added to row `index`.
    #[inline]
    pub(super) fn with_row(self, index: usize, row: Row) -> Self {
        let [left, right] = row.to_be_bytes().map(|half| packed::at_row(half, index % 8));
        let [a, b, c, d] = self.0;
        Self(if index < 8 { [a | left, b | right, c, d] } else { [a, b, c | left, d | right] })
    }

    /// With the diagonal cleared in the columns where `points` has ones.
    #[inline]
    pub(super) fn without_loops(self, points: Row) -> Self {
        let [top, bottom] =
            points.to_be_bytes().map(|half| (packed::EACH_ROW * u64::from(half)) & packed::identity(8));
        let [a, b, c, d] = self.0;
        Self([a & !top, b, c, d & !bottom])
    }

    #[inline]
    pub(super) fn row(self, index: usize) -> Row {
        Row::from_be_bytes([0, 1].map(|side| packed::row(self.0[index / 8 * 2 + side], index % 8)))
    }

    #[inline]
    pub(super) fn words(self) -> Words {
        std::array::from_fn(|index| u64::from(self.row(index)) << 48)
    }

    /// The key of zero is zero, so up to 8 x 8 this is the key of the one word.
    #[inline]
    pub(super) fn key(self) -> u64 {
        match self.0 {
            [word, 0, 0, 0] => packed::key(word),
            tiles => tiles.into_iter().rfold(0, |key, tile| packed::key(tile ^ key)),
        }
    }
}

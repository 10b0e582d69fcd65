//! The columns of a one-word matrix, grouped by the rows placed so far.

/// The ones in a row. A table, since the baseline x86-64 has no instruction for it.
#[inline]
pub(crate) fn weight(row: u8) -> u32 {
    const WEIGHTS: [u8; 256] = {
        let (mut weights, mut row) = ([0; 256], 0);
        while row < 256 {
            weights[row] = row.count_ones() as u8;
            row += 1;
        }
        weights
    };
    WEIGHTS[usize::from(row)].into()
}

/// An ordered partition of the columns: one nonzero mask in each byte, from the low end.
///
/// The cells must keep their order, but the columns inside a cell are still free to move.
#[derive(Clone, Copy)]
pub(crate) struct Cells(u64);

impl Cells {
    /// The first `columns` columns in one cell.
    pub(crate) fn new(columns: usize) -> Self {
        Self((0xff00 >> columns) & 0xff)
    }

    #[inline]
    pub(crate) fn iter(self) -> impl Iterator<Item = u8> {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let cell = (rest != 0).then_some(rest as u8);
            rest >>= 8;
            cell
        })
    }

    /// The greatest that `row` can be made: its ones first in each cell.
    #[inline]
    pub(crate) fn value(self, row: u8) -> u8 {
        let (mut value, mut start) = (0, 0);
        for cell in self.iter() {
            value |= (0xff00u32 >> weight(row & cell)) as u8 >> start;
            start += weight(cell);
        }
        value
    }

    /// Each cell's share of a row that has its ones first in each cell's place: the mask and the ones.
    #[inline]
    pub(crate) fn shares(self, value: u8) -> impl Iterator<Item = (u8, u32)> {
        let mut rest = u32::from(value);
        self.iter().map(move |cell| {
            rest = (rest & 0xff) << weight(cell);
            (cell, weight((rest >> 8) as u8))
        })
    }

    /// The cells once `row` is placed.
    #[inline]
    pub(crate) fn split(self, row: u8) -> Self {
        let (mut cells, mut shift) = (0, 0);
        for cell in self.iter() {
            for part in [cell & row, cell & !row] {
                cells |= u64::from(part).wrapping_shl(shift);
                shift += 8 * u32::from(part != 0);
            }
        }
        Self(cells)
    }
}

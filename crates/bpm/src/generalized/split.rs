//! The transverse decomposition of a matrix with products.

use super::GeneralizedBpm;
use crate::factorization::transverse::{Copies, Split};
use crate::matrix::{Axis, Levels};
use crate::{Bpm, Dividers, Error};

impl GeneralizedBpm {
    /// As [`Bpm::transverse_decomposition`]. The factors of a product are dealt out among its pieces, and a piece
    /// with a single factor is replaced by that factor's entry.
    pub fn transverse_decomposition(&self, cut: &Dividers) -> Result<(Self, Self), Error> {
        self.split(&self.skeleton.checked_cut(cut)?)
    }

    pub(crate) fn split(&self, cut: &[u32]) -> Result<(Self, Self), Error> {
        let Split { left, right, left_rows, right_columns } = self.skeleton.split(cut, Copies::Kept)?;
        if self.is_plain() {
            return Ok((left.into(), right.into()));
        }
        let columns = self.skeleton.columns();
        let left_parent = |cell: usize| left_rows[cell / columns].parent * columns + cell % columns;
        let right_parent =
            |cell: usize| cell / right.columns() * columns + right_columns[cell % right.columns()].parent;
        Ok((self.deal(Axis::Rows, &left, left_parent), self.deal(Axis::Columns, &right, right_parent)))
    }

    /// Gives each entry of `pieces` its lines of the factors of the entry that it came from.
    fn deal(&self, axis: Axis, pieces: &Bpm, parent: impl Fn(usize) -> usize) -> Self {
        let mut dealt: Vec<_> = self.products.iter().map(|factors| vec![0; factors.len()]).collect();
        let (mut skeleton, mut products) = (pieces.without_entries(), Vec::new());
        for (cell, piece) in pieces.cells().enumerate() {
            let (factors, dealt) = (self.factors(parent(cell)), &mut dealt[parent(cell)]);
            let skipped = axis.pick(0, factors.len().saturating_sub(piece.length as usize));
            let shares = factors.iter().zip(dealt).skip(skipped).zip(lines_of_factors(piece, axis));
            let shares = shares.map(|((factor, dealt), lines)| {
                let (share, Self { skeleton, .. }) = (*dealt..*dealt + lines, factor);
                *dealt += lines;
                match axis {
                    Axis::Rows => factor.submatrix(share, 0..skeleton.columns()),
                    Axis::Columns => factor.submatrix(0..skeleton.rows(), share),
                }
            });
            let mut shares: Vec<_> = shares.collect();
            if let [single] = &shares[..] {
                skeleton.push_levels(single.skeleton.cell(0));
                shares = single.factors(0).to_vec();
            } else {
                skeleton.push_levels(piece);
            }
            products.push(shares);
        }
        Self::from_parts(skeleton, products)
    }
}

/// Factor k of Algorithm 1 has one row more than there are later outputs, and one column more than earlier inputs.
fn lines_of_factors(piece: Levels<'_>, axis: Axis) -> impl Iterator<Item = usize> {
    let (word, mut sizes) = (axis.pick(piece.outputs, piece.inputs), vec![0; piece.length as usize]);
    word.iter().for_each(|&level| sizes[level as usize] += 1);
    sizes.into_iter().scan(0, move |before, size| {
        *before += size;
        Some(1 + axis.pick(word.len() - *before, *before - size))
    })
}

//! The canonical form of a core under permutations of rows and of columns, and the order of its group.

pub(crate) mod cells;
mod greatest;
mod partition;
mod refined;

use jobs::Control;
use num_bigint::BigUint;

use crate::green::budget::check_searchable;
use crate::matrix::components::components;
use crate::{BoolMat, Error, limits};

pub(crate) struct Canonical {
    pub(crate) core: BoolMat,
    /// The row of the given matrix from which each row of `core` comes.
    pub(crate) rows: Vec<usize>,
    pub(crate) automorphisms: BigUint,
}

impl Canonical {
    /// Treats each direct summand of the core alone, and sets them along the diagonal, greatest first.
    ///
    /// The greatest list of rows does the same: a row that meets the rows above it beats one that does not,
    /// so it finishes one summand before it starts the next.
    pub(crate) fn of(matrix: &BoolMat, control: &Control) -> Result<Self, Error> {
        check_searchable(matrix)?;
        let basis = matrix.basis_rows();
        let core = matrix.select(&basis, &matrix.basis_columns());
        let meter = &mut control.meter();
        let mut summands = Vec::new();
        for component in components(&core) {
            let small = component.matrix.rows().max(component.matrix.columns()) <= limits::MAX_WORD_SIDE;
            let search = if small { greatest::search } else { refined::search };
            let mut summand = search(&component.matrix, meter)?;
            summand.rows.iter_mut().for_each(|row| *row = basis[component.rows[*row]]);
            summands.push(summand);
        }
        summands.sort_by(|a, b| {
            b.core.word_rows().cmp(a.core.word_rows()).then(b.core.columns().cmp(&a.core.columns()))
        });

        let core = BoolMat::blank(core.rows(), core.columns());
        let (mut sum, mut left) = (Self { core, rows: Vec::new(), automorphisms: 1u8.into() }, 0);
        for equals in summands.chunk_by(|a, b| a.core == b.core) {
            for (copy, summand) in equals.iter().enumerate() {
                let top = sum.rows.len();
                summand.core.ones().for_each(|(row, column)| sum.core.set(top + row, left + column, true));
                left += summand.core.columns();
                sum.rows.extend(&summand.rows);
                // Equal summands can also change places.
                sum.automorphisms *= &summand.automorphisms * (copy + 1);
            }
        }
        Ok(sum)
    }

    pub(crate) fn padded_like(&self, matrix: &BoolMat) -> BoolMat {
        let mut padded = BoolMat::blank(matrix.rows(), matrix.columns());
        for (row, words) in padded.word_rows_mut().zip(self.core.word_rows()) {
            row[..words.len()].copy_from_slice(words);
        }
        padded
    }
}

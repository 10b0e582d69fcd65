//! Section 3: the criterion for regularity, and the reduced idempotent that it yields.

use serde::{Deserialize, Serialize};

use crate::matrix::bits;
use crate::{BoolMat, Error};

/// A 1 at (i, j) that breaks condition (2) of Theorem 3.1. Indices count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Violation {
    /// Its row.
    pub i: usize,
    /// Its column.
    pub j: usize,
    /// The row with the top 1 of that column, which is not inside row i.
    pub h: usize,
}

/// Theorem 3.1 applied to a matrix as it stands. The top 1 of a column is called its pivot.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pivots {
    /// Whether the matrix is reduced, as the theorem assumes.
    pub reduced: bool,
    /// Whether the matrix is sorted, as the theorem assumes.
    pub sorted: bool,
    /// For each column j, the row of its pivot, from 1: the paper's m_ij.
    pub pivot_rows: Vec<Option<usize>>,
    /// Whether each nonzero row holds exactly one pivot.
    pub condition_1: bool,
    /// Whether each row contains the pivot row of each of its ones.
    pub condition_2: bool,
    /// The first place at which the second condition fails.
    pub fails_at: Option<Violation>,
}

impl Pivots {
    /// Whether the assumptions and both conditions hold, so that the matrix is reduced, regular and sorted.
    pub fn holds(&self) -> bool {
        self.reduced && self.sorted && self.condition_1 && self.condition_2
    }

    pub(super) fn require(&self) -> Result<(), Error> {
        let reason = match self {
            Self { reduced: false, .. } => "a nonzero row or column is a union of others",
            Self { sorted: false, .. } => "the nonzero rows must ascend, and come before the zero rows",
            _ if !self.holds() => "no x gives axa = a",
            _ => return Ok(()),
        };
        Err(Error::LacksProperty { property: "reduced, regular and sorted", reason: reason.into() })
    }

    /// For a square matrix that meets the conditions: the pivot column of each row, then the zero columns.
    fn permutation(&self) -> Vec<usize> {
        let mut columns: Vec<_> = (1..=self.pivot_rows.len()).collect();
        columns.sort_by_key(|&column| self.pivot_rows[column - 1].unwrap_or(usize::MAX));
        columns
    }
}

/// Tests the two conditions of Theorem 3.1.
pub fn pivots(matrix: &BoolMat) -> Pivots {
    let tops: Vec<_> = matrix.transpose().word_rows().map(|column| bits::ones(column).next()).collect();
    let mut held = vec![0; matrix.rows()];
    tops.iter().flatten().for_each(|&row| held[row] += 1);
    let inside = matrix.left_quotient(matrix);
    let fails_at = matrix.ones().find_map(|(i, j)| {
        tops[j].filter(|&h| !inside[(i, h)]).map(|h| Violation { i: i + 1, j: j + 1, h: h + 1 })
    });
    Pivots {
        reduced: matrix.is_reduced(),
        sorted: matrix.is_sorted(),
        pivot_rows: tops.iter().map(|top| top.map(|row| row + 1)).collect(),
        condition_1: matrix.nonzero_rows().all(|row| held[row] == 1),
        condition_2: fails_at.is_none(),
        fails_at,
    }
}

fn move_rows(matrix: &BoolMat, permutation: &[usize]) -> BoolMat {
    let mut moved = matrix.clone();
    for (row, &image) in matrix.word_rows().zip(permutation) {
        moved.row_words_mut(image - 1).copy_from_slice(row);
    }
    moved
}

/// Algorithm 3.2: the one reduced idempotent in the L-class, got by moving each row to its pivot's column.
///
/// Fails unless the matrix is square, reduced, regular and sorted.
pub fn algorithm_3_2(matrix: &BoolMat) -> Result<BoolMat, Error> {
    matrix.size()?;
    let pivots = pivots(matrix);
    pivots.require().map(|()| move_rows(matrix, &pivots.permutation()))
}

/// The steps of Algorithm 3.3.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reduction {
    /// The matrix with the rows outside its basis zeroed. Of equal rows the first is kept.
    pub alpha_1: BoolMat,
    /// That, with the columns outside its basis zeroed. Of equal columns the first is kept.
    pub alpha_2: BoolMat,
    /// That, sorted.
    pub alpha_3: BoolMat,
    /// The number of its nonzero rows.
    pub k: usize,
    /// Whether it meets the conditions of Theorem 3.1, so that the matrix is regular.
    pub regular: bool,
    /// If so, where each row of `alpha_3` goes, from 1.
    pub p: Option<Vec<usize>>,
    /// If so, the reduced idempotent.
    pub epsilon: Option<BoolMat>,
}

/// The first three steps of Algorithm 3.3, which suit any shape.
pub(crate) fn reduce(matrix: &BoolMat) -> [BoolMat; 3] {
    let basis_alone = |matrix: &BoolMat| {
        let mut kept = BoolMat::blank(matrix.rows(), matrix.columns());
        for row in matrix.basis_rows() {
            kept.row_words_mut(row).copy_from_slice(matrix.row_words(row));
        }
        kept
    };
    let row_reduced = basis_alone(matrix);
    let reduced = basis_alone(&row_reduced.transpose()).transpose();
    let sorted = reduced.sorted();
    [row_reduced, reduced, sorted]
}

/// Algorithm 3.3: a reduced idempotent in the D-class, if there is one. Fails unless the matrix is square.
///
/// ```
/// let steps = boolmat::reference::algorithm_3_3(&"0111/1111/0100/1110".parse()?)?;
/// assert_eq!(steps.p, Some(vec![2, 4, 1, 3]));
/// # Ok::<(), boolmat::Error>(())
/// ```
pub fn algorithm_3_3(matrix: &BoolMat) -> Result<Reduction, Error> {
    matrix.size()?;
    let [alpha_1, alpha_2, alpha_3] = reduce(matrix);
    let p = Some(pivots(&alpha_3)).filter(Pivots::holds).map(|pivots| pivots.permutation());
    let epsilon = p.as_ref().map(|p| move_rows(&alpha_3, p));
    let k = alpha_3.nonzero_rows().count();
    Ok(Reduction { alpha_1, alpha_2, alpha_3, k, regular: p.is_some(), p, epsilon })
}

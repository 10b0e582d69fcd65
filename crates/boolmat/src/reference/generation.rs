//! Section 4: generating the reduced idempotents.

use std::collections::BTreeSet;

use jobs::{Control, TooLarge};
use serde::{Deserialize, Serialize};

use super::{algorithm_3_2, pivots};
use crate::matrix::bits;
use crate::{BoolMat, BoolVec, Error, limits};

/// How the two loops in step 7 of Algorithm 4.2 are nested, which the paper leaves open. Both ascend.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum LoopOrder {
    /// The zero column z outside and the vector v inside, which gives the printed lists.
    ZOuterVInner,
    /// The other way round, which gives the printed figure for storage.
    VOuterZInner,
}

/// The extensions of a matrix, and what they are made from (Theorem 4.1).
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Extensions {
    /// The row space V, ascending.
    pub row_space: Vec<BoolVec>,
    /// The zero columns M, from 1.
    #[serde(rename = "M")]
    pub zero_columns: Vec<usize>,
    /// The matrix with each row v + e_z appended that is greater than its last nonzero row.
    pub extensions: Vec<BoolMat>,
}

/// Steps 5 to 7 of Algorithm 4.2.
///
/// Fails unless the matrix is reduced, regular, sorted, and square within [`limits::MAX_LISTING_SIDE`].
pub fn extensions(matrix: &BoolMat, order: LoopOrder) -> Result<Extensions, Error> {
    TooLarge::check("the size of the matrix to extend", matrix.size()?, limits::MAX_LISTING_SIDE)?;
    let pivots = pivots(matrix);
    pivots.require()?;
    let zero_columns: Vec<_> =
        (1..=matrix.columns()).filter(|z| pivots.pivot_rows[z - 1].is_none()).collect();
    let (rank, row_space) = (matrix.nonzero_rows().count(), row_space(matrix));
    let mut sums: Vec<_> = zero_columns.iter().flat_map(|&z| row_space.iter().map(move |v| (v, z))).collect();
    if order == LoopOrder::VOuterZInner {
        sums.sort();
    }
    let append = |(v, z): (&BoolVec, usize)| {
        let mut extension = matrix.clone();
        extension.row_words_mut(rank).copy_from_slice(v.words());
        extension.set(rank, z - 1, true);
        extension
    };
    let extensions = sums.into_iter().map(append).filter(BoolMat::is_sorted).collect();
    Ok(Extensions { row_space, zero_columns, extensions })
}

/// By the definition, for a matrix with one word in a row.
fn row_space(matrix: &BoolMat) -> Vec<BoolVec> {
    let mut space = BTreeSet::from([0]);
    for row in matrix.words() {
        space.extend(space.clone().into_iter().map(|member| member | row));
    }
    space
        .into_iter()
        .map(|member| BoolVec::from_words(matrix.columns(), &[member][..matrix.stride()]))
        .collect()
}

fn zero(size: usize, limit: usize) -> Result<BoolMat, Error> {
    TooLarge::check("the size for the paper's own algorithm", size, limit)?;
    BoolMat::zero(size, size)
}

/// Algorithm 4.2: the lists L_0, ..., L_n of the reduced, regular and sorted matrices of each rank.
///
/// A step of the budget, here and below, is one matrix extended or filled. Fails past [`limits::MAX_REFERENCE_SIDE`].
pub fn algorithm_4_2(size: usize, control: &Control) -> Result<Vec<Vec<BoolMat>>, Error> {
    let mut lists = vec![vec![zero(size, limits::MAX_REFERENCE_SIDE)?]];
    let mut meter = control.meter();
    for rank in 0..size {
        let mut next = Vec::new();
        for matrix in &lists[rank] {
            meter.tick()?;
            next.extend(extensions(matrix, LoopOrder::ZOuterVInner)?.extensions);
        }
        lists.push(next);
    }
    Ok(lists)
}

/// Algorithm 4.3: the lists E_0, ..., E_n of the reduced idempotents of each rank.
///
/// Fails past [`limits::MAX_REFERENCE_SIDE`].
pub fn algorithm_4_3(size: usize, control: &Control) -> Result<Vec<Vec<BoolMat>>, Error> {
    let idempotent = |matrix| control.check().map_err(Error::from).and_then(|()| algorithm_3_2(matrix));
    algorithm_4_2(size, control)?.iter().map(|list| list.iter().map(idempotent).collect()).collect()
}

/// How long the list grows when Algorithm 4.3 always takes the last matrix from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Storage {
    /// The most matrices in the list.
    pub longest_list: usize,
    /// The most, not counting the one that is being processed.
    pub longest_after_removal: usize,
}

/// Runs the scheme that the paper gives for saving memory. Fails past [`limits::MAX_REFERENCE_SIDE`].
pub fn storage(size: usize, order: LoopOrder, control: &Control) -> Result<Storage, Error> {
    let mut list = extensions(&zero(size, limits::MAX_REFERENCE_SIDE)?, order)?.extensions;
    let mut longest_list = list.len();
    let mut meter = control.meter();
    while let Some(matrix) = list.pop() {
        meter.tick()?;
        // Extensions of full rank are processed at once, and never stored.
        if matrix.nonzero_rows().count() + 1 < size {
            list.extend(extensions(&matrix, order)?.extensions);
            longest_list = longest_list.max(list.len());
        }
    }
    Ok(Storage { longest_list, longest_after_removal: longest_list.saturating_sub(1) })
}

/// What the construction in the paper's last paragraph yields.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Filling {
    /// The matrices after the first stage. They are the row reduced idempotents, each once; there are as many
    /// column reduced ones.
    pub row_reduced_idempotents: usize,
    /// The matrices after both stages, with repeats.
    pub outputs: usize,
    /// How many of them differ.
    pub distinct: usize,
    /// How many of those are idempotent.
    pub idempotent: usize,
    /// How many are not. The paper expects none.
    pub not_idempotent: usize,
    /// The first that is not: the reduced idempotent, the two stages, and the square of the second.
    pub example: Option<[BoolMat; 4]>,
}

/// Fills the zero columns of each reduced idempotent from its column space in all ways, and then the zero rows
/// from the row space. Fails past [`limits::MAX_FILL_SIDE`].
pub fn fill_zero_lines(size: usize, control: &Control) -> Result<Filling, Error> {
    zero(size, limits::MAX_FILL_SIDE)?;
    let (mut row_reduced_idempotents, mut outputs, mut example) = (0, 0, None);
    let (mut seen, mut meter) = (BTreeSet::new(), control.meter());
    for reduced in algorithm_4_3(size, control)?.concat() {
        for first in fill_zero_rows(&reduced.transpose()).iter().map(BoolMat::transpose) {
            row_reduced_idempotents += 1;
            for second in fill_zero_rows(&first) {
                meter.tick()?;
                outputs += 1;
                if example.is_none() && !second.is_idempotent() {
                    example = Some([reduced.clone(), first.clone(), second.clone(), &second * &second]);
                }
                seen.insert(second);
            }
        }
    }
    let (distinct, idempotent) = (seen.len(), seen.iter().filter(|matrix| matrix.is_idempotent()).count());
    Ok(Filling {
        row_reduced_idempotents,
        outputs,
        distinct,
        idempotent,
        not_idempotent: distinct - idempotent,
        example,
    })
}

fn fill_zero_rows(matrix: &BoolMat) -> Vec<BoolMat> {
    let space = row_space(matrix);
    let zero_rows = (0..matrix.rows()).filter(|&row| bits::is_zero(matrix.row_words(row)));
    zero_rows.fold(vec![matrix.clone()], |partly_filled, row| {
        let fill = |(matrix, member): (&BoolMat, &BoolVec)| {
            let mut filled = matrix.clone();
            filled.row_words_mut(row).copy_from_slice(member.words());
            filled
        };
        partly_filled
            .iter()
            .flat_map(|matrix| space.iter().map(move |member| (matrix, member)))
            .map(fill)
            .collect()
    })
}

//! Orderly generation of row bases up to permuting rows and columns.
//!
//! A prefix of a greatest list of rows is again one, and part of a row basis is again one. So each is reached
//! once by appending rows, and nothing needs to be remembered. Whether an order of the rows beats a longer list
//! is mostly settled by the ties of the shorter, which are found once for all rows that might be appended.

use std::sync::LazyLock;

use primitives::set_bits;

use super::tree::Node;
use crate::green::canonical::cells::{Cells, weight};
use crate::matrix::packed::{self, EACH_ROW, RowSet, nonzero_rows};

/// The top bit of each row's byte, by which sets of rows are held.
const FLAGS: u64 = EACH_ROW << 7;

/// For a cell and a number t: the rows with at least t ones in the cell.
static AT_LEAST: LazyLock<Vec<[RowSet; 10]>> = LazyLock::new(|| {
    let mut sets = vec![[RowSet::default(); 10]; 256];
    for (cell, row) in (0..=255).flat_map(|cell| (0..=255).map(move |row| (cell, row))) {
        for set in &mut sets[usize::from(cell)][..=weight(cell & row) as usize] {
            set.0[usize::from(row >> 6)] |= 1 << (row & 63);
        }
    }
    sets
});

/// A row basis in its greatest form.
#[derive(Clone, Copy, Debug)]
pub(super) struct Basis {
    pub(super) word: u64,
    /// In each row, the union of the other rows inside it.
    inside: u64,
    pub(super) space: RowSet,
    /// The orders of the rows that give the same form.
    pub(super) automorphisms: u32,
    pub(super) rows: u8,
    pub(super) size: u8,
}

/// Some rows in an order that ties with the first `depth` rows of the basis.
#[derive(Clone, Copy)]
struct Tie {
    cells: Cells,
    unused: u64,
    depth: usize,
}

/// For each cell, the ones that each row has in it, a byte for each row.
struct Counts([u64; 256]);

impl Counts {
    fn new(word: u64, size: u8) -> Self {
        let (mut counts, step) = ([0; 256], 1usize << (8 - size));
        for cell in (step..256).step_by(step) {
            counts[cell] = counts[cell & (cell - 1)] + ((word >> cell.trailing_zeros()) & EACH_ROW);
        }
        Self(counts)
    }

    /// Visits `tie` and all longer ones with the rows of `target`, or stops with `false` at an order that beats it.
    fn explore(&self, tie: Tie, target: u64, visit: &mut impl FnMut(Tie)) -> bool {
        visit(tie);
        let mut tied = tie.unused;
        if tied == 0 {
            return true;
        }
        for (cell, share) in tie.cells.shares(packed::row(target, tie.depth)) {
            // A row's flag survives if it has at least its share of ones here.
            let surplus = self.0[usize::from(cell)] + FLAGS - EACH_ROW * u64::from(share);
            if (surplus - EACH_ROW) & tied != 0 {
                return false;
            }
            tied &= surplus;
            if tied == 0 {
                return true;
            }
        }
        for flag in set_bits(tied) {
            let cells = tie.cells.split((target >> (flag - 7)) as u8);
            if !self.explore(
                Tie { cells, unused: tie.unused ^ (1 << flag), depth: tie.depth + 1 },
                target,
                visit,
            ) {
                return false;
            }
        }
        true
    }
}

impl Basis {
    pub(super) fn empty(size: usize) -> Self {
        Self { word: 0, inside: 0, space: RowSet::ZERO_ROW, automorphisms: 1, rows: 0, size: size as u8 }
    }

    /// The number of nonzero columns, if none of them is a union of others.
    #[inline]
    pub(super) fn reduced_columns(word: u64) -> Option<usize> {
        let transpose = packed::transpose(word);
        let columns = 8 - transpose.trailing_zeros() / 8;
        (packed::row_basis(transpose).trailing_zeros() / 8 == 8 - columns).then_some(columns as usize)
    }

    /// The rows that would beat the next row of the basis after `tie`, and those that would tie with it.
    fn rivals(&self, tie: Tie) -> (RowSet, RowSet) {
        let (mut greater, mut equal) = ([0; 4], [u64::MAX; 4]);
        let at_least = &*AT_LEAST;
        for (cell, share) in tie.cells.shares(packed::row(self.word, tie.depth)) {
            let sets = &at_least[usize::from(cell)];
            let (enough, more) = (sets[share as usize].0, sets[share as usize + 1].0);
            greater = std::array::from_fn(|at| greater[at] | (equal[at] & more[at]));
            equal = std::array::from_fn(|at| equal[at] & enough[at] & !more[at]);
        }
        (RowSet(greater), RowSet(equal))
    }
}

impl Node for Basis {
    fn children(&self, mut visit: impl FnMut(Self)) {
        if self.rows == self.size {
            return;
        }
        let (rows, counts) = (usize::from(self.rows), Counts::new(self.word, self.size));
        let present = nonzero_rows(self.word);
        let (mut partial, mut complete) = (Vec::with_capacity(32), Vec::with_capacity(4));
        let mut beating = RowSet::default();
        let start = Tie { cells: Cells::new(self.size.into()), unused: present & FLAGS, depth: 0 };
        counts.explore(start, self.word, &mut |tie| {
            if tie.unused == 0 {
                complete.push(tie.cells);
            } else {
                let (greater, equal) = self.rivals(tie);
                beating.0 = std::array::from_fn(|at| beating.0[at] | greater.0[at]);
                partial.push((tie, equal));
            }
        });

        // A new row is less than the last, and has its ones first among columns that are equal so far.
        let own_cells = (0..rows).fold(start.cells, |cells, row| cells.split(packed::row(self.word, row)));
        let cell_starts = own_cells.iter().fold(0, |starts, cell| starts | 0x80 >> cell.leading_zeros());
        let step = 1usize << (8 - self.size);
        let bound = if rows == 0 { 256 } else { packed::row(self.word, rows - 1).into() };
        let (mut candidates, mut length) = ([0; 256], 0);
        for row in (step..bound).step_by(step).map(|row| row as u8) {
            candidates[length] = row;
            length += usize::from((row & !(row >> 1) & !cell_starts == 0) & !beating.contains(row));
        }

        for &row in candidates[..length].iter().rev() {
            let everywhere = EACH_ROW * u64::from(row);
            let inside = self.inside | (everywhere & !nonzero_rows(everywhere & !self.word));
            let word = self.word | packed::at_row(row, rows);
            if nonzero_rows(self.word ^ inside) != present
                || (self.rows + 1 == self.size && Self::reduced_columns(word).is_none())
            {
                continue;
            }
            let mut automorphisms = 0;
            let last_place_holds = |cells: &Cells| {
                let value = if complete.len() == 1 { row } else { cells.value(row) };
                automorphisms += u32::from(value == row);
                value <= row
            };
            if complete.iter().all(last_place_holds)
                && partial.iter().filter(|(_, equal)| equal.contains(row)).all(|(tie, _)| {
                    let longer = Tie { cells: tie.cells.split(row), depth: tie.depth + 1, ..*tie };
                    counts.explore(longer, word, &mut |tie| automorphisms += u32::from(tie.unused == 0))
                })
            {
                let space = self.space.with_unions(row);
                visit(Self { word, inside, space, automorphisms, rows: self.rows + 1, size: self.size });
            }
        }
    }

    /// The descendants along a few paths, each counted for the siblings that it passes (Knuth's estimate).
    fn weight(&self) -> f64 {
        const PATHS: usize = 3;
        let follow = |path: usize| {
            let (mut basis, mut width, mut total) = (*self, 1.0, 1.0);
            let mut children = Vec::new();
            loop {
                basis.children(|child| children.push(child));
                width *= children.len() as f64;
                total += width;
                let Some(&child) = children.get(children.len() * path / (PATHS + 1)) else { return total };
                basis = child;
                children.clear();
            }
        };
        (0..PATHS).map(follow).sum()
    }
}

//! The conditions on a listed matrix that are not about its symmetries: ones, constant lines, hanging together.

use super::cube::{Cube, ones_at};
use super::search::{TAIL_CELLS, Tails};
use crate::shape::Shape;
use crate::{Family, Selection};

/// The ones of a prefix: in all, and in each row and then each column.
#[derive(Debug)]
pub(super) struct Sums {
    total: usize,
    lines: Vec<usize>,
}

impl Sums {
    pub(super) fn new(shape: Shape) -> Self {
        Self { total: 0, lines: vec![0; shape.rows + shape.columns] }
    }
}

/// A row or a column.
#[derive(Clone, Copy, Debug, Default)]
struct Line {
    last_cell: usize,
    cells_in_prefix: usize,
    places_in_tail: u32,
}

#[derive(Debug)]
pub(super) struct Filter {
    shape: Shape,
    family: Family,
    ones: Option<usize>,
    /// For each number of ones, the tails that have it.
    tails_by_ones: Vec<Tails>,
    /// The rows and then the columns; empty if lines do not matter.
    lines: Vec<Line>,
}

impl Filter {
    pub(super) fn new(shape: Shape, &Selection { ones, family, .. }: &Selection) -> Self {
        // A permutation matrix is one with n ones and no line of zeros.
        let ones = ones.or((family == Family::Permutations).then_some(shape.rows));
        let mut filter = Self { shape, family, ones, tails_by_ones: Vec::new(), lines: Vec::new() };
        if ones.is_some() {
            filter.tails_by_ones = vec![[0; _]; TAIL_CELLS + 1];
            for tail in 0..1usize << TAIL_CELLS {
                filter.tails_by_ones[tail.count_ones() as usize][tail / 64] |= 1 << (tail % 64);
            }
        }
        if family.is_woven() || family == Family::Permutations {
            filter.lines = vec![Line::default(); shape.rows + shape.columns];
            for (cell, place) in (0..shape.cells()).rev().enumerate() {
                for line in filter.lines_through(cell) {
                    let line = &mut filter.lines[line];
                    line.last_cell = cell;
                    match place < TAIL_CELLS {
                        true => line.places_in_tail |= 1 << place,
                        false => line.cells_in_prefix += 1,
                    }
                }
            }
        }
        filter
    }

    fn lines_through(&self, cell: usize) -> [usize; 2] {
        [cell / self.shape.columns, self.shape.rows + cell % self.shape.columns]
    }

    /// Whether a line with `sum` ones in the prefix is ruled out if its other cells all hold `bit`.
    fn forbids(&self, line: Line, sum: usize, bit: bool) -> bool {
        if bit { sum == line.cells_in_prefix && self.family.is_woven() } else { sum == 0 }
    }

    /// Adds the next cell to `sums`, and says whether the prefix may still be completed.
    #[inline]
    pub(super) fn admits(&self, sums: &mut Sums, cell: usize, bit: bool) -> bool {
        sums.total += usize::from(bit);
        let mut admitted = true;
        if !self.lines.is_empty() {
            for index in self.lines_through(cell) {
                sums.lines[index] += usize::from(bit);
                let (line, sum) = (self.lines[index], sums.lines[index]);
                admitted &= !(line.last_cell == cell && self.forbids(line, sum, bit));
                admitted &= self.family != Family::Permutations || sum <= 1;
            }
        }
        admitted && self.ones.is_none_or(|ones| self.can_reach(ones, sums, cell + 1))
    }

    /// Whether the cells after the first `known` can bring the ones to `ones`, and break every constant line.
    fn can_reach(&self, ones: usize, sums: &Sums, known: usize) -> bool {
        let Shape { rows, columns } = self.shape;
        let (mut ones_needed, mut zeros_needed) = (0, 0);
        if !self.lines.is_empty() {
            let (row_sums, column_sums) = sums.lines.split_at(rows);
            let empty = |sums: &[usize]| sums.iter().filter(|&&sum| sum == 0).count();
            ones_needed = empty(row_sums).max(empty(column_sums));
            if self.family.is_woven() {
                let height = |column: usize| (known + columns - 1 - column) / columns;
                let full = (0..columns).filter(|&column| column_sums[column] == height(column)).count();
                zeros_needed = full.max(rows - known.div_ceil(columns));
            }
        }
        sums.total + ones_needed <= ones
            && ones - sums.total <= (rows * columns - known).saturating_sub(zeros_needed)
    }

    #[inline]
    pub(super) fn take_back(&self, sums: &mut Sums, cell: usize, bit: bool) {
        sums.total -= usize::from(bit);
        if !self.lines.is_empty() {
            self.lines_through(cell).into_iter().for_each(|line| sums.lines[line] -= usize::from(bit));
        }
    }

    /// Keeps the tails that complete `prefix` to a selected matrix.
    pub(super) fn apply(&self, sums: &Sums, prefix: &[bool], tails: &mut Tails) {
        if let Some(ones) = self.ones {
            let possible = self.family != Family::Permutations || ones == self.shape.rows;
            let wanted = self.tails_by_ones.get(ones - sums.total).filter(|_| possible).unwrap_or(&[0; _]);
            tails.iter_mut().zip(wanted).for_each(|(block, wanted)| *block &= wanted);
        }
        for (&line, &sum) in self.lines.iter().zip(&sums.lines).filter(|(line, _)| line.places_in_tail != 0) {
            for bit in [false, true].into_iter().filter(|&bit| self.forbids(line, sum, bit)) {
                Cube::ALL.with(line.places_in_tail, bit).remove_from(tails);
            }
        }
        if self.family == Family::Fabrics {
            self.keep_fabrics(prefix, tails);
        }
    }

    /// Tests 64 weaves at a time, one in each bit of the words that stand for the cells.
    fn keep_fabrics(&self, prefix: &[bool], tails: &mut Tails) {
        let mut cells: Vec<u64> = prefix.iter().map(|&bit| u64::from(bit).wrapping_neg()).collect();
        let mut reached = vec![0; self.shape.columns];
        for (block, weaves) in tails.iter_mut().enumerate().filter(|(_, weaves)| **weaves != 0) {
            cells.truncate(prefix.len());
            cells.extend((0..self.shape.cells() - prefix.len()).rev().map(|place| ones_at(place, block)));
            for reversed in [0, u64::MAX] {
                *weaves = reach_all_ends(&cells, reversed, *weaves, &mut reached);
            }
        }
    }
}

/// Those of `weaves` in which a chain of threads, each over the next, leads from the first end to every other.
///
/// Every pick of a weave lies over some end and under some end, so the picks need no test of their own.
fn reach_all_ends(cells: &[u64], reversed: u64, weaves: u64, reached: &mut [u64]) -> u64 {
    reached.fill(0);
    reached[0] = weaves;
    loop {
        let mut fresh = 0;
        for row in cells.chunks_exact(reached.len()) {
            let pick = row.iter().zip(&*reached).fold(0, |pick, (cell, end)| pick | end & (cell ^ reversed));
            for (cell, end) in row.iter().zip(&mut *reached) {
                let under = pick & !(cell ^ reversed);
                fresh |= under & !*end;
                *end |= under;
            }
        }
        let complete = reached.iter().fold(weaves, |complete, end| complete & end);
        if fresh & !complete == 0 {
            return complete;
        }
    }
}

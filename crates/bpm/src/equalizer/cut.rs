//! Cuts: equalizers with one divider in each entry, as the list of those dividers in row-major order.
//!
//! The entrywise minimum of two cuts is a cut, so above any lower bound there is a least cut or none.

use std::borrow::Cow;

use crate::Bpm;
use crate::matrix::Levels;

pub(crate) type Cut = Vec<u32>;

/// Finds least cuts by following what each divider forces.
///
/// Once an output lies before the divider in one entry, it must do so in every entry of its row; likewise an
/// input in its column. Each element of each entry is passed once, so raising the bound again and again costs
/// time linear in the matrix altogether.
///
/// Passed elements lie before the divider, so an entry has nothing new exactly when it has as many elements
/// there as its row and column have passed. Most entries are settled by that count alone.
#[derive(Clone, Debug)]
pub(crate) struct Cutter<'a> {
    matrix: Cow<'a, Bpm>,
    /// For each entry and each of its blocks, the number of elements in earlier blocks.
    before: Vec<u32>,
    /// Where each entry starts in `before`.
    starts: Vec<u32>,
    /// Each entry's elements in order of blocks, as places among its inputs and then outputs. Made when needed.
    sorted: Vec<Option<Box<[u32]>>>,
    /// Each entry's first element in `sorted` that is not known to have passed.
    next: Vec<u32>,
    dividers: Rising,
    /// The inputs of the matrix, then its outputs, that lie before the cut.
    passed: Vec<bool>,
    /// How many those are in each column, and then in each row.
    passed_in_line: Vec<u32>,
    /// Columns and places of passed inputs that have yet to raise dividers. They wait to do so together, row
    /// by row, as a walk down one column would miss the cache at each step.
    new_inputs: Vec<(usize, usize)>,
    size: u64,
}

impl<'a> Cutter<'a> {
    pub(crate) fn new(matrix: Cow<'a, Bpm>) -> Self {
        let cells = matrix.cells().len();
        let (mut before, mut starts) = (vec![0; matrix.biblocks()], Vec::with_capacity(cells));
        let mut start = 0;
        for levels in matrix.cells() {
            let counts = &mut before[start as usize..][..levels.length as usize];
            levels.all().for_each(|level| counts[level as usize] += 1);
            counts.iter_mut().fold(0, |sum, count| sum + std::mem::replace(count, sum));
            starts.push(start);
            start += levels.length;
        }
        Self {
            before,
            starts,
            sorted: vec![None; cells],
            next: vec![0; cells],
            dividers: Rising::new(cells),
            passed: vec![false; matrix.input_set().len() + matrix.output_set().len()],
            passed_in_line: vec![0; matrix.columns() + matrix.rows()],
            new_inputs: Vec::new(),
            size: matrix.size() as u64,
            matrix,
        }
    }

    pub(crate) fn matrix(&self) -> &Bpm {
        &self.matrix
    }

    /// The cost of one search, in steps of a budget.
    pub(crate) fn size(&self) -> u64 {
        self.size
    }

    /// The least cut that exceeds the last one found in every entry. Not to be called after a failure.
    pub(crate) fn next_above(&mut self) -> Option<&[u32]> {
        self.dividers.cut.iter_mut().for_each(|divider| *divider += 1);
        self.settle()
    }

    /// The least cut that is at least `low(cell)` in each entry.
    pub(crate) fn least(&mut self, low: impl Fn(usize) -> u32) -> Option<&[u32]> {
        self.dividers.cut.iter_mut().enumerate().for_each(|(cell, divider)| *divider = low(cell));
        self.next.fill(0);
        self.passed.fill(false);
        self.passed_in_line.fill(0);
        self.settle()
    }

    /// The first cut above `last` in every entry that follows `cut` in lexicographic order, and has at least
    /// `raised(cell)` where it first differs. `cut` itself need not be a cut.
    ///
    /// `spend` is told the cost of each search, and can end the work.
    pub(crate) fn following<E>(
        &mut self,
        cut: &[u32],
        last: &[u32],
        raised: impl Fn(usize) -> u32,
        mut spend: impl FnMut(u64) -> Result<(), E>,
    ) -> Result<Option<Cut>, E> {
        for turn in (0..cut.len()).rev() {
            let raised = raised(turn);
            if raised >= self.matrix.cell(turn).length {
                continue;
            }
            spend(self.size)?;
            let wanted = |cell: usize| if cell == turn { raised } else { cut[cell] * u32::from(cell < turn) };
            let least = self.least(|cell| wanted(cell).max(last[cell] + 1));
            if let Some(least) = least.filter(|least| least[..turn] == cut[..turn]) {
                return Ok(Some(least.to_vec()));
            }
        }
        Ok(None)
    }

    fn settle(&mut self) -> Option<&[u32]> {
        let (cells, columns) = (self.next.len(), self.matrix.columns());
        self.new_inputs.clear();
        self.dividers.wait_all();
        while self.dividers.waiting > 0 {
            while let Some(cell) = self.dividers.pop() {
                let divider = self.dividers.cut[cell];
                if divider >= self.matrix.cell(cell).length {
                    return None;
                }
                let before = self.before[(self.starts[cell] + divider) as usize];
                if before
                    > self.passed_in_line[cell % columns] + self.passed_in_line[columns + cell / columns]
                {
                    self.pass(cell, before);
                }
            }
            for first in (0..cells).step_by(columns) {
                for &(column, place) in &self.new_inputs {
                    self.dividers.demand(first + column, self.matrix.cell(first + column).inputs[place]);
                }
            }
            self.new_inputs.clear();
        }
        Some(&self.dividers.cut)
    }

    /// Passes the first `count` elements of an entry.
    fn pass(&mut self, cell: usize, count: u32) {
        let matrix: &Bpm = &self.matrix;
        let columns = matrix.columns();
        let (row, column, levels) = (cell / columns, cell % columns, matrix.cell(cell));
        let starts = &self.before[self.starts[cell] as usize..];
        let sorted = self.sorted[cell].get_or_insert_with(|| by_block(levels, starts));
        let mut is_new = |element: usize| !std::mem::replace(&mut self.passed[element], true);
        for &place in &sorted[std::mem::replace(&mut self.next[cell], count) as usize..count as usize] {
            match (place as usize).checked_sub(levels.inputs.len()) {
                None if is_new(matrix.column_sets.start(column) + place as usize) => {
                    self.passed_in_line[column] += 1;
                    self.new_inputs.push((column, place as usize));
                }
                Some(output) if is_new(matrix.input_set().len() + matrix.row_sets.start(row) + output) => {
                    self.passed_in_line[columns + row] += 1;
                    for other in row * columns..(row + 1) * columns {
                        self.dividers.demand(other, matrix.cell(other).outputs[output]);
                    }
                }
                _ => {}
            }
        }
    }
}

/// The dividers so far, and the entries that must be looked at again as theirs was raised.
#[derive(Clone, Debug)]
struct Rising {
    cut: Cut,
    /// A stack of `waiting` entries, with one spare place so that a push needs no branch.
    stack: Vec<u32>,
    waiting: usize,
    is_waiting: Vec<bool>,
}

impl Rising {
    fn new(cells: usize) -> Self {
        Self { cut: vec![0; cells], stack: vec![0; cells + 1], waiting: 0, is_waiting: vec![false; cells] }
    }

    fn wait_all(&mut self) {
        self.waiting = self.cut.len();
        self.stack.iter_mut().zip((0..self.waiting as u32).rev()).for_each(|(place, cell)| *place = cell);
        self.is_waiting.fill(true);
    }

    fn pop(&mut self) -> Option<usize> {
        self.waiting = self.waiting.checked_sub(1)?;
        let cell = self.stack[self.waiting] as usize;
        self.is_waiting[cell] = false;
        Some(cell)
    }

    /// Puts an entry's divider after the block `level`, unless it is there or later.
    #[inline]
    fn demand(&mut self, cell: usize, level: u32) {
        let joins = (self.cut[cell] <= level) & !self.is_waiting[cell];
        self.cut[cell] = self.cut[cell].max(level + 1);
        self.is_waiting[cell] |= joins;
        self.stack[self.waiting] = cell as u32;
        self.waiting += usize::from(joins);
    }
}

/// A counting sort of an entry's places, given where each block starts.
fn by_block(levels: Levels<'_>, starts: &[u32]) -> Box<[u32]> {
    let mut free = starts[..levels.length as usize].to_vec();
    let mut sorted = vec![0; levels.inputs.len() + levels.outputs.len()];
    for (place, level) in levels.all().enumerate() {
        sorted[free[level as usize] as usize] = place as u32;
        free[level as usize] += 1;
    }
    sorted.into()
}

impl Bpm {
    pub(crate) fn first_cut(&self) -> Option<Cut> {
        if self.cells().any(|levels| levels.length == 1) {
            return None;
        }
        let mut cutter = Cutter::new(Cow::Borrowed(self));
        cutter.next_above()?;
        Some(cutter.dividers.cut)
    }

    /// Whether there is an equalizer that keeps a divider. Linear.
    pub fn is_decomposable(&self) -> bool {
        self.first_cut().is_some()
    }
}

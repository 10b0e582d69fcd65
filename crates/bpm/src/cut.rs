//! Cuts: equalizers with one divider in each entry, as the list of those dividers in row-major order.
//!
//! The entrywise minimum of two cuts is a cut, so above any lower bound there is a least cut or none.

use std::borrow::Cow;

use crate::Bpm;

pub(crate) type Cut = Vec<u32>;

/// Finds least cuts by following what each divider forces.
///
/// Once an output lies before the divider in one entry, it must do so in every entry of its row; likewise an
/// input in its column. Each element of each entry is passed once, so raising the bound again and again costs
/// time linear in the matrix altogether.
#[derive(Clone, Debug)]
pub(crate) struct Cutter<'a> {
    matrix: Cow<'a, Bpm>,
    /// Each entry's elements in order of blocks: the block, and the place among its inputs and then outputs.
    sorted: Vec<(u32, u32)>,
    /// Each entry's part of `sorted`.
    bounds: Vec<u32>,
    /// Each entry's first element in `sorted` that is not known to lie before its divider.
    next: Vec<u32>,
    cut: Cut,
    /// The inputs of the matrix, then its outputs, that lie before the cut.
    passed: Vec<bool>,
    waiting: Vec<u32>,
    is_waiting: Vec<bool>,
    size: u64,
}

impl<'a> Cutter<'a> {
    pub(crate) fn new(matrix: Cow<'a, Bpm>) -> Self {
        let (size, cells) = (matrix.size(), matrix.cells().len());
        let mut sorted = vec![(0, 0); size - matrix.biblocks()];
        let (mut bounds, mut starts) = (vec![0; cells + 1], Vec::new());
        for (cell, levels) in matrix.cells().enumerate() {
            starts.clear();
            starts.resize(levels.length as usize, 0);
            levels.all().for_each(|level| starts[level as usize] += 1);
            bounds[cell + 1] =
                starts.iter_mut().fold(bounds[cell], |start, count| start + std::mem::replace(count, start));
            levels.all().enumerate().for_each(|(place, level)| {
                sorted[starts[level as usize] as usize] = (level, place as u32);
                starts[level as usize] += 1;
            });
        }
        Self {
            sorted,
            next: bounds[..cells].to_vec(),
            bounds,
            cut: vec![0; cells],
            passed: vec![false; matrix.input_set().len() + matrix.output_set().len()],
            waiting: Vec::with_capacity(cells),
            is_waiting: vec![false; cells],
            size: size as u64,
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
        self.cut.iter_mut().for_each(|divider| *divider += 1);
        self.settle()
    }

    /// The least cut that is at least `low(cell)` in each entry.
    pub(crate) fn least(&mut self, low: impl Fn(usize) -> u32) -> Option<&[u32]> {
        self.cut.iter_mut().enumerate().for_each(|(cell, divider)| *divider = low(cell));
        self.next.copy_from_slice(&self.bounds[..self.cut.len()]);
        self.passed.fill(false);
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
        let Self { sorted, bounds, next, cut, passed, waiting, is_waiting, .. } = self;
        let matrix: &Bpm = &self.matrix;
        let (rows, columns) = (matrix.rows(), matrix.columns());
        waiting.clear();
        waiting.extend((0..cut.len() as u32).rev());
        is_waiting.fill(true);
        while let Some(cell) = waiting.pop().map(|cell| cell as usize) {
            let (row, column, levels) = (cell / columns, cell % columns, matrix.cell(cell));
            if cut[cell] >= levels.length {
                return None;
            }
            let (divider, rest) = (cut[cell], &sorted[next[cell] as usize..bounds[cell + 1] as usize]);
            let mut demand = |other: usize, level: u32| {
                if cut[other] <= level {
                    cut[other] = level + 1;
                    if !std::mem::replace(&mut is_waiting[other], true) {
                        waiting.push(other as u32);
                    }
                }
            };
            let mut is_new = |element: usize| !std::mem::replace(&mut passed[element], true);
            for &(_, place) in rest.iter().take_while(|&&(level, _)| level < divider) {
                next[cell] += 1;
                match (place as usize).checked_sub(levels.inputs.len()) {
                    None if is_new(matrix.column_sets.start(column) + place as usize) => {
                        let others = (0..rows).map(|row| row * columns + column);
                        others.for_each(|other| demand(other, matrix.cell(other).inputs[place as usize]));
                    }
                    Some(output)
                        if is_new(matrix.input_set().len() + matrix.row_sets.start(row) + output) =>
                    {
                        let others = row * columns..(row + 1) * columns;
                        others.for_each(|other| demand(other, matrix.cell(other).outputs[output]));
                    }
                    _ => {}
                }
            }
            is_waiting[cell] = false;
        }
        Some(cut)
    }
}

impl Bpm {
    pub(crate) fn first_cut(&self) -> Option<Cut> {
        if self.cells().any(|levels| levels.length == 1) {
            return None;
        }
        let mut cutter = Cutter::new(Cow::Borrowed(self));
        cutter.next_above()?;
        Some(cutter.cut)
    }

    /// Whether there is an equalizer that keeps a divider. Linear.
    pub fn is_decomposable(&self) -> bool {
        self.first_cut().is_some()
    }
}

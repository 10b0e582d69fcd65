//! Bipartitions and their matrices: how they are stored, checked and drawn at random.

pub(crate) mod bipartition;
pub(crate) mod sample;
pub(crate) mod validate;

use std::cmp::Ordering;
use std::fmt;
use std::ops::Range;

use partitions::Partition;

use crate::Bipartition;

/// A bipartition matrix (Freeman and Umble, Definition 5, with its order conditions corrected).
///
/// The entries of a column share an input set and those of a row an output set; the input sets increase from
/// left to right and the output sets from top to bottom. Rows and columns count from 0 here, and from 1 in
/// messages. The JSON form is the list of rows.
///
/// ```
/// # use bpm::Bpm;
/// let matrix: Bpm = "(1|2/3|0 12/4; 5|6|7|8/3|0|0|0 5|67|8/0|0|4)".parse()?;
/// assert_eq!((matrix.rows(), matrix.columns()), (2, 2));
/// assert_eq!(matrix.get(1, 1), Some("5|67|8/0|0|4".parse()?));
/// # Ok::<(), bpm::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
#[doc(alias = "BipartitionMatrix")]
pub struct Bpm {
    // Each set is stored once, and an entry is two level words over the sets of its column and row.
    pub(crate) row_sets: Sets,
    pub(crate) column_sets: Sets,
    cells: Vec<Cell>,
    words: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Cell {
    length: u32,
    /// Where the input word starts, where the output word starts, and where that ends.
    bounds: [u32; 3],
}

/// An entry without its labels: the block of each input and output, from 0.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Levels<'a> {
    pub(crate) length: u32,
    pub(crate) inputs: &'a [u32],
    pub(crate) outputs: &'a [u32],
}

impl Levels<'_> {
    pub(crate) fn all(self) -> impl Iterator<Item = u32> {
        self.inputs.iter().chain(self.outputs).copied()
    }

    pub(crate) fn size(self) -> usize {
        self.length as usize + self.inputs.len() + self.outputs.len()
    }
}

/// Rows or columns. A line is one row or one column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    Rows,
    Columns,
}

impl Axis {
    /// The one of two things that belongs to this axis.
    pub(crate) fn pick<T>(self, of_rows: T, of_columns: T) -> T {
        if self == Self::Rows { of_rows } else { of_columns }
    }

    pub(crate) fn other(self) -> Self {
        self.pick(Self::Columns, Self::Rows)
    }
}

/// Sets laid end to end.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Sets {
    pub(crate) elements: Vec<u32>,
    bounds: Vec<usize>,
}

impl Sets {
    pub(crate) fn new<S: IntoIterator<Item = u32>>(sets: impl IntoIterator<Item = S>) -> Self {
        let (mut elements, mut bounds) = (Vec::new(), vec![0]);
        for set in sets {
            elements.extend(set);
            bounds.push(elements.len());
        }
        Self { elements, bounds }
    }

    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(crate) fn start(&self, set: usize) -> usize {
        self.bounds[set]
    }

    pub(crate) fn get(&self, set: usize) -> &[u32] {
        &self.elements[self.bounds[set]..self.bounds[set + 1]]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.len()).map(|set| self.get(set))
    }
}

impl Bpm {
    /// A matrix still without entries: [`Self::push`] them row by row. The caller has checked the size.
    pub(crate) fn framed(row_sets: Sets, column_sets: Sets) -> Self {
        let (rows, columns) = (row_sets.len(), column_sets.len());
        let words = Vec::with_capacity(rows * column_sets.elements.len() + columns * row_sets.elements.len());
        Self { row_sets, column_sets, cells: Vec::with_capacity(rows * columns), words }
    }

    pub(crate) fn without_entries(&self) -> Self {
        Self::framed(self.row_sets.clone(), self.column_sets.clone())
    }

    #[inline]
    pub(crate) fn push(
        &mut self,
        length: u32,
        inputs: impl Iterator<Item = u32>,
        outputs: impl Iterator<Item = u32>,
    ) {
        let start = self.words.len() as u32;
        self.words.extend(inputs);
        let middle = self.words.len() as u32;
        self.words.extend(outputs);
        self.cells.push(Cell { length, bounds: [start, middle, self.words.len() as u32] });
    }

    pub(crate) fn push_levels(&mut self, levels: Levels<'_>) {
        self.push(levels.length, levels.inputs.iter().copied(), levels.outputs.iter().copied());
    }

    /// The entry at a place in row-major order.
    #[inline]
    pub(crate) fn cell(&self, cell: usize) -> Levels<'_> {
        let Cell { length, bounds } = self.cells[cell];
        let [start, middle, end] = bounds.map(|bound| bound as usize);
        Levels { length, inputs: &self.words[start..middle], outputs: &self.words[middle..end] }
    }

    #[inline]
    pub(crate) fn levels(&self, row: usize, column: usize) -> Levels<'_> {
        self.cell(row * self.columns() + column)
    }

    pub(crate) fn cells(&self) -> impl ExactSizeIterator<Item = Levels<'_>> {
        (0..self.cells.len()).map(|cell| self.cell(cell))
    }

    pub(crate) fn sets(&self, axis: Axis) -> &Sets {
        axis.pick(&self.row_sets, &self.column_sets)
    }

    /// The rows and columns that make up one line.
    pub(crate) fn line_ranges(&self, axis: Axis, line: usize) -> (Range<usize>, Range<usize>) {
        axis.pick((line..line + 1, 0..self.columns()), (0..self.rows(), line..line + 1))
    }

    pub(crate) fn line(&self, axis: Axis, line: usize) -> Self {
        let (rows, columns) = self.line_ranges(axis, line);
        self.submatrix(rows, columns)
    }

    pub(crate) fn submatrix(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        let sets = |sets: &Sets, range: &Range<usize>| {
            Sets::new(range.clone().map(|at| sets.get(at).iter().copied()))
        };
        let mut part = Self::framed(sets(&self.row_sets, &rows), sets(&self.column_sets, &columns));
        for row in rows {
            columns.clone().for_each(|column| part.push_levels(self.levels(row, column)));
        }
        part
    }

    /// The size of an elementary matrix, from the number of its rows and outputs, and of its columns and inputs.
    pub(crate) fn size_of_elementary(
        (rows, outputs): (usize, usize),
        (columns, inputs): (usize, usize),
    ) -> usize {
        rows.saturating_mul(columns.saturating_add(inputs)).saturating_add(columns.saturating_mul(outputs))
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.row_sets.len()
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.column_sets.len()
    }

    /// The number of biblocks in all entries.
    pub fn biblocks(&self) -> usize {
        self.cells.iter().map(|cell| cell.length as usize).sum()
    }

    /// The number of biblocks and elements in all entries: the measure of costs and limits.
    pub fn size(&self) -> usize {
        self.biblocks() + self.words.len()
    }

    /// The entry in `row` and `column`, if there is one.
    pub fn get(&self, row: usize, column: usize) -> Option<Bipartition> {
        (row < self.rows() && column < self.columns()).then(|| self.entry(row, column))
    }

    pub(crate) fn entry(&self, row: usize, column: usize) -> Bipartition {
        let Levels { length, inputs, outputs } = self.levels(row, column);
        let side =
            |set, word| Partition::from_level_word(set, word, length as usize).expect("the matrix is valid");
        Bipartition {
            inputs: side(self.column_sets.get(column), inputs),
            outputs: side(self.row_sets.get(row), outputs),
        }
    }

    /// All entries, row by row.
    pub fn to_rows(&self) -> Vec<Vec<Bipartition>> {
        table(self.rows(), self.columns(), |row, column| self.entry(row, column))
    }

    /// The inputs of all columns, in increasing order.
    #[doc(alias = "IS")]
    pub fn input_set(&self) -> &[u32] {
        &self.column_sets.elements
    }

    /// The outputs of all rows, in increasing order.
    #[doc(alias = "OS")]
    pub fn output_set(&self) -> &[u32] {
        &self.row_sets.elements
    }

    /// Whether every entry has length 1.
    pub fn is_elementary(&self) -> bool {
        self.cells.iter().all(|cell| cell.length == 1)
    }

    /// Whether every block is empty.
    pub fn is_null(&self) -> bool {
        self.words.is_empty()
    }

    /// Deletes every biblock `0/0` of every entry; a null entry becomes `0/0`. This can change the dimension.
    #[must_use]
    pub fn pi(&self) -> Self {
        let mut reduced = self.without_entries();
        self.to_rows().iter().flatten().for_each(|entry| reduced.push_levels(entry.pi().levels()));
        reduced
    }

    /// Transposes, and rotates each entry (Freeman and Umble, Definition 12).
    ///
    /// It keeps the entry dimension but, against the paper, does not always swap the other two.
    #[must_use]
    #[doc(alias = "newAlgorithm")]
    pub fn transpose_rotation(&self) -> Self {
        let mut rotated = Self::framed(self.column_sets.clone(), self.row_sets.clone());
        for column in 0..self.columns() {
            for Levels { length, inputs, outputs } in (0..self.rows()).map(|row| self.levels(row, column)) {
                let reverse = |level: &u32| length - 1 - level;
                rotated.push(length, outputs.iter().map(reverse), inputs.iter().map(reverse));
            }
        }
        rotated
    }
}

pub(crate) fn table<T>(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> T) -> Vec<Vec<T>> {
    (0..rows).map(|row| (0..columns).map(|column| entry(row, column)).collect()).collect()
}

/// By the number of rows, then of columns, then by the entries row by row, in the order of [`Bipartition`].
impl Ord for Bpm {
    fn cmp(&self, other: &Self) -> Ordering {
        fn entries(matrix: &Bpm) -> impl Iterator<Item = Bipartition> {
            (0..matrix.cells.len()).map(|cell| matrix.entry(cell / matrix.columns(), cell % matrix.columns()))
        }
        let shapes = (self.rows(), self.columns()).cmp(&(other.rows(), other.columns()));
        shapes.then_with(|| entries(self).cmp(entries(other)))
    }
}

impl PartialOrd for Bpm {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Bpm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Bpm{self}")
    }
}

#[cfg(feature = "nalgebra")]
impl From<&Bpm> for nalgebra::DMatrix<Bipartition> {
    fn from(matrix: &Bpm) -> Self {
        Self::from_fn(matrix.rows(), matrix.columns(), |row, column| matrix.entry(row, column))
    }
}

#[cfg(feature = "nalgebra")]
impl TryFrom<&nalgebra::DMatrix<Bipartition>> for Bpm {
    type Error = crate::Error;

    fn try_from(matrix: &nalgebra::DMatrix<Bipartition>) -> Result<Self, Self::Error> {
        Self::new(table(matrix.nrows(), matrix.ncols(), |row, column| matrix[(row, column)].clone()))
    }
}

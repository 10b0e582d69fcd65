//! The dimension (Freeman and Umble, Definition 11), without building the factors in full.

pub(crate) mod explain;

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul};

use jobs::{Control, Meter};
use serde::{Deserialize, Serialize};

use crate::factorization::transverse::Copies;
use crate::matrix::{Axis, Levels};
use crate::{Bpm, Error};

/// A dimension and its three parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Dimension {
    /// The row dimension.
    pub row: u64,
    /// The column dimension.
    #[serde(rename = "col")]
    pub column: u64,
    /// The entry dimension.
    pub entry: u64,
    /// The sum of the three.
    pub total: u64,
}

/// The dimension in both conventions. We could not establish which of them the authors intend.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Dimensions {
    /// Without pi: every number that the paper prints.
    pub dimension: Dimension,
    /// Definition 11 as written: pi is applied to an indecomposable row or column. Never the smaller one.
    pub dimension_with_pi: Dimension,
}

impl Dimension {
    pub(crate) fn new(row: u64, column: u64, entry: u64) -> Self {
        Self { row, column, entry, total: row + column + entry }
    }

    pub(crate) fn along(self, axis: Axis) -> u64 {
        axis.pick(self.row, self.column)
    }
}

impl Sum for Dimension {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), |a, b| Self::new(a.row + b.row, a.column + b.column, a.entry + b.entry))
    }
}

impl fmt::Display for Dimension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (row {}, column {}, entry {})", self.total, self.row, self.column, self.entry)
    }
}

impl Dimensions {
    pub(crate) fn new(row: Both, column: Both, entry: u64) -> Self {
        Self {
            dimension: Dimension::new(row.without_pi, column.without_pi, entry),
            dimension_with_pi: Dimension::new(row.with_pi, column.with_pi, entry),
        }
    }
}

impl fmt::Display for Dimensions {
    /// The second convention is shown only if it differs.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "dimension {}", self.dimension)?;
        if self.dimension_with_pi != self.dimension {
            write!(f, "\nwith pi   {}", self.dimension_with_pi)?;
        }
        Ok(())
    }
}

/// A row or column dimension in both conventions, which differ only at the ends of the recursion.
#[derive(Clone, Copy, Default)]
pub(crate) struct Both {
    pub(crate) without_pi: u64,
    pub(crate) with_pi: u64,
}

impl From<u64> for Both {
    fn from(value: u64) -> Self {
        Self { without_pi: value, with_pi: value }
    }
}

impl Add for Both {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { without_pi: self.without_pi + other.without_pi, with_pi: self.with_pi + other.with_pi }
    }
}

impl AddAssign for Both {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Mul<u64> for Both {
    type Output = Self;

    fn mul(self, copies: u64) -> Self {
        Self { without_pi: self.without_pi * copies, with_pi: self.with_pi * copies }
    }
}

/// One side of a factor of Algorithm 1: the elements of the block, and the lines that hold some of them.
#[derive(Clone, Copy, Default)]
struct Side {
    elements: u64,
    occupied: u64,
}

/// Two elements of a block share a line unless one of a block that `divides` lies between them.
fn sides(word: &[u32], length: u32, divides: impl Fn(u32, u32) -> bool) -> Vec<Side> {
    let (mut sides, mut open) = (vec![Side::default(); length as usize], Vec::new());
    for &level in word {
        while open.pop_if(|top| divides(level, *top)).is_some() {}
        sides[level as usize].elements += 1;
        if open.last() != Some(&level) {
            open.push(level);
            sides[level as usize].occupied += 1;
        }
    }
    sides
}

impl Levels<'_> {
    /// The dimension of each factor of Algorithm 1, in closed form.
    pub(crate) fn factor_dimensions(self) -> impl Iterator<Item = Dimension> + use<> {
        let inputs = sides(self.inputs, self.length, |level, top| level < top);
        let outputs = sides(self.outputs, self.length, |level, top| level > top);
        let (mut rows, mut columns) = (1 + self.outputs.len() as u64, 1);
        inputs.into_iter().zip(outputs).map(move |(a, b)| {
            rows -= b.elements;
            let row = (rows - b.occupied) * a.elements.saturating_sub(1);
            let column = (columns - a.occupied) * b.elements.saturating_sub(1);
            columns += a.elements;
            Dimension::new(
                row,
                column,
                b.occupied * a.elements + a.occupied * b.elements - a.occupied * b.occupied,
            )
        })
    }

    pub(crate) fn dimension_along(self, axis: Axis) -> u64 {
        // Only a biblock with two inputs adds to the row dimension.
        if axis.pick(self.inputs, self.outputs).len() < 2 {
            return 0;
        }
        self.factor_dimensions().map(|dimension| dimension.along(axis)).sum()
    }

    pub(crate) fn pi_is_elementary(self) -> bool {
        self.all().min() == self.all().max()
    }
}

impl Bpm {
    /// The dimension as Freeman and Umble print it: Definition 11 without pi.
    ///
    /// ```
    /// # use bpm::Bpm;
    /// let matrix: Bpm = "(0/1 0|0/0|2)".parse()?;
    /// assert_eq!((matrix.dimension()?.total, matrix.dimension_with_pi()?.total), (0, 1));
    /// # Ok::<(), bpm::Error>(())
    /// ```
    pub fn dimension(&self) -> Result<Dimension, Error> {
        Ok(self.dimensions(&Control::new())?.dimension)
    }

    /// The dimension by Definition 11 as written.
    pub fn dimension_with_pi(&self) -> Result<Dimension, Error> {
        Ok(self.dimensions(&Control::new())?.dimension_with_pi)
    }

    /// The dimension in both conventions, in one pass and polynomial time.
    ///
    /// A step of the budget is one unit of [`Self::size`] read. Fails also if a factor, with its equal lines
    /// merged, is larger than [`MAX_SIZE`](crate::limits::MAX_SIZE).
    #[doc(alias = "rowDimension", alias = "colDimension", alias = "entDimension")]
    pub fn dimensions(&self, control: &Control) -> Result<Dimensions, Error> {
        let meter = &mut control.meter();
        // However an entry is split, it ends in the same elementary entries: no equalizer is needed.
        let entry = self.cells().flat_map(Levels::factor_dimensions).map(|dimension| dimension.entry).sum();
        Ok(Dimensions::new(
            self.dimension_along(Axis::Rows, meter)?,
            self.dimension_along(Axis::Columns, meter)?,
            entry,
        ))
    }

    /// Equal lines have the same least cut, so each is kept once: with a weight along `axis`, and without one
    /// across it, where equal lines are empty and add nothing.
    pub(crate) fn dimension_along(&self, axis: Axis, meter: &mut Meter) -> Result<Both, Error> {
        let mut sum = Both::default();
        let mut waiting = vec![(self.clone(), vec![1; self.sets(axis).len()])];
        while let Some((matrix, weights)) = waiting.pop() {
            if matrix.sets(axis.other()).elements.len() < 2 {
                continue;
            }
            meter.spend(matrix.size() as u64)?;
            if matrix.cells().len() == 1 {
                sum += Both::from(matrix.cell(0).dimension_along(axis)) * weights[0];
            } else if let Some(cut) = matrix.first_cut() {
                let split = matrix.split(&cut, Copies::Merged)?;
                let pieces = axis.pick(&split.left_rows, &split.right_columns);
                let inherited = pieces.iter().map(|piece| weights[piece.parent] * piece.copies).collect();
                let (in_pieces, whole) =
                    if axis == Axis::Rows { (split.left, split.right) } else { (split.right, split.left) };
                let mut factors = [(whole, weights), (in_pieces, inherited)];
                // The left factor is finished first, or the whole chain of them would wait in memory.
                if axis == Axis::Columns {
                    factors.reverse();
                }
                waiting.extend(factors);
            } else if let [weight] = weights[..] {
                sum += matrix.indecomposable_line(axis) * weight;
            } else {
                let lines = weights.into_iter().enumerate();
                waiting.extend(lines.map(|(line, weight)| (matrix.line(axis, line), vec![weight])));
            }
        }
        Ok(sum)
    }

    /// Pi does not change the dimension of a single entry, so it only decides whether the line is elementary.
    fn indecomposable_line(&self, axis: Axis) -> Both {
        let elementary = self.elementary_line(axis);
        if self.is_elementary() {
            return elementary.into();
        }
        let entries = self.cells().map(|levels| levels.dimension_along(axis)).sum();
        Both {
            without_pi: entries,
            with_pi: if self.cells().all(Levels::pi_is_elementary) { elementary } else { entries },
        }
    }

    /// The dimension of an elementary line with the sets of this one.
    pub(crate) fn elementary_line(&self, axis: Axis) -> u64 {
        if self.sets(axis).elements.is_empty() {
            self.sets(axis.other()).elements.len().saturating_sub(1) as u64
        } else {
            0
        }
    }
}

//! Definition 11 one rule at a time, for matrices with products and for explanations.

use jobs::{Control, Meter};

use super::GeneralizedBpm;
use crate::dimension::Both;
use crate::equalizer::cut::Cut;
use crate::matrix::Axis;
use crate::{Dimensions, Error};

/// The first rule of the row or column dimension that applies to a matrix.
pub(crate) enum Reduction {
    /// The sum over the two factors at the least cut.
    Factors(Cut, Box<[GeneralizedBpm; 2]>),
    /// The sum over the lines.
    Lines(Vec<GeneralizedBpm>),
    /// An elementary line, with its dimension.
    Elementary(u64),
    /// The sum over the entries of a line; but with pi, this value if pi makes the line elementary.
    Entries(Vec<GeneralizedBpm>, Option<u64>),
}

impl GeneralizedBpm {
    /// As [`Bpm::dimensions`](crate::Bpm::dimensions). A product is never elementary.
    pub fn dimensions(&self, control: &Control) -> Result<Dimensions, Error> {
        let meter = &mut control.meter();
        let (row, column) =
            (self.dimension_along(Axis::Rows, meter)?, self.dimension_along(Axis::Columns, meter)?);
        Ok(Dimensions::new(
            row,
            column,
            (0..self.skeleton.cells().len()).map(|cell| self.entry_dimension(cell)).sum(),
        ))
    }

    /// The sum over all bipartitions nested in one entry.
    pub(crate) fn entry_dimension(&self, cell: usize) -> u64 {
        let of_factor = |factor: &Self| {
            (0..factor.skeleton.cells().len()).map(|cell| factor.entry_dimension(cell)).sum::<u64>()
        };
        match self.factors(cell) {
            [] => self.skeleton.cell(cell).factor_dimensions().map(|dimension| dimension.entry).sum(),
            factors => factors.iter().map(of_factor).sum(),
        }
    }

    fn dimension_along(&self, axis: Axis, meter: &mut Meter) -> Result<Both, Error> {
        // With each matrix, whether it counts in the convention with pi.
        let (mut sum, mut waiting) = (Both::default(), vec![(self.clone(), true)]);
        while let Some((matrix, with_pi)) = waiting.pop() {
            let mut add = |part: Both| sum += Both { with_pi: part.with_pi * u64::from(with_pi), ..part };
            if matrix.is_plain() {
                add(matrix.skeleton.dimension_along(axis, meter)?);
                continue;
            }
            meter.spend(matrix.size() as u64)?;
            match matrix.reduce(axis)? {
                Reduction::Factors(_, factors) => {
                    waiting.extend((*factors).into_iter().rev().map(|factor| (factor, with_pi)))
                }
                Reduction::Lines(lines) => waiting.extend(lines.into_iter().map(|line| (line, with_pi))),
                Reduction::Elementary(dimension) => add(dimension.into()),
                Reduction::Entries(entries, after_pi) => {
                    add(Both { without_pi: 0, with_pi: after_pi.unwrap_or(0) });
                    waiting.extend(entries.into_iter().map(|entry| (entry, with_pi && after_pi.is_none())));
                }
            }
        }
        Ok(sum)
    }

    pub(crate) fn reduce(&self, axis: Axis) -> Result<Reduction, Error> {
        let lines = |axis: Axis| {
            let ranges =
                (0..self.skeleton.sets(axis).len()).map(|line| self.skeleton.line_ranges(axis, line));
            ranges.map(|(rows, columns)| self.submatrix(rows, columns)).collect()
        };
        let elementary = self.skeleton.elementary_line(axis);
        Ok(if let Some(cut) = self.skeleton.first_cut() {
            let factors = self.split(&cut)?;
            Reduction::Factors(cut, Box::new(factors.into()))
        } else if self.skeleton.sets(axis).len() > 1 {
            Reduction::Lines(lines(axis))
        } else if self.skeleton.is_elementary() {
            Reduction::Elementary(elementary)
        } else {
            Reduction::Entries(lines(axis.other()), self.pi().skeleton.is_elementary().then_some(elementary))
        })
    }
}

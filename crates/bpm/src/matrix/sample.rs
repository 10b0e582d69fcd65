use std::ops::RangeInclusive;

use jobs::TooLarge;
use rand::{Rng, RngExt};

use crate::limits::MAX_SIZE;
use crate::matrix::Sets;
use crate::{Bpm, Error, Rule};

/// Draws valid matrices of one shape. The same generator state gives the same matrix on every platform.
///
/// The draw is not uniform. Each line gets a number of elements and each entry a length, uniformly from their
/// ranges; then each element of each entry gets a block. Large matrices drawn so are almost never
/// decomposable, which is what [`Self::with_cuts`] is for.
///
/// ```
/// # use bpm::{Sampler, jobs::random::seeded};
/// let matrix = Sampler::new(3, 4)?.with_lengths(3..=5)?.with_cuts(2)?.sample(&mut seeded(7));
/// assert!(matrix.maximal_equalizer().as_rows()[0][0].len() >= 2);
/// # Ok::<(), bpm::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sampler {
    rows: usize,
    columns: usize,
    lengths: Option<RangeInclusive<usize>>,
    elements: RangeInclusive<usize>,
    cuts: usize,
}

impl Sampler {
    /// Matrices of this shape, with entries of length 1 to 4, and 0 to 3 elements in each row and column.
    pub fn new(rows: usize, columns: usize) -> Result<Self, Error> {
        Self { rows, columns, lengths: None, elements: 0..=3, cuts: 0 }.checked()
    }

    /// Sets the range of the entries' lengths, which otherwise goes up to 4 more than the number of cuts.
    pub fn with_lengths(self, lengths: RangeInclusive<usize>) -> Result<Self, Error> {
        Self { lengths: Some(lengths), ..self }.checked()
    }

    /// Sets the range of the number of outputs in a row and of inputs in a column.
    pub fn with_elements(self, elements: RangeInclusive<usize>) -> Result<Self, Error> {
        Self { elements, ..self }.checked()
    }

    /// Plants an equalizer of this many cuts. Only lengths above `cuts` are then drawn; fails if there are none.
    pub fn with_cuts(self, cuts: usize) -> Result<Self, Error> {
        Self { cuts, ..self }.checked()
    }

    fn lengths(&self) -> RangeInclusive<usize> {
        self.lengths.clone().unwrap_or(1..=self.cuts.saturating_add(4))
    }

    fn checked(self) -> Result<Self, Error> {
        if self.rows == 0 || self.columns == 0 {
            return Err(Rule::Shape.broken("a matrix has at least one row and one column"));
        }
        if self.lengths().is_empty() || *self.lengths().start() == 0 || *self.lengths().end() <= self.cuts {
            return Err(Rule::Length
                .broken("lengths start at 1 or more, and some length must exceed the number of cuts"));
        }
        if self.elements.is_empty() {
            return Err(Rule::Elements.broken("the range of the number of elements is empty"));
        }
        TooLarge::check("the largest size of the matrix", self.largest_size(), MAX_SIZE)?;
        Ok(self)
    }

    /// A bound on the [size](Bpm::size) of a matrix that is drawn.
    pub fn largest_size(&self) -> usize {
        let entry = self.elements.end().saturating_mul(2).saturating_add(*self.lengths().end());
        entry.saturating_mul(self.rows).saturating_mul(self.columns)
    }

    /// One matrix, whose inputs and outputs are each numbered from 1. Linear.
    pub fn sample(&self, rng: &mut (impl Rng + ?Sized)) -> Bpm {
        let cuts = self.cuts as u32;
        // An element lies in the same stage, between two planted cuts, in every entry of its line.
        let mut stages = |lines: usize| -> Vec<Vec<u32>> {
            let line = |_| {
                let elements = rng.random_range(*self.elements.start() as u32..=*self.elements.end() as u32);
                (0..elements).map(|_| rng.random_range(0..=cuts)).collect()
            };
            (0..lines).map(line).collect()
        };
        let (rows, columns) = (stages(self.rows), stages(self.columns));
        let mut matrix = Bpm::framed(numbered(&rows), numbered(&columns));
        for (outputs, inputs) in rows.iter().flat_map(|row| columns.iter().map(move |column| (row, column))) {
            let length = rng
                .random_range((cuts + 1).max(*self.lengths().start() as u32)..=*self.lengths().end() as u32);
            let mut bounds = vec![0];
            for divider in 1..length {
                if rng.random_range(divider..length) - divider < cuts + 1 - bounds.len() as u32 {
                    bounds.push(divider);
                }
            }
            bounds.push(length);
            let mut place = |stages: &[u32]| -> Vec<u32> {
                stages
                    .iter()
                    .map(|&stage| rng.random_range(bounds[stage as usize]..bounds[stage as usize + 1]))
                    .collect()
            };
            matrix.push(length, place(inputs).into_iter(), place(outputs).into_iter());
        }
        matrix
    }
}

fn numbered(lines: &[Vec<u32>]) -> Sets {
    Sets::new(lines.iter().scan(1, |next, line| {
        *next += line.len() as u32;
        Some(*next - line.len() as u32..*next)
    }))
}

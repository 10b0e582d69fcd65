//! From factors back to their matrix.

use std::ops::Range;

use jobs::{Control, TooLarge};
use partitions::Partition;

use crate::factorization::transverse::Copies;
use crate::limits::MAX_BRACKETED_FACTORS;
use crate::matrix::{Sets, table};
use crate::{Bipartition, Bpm, Error, Factorization};

impl Bpm {
    /// The matrix whose transverse decomposition is `self` times `right`. Fails if there is none.
    pub fn compose(&self, right: &Self) -> Result<Self, Error> {
        let misfit = |reason| Error::NotComposable { factor: 1, reason };
        if self.rows() != right.rows() + right.output_set().len() {
            return Err(misfit("the left one needs a row for each row and each output of the right one"));
        }
        if right.columns() != self.columns() + self.input_set().len() {
            return Err(misfit(
                "the right one needs a column for each column and each input of the left one",
            ));
        }
        let unite = |row: usize, column: usize| {
            let (rows, columns) = (owned(&right.row_sets, row), owned(&self.column_sets, column));
            let (first, last) = (self.entry(rows.start, column), right.entry(row, columns.start));
            let outputs = united(
                rows.map(|row| (self.row_sets.get(row), self.levels(row, column).outputs)),
                first.length(),
            )?;
            let inputs =
                columns.map(|column| (right.column_sets.get(column), right.levels(row, column).inputs));
            let inputs = first.inputs.concatenate(&united(inputs, last.length())?).ok()?;
            Bipartition::new(inputs, outputs.concatenate(&last.outputs).ok()?).ok()
        };
        let splits_back = |whole: &Self| {
            let first_piece = |row, column| self.levels(owned(&right.row_sets, row).start, column).length;
            let cut = table(whole.rows(), whole.columns(), first_piece).concat();
            whole.split(&cut, Copies::Kept).is_ok_and(|split| split.left == *self && split.right == *right)
        };
        let rows =
            table(right.rows(), self.columns(), unite).into_iter().map(|row| row.into_iter().collect());
        let whole = rows.collect::<Option<_>>().and_then(|rows| Self::new(rows).ok());
        whole
            .filter(splits_back)
            .ok_or(misfit("their entries are not the pieces of the entries of one matrix"))
    }
}

/// The lines of one factor that belong to a line of the other: one more than that has elements.
fn owned(sets: &Sets, line: usize) -> Range<usize> {
    line + sets.start(line)..line + 1 + sets.start(line + 1)
}

/// The blockwise union of pieces, each a set with its level word.
fn united<'a>(pieces: impl Iterator<Item = (&'a [u32], &'a [u32])>, length: usize) -> Option<Partition> {
    let (sets, words): (Vec<_>, Vec<_>) = pieces.unzip();
    Partition::from_level_word(&sets.concat(), &words.concat(), length).ok()
}

impl Factorization {
    /// The matrix with these factors: the inverse of [`Bpm::factorization`] and [`Bpm::full_factorization`].
    ///
    /// The factors of a full factorization need not compose from the right; then a bracketing is searched
    /// for, in a cubic number of compositions. A step of the budget is one unit of [`Bpm::size`] read.
    pub fn compose(&self, control: &Control) -> Result<Bpm, Error> {
        let (factors, mut meter) = (self.factors(), control.meter());
        let mut compose = |left: &Bpm, right: &Bpm| {
            meter.spend((left.size() + right.size()) as u64)?;
            left.compose(right)
        };
        let (last, count) = (factors[factors.len() - 1].clone(), factors.len());
        let from_the_right = (1..count).rev().try_fold(last, |right, factor| {
            compose(&factors[factor - 1], &right).map_err(|error| match error {
                Error::NotComposable { reason, .. } => Error::NotComposable { factor, reason },
                other => other,
            })
        });
        if !matches!(from_the_right, Err(Error::NotComposable { .. })) {
            return from_the_right;
        }
        TooLarge::check("the number of factors that need a bracketing", count, MAX_BRACKETED_FACTORS)?;
        // products[span][first] is the product of the factors first..=first + span, if they have one.
        let mut products = vec![factors.iter().cloned().map(Some).collect::<Vec<_>>()];
        for span in 1..count {
            let mut product = |first: usize| {
                let halves = |left: usize| {
                    products[left][first].as_ref().zip(products[span - 1 - left][first + left + 1].as_ref())
                };
                let mut tries = (0..span).filter_map(halves).map(|(left, right)| compose(left, right));
                tries.find(|result| !matches!(result, Err(Error::NotComposable { .. }))).transpose()
            };
            let longer = (0..count - span).map(&mut product).collect::<Result<_, _>>()?;
            products.push(longer);
        }
        products[count - 1][0].take().map_or(from_the_right, Ok)
    }

    /// The bipartition with these elementary factors (Freeman and Umble, Algorithm 3, corrected): biblock k
    /// holds all the inputs and outputs of factor k.
    ///
    /// Fails unless the factors are those of [`Bipartition::factorization`].
    pub fn recover(&self) -> Result<Bipartition, Error> {
        if let Some(factor) = self.factors().iter().position(|factor| !factor.is_elementary()) {
            return Err(crate::Rule::ProductFrame.broken(format!("factor {} is not elementary", factor + 1)));
        }
        crate::generalized::skeleton_of(&self.factors().iter().collect::<Vec<_>>())
    }
}

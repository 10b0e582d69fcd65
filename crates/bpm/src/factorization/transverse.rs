//! The transverse decomposition at a cut (Freeman and Umble, Algorithm 2).

use std::ops::Range;

use jobs::TooLarge;

use crate::limits::MAX_SIZE;
use crate::matrix::{Axis, Levels, Sets};
use crate::{Bpm, Dividers, Error, Rule};

/// A row of the left factor or a column of the right one: a block of an embedding partition, which is a run of
/// neighbours in the set of its parent line.
pub(crate) struct Piece {
    pub(crate) parent: usize,
    run: Range<usize>,
    /// How many equal lines this one stands for.
    pub(crate) copies: u64,
}

/// Whether the empty pieces of one line, which are all equal, are kept apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Copies {
    Kept,
    Merged,
}

pub(crate) struct Split {
    pub(crate) left: Bpm,
    pub(crate) right: Bpm,
    pub(crate) left_rows: Vec<Piece>,
    pub(crate) right_columns: Vec<Piece>,
}

impl Bpm {
    /// The two factors at `cut`, an equalizer with one divider in each entry (Freeman and Umble, Algorithm 2).
    ///
    /// The left factor has a further row for each output of the right one, and the right factor a further
    /// column for each input of the left one. [`Self::compose`] is the inverse. Linear in the result.
    ///
    /// ```
    /// # use bpm::Bpm;
    /// let matrix: Bpm = "(1|2/3|4)".parse()?;
    /// let (left, right) = matrix.transverse_decomposition(&"({1})".parse()?)?;
    /// assert_eq!(format!("{left}{right}"), "(1/3; 0/3)(2/0 2/4)");
    /// # Ok::<(), bpm::Error>(())
    /// ```
    pub fn transverse_decomposition(&self, cut: &Dividers) -> Result<(Self, Self), Error> {
        let Split { left, right, .. } = self.split(&self.checked_cut(cut)?, Copies::Kept)?;
        Ok((left, right))
    }

    pub(crate) fn checked_cut(&self, cut: &Dividers) -> Result<Vec<u32>, Error> {
        if cut.cells().any(|kept| kept.len() != 1) || !self.equalize(cut)?.is_equalizer() {
            return Err(Rule::Cut.broken("a cut is an equalizer that keeps one divider in each entry"));
        }
        Ok(cut.cells().map(|kept| kept[0] as u32).collect())
    }

    pub(crate) fn split(&self, cut: &[u32], copies: Copies) -> Result<Split, Error> {
        let (rows, columns) = (self.rows(), self.columns());
        let (left_rows, left_outputs, right_outputs) = self.pieces(Axis::Rows, cut, copies);
        let (right_columns, right_inputs, left_inputs) = self.pieces(Axis::Columns, cut, copies);

        let (mut before, mut after) = (vec![0; rows], vec![0; columns]);
        for (cell, levels) in self.cells().enumerate() {
            before[cell / columns] += cut[cell] as usize;
            after[cell % columns] += (levels.length - cut[cell]) as usize;
        }
        check_size(&left_outputs, &left_inputs, left_rows.iter().map(|piece| before[piece.parent]))?;
        check_size(&right_outputs, &right_inputs, right_columns.iter().map(|piece| after[piece.parent]))?;

        let mut left = Self::framed(left_outputs, left_inputs);
        for piece in &left_rows {
            for (column, &divider) in cut[piece.parent * columns..][..columns].iter().enumerate() {
                let Levels { inputs, outputs, .. } = self.levels(piece.parent, column);
                let inputs = inputs.iter().copied().filter(|&level| level < divider);
                left.push(divider, inputs, outputs[piece.run.clone()].iter().copied());
            }
        }
        let mut right = Self::framed(right_outputs, right_inputs);
        for row in 0..rows {
            for piece in &right_columns {
                let cell = row * columns + piece.parent;
                let (Levels { length, inputs, outputs }, divider) = (self.cell(cell), cut[cell]);
                let outputs = outputs.iter().filter_map(|level| level.checked_sub(divider));
                right.push(
                    length - divider,
                    inputs[piece.run.clone()].iter().map(|level| level - divider),
                    outputs,
                );
            }
        }
        Ok(Split { left, right, left_rows, right_columns })
    }

    /// The pieces of each line, their sets, and for each line the elements that divide its pieces.
    fn pieces(&self, axis: Axis, cut: &[u32], copies: Copies) -> (Vec<Piece>, Sets, Sets) {
        let sets = self.sets(axis);
        // At a cut all entries of a line agree, so its first one says which elements divide.
        let divides = |line: usize| {
            let cell = axis.pick(line * self.columns(), line);
            let (levels, divider) = (self.cell(cell), cut[cell]);
            axis.pick(levels.outputs, levels.inputs)
                .iter()
                .map(move |&level| (level >= divider) == (axis == Axis::Rows))
        };
        let mut pieces = Vec::<Piece>::new();
        for parent in 0..sets.len() {
            let (mut start, mut empty) = (0, None::<usize>);
            for (end, _) in divides(parent).chain([true]).enumerate().filter(|&(_, divides)| divides) {
                match empty {
                    Some(empty) if start == end && copies == Copies::Merged => pieces[empty].copies += 1,
                    _ => {
                        empty = empty.or((start == end).then_some(pieces.len()));
                        pieces.push(Piece { parent, run: start..end, copies: 1 });
                    }
                }
                start = end + 1;
            }
        }
        let runs =
            Sets::new(pieces.iter().map(|piece| sets.get(piece.parent)[piece.run.clone()].iter().copied()));
        let dividing =
            |line| sets.get(line).iter().zip(divides(line)).filter(|pair| pair.1).map(|pair| *pair.0);
        (pieces, runs, Sets::new((0..sets.len()).map(dividing)))
    }
}

fn check_size(rows: &Sets, columns: &Sets, biblocks: impl Iterator<Item = usize>) -> Result<(), TooLarge> {
    let elements = [
        rows.len().saturating_mul(columns.elements.len()),
        columns.len().saturating_mul(rows.elements.len()),
    ];
    TooLarge::check("the size of a factor", biblocks.chain(elements).fold(0, usize::saturating_add), MAX_SIZE)
}

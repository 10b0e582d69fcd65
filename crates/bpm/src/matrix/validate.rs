//! The rules of Definition 5.

use jobs::TooLarge;

use crate::limits::MAX_SIZE;
use crate::matrix::{Axis, Sets};
use crate::{Bipartition, Bpm, Error, Rule};

impl Bpm {
    /// The matrix with these rows. Fails with the first [`Rule`] that is broken, and its place. Linear.
    ///
    /// ```
    /// # use bpm::Bpm;
    /// let error = Bpm::new(vec![vec!["1/1".parse()?], vec!["2/2".parse()?]]).unwrap_err();
    /// assert_eq!(
    ///     error.to_string(),
    ///     "row 2, column 1: the input set is {2}, but {1} in row 1 of this column (rule `column-sets`)",
    /// );
    /// # Ok::<(), bpm::Error>(())
    /// ```
    pub fn new(rows: Vec<Vec<Bipartition>>) -> Result<Self, Error> {
        check_shape(&rows)?;
        let size = rows.iter().flatten().map(|entry| entry.levels().size()).sum();
        TooLarge::check("the size of the matrix", size, MAX_SIZE)?;
        let column_sets = Sets::new(rows[0].iter().map(|entry| entry.input_set().iter().copied()));
        let row_sets = Sets::new(rows.iter().map(|row| row[0].output_set().iter().copied()));
        check_shared(&rows, Axis::Columns, &column_sets)?;
        check_shared(&rows, Axis::Rows, &row_sets)?;
        check_order(Axis::Columns, &column_sets)?;
        check_order(Axis::Rows, &row_sets)?;
        let mut matrix = Self::framed(row_sets, column_sets);
        rows.iter().flatten().for_each(|entry| matrix.push_levels(entry.levels()));
        Ok(matrix)
    }
}

impl TryFrom<Bipartition> for Bpm {
    type Error = Error;

    /// The 1 x 1 matrix.
    fn try_from(entry: Bipartition) -> Result<Self, Error> {
        Self::new(vec![vec![entry]])
    }
}

pub(crate) fn check_shape<T>(rows: &[Vec<T>]) -> Result<(), Error> {
    let columns = rows.first().map_or(0, Vec::len);
    if columns == 0 {
        return Err(Rule::Shape.broken("a matrix has at least one row and one column"));
    }
    rows.iter().map(Vec::len).enumerate().find(|&(_, length)| length != columns).map_or(
        Ok(()),
        |(row, length)| {
            let reason = format!("this row has length {length}, and row 1 has length {columns}");
            Err(Rule::Shape.broken(reason).at(row, length.min(columns)))
        },
    )
}

fn check_shared(rows: &[Vec<Bipartition>], axis: Axis, sets: &Sets) -> Result<(), Error> {
    for (row, entries) in rows.iter().enumerate() {
        for (column, entry) in entries.iter().enumerate() {
            let (found, first) =
                (axis.pick(entry.output_set(), entry.input_set()), sets.get(axis.pick(row, column)));
            if found != first {
                let (side, place) =
                    axis.pick(("output", "column 1 of this row"), ("input", "row 1 of this column"));
                let reason = format!("the {side} set is {}, but {} in {place}", shown(found), shown(first));
                return Err(axis.pick(Rule::RowSets, Rule::ColumnSets).broken(reason).at(row, column));
            }
        }
    }
    Ok(())
}

fn check_order(axis: Axis, sets: &Sets) -> Result<(), Error> {
    let mut largest = 0;
    for (line, set) in sets.iter().enumerate() {
        if let Some(least) = set.first().filter(|&&least| least <= largest) {
            let (side, name) = axis.pick(("output", "row"), ("input", "column"));
            let reason = format!("the {side} {least} must exceed the {side} {largest} of an earlier {name}");
            let error = axis.pick(Rule::RowOrder, Rule::ColumnOrder).broken(reason);
            return Err(error.at(axis.pick(line, 0), axis.pick(0, line)));
        }
        largest = set.last().copied().unwrap_or(largest);
    }
    Ok(())
}

/// A set for a message, cut short if it is long.
pub(crate) fn shown(set: &[u32]) -> String {
    let elements: Vec<_> = set.iter().take(12).map(u32::to_string).collect();
    format!("{{{}{}}}", elements.join(","), if set.len() > elements.len() { ",…" } else { "" })
}

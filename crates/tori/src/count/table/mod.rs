//! Counts for many shapes: tables, and sequences in the form of the OEIS.

mod stored;

use std::fmt;

use jobs::{Control, TooLarge};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use self::stored::{Entries, Stored, Terms, serialize_entries};
use crate::shape::Shape;
use crate::{Error, Selection, count, limits};

/// Checks all the shapes against the limits, and then counts each.
fn count_all(
    shapes: impl Iterator<Item = Shape> + Clone,
    selection: &Selection,
    control: &Control,
) -> Result<Vec<BigUint>, Error> {
    let most = count::cell_limit(selection).0 * limits::MAX_TABLE_FACTOR;
    let mut cells = 0;
    for shape in shapes.clone() {
        cells += count::admit(shape.rows, shape.columns, selection)?.cells();
        if cells > most {
            return Err(TooLarge::new(
                "the number of cells in all the shapes",
                format_args!("at least {cells}"),
                most,
            )
            .into());
        }
    }
    shapes.map(|shape| count(shape.rows, shape.columns, selection, control)).collect()
}

/// The numbers of classes for all shapes from 1 x 1 up to some size.
///
/// ```
/// # use tori::{Control, Selection, Table};
/// assert_eq!(Table::new(2, 3, &Selection::new(), &Control::new())?.to_csv(), "m\\n,1,2,3\n1,2,3,4\n2,3,7,14\n");
/// # Ok::<(), tori::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "Stored<Entries>")]
#[non_exhaustive]
pub struct Table {
    /// What is counted.
    #[serde(flatten)]
    pub selection: Selection,
    /// The count for m x n is `values[m - 1][n - 1]`. There is none where the selection does not fit the shape,
    /// as when it needs a square.
    #[serde(serialize_with = "serialize_entries")]
    pub values: Vec<Vec<Option<BigUint>>>,
}

impl Table {
    /// The counts for up to `rows` rows and `columns` columns.
    pub fn new(rows: usize, columns: usize, selection: &Selection, control: &Control) -> Result<Self, Error> {
        let (most, purpose) = count::cell_limit(selection);
        Shape::within(rows, columns, most, purpose)?;
        selection.check_options()?;
        let line = |rows| (1..=columns).map(move |columns| Shape { rows, columns });
        let fits = |shape: &Shape| selection.check(*shape).is_ok();
        let mut counts = count_all((1..=rows).flat_map(line).filter(fits), selection, control)?.into_iter();
        let values =
            (1..=rows).map(|rows| line(rows).map(|shape| fits(&shape).then(|| counts.next())?).collect());
        Ok(Self { selection: *selection, values: values.collect() })
    }

    /// The heading and the rows, each with its label first.
    pub(crate) fn lines(&self, corner: &str, missing: &str) -> Vec<Vec<String>> {
        let columns = self.values.iter().map(Vec::len).max().unwrap_or(0);
        let heading =
            std::iter::once(corner.to_owned()).chain((1..=columns).map(|column| column.to_string()));
        let rows = self.values.iter().enumerate().map(|(index, row)| {
            let values =
                row.iter().map(|value| value.as_ref().map_or_else(|| missing.to_owned(), BigUint::to_string));
            std::iter::once((index + 1).to_string()).chain(values).collect()
        });
        std::iter::once(heading.collect()).chain(rows).collect()
    }

    /// Comma-separated values, with the numbers of columns as a heading and the number of rows first in each line.
    pub fn to_csv(&self) -> String {
        self.lines("m\\n", "").iter().map(|line| line.join(",") + "\n").collect()
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = self.lines("m\\n", "-");
        let width = |column: usize| lines.iter().filter_map(|line| line.get(column)).map(String::len).max();
        let widths: Vec<_> = (0..lines[0].len()).filter_map(width).collect();
        let pad = |(cell, width): (&String, &usize)| " ".repeat(width - cell.len()) + cell;
        let padded =
            lines.iter().map(|line| line.iter().zip(&widths).map(pad).collect::<Vec<_>>().join("  "));
        f.write_str(&padded.collect::<Vec<_>>().join("\n"))
    }
}

/// The shapes along which a [`Sequence`] runs, for n = 1, 2, ...
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Along {
    /// n x n.
    #[default]
    Squares,
    /// This many rows, and n columns.
    Rows(usize),
    /// n rows, and this many columns.
    Columns(usize),
    /// The whole table: 1 x 1; 1 x 2, 2 x 1; 1 x 3, 2 x 2, 3 x 1; ...
    Antidiagonals,
}

impl Along {
    fn shape(self, n: usize) -> Shape {
        let (rows, columns) = match self {
            Self::Squares => (n, n),
            Self::Rows(rows) => (rows, n),
            Self::Columns(columns) => (n, columns),
            Self::Antidiagonals => {
                let earlier = ((8 * n - 7).isqrt() - 1) / 2;
                let rows = n - earlier * (earlier + 1) / 2;
                (rows, earlier + 2 - rows)
            }
        };
        Shape { rows, columns }
    }
}

/// The first terms of a sequence of counts. It is written as an OEIS b-file: `n a(n)` on each line.
///
/// ```
/// # use tori::{Along, Control, Selection, Sequence};
/// let a179043 = Sequence::new(Along::Squares, 3, &Selection::new(), &Control::new())?;
/// assert_eq!(a179043.to_string(), "1 2\n2 7\n3 64");
/// # Ok::<(), tori::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Stored<Terms>")]
#[non_exhaustive]
pub struct Sequence {
    /// What is counted.
    #[serde(flatten)]
    pub selection: Selection,
    /// In which shapes.
    pub along: Along,
    /// The terms, from n = 1.
    #[serde(with = "notation::decimal::list")]
    pub values: Vec<BigUint>,
}

impl Sequence {
    /// The first `terms` terms.
    pub fn new(along: Along, terms: usize, selection: &Selection, control: &Control) -> Result<Self, Error> {
        selection.check_options()?;
        let values = count_all((1..=terms).map(|n| along.shape(n)), selection, control)?;
        Ok(Self { selection: *selection, along, values })
    }

    /// Comma-separated values, under the heading `n,count`.
    pub fn to_csv(&self) -> String {
        let lines = self.values.iter().zip(1usize..).map(|(value, n)| format!("{n},{value}\n"));
        std::iter::once("n,count\n".to_owned()).chain(lines).collect()
    }
}

impl fmt::Display for Sequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separator = |n| if n == 1 { "" } else { "\n" };
        self.values.iter().zip(1usize..).try_for_each(|(value, n)| write!(f, "{}{n} {value}", separator(n)))
    }
}

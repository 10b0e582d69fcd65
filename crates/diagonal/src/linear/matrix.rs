//! Matrices that are mostly zero, and the questions that an elimination answers about them.

use jobs::{Control, Meter, TooLarge};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use serde::{Deserialize, Serialize};

use super::vector::Accumulator;
use super::{Echelon, SparseVector};
use crate::limits::{MAX_DENSE_ENTRIES, MAX_MATRIX_SIDE};
use crate::number::Number;
use crate::{Error, Ring};

/// A matrix with rational entries, held by its columns. It acts on column vectors.
///
/// In JSON it is `{"rows": 2, "columns": 1, "entries": [[row, column, entry], ...]}`, counting from 0. The
/// methods that take a [`Control`] have the steps and the errors of [`Echelon`]; see the
/// [module](crate::linear) for an example.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "Entries", try_from = "Entries")]
pub struct SparseMatrix {
    rows: usize,
    columns: Vec<SparseVector>,
}

fn check_side(length: usize) -> Result<(), TooLarge> {
    TooLarge::check("the number of rows or columns", length, MAX_MATRIX_SIDE)
}

fn check_fits(vector: &SparseVector, length: usize, lines: &str) -> Result<(), Error> {
    if vector.extent() <= length {
        return Ok(());
    }
    let index = vector.extent() - 1;
    Err(Error::Matrix(format!("a vector has an entry at index {index}, but the matrix has {length} {lines}")))
}

impl SparseMatrix {
    /// The matrix with this many rows and these columns.
    ///
    /// # Errors
    /// If a column has an entry below the last row, or past [`MAX_MATRIX_SIDE`].
    pub fn from_columns(rows: usize, columns: impl IntoIterator<Item = SparseVector>) -> Result<Self, Error> {
        let columns: Vec<_> = columns.into_iter().take(MAX_MATRIX_SIDE + 1).collect();
        check_side(rows.max(columns.len()))?;
        columns.iter().try_for_each(|column| check_fits(column, rows, "rows"))?;
        Ok(Self { rows, columns })
    }

    /// The matrix with these rows of integers.
    ///
    /// # Errors
    /// If they differ in length, or past [`MAX_MATRIX_SIDE`].
    pub fn from_rows(rows: impl IntoIterator<Item: IntoIterator<Item: Into<BigInt>>>) -> Result<Self, Error> {
        let (mut width, mut vectors) = (None, Vec::new());
        for row in rows.into_iter().take(MAX_MATRIX_SIDE + 1) {
            let mut length = 0;
            let row = row.into_iter().take(MAX_MATRIX_SIDE + 1).inspect(|_| length += 1);
            vectors.push(SparseVector::from_dense(row));
            let first = *width.get_or_insert(length);
            if length != first {
                return Err(Error::Matrix(format!("one row has {first} entries and another {length}")));
            }
        }
        Ok(Self::from_columns(width.unwrap_or(0), vectors)?.transpose())
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns.len())
    }

    /// The columns.
    pub fn columns(&self) -> &[SparseVector] {
        &self.columns
    }

    /// The entries that are not 0 as `(row, column, entry)`, column by column.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, BigRational)> {
        self.numbers().map(|(row, column, entry)| (row, column, entry.to_rational()))
    }

    fn numbers(&self) -> impl Iterator<Item = (usize, usize, &Number)> {
        let columns = self.columns.iter().enumerate();
        columns.flat_map(|(column, vector)| vector.0.iter().map(move |(row, entry)| (*row, column, entry)))
    }

    /// The rows, with their zeros.
    ///
    /// # Errors
    /// Past [`MAX_DENSE_ENTRIES`].
    pub fn to_rows(&self) -> Result<Vec<Vec<BigRational>>, Error> {
        let entries = self.rows as u64 * self.columns.len() as u64;
        TooLarge::check("the number of entries in a dense matrix", entries, MAX_DENSE_ENTRIES)
            .map_err(|error| error.with_help("ask for its sparse form"))?;
        let row = |row| self.columns.iter().map(|column| column.get(row)).collect();
        Ok((0..self.rows).map(row).collect())
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let mut rows = vec![SparseVector::new(); self.rows];
        self.numbers().for_each(|(row, column, entry)| rows[row].0.push((column, entry.clone())));
        Self { rows: self.columns.len(), columns: rows }
    }

    /// The matrix times a vector, over Q. [`SparseVector::over`] takes that to another ring.
    ///
    /// # Errors
    /// If the vector has an entry past the last column.
    pub fn apply(&self, vector: &SparseVector) -> Result<SparseVector, Error> {
        check_fits(vector, self.columns.len(), "columns")?;
        let mut image = Accumulator::new(Ring::RATIONALS);
        vector.0.iter().for_each(|(column, factor)| image.add_multiple(factor, &self.columns[*column]));
        Ok(image.finish())
    }

    /// Inserts the columns, and hands on the meter with what is left of the budget.
    fn eliminate(&self, mut span: Echelon, control: &Control) -> Result<(Echelon, Meter), Error> {
        let mut meter = control.meter();
        control.begin("columns", Some(self.columns.len() as u64));
        for column in &self.columns {
            span.insert(column, &mut meter)?;
            control.advance(1);
        }
        Ok((span, meter))
    }

    /// The rank over a ring.
    pub fn rank(&self, ring: Ring, control: &Control) -> Result<usize, Error> {
        Ok(self.eliminate(Echelon::new(ring), control)?.0.rank())
    }

    /// A basis of the vectors x with Ax = 0.
    #[doc(alias = "nullspace")]
    pub fn kernel(&self, ring: Ring, control: &Control) -> Result<Vec<SparseVector>, Error> {
        Ok(self.eliminate(Echelon::recording(ring), control)?.0.relations()?.to_vec())
    }

    /// The basis of the span of the columns that [`Echelon::basis`] describes.
    pub fn image(&self, ring: Ring, control: &Control) -> Result<Vec<SparseVector>, Error> {
        let (span, mut meter) = self.eliminate(Echelon::new(ring), control)?;
        span.basis(&mut meter)
    }

    /// One x with Ax = `target`, or `None` if the ring has none. For many targets, keep an [`Echelon`].
    ///
    /// # Errors
    /// Also if the target has an entry below the last row.
    pub fn solve(
        &self,
        target: &SparseVector,
        ring: Ring,
        control: &Control,
    ) -> Result<Option<SparseVector>, Error> {
        check_fits(target, self.rows, "rows")?;
        let (span, mut meter) = self.eliminate(Echelon::recording(ring), control)?;
        span.express(target, &mut meter)
    }

    /// The diagonal of Smith's normal form over Z without its zeros: positive integers that each divide the next.
    #[doc(alias = "smith_form")]
    pub fn invariant_factors(&self, control: &Control) -> Result<Vec<BigUint>, Error> {
        let (span, mut meter) = self.eliminate(Echelon::new(Ring::INTEGERS), control)?;
        let torsion = span.torsion(&mut meter)?;
        Ok(std::iter::repeat_n(BigUint::from(1u8), span.rank() - torsion.len()).chain(torsion).collect())
    }
}

/// The serde form.
#[derive(Serialize, Deserialize)]
struct Entries {
    rows: usize,
    columns: usize,
    entries: Vec<(usize, usize, Number)>,
}

impl From<SparseMatrix> for Entries {
    fn from(matrix: SparseMatrix) -> Self {
        let entries = matrix.numbers().map(|(row, column, entry)| (row, column, entry.clone())).collect();
        Self { rows: matrix.rows, columns: matrix.columns.len(), entries }
    }
}

impl TryFrom<Entries> for SparseMatrix {
    type Error = Error;

    fn try_from(Entries { rows, columns, entries }: Entries) -> Result<Self, Error> {
        check_side(columns)?;
        let mut vectors = vec![Vec::new(); columns];
        for (row, column, entry) in entries {
            let outside =
                || Error::Matrix(format!("an entry is in column {column}, but there are {columns}"));
            vectors.get_mut(column).ok_or_else(outside)?.push((row, entry));
        }
        Self::from_columns(rows, vectors.into_iter().map(SparseVector::sum))
    }
}

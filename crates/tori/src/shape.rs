use jobs::TooLarge;

use crate::{BoolMat, Error, limits};

/// The rows and columns of a torus: both at least 1, and few enough that their product cannot overflow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shape {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
}

impl Shape {
    /// A shape of at most `most` cells. `purpose` completes "the number of cells".
    pub(crate) fn within(rows: usize, columns: usize, most: usize, purpose: &str) -> Result<Self, Error> {
        if rows == 0 || columns == 0 {
            return Err(Error::Empty { rows, columns });
        }
        let cells = rows as u128 * columns as u128;
        if cells > most as u128 {
            return Err(TooLarge::new(format_args!("the number of cells {purpose}"), cells, most).into());
        }
        Ok(Self { rows, columns })
    }

    /// The shape of a matrix that is held in memory.
    pub(crate) fn new(rows: usize, columns: usize) -> Result<Self, Error> {
        let shape = Self::within(rows, columns, limits::MAX_CELLS, "of a matrix")?;
        TooLarge::check("the longer side of a matrix", rows.max(columns), limits::MAX_SIDE)?;
        Ok(shape)
    }

    pub(crate) fn of(matrix: &BoolMat) -> Result<Self, Error> {
        Self::new(matrix.rows(), matrix.columns())
    }

    pub(crate) fn cells(self) -> usize {
        self.rows * self.columns
    }

    pub(crate) fn is_square(self) -> bool {
        self.rows == self.columns
    }

    pub(crate) fn require_square(self, what: impl std::fmt::Display) -> Result<(), Error> {
        let Self { rows, columns } = self;
        if self.is_square() {
            Ok(())
        } else {
            Err(Error::NotSquare { what: what.to_string(), rows, columns })
        }
    }
}

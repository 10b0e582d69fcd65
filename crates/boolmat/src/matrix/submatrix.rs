//! Choosing rows and columns of a matrix.

use jobs::TooLarge;

use crate::{BoolMat, Error, limits};

/// # Submatrices
impl BoolMat {
    /// The entries in the given rows and columns, in the given orders. An index may come more than once.
    ///
    /// With no rows or no columns it is the 0 x 0 matrix. Takes at most two transposes.
    ///
    /// ```
    /// # use boolmat::BoolMat;
    /// let a: BoolMat = "110/011/001".parse()?;
    /// assert_eq!(a.submatrix(0..2, 1..3)?.to_string(), "10/11");
    /// assert_eq!(a.submatrix([2, 0], (0..3).rev())?.to_string(), "100/011");
    /// # Ok::<(), boolmat::Error>(())
    /// ```
    ///
    /// # Errors
    /// If an index is outside the matrix, or there are more than [`limits::MAX_SIDE`] of them.
    pub fn submatrix(
        &self,
        rows: impl IntoIterator<Item = usize>,
        columns: impl IntoIterator<Item = usize>,
    ) -> Result<Self, Error> {
        Ok(self.select(&indices("row", rows, self.rows())?, &indices("column", columns, self.columns())?))
    }

    /// The given rows, in the given order.
    pub(crate) fn select_rows(&self, rows: &[usize]) -> Self {
        let mut selection = Self::blank(rows.len(), self.columns());
        for (words, &row) in selection.word_rows_mut().zip(rows) {
            words.copy_from_slice(self.row_words(row));
        }
        selection
    }

    /// The given rows and columns, in the given orders.
    pub(crate) fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        if rows.is_empty() {
            return Self::default();
        }
        if columns.iter().copied().eq(0..self.columns()) {
            return self.select_rows(rows);
        }
        self.select_rows(rows).transpose().select_rows(columns).transpose()
    }
}

/// Stops at the first fault, however many indices there are.
fn indices(
    what: &'static str,
    given: impl IntoIterator<Item = usize>,
    count: usize,
) -> Result<Vec<usize>, Error> {
    let checked = |(taken, position)| {
        if taken == limits::MAX_SIDE {
            let more = format!("at least {}", taken + 1);
            return Err(TooLarge::new("the side of a submatrix", more, limits::MAX_SIDE).into());
        }
        if position < count { Ok(position) } else { Err(Error::NoSuchPosition { what, position, count }) }
    };
    given.into_iter().enumerate().map(checked).collect()
}

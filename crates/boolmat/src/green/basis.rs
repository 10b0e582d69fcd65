//! Row and column bases, and the reduced and sorted matrices that they define.

use crate::matrix::bits;
use crate::{BoolMat, BoolVec};

/// # Bases and ranks
///
/// Each takes about two products.
impl BoolMat {
    /// Entry (i, j) is 1 if row j lies strictly inside row i, or equals it and stands higher.
    pub(crate) fn rows_below(&self) -> Self {
        let mut inside = self.left_quotient(self);
        let around = inside.transpose();
        for (row, (inside, around)) in inside.word_rows_mut().zip(around.word_rows()).enumerate() {
            let word = row / 64;
            inside[word] &= !(around[word] & u64::MAX >> (row % 64));
            bits::subtract(&mut inside[word + 1..], &around[word + 1..]);
        }
        inside
    }

    /// The indices of the rows that make up the row basis, ascending. Of equal rows the first is taken.
    pub fn basis_rows(&self) -> Vec<usize> {
        let unions = self.rows_below() * self;
        (0..self.rows()).filter(|&row| unions.row_words(row) != self.row_words(row)).collect()
    }

    /// The indices of the columns that make up the column basis, ascending. Of equal ones the first is taken.
    pub fn basis_columns(&self) -> Vec<usize> {
        self.transpose().basis_rows()
    }

    /// The nonzero rows that are not unions of other members of the row space, greatest first.
    ///
    /// ```
    /// # use boolmat::BoolMat;
    /// let a: BoolMat = "1010/0101/1100/1110".parse()?;
    /// assert_eq!(a.row_basis(), ["1100".parse()?, "1010".parse()?, "0101".parse()?]);
    /// # Ok::<(), boolmat::Error>(())
    /// ```
    pub fn row_basis(&self) -> Vec<BoolVec> {
        let mut basis: Vec<_> = self.basis_rows().into_iter().map(|row| self.row(row)).collect();
        basis.sort_unstable_by(|a, b| b.cmp(a));
        basis
    }

    /// The row basis of the transpose.
    pub fn column_basis(&self) -> Vec<BoolVec> {
        self.transpose().row_basis()
    }

    /// The size of the row basis.
    pub fn row_rank(&self) -> usize {
        self.basis_rows().len()
    }

    /// The size of the column basis. It can differ from the row rank, though not for a regular matrix.
    pub fn column_rank(&self) -> usize {
        self.basis_columns().len()
    }

    /// What is left of the basis rows in the basis columns: a reduced matrix with no zero row or column,
    /// whose row space is isomorphic to this one's.
    #[must_use]
    pub fn core(&self) -> Self {
        self.select(&self.basis_rows(), &self.basis_columns())
    }

    pub(crate) fn nonzero_rows(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.rows()).filter(|&row| !bits::is_zero(self.row_words(row)))
    }

    /// Whether no nonzero row is a union of other rows.
    pub fn is_row_reduced(&self) -> bool {
        self.row_rank() == self.nonzero_rows().count()
    }

    /// Whether no nonzero column is a union of other columns.
    pub fn is_column_reduced(&self) -> bool {
        self.transpose().is_row_reduced()
    }

    /// Whether it is both row and column reduced.
    pub fn is_reduced(&self) -> bool {
        self.is_row_reduced() && self.is_column_reduced()
    }

    /// Whether the nonzero rows ascend as binary numbers, and come before all zero rows.
    pub fn is_sorted(&self) -> bool {
        self.word_rows().is_sorted_by_key(|row| (bits::is_zero(row), row))
    }

    /// The same rows, [sorted](Self::is_sorted).
    #[must_use]
    pub fn sorted(&self) -> Self {
        let mut order: Vec<_> = (0..self.rows()).collect();
        order.sort_by_key(|&row| (bits::is_zero(self.row_words(row)), self.row_words(row)));
        self.select_rows(&order)
    }
}

use std::ops::{Index, Mul};

use jobs::TooLarge;
use serde::Deserialize;

use super::packed;
use crate::{BoolMat, BoolVec, Error, limits};

/// A square matrix with at most 8 rows, in one word: the type for hot loops.
///
/// Entry (i, j), from 0, is bit 63 - 8i - j, as in libsemigroups' `BMat8`; bits outside the n x n corner are
/// 0. Its text and JSON are those of [`BoolMat`], to which it converts for everything not offered here.
///
/// ```
/// # use boolmat::BoolMat8;
/// let a = BoolMat8::from_word(3, 0xc060_e000_0000_0000)?;
/// assert_eq!(a.to_string(), "110/011/111");
/// assert_eq!((a * a).to_string(), "111/111/111");
/// assert_eq!(a.row_basis().to_string(), "110/011/000");
/// # Ok::<(), boolmat::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(try_from = "BoolMat")]
#[doc(alias = "BMat8")]
pub struct BoolMat8 {
    size: u8,
    word: u64,
}

impl BoolMat8 {
    /// A word that is known to lie in the corner of a size that is known to be at most 8.
    #[inline]
    pub(crate) const fn wrap(size: usize, word: u64) -> Self {
        Self { size: size as u8, word }
    }

    #[inline]
    const fn with_word(self, word: u64) -> Self {
        Self { word, ..self }
    }

    /// The matrix with this word. Fails if `size` is above 8, or a bit is set outside the corner.
    #[inline]
    pub fn from_word(size: usize, word: u64) -> Result<Self, Error> {
        TooLarge::check("the size of a one-word matrix", size, limits::MAX_WORD_SIDE)?;
        if word & !packed::corner(size) != 0 {
            return Err(Error::BadWords { rows: size, columns: size });
        }
        Ok(Self::wrap(size, word))
    }

    /// The matrix of zeros. Fails if `size` is above 8.
    pub fn zero(size: usize) -> Result<Self, Error> {
        Self::from_word(size, 0)
    }

    /// The identity. Fails if `size` is above 8.
    pub fn identity(size: usize) -> Result<Self, Error> {
        Self::zero(size).map(|zero| zero.with_word(packed::identity(size)))
    }

    /// The number of rows, which is also that of columns.
    #[inline]
    pub const fn size(self) -> usize {
        self.size as usize
    }

    /// The word.
    #[inline]
    pub const fn word(self) -> u64 {
        self.word
    }

    #[inline]
    #[track_caller]
    fn bit(self, row: usize, column: usize) -> u64 {
        assert!(row.max(column) < self.size(), "no entry ({row}, {column}) at size {}", self.size);
        packed::at_row(0x80 >> column, row)
    }

    /// One entry, if the matrix has that place. `matrix[(row, column)]` panics instead.
    #[inline]
    pub fn get(self, row: usize, column: usize) -> Option<bool> {
        (row.max(column) < self.size()).then(|| self[(row, column)])
    }

    /// Changes one entry.
    ///
    /// # Panics
    /// If the place is outside the matrix.
    #[inline]
    #[track_caller]
    pub fn set(&mut self, row: usize, column: usize, entry: bool) {
        let bit = self.bit(row, column);
        self.word = if entry { self.word | bit } else { self.word & !bit };
    }

    /// The product. Fails if the sizes differ; `*` panics instead.
    #[inline]
    pub fn product(self, right: Self) -> Result<Self, Error> {
        self.check_same_size(right).map(|()| self * right)
    }

    #[inline]
    pub(crate) fn check_same_size(self, right: Self) -> Result<(), Error> {
        if self.size != right.size {
            let (left, right) = ((self.size(), self.size()), (right.size(), right.size()));
            return Err(Error::ShapeMismatch { left, right, rule: "the factors must have one size" });
        }
        Ok(())
    }

    /// Rows made columns.
    #[inline]
    #[must_use]
    pub const fn transpose(self) -> Self {
        self.with_word(packed::transpose(self.word))
    }

    /// Each 0 made 1 and each 1 made 0.
    #[inline]
    #[must_use]
    pub const fn complement(self) -> Self {
        self.with_word(self.word ^ packed::corner(self.size()))
    }

    /// The rows that are not unions of other rows, greatest first, and then zero rows.
    ///
    /// Two matrices are L-related exactly if these are equal.
    #[inline]
    #[must_use]
    pub fn row_basis(self) -> Self {
        self.with_word(packed::row_basis(self.word))
    }

    /// The columns that are not unions of other columns, greatest first, and then zero columns.
    #[inline]
    #[must_use]
    pub fn column_basis(self) -> Self {
        self.transpose().row_basis().transpose()
    }

    /// The number of rows in the row basis.
    #[inline]
    pub fn row_rank(self) -> usize {
        8 - packed::row_basis(self.word).trailing_zeros() as usize / 8
    }

    /// The number of columns in the column basis.
    #[inline]
    pub fn column_rank(self) -> usize {
        self.transpose().row_rank()
    }

    /// All unions of rows, zero included, ascending.
    pub fn row_space(self) -> Vec<BoolVec> {
        let vector = |row| BoolVec::from_words(self.size(), &[packed::at_row(row, 0)][..self.size().min(1)]);
        packed::row_space(self.word).iter().map(vector).collect()
    }

    /// The size of the row space, zero included. The column space has the same.
    #[inline]
    pub fn row_space_size(self) -> usize {
        packed::row_space(self.word).len()
    }

    /// Whether the matrix is its own square.
    #[inline]
    pub fn is_idempotent(self) -> bool {
        packed::product(self.word, self.word) == self.word
    }

    /// Whether axa = a for some x in B_n, by Schein's criterion.
    #[inline]
    pub fn is_regular(self) -> bool {
        let transpose = self.transpose();
        self * (transpose * self.complement() * transpose).complement() * self == self
    }
}

impl Mul for BoolMat8 {
    type Output = Self;

    /// # Panics
    /// If the sizes differ; [`BoolMat8::product`] returns an error instead.
    #[inline]
    #[track_caller]
    fn mul(self, right: Self) -> Self {
        assert!(self.size == right.size, "the factors must have one size");
        self.with_word(packed::product(self.word, right.word))
    }
}

impl From<BoolMat8> for BoolMat {
    fn from(small: BoolMat8) -> Self {
        let mut matrix = Self::blank(small.size(), small.size());
        for (index, row) in matrix.word_rows_mut().enumerate() {
            row[0] = packed::at_row(packed::row(small.word, index), 0);
        }
        matrix
    }
}

impl TryFrom<&BoolMat> for BoolMat8 {
    type Error = Error;

    fn try_from(matrix: &BoolMat) -> Result<Self, Error> {
        let zero = Self::zero(matrix.size()?)?;
        Ok(zero.with_word(matrix.words().iter().enumerate().map(|(index, row)| row >> (8 * index)).sum()))
    }
}

impl TryFrom<BoolMat> for BoolMat8 {
    type Error = Error;

    fn try_from(matrix: BoolMat) -> Result<Self, Error> {
        Self::try_from(&matrix)
    }
}

impl Index<(usize, usize)> for BoolMat8 {
    type Output = bool;

    #[inline]
    #[track_caller]
    fn index(&self, (row, column): (usize, usize)) -> &bool {
        if self.word & self.bit(row, column) != 0 { &true } else { &false }
    }
}

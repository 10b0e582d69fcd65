use std::borrow::Borrow;
use std::ops::{Index, Mul};

use jobs::TooLarge;
use serde::Deserialize;

use super::packed;
use crate::{BoolMat, BoolVec, Error, limits};

/// A square matrix with at most 8 rows, in one word: the type for hot loops.
///
/// Entry (i, j), from 0, is bit 63 - 8i - j, as in libsemigroups' `BMat8`; bits outside the n x n corner are
/// 0. It has the methods, operators, order, text and JSON of [`BoolMat`], and converts to and from it.
///
/// Its methods take values. Those that cannot fail at this size return no `Result`, and the bases come as
/// matrices padded with zeros.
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
    pub(crate) const fn with_word(self, word: u64) -> Self {
        Self { word, ..self }
    }

    /// The identity of the same size.
    #[inline]
    pub(crate) const fn one(self) -> Self {
        self.with_word(packed::identity(self.size()))
    }

    /// The rows, column 0 in the top bit.
    #[inline]
    pub(crate) fn byte_rows(self) -> impl ExactSizeIterator<Item = u8> {
        self.word.to_be_bytes().into_iter().take(self.size())
    }

    /// A row of this size as a vector.
    pub(crate) fn vector(self, row: u8) -> BoolVec {
        BoolVec::from_words(self.size(), &[packed::at_row(row, 0)][..self.size().min(1)])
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

    /// The matrix with `entry(row, column)` at each place, asked row by row.
    ///
    /// # Errors
    /// If `size` is above 8.
    #[inline]
    pub fn from_fn(size: usize, mut entry: impl FnMut(usize, usize) -> bool) -> Result<Self, Error> {
        let mut matrix = Self::zero(size)?;
        for row in 0..size {
            (0..size).for_each(|column| matrix.set(row, column, entry(row, column)));
        }
        Ok(matrix)
    }

    /// The matrix with these rows.
    ///
    /// # Errors
    /// Unless they make a square of at most 8 rows.
    pub fn from_rows<R: AsRef<[bool]>>(rows: impl IntoIterator<Item = R>) -> Result<Self, Error> {
        BoolMat::from_rows(rows)?.try_into()
    }

    /// The matrix with these rows of the digits `0` and `1`.
    ///
    /// # Errors
    /// Unless they make a square of at most 8 rows.
    pub fn from_row_strings<R: AsRef<str>>(rows: impl IntoIterator<Item = R>) -> Result<Self, Error> {
        BoolMat::from_row_strings(rows)?.try_into()
    }

    /// The matrix with these vectors as its rows.
    ///
    /// # Errors
    /// Unless they make a square of at most 8 rows.
    pub fn from_row_vectors<R: Borrow<BoolVec>>(rows: impl IntoIterator<Item = R>) -> Result<Self, Error> {
        BoolMat::from_row_vectors(rows)?.try_into()
    }

    /// The number of rows.
    #[inline]
    pub fn rows(self) -> usize {
        self.size()
    }

    /// The number of columns.
    #[inline]
    pub fn columns(self) -> usize {
        self.size()
    }

    /// The numbers of rows and of columns.
    #[inline]
    pub fn shape(self) -> (usize, usize) {
        (self.size(), self.size())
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

    /// One row.
    ///
    /// # Panics
    /// If there is no such row.
    #[track_caller]
    pub fn row(self, row: usize) -> BoolVec {
        assert!(row < self.size(), "no row {row} among {}", self.size);
        self.vector(packed::row(self.word, row))
    }

    /// One column.
    ///
    /// # Panics
    /// If there is no such column.
    #[track_caller]
    pub fn column(self, column: usize) -> BoolVec {
        assert!(column < self.size(), "no column {column} among {}", self.size);
        self.transpose().row(column)
    }

    /// The rows, from the top.
    pub fn row_vectors(self) -> impl ExactSizeIterator<Item = BoolVec> {
        self.byte_rows().map(move |row| self.vector(row))
    }

    /// The rows as strings of `0` and `1`.
    pub fn row_strings(self) -> impl ExactSizeIterator<Item = String> {
        self.row_vectors().map(String::from)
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

    #[inline]
    pub(crate) fn check_same_shape(self, other: Self) -> Result<(), Error> {
        let (left, right, rule) = (self.shape(), other.shape(), "they must be the same");
        if left == right { Ok(()) } else { Err(Error::ShapeMismatch { left, right, rule }) }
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

    /// The entrywise OR.
    ///
    /// # Errors
    /// Unless the sizes are the same; `|` panics instead.
    #[inline]
    pub fn union(self, other: Self) -> Result<Self, Error> {
        self.check_same_shape(other).map(|()| self.with_word(self.word | other.word))
    }

    /// The entrywise AND.
    ///
    /// # Errors
    /// Unless the sizes are the same; `&` panics instead.
    #[inline]
    pub fn intersection(self, other: Self) -> Result<Self, Error> {
        self.check_same_shape(other).map(|()| self.with_word(self.word & other.word))
    }

    /// The places where the two differ.
    ///
    /// # Errors
    /// Unless the sizes are the same; `^` panics instead.
    #[inline]
    pub fn symmetric_difference(self, other: Self) -> Result<Self, Error> {
        self.check_same_shape(other).map(|()| self.with_word(self.word ^ other.word))
    }

    /// Whether every entry is 0.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.word == 0
    }

    /// Whether `other` has the same size, and a 1 wherever this matrix has one.
    #[inline]
    pub fn is_subset(self, other: Self) -> bool {
        self.size == other.size && self.word & !other.word == 0
    }

    /// The number of ones.
    #[inline]
    pub fn count_ones(self) -> usize {
        self.word.count_ones() as usize
    }

    /// The row vector va, which is the union of the rows that v selects.
    ///
    /// # Errors
    /// As [`BoolMat::image`].
    pub fn image(self, vector: &BoolVec) -> Result<BoolVec, Error> {
        BoolMat::from(self).image(vector)
    }

    /// The column vector av, which marks the rows that meet v.
    ///
    /// # Errors
    /// As [`BoolMat::preimage`].
    pub fn preimage(self, vector: &BoolVec) -> Result<BoolVec, Error> {
        BoolMat::from(self).preimage(vector)
    }

    /// The entries in the given rows and columns, which need not make a square.
    ///
    /// # Errors
    /// As [`BoolMat::submatrix`].
    pub fn submatrix(
        self,
        rows: impl IntoIterator<Item = usize>,
        columns: impl IntoIterator<Item = usize>,
    ) -> Result<BoolMat, Error> {
        BoolMat::from(self).submatrix(rows, columns)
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

use std::borrow::Borrow;
use std::ops::Index;

use jobs::TooLarge;
use smallvec::{SmallVec, smallvec};

use super::bits;
use crate::{BoolVec, Error, limits};

/// A matrix of any shape over the Boolean semiring, where 1 + 1 = 1.
///
/// Indices count from 0. Each row is packed into words, column 0 in the top bit of the first. The only
/// matrix without entries is 0 x 0: a shape with one side 0 gives that matrix. Matrices are ordered by
/// their shapes and then by their lists of rows; inclusion is [`is_subset`](Self::is_subset).
///
/// `*` is the product, also with a [`BoolVec`] on either side, and `|`, `&`, `^` and `!` work entry by entry.
/// An operator takes values or references. It panics if the shapes do not fit, where the method that it stands
/// for returns an error. `a.pow(3)` needs the trait [`Pow`](crate::Pow).
///
/// It is written as its rows joined by `/` (by line breaks with `{:#}`), and in JSON as a list of rows.
///
/// ```
/// # use boolmat::BoolMat;
/// let a = BoolMat::from_row_strings(["110", "001", "000"])?;
/// assert_eq!((&a * &a.transpose()).to_string(), "100/010/000");
/// # Ok::<(), boolmat::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BoolMat {
    rows: usize,
    columns: usize,
    /// Inline for the sizes that are listed, so that a listing allocates nothing for an item.
    words: SmallVec<[u64; limits::MAX_LISTING_SIDE]>,
}

/// # Construction and entries
impl BoolMat {
    /// The zero matrix of a shape known to be within the limits.
    pub(crate) fn blank(rows: usize, columns: usize) -> Self {
        let (rows, columns) = if rows == 0 || columns == 0 { (0, 0) } else { (rows, columns) };
        Self { rows, columns, words: smallvec![0; rows * bits::words_for(columns)] }
    }

    /// A square matrix from the first `size` words, whose spare bits are 0.
    #[inline]
    pub(crate) fn inline(size: usize, words: [u64; limits::MAX_LISTING_SIDE]) -> Self {
        Self { rows: size, columns: size, words: SmallVec::from_buf_and_len(words, size) }
    }

    pub(crate) fn check_shape(rows: usize, columns: usize) -> Result<(), TooLarge> {
        TooLarge::check("the number of rows", rows, limits::MAX_SIDE)?;
        TooLarge::check("the number of columns", columns, limits::MAX_SIDE)
    }

    /// The matrix of zeros. Like every constructor, it fails past [`limits::MAX_SIDE`].
    pub fn zero(rows: usize, columns: usize) -> Result<Self, Error> {
        Self::check_shape(rows, columns)?;
        Ok(Self::blank(rows, columns))
    }

    /// The identity of B_n for n = `size`.
    pub fn identity(size: usize) -> Result<Self, Error> {
        let mut matrix = Self::zero(size, size)?;
        (0..size).for_each(|index| matrix.set(index, index, true));
        Ok(matrix)
    }

    /// The matrix with `entry(row, column)` at each place, asked row by row.
    pub fn from_fn(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> bool,
    ) -> Result<Self, Error> {
        let mut matrix = Self::zero(rows, columns)?;
        for row in 0..matrix.rows {
            let words = matrix.row_words_mut(row);
            for column in 0..columns {
                words[column / 64] |= u64::from(entry(row, column)) << (63 - column % 64);
            }
        }
        Ok(matrix)
    }

    /// The matrix with these rows, which must have one length.
    pub fn from_rows<R: AsRef<[bool]>>(rows: impl IntoIterator<Item = R>) -> Result<Self, Error> {
        let rows = gather_rows(rows)?;
        let columns = common_length(rows.iter().map(|row| row.as_ref().len()))?;
        Self::from_fn(rows.len(), columns, |row, column| rows[row].as_ref()[column])
    }

    /// The matrix with these rows of the digits `0` and `1`. For any other notation, use `parse`.
    pub fn from_row_strings<R: AsRef<str>>(rows: impl IntoIterator<Item = R>) -> Result<Self, Error> {
        let rows = gather_rows(rows)?;
        for (row, digits) in rows.iter().enumerate() {
            let stray = digits.as_ref().char_indices().find(|(_, digit)| !matches!(digit, '0' | '1'));
            if let Some((column, entry)) = stray {
                return Err(Error::NotBoolean { row, column, entry: entry.into() });
            }
        }
        let columns = common_length(rows.iter().map(|row| row.as_ref().len()))?;
        Self::from_fn(rows.len(), columns, |row, column| rows[row].as_ref().as_bytes()[column] == b'1')
    }

    /// The matrix with these vectors as its rows, such as a [`row_basis`](Self::row_basis).
    ///
    /// # Errors
    /// Unless they have one length, and number at most [`limits::MAX_SIDE`].
    pub fn from_row_vectors<R: Borrow<BoolVec>>(rows: impl IntoIterator<Item = R>) -> Result<Self, Error> {
        let rows = gather_rows(rows)?;
        let columns = common_length(rows.iter().map(|row| R::borrow(row).len()))?;
        let words = rows.iter().flat_map(|row| R::borrow(row).words()).copied().collect();
        Self::from_words(rows.len(), columns, words)
    }

    /// The matrix with these [`words`](Self::words).
    pub fn from_words(rows: usize, columns: usize, words: Vec<u64>) -> Result<Self, Error> {
        Self::check_shape(rows, columns)?;
        let stride = bits::words_for(columns);
        if words.len() != rows * stride {
            return Err(Error::BadWords { rows, columns });
        }
        if words.is_empty() {
            return Ok(Self::default());
        }
        if words.chunks_exact(stride).any(|row| row[stride - 1] & bits::padding(columns) != 0) {
            return Err(Error::BadWords { rows, columns });
        }
        Ok(Self { rows, columns, words: words.into() })
    }

    /// The number of rows.
    #[inline]
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    #[inline]
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    /// Whether there are as many rows as columns.
    pub fn is_square(&self) -> bool {
        self.rows == self.columns
    }

    /// The n of an n x n matrix; fails for any other shape.
    pub fn size(&self) -> Result<usize, Error> {
        let Self { rows, columns, .. } = *self;
        if self.is_square() { Ok(rows) } else { Err(Error::NotSquare { rows, columns }) }
    }

    /// One entry, if the matrix has that place. `matrix[(row, column)]` panics instead.
    #[inline]
    pub fn get(&self, row: usize, column: usize) -> Option<bool> {
        (row < self.rows && column < self.columns).then(|| self[(row, column)])
    }

    /// Changes one entry.
    ///
    /// # Panics
    /// If the place is outside the matrix.
    #[inline]
    #[track_caller]
    pub fn set(&mut self, row: usize, column: usize, entry: bool) {
        self.assert_column(column);
        let words = self.row_words_mut(row);
        if entry { bits::insert(words, column) } else { bits::remove(words, column) }
    }

    #[inline]
    #[track_caller]
    fn assert_column(&self, column: usize) {
        assert!(column < self.columns, "no column {column} among {}", self.columns);
    }

    #[inline]
    #[track_caller]
    fn row_range(&self, row: usize) -> std::ops::Range<usize> {
        assert!(row < self.rows, "no row {row} among {}", self.rows);
        row * self.stride()..(row + 1) * self.stride()
    }

    /// One row.
    ///
    /// # Panics
    /// If there is no such row.
    #[track_caller]
    pub fn row(&self, row: usize) -> BoolVec {
        BoolVec::from_words(self.columns, self.row_words(row))
    }

    /// One column.
    ///
    /// # Panics
    /// If there is no such column.
    #[track_caller]
    pub fn column(&self, column: usize) -> BoolVec {
        self.assert_column(column);
        let mut words = vec![0; bits::words_for(self.rows)];
        (0..self.rows).filter(|&row| self[(row, column)]).for_each(|row| bits::insert(&mut words, row));
        BoolVec::from_words(self.rows, &words)
    }

    /// The rows, from the top.
    pub fn row_vectors(&self) -> impl ExactSizeIterator<Item = BoolVec> + '_ {
        self.word_rows().map(|row| BoolVec::from_words(self.columns, row))
    }

    /// The rows as strings of `0` and `1`.
    pub fn row_strings(&self) -> impl ExactSizeIterator<Item = String> + '_ {
        self.word_rows().map(|row| bits::digits(row, self.columns))
    }

    /// The packed words of one row: column j is bit `63 - j % 64` of word `j / 64`, and spare bits are 0.
    ///
    /// # Panics
    /// If there is no such row.
    #[inline]
    #[track_caller]
    pub fn row_words(&self, row: usize) -> &[u64] {
        &self.words[self.row_range(row)]
    }

    /// The [`row_words`](Self::row_words) of all rows, one after another.
    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// The number of ones.
    pub fn count_ones(&self) -> usize {
        bits::count(&self.words)
    }

    /// The words in each row.
    #[inline]
    pub(crate) fn stride(&self) -> usize {
        bits::words_for(self.columns)
    }

    /// The caller keeps the spare bits 0.
    #[inline]
    #[track_caller]
    pub(crate) fn row_words_mut(&mut self, row: usize) -> &mut [u64] {
        let range = self.row_range(row);
        &mut self.words[range]
    }

    #[inline]
    pub(crate) fn word_rows(&self) -> std::slice::ChunksExact<'_, u64> {
        self.words.chunks_exact(self.stride().max(1))
    }

    /// The caller keeps the spare bits 0.
    #[inline]
    pub(crate) fn word_rows_mut(&mut self) -> std::slice::ChunksExactMut<'_, u64> {
        let stride = self.stride().max(1);
        self.words.chunks_exact_mut(stride)
    }

    /// Combines two matrices of one shape word by word. `combine(0, 0)` must be 0.
    pub(crate) fn zip_words(&self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        let words = self.words.iter().zip(&other.words).map(|(&own, &other)| combine(own, other)).collect();
        Self { words, ..*self }
    }

    pub(crate) fn check_same_shape(&self, other: &Self) -> Result<(), Error> {
        let (left, right, rule) = (self.shape(), other.shape(), "they must be the same");
        if left == right { Ok(()) } else { Err(Error::ShapeMismatch { left, right, rule }) }
    }

    /// The entrywise OR. Fails unless the shapes are the same; `|` panics instead.
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        self.check_same_shape(other).map(|()| self.zip_words(other, |own, other| own | other))
    }

    /// The entrywise AND. Fails unless the shapes are the same; `&` panics instead.
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.check_same_shape(other).map(|()| self.zip_words(other, |own, other| own & other))
    }

    /// The places where the two differ.
    ///
    /// # Errors
    /// Unless the shapes are the same; `^` panics instead.
    pub fn symmetric_difference(&self, other: &Self) -> Result<Self, Error> {
        self.check_same_shape(other).map(|()| self.zip_words(other, |own, other| own ^ other))
    }

    /// Each 0 made 1 and each 1 made 0.
    #[must_use]
    pub fn complement(&self) -> Self {
        let mut complement = self.clone();
        for row in complement.word_rows_mut() {
            row.iter_mut().for_each(|word| *word = !*word);
            row[row.len() - 1] &= !bits::padding(self.columns);
        }
        complement
    }

    /// Whether every entry is 0.
    pub fn is_zero(&self) -> bool {
        bits::is_zero(&self.words)
    }

    /// Whether `other` has the same shape, and a 1 wherever this matrix has one.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.shape() == other.shape() && bits::is_subset(&self.words, &other.words)
    }
}

/// Stops at the limit, however many rows there are.
fn gather_rows<R>(rows: impl IntoIterator<Item = R>) -> Result<Vec<R>, TooLarge> {
    let mut rows = rows.into_iter();
    let gathered: Vec<R> = rows.by_ref().take(limits::MAX_SIDE + 1).collect();
    if gathered.len() <= limits::MAX_SIDE {
        return Ok(gathered);
    }
    let count = match rows.size_hint() {
        (left, Some(most)) if left == most => left.saturating_add(gathered.len()).to_string(),
        _ => format!("at least {}", gathered.len()),
    };
    Err(TooLarge::new("the number of rows", count, limits::MAX_SIDE))
}

fn common_length(lengths: impl Iterator<Item = usize>) -> Result<usize, Error> {
    let mut lengths = lengths.enumerate();
    let expected = lengths.next().map_or(0, |(_, length)| length);
    match lengths.find(|&(_, length)| length != expected) {
        Some((row, length)) => Err(Error::Ragged { row, length, expected }),
        None => Ok(expected),
    }
}

impl Index<(usize, usize)> for BoolMat {
    type Output = bool;

    #[inline]
    #[track_caller]
    fn index(&self, (row, column): (usize, usize)) -> &bool {
        self.assert_column(column);
        if bits::get(self.row_words(row), column) { &true } else { &false }
    }
}

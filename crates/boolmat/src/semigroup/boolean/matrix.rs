//! What the orbit method needs of a square matrix: a bare word up to 8 x 8, and [`BoolMat`] beyond.

use std::cmp::Ordering;
use std::fmt::Debug;

use crate::matrix::{bits, packed};
use crate::semigroup::Element;
use crate::semigroup::containers::items::chained_key;
use crate::{BoolMat, BoolMat8, Error};

/// A word as an 8 x 8 matrix. Its padding is zero, and no algorithm here minds zero rows or columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Packed(pub(crate) u64);

impl Element for Packed {
    #[inline]
    fn times(&self, right: &Self) -> Self {
        Self(packed::product(self.0, right.0))
    }
}

/// Square matrices of one dimension fit together.
impl Element for BoolMat8 {
    #[inline]
    fn times(&self, right: &Self) -> Self {
        *self * *right
    }

    fn fits(&self, other: &Self) -> bool {
        self.size() == other.size()
    }

    fn digest_key(&self) -> u64 {
        packed::key(self.word())
    }
}

/// Square matrices of one dimension fit together.
impl Element for BoolMat {
    fn times(&self, right: &Self) -> Self {
        self * right
    }

    fn fits(&self, other: &Self) -> bool {
        self.rows() == self.columns() && self.shape() == other.shape()
    }

    fn memory(&self) -> usize {
        size_of::<Self>() + size_of_val(self.words())
    }

    fn digest_key(&self) -> u64 {
        match BoolMat8::try_from(self) {
            Ok(small) => small.digest_key(),
            Err(_) => chained_key(self.words().iter().copied()),
        }
    }
}

pub(crate) fn not_a_member(matrix: &BoolMat) -> Error {
    Error::NotInSemigroup { matrix: Box::new(matrix.clone()) }
}

pub(crate) trait Matrix: Element + Debug + Send + Sync + 'static {
    fn pack(matrix: &BoolMat) -> Self;
    fn unpack(&self, dimension: usize) -> BoolMat;
    fn transposed(&self) -> Self;
    fn complemented(&self) -> Self;
    /// The basis rows, greatest first, and then zero rows.
    fn basis(&self) -> Self;
    /// The number of rows of a basis.
    fn rank(&self) -> usize;
    /// A quick invariant of the lattice that a basis spans.
    fn height(&self) -> u16;
    fn compare_rows(&self, first: usize, second: usize) -> Ordering;
    /// Row `j` becomes row `sources[j]`; the rows past the list stay.
    fn with_rows(&self, sources: &[u16]) -> Self;

    /// Nothing unless the matrix is square, of this dimension.
    fn pack_square(matrix: &BoolMat, dimension: usize) -> Option<Self> {
        (matrix.shape() == (dimension, dimension)).then(|| Self::pack(matrix))
    }

    /// Entry `(j, i)` says whether row `j` lies inside row `i` of `other`.
    #[inline]
    fn inclusions(&self, other: &Self) -> Self {
        self.times(&other.complemented().transposed()).complemented()
    }

    /// The greatest `y` with `self * y` inside `target`.
    fn residual(&self, target: &Self) -> Self {
        self.transposed().inclusions(&target.transposed())
    }
}

impl Matrix for Packed {
    fn pack(matrix: &BoolMat) -> Self {
        Self(BoolMat8::try_from(matrix).expect("words are chosen only up to 8 x 8").word())
    }

    fn unpack(&self, dimension: usize) -> BoolMat {
        BoolMat8::wrap(dimension, self.0).into()
    }

    #[inline]
    fn transposed(&self) -> Self {
        Self(packed::transpose(self.0))
    }

    #[inline]
    fn complemented(&self) -> Self {
        Self(!self.0)
    }

    #[inline]
    fn basis(&self) -> Self {
        Self(packed::row_basis(self.0))
    }

    #[inline]
    fn rank(&self) -> usize {
        8 - self.0.trailing_zeros() as usize / 8
    }

    fn height(&self) -> u16 {
        packed::row_space(self.0).len() as u16
    }

    #[inline]
    fn compare_rows(&self, first: usize, second: usize) -> Ordering {
        packed::row(self.0, first).cmp(&packed::row(self.0, second))
    }

    #[inline]
    fn with_rows(&self, sources: &[u16]) -> Self {
        let rest = self.0 & u64::MAX.unbounded_shr(8 * sources.len() as u32);
        let moved =
            sources.iter().enumerate().map(|(j, &i)| packed::at_row(packed::row(self.0, i.into()), j));
        Self(moved.fold(rest, |sum, row| sum | row))
    }
}

impl Matrix for BoolMat {
    fn pack(matrix: &BoolMat) -> Self {
        matrix.clone()
    }

    fn unpack(&self, _: usize) -> BoolMat {
        self.clone()
    }

    fn transposed(&self) -> Self {
        self.transpose()
    }

    fn complemented(&self) -> Self {
        self.complement()
    }

    fn basis(&self) -> Self {
        let mut rows = self.basis_rows();
        rows.sort_unstable_by(|&first, &second| self.compare_rows(second, first));
        copy_rows(self, rows.into_iter(), Self::blank(self.rows(), self.columns()))
    }

    fn rank(&self) -> usize {
        self.word_rows().take_while(|row| !bits::is_zero(row)).count()
    }

    // The size of a large row space is hard to find.
    fn height(&self) -> u16 {
        0
    }

    fn compare_rows(&self, first: usize, second: usize) -> Ordering {
        self.row_words(first).cmp(self.row_words(second))
    }

    fn with_rows(&self, sources: &[u16]) -> Self {
        copy_rows(self, sources.iter().map(|&source| source.into()), self.clone())
    }
}

fn copy_rows(from: &BoolMat, sources: impl Iterator<Item = usize>, mut to: BoolMat) -> BoolMat {
    to.word_rows_mut().zip(sources).for_each(|(row, source)| row.copy_from_slice(from.row_words(source)));
    to
}

//! What the algorithms need of a square matrix: a bare word up to 8 x 8, and [`BoolMat`] beyond.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::hash::{BuildHasher, Hash};

use crate::matrix::{bits, packed};
use crate::{BoolMat, BoolMat8};

/// A word is taken as an 8 x 8 matrix. Its padding is zero, and no algorithm here minds zero rows or columns.
pub(super) trait Element: Clone + Debug + Eq + Hash + Send + Sync + 'static {
    fn pack(matrix: &BoolMat) -> Self;
    fn unpack(&self, dimension: usize) -> BoolMat;
    fn times(&self, right: &Self) -> Self;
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
    fn fingerprint(&self) -> u64;
    /// The words of memory that it takes.
    fn footprint(&self) -> usize;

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

impl Element for u64 {
    fn pack(matrix: &BoolMat) -> Self {
        BoolMat8::try_from(matrix).expect("words are chosen only up to 8 x 8").word()
    }

    fn unpack(&self, dimension: usize) -> BoolMat {
        BoolMat8::wrap(dimension, *self).into()
    }

    #[inline]
    fn times(&self, right: &Self) -> Self {
        packed::product(*self, *right)
    }

    #[inline]
    fn transposed(&self) -> Self {
        packed::transpose(*self)
    }

    #[inline]
    fn complemented(&self) -> Self {
        !self
    }

    #[inline]
    fn basis(&self) -> Self {
        packed::row_basis(*self)
    }

    #[inline]
    fn rank(&self) -> usize {
        8 - self.trailing_zeros() as usize / 8
    }

    fn height(&self) -> u16 {
        packed::row_space(*self).len() as u16
    }

    #[inline]
    fn compare_rows(&self, first: usize, second: usize) -> Ordering {
        packed::row(*self, first).cmp(&packed::row(*self, second))
    }

    #[inline]
    fn with_rows(&self, sources: &[u16]) -> Self {
        let rest = self & u64::MAX.unbounded_shr(8 * sources.len() as u32);
        let moved = sources.iter().enumerate().map(|(j, &i)| packed::at_row(packed::row(*self, i.into()), j));
        moved.fold(rest, |sum, row| sum | row)
    }

    #[inline]
    fn fingerprint(&self) -> u64 {
        // One round leaves runs of neighbours among matrices of a regular pattern.
        packed::key(packed::key(*self))
    }

    fn footprint(&self) -> usize {
        1
    }
}

impl Element for BoolMat {
    fn pack(matrix: &BoolMat) -> Self {
        matrix.clone()
    }

    fn unpack(&self, _: usize) -> BoolMat {
        self.clone()
    }

    fn times(&self, right: &Self) -> Self {
        self * right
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

    fn fingerprint(&self) -> u64 {
        packed::key(rustc_hash::FxBuildHasher.hash_one(self.words()))
    }

    fn footprint(&self) -> usize {
        self.words().len() + size_of::<Self>() / 8
    }
}

fn copy_rows(from: &BoolMat, sources: impl Iterator<Item = usize>, mut to: BoolMat) -> BoolMat {
    to.word_rows_mut().zip(sources).for_each(|(row, source)| row.copy_from_slice(from.row_words(source)));
    to
}

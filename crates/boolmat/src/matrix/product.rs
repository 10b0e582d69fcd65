//! The product of matrices of any size.

use std::ops::Mul;

use primitives::Cpu;

use super::bits;
use crate::{BoolMat, Error, kernel};

/// Below this many entries in the left factor, packing the right one into strips does not pay.
const STRIPS_FROM: usize = 128 * 128;

/// # Products
impl BoolMat {
    /// The product, with entry (i, j) the OR over k of a_ik AND b_kj: the composite relation.
    ///
    /// Fails unless this matrix has as many columns as `right` has rows; `*` panics instead. Takes about
    /// n^3 / 4096 vector operations at worst, and fewer when the left factor is sparse or the rows fill up.
    pub fn product(&self, right: &Self) -> Result<Self, Error> {
        if self.columns() != right.rows() {
            let rule = "a product needs as many columns on the left as rows on the right";
            return Err(Error::ShapeMismatch { left: self.shape(), right: right.shape(), rule });
        }
        if self.rows() >= 32 && self.rows() * self.columns() >= STRIPS_FROM {
            return Ok(kernel::dense_product(Cpu::current(), self, right));
        }
        let mut product = Self::blank(self.rows(), right.columns());
        for (row, selection) in product.word_rows_mut().zip(self.word_rows()) {
            match row {
                [word] => *word = bits::ones(selection).fold(0, |union, inner| union | right.words()[inner]),
                _ => bits::ones(selection).for_each(|inner| bits::unite(row, right.row_words(inner))),
            }
        }
        Ok(product)
    }

    /// The greatest x with x `divisor` inside this matrix, which has as many columns: x_ij is 1 if row j of
    /// `divisor` lies inside row i.
    pub(crate) fn left_quotient(&self, divisor: &Self) -> Self {
        (self.complement() * divisor.transpose()).complement()
    }

    /// The greatest y with `divisor` y inside this matrix, which has as many rows.
    pub(crate) fn right_quotient(&self, divisor: &Self) -> Self {
        (divisor.transpose() * self.complement()).complement()
    }
}

impl Mul for &BoolMat {
    type Output = BoolMat;

    /// # Panics
    /// If the shapes do not fit; [`BoolMat::product`] returns an error instead.
    #[track_caller]
    fn mul(self, right: Self) -> BoolMat {
        self.product(right).unwrap_or_else(|error| panic!("{error}"))
    }
}

impl Mul<&BoolMat> for BoolMat {
    type Output = Self;

    #[track_caller]
    fn mul(self, right: &Self) -> Self {
        &self * right
    }
}

impl Mul for BoolMat {
    type Output = Self;

    #[track_caller]
    fn mul(self, right: Self) -> Self {
        &self * &right
    }
}

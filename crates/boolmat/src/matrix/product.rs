//! The product of matrices of any size.

use primitives::Cpu;

use super::bits;
use crate::{BoolMat, BoolVec, Error, kernel};

/// Below this many entries in the left factor, packing the right one into strips does not pay.
const STRIPS_FROM: usize = 128 * 128;

fn check_factors(left: (usize, usize), right: (usize, usize)) -> Result<(), Error> {
    let rule = "a product needs as many columns on the left as rows on the right";
    if left.1 == right.0 { Ok(()) } else { Err(Error::ShapeMismatch { left, right, rule }) }
}

/// # Products
impl BoolMat {
    /// The product, with entry (i, j) the OR over k of a_ik AND b_kj: the composite relation.
    ///
    /// Fails unless this matrix has as many columns as `right` has rows; `*` panics instead. Takes about
    /// n^3 / 4096 vector operations at worst, and fewer when the left factor is sparse or the rows fill up.
    pub fn product(&self, right: &Self) -> Result<Self, Error> {
        check_factors(self.shape(), right.shape())?;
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

    /// The row vector va, which is the union of the rows that v selects: the image of a set under the relation.
    ///
    /// ```
    /// # use boolmat::{BoolMat, BoolVec};
    /// let (a, v): (BoolMat, BoolVec) = ("110/001/000".parse()?, "100".parse()?);
    /// assert_eq!(a.image(&v)?.to_string(), "110");
    /// assert_eq!((&v * &a * &a).to_string(), "111");
    /// # Ok::<(), boolmat::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless the vector has one entry for each row; `v * a` panics instead.
    pub fn image(&self, vector: &BoolVec) -> Result<BoolVec, Error> {
        check_factors((1, vector.len()), self.shape())?;
        let mut union = vec![0; self.stride()];
        vector.ones().for_each(|row| bits::unite(&mut union, self.row_words(row)));
        Ok(BoolVec::from_words(self.columns(), &union))
    }

    /// The column vector av, which marks the rows that meet v: the points related to some point of a set.
    ///
    /// # Errors
    /// Unless the vector has one entry for each column.
    pub fn preimage(&self, vector: &BoolVec) -> Result<BoolVec, Error> {
        check_factors(self.shape(), (vector.len(), 1))?;
        BoolVec::from_entries(self.word_rows().map(|row| bits::meets(row, vector.words())))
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

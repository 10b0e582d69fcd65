//! Bases, Green's relations and inverses of a matrix in one word.

use std::collections::BTreeMap;

use jobs::Control;
use num_bigint::BigUint;

use crate::matrix::packed;
use crate::{
    BoolMat, BoolMat8, BoolVec, Comparison, Criterion, DClass, Error, Info, Inverses, Multipliers, SpaceInfo,
};

/// # Bases, ranks and spaces
impl BoolMat8 {
    /// The rows that are not unions of other rows, greatest first, and then zero rows.
    ///
    /// Two matrices are L-related exactly if these are equal.
    #[inline]
    #[must_use]
    pub fn row_basis(self) -> Self {
        self.with_word(packed::row_basis(self.word()))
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
        8 - packed::row_basis(self.word()).trailing_zeros() as usize / 8
    }

    /// The number of columns in the column basis.
    #[inline]
    pub fn column_rank(self) -> usize {
        self.transpose().row_rank()
    }

    /// All unions of rows, zero included, ascending.
    pub fn row_space(self) -> Vec<BoolVec> {
        packed::row_space(self.word()).iter().map(|row| self.vector(row)).collect()
    }

    /// The size of the row space, zero included. The column space has the same.
    #[inline]
    pub fn row_space_size(self) -> usize {
        packed::row_space(self.word()).len()
    }

    /// The row space of the transpose.
    pub fn column_space(self) -> Vec<BoolVec> {
        self.transpose().row_space()
    }

    /// The indices of the rows that make up the row basis, ascending. Of equal rows the first is taken.
    pub fn basis_rows(self) -> Vec<usize> {
        BoolMat::from(self).basis_rows()
    }

    /// The indices of the columns that make up the column basis, ascending. Of equal ones the first is taken.
    pub fn basis_columns(self) -> Vec<usize> {
        self.transpose().basis_rows()
    }

    /// What is left of the basis rows in the basis columns, which need not be a square.
    pub fn core(self) -> BoolMat {
        BoolMat::from(self).core()
    }

    /// Whether no nonzero row is a union of other rows.
    #[inline]
    pub fn is_row_reduced(self) -> bool {
        self.row_rank() == self.byte_rows().filter(|&row| row != 0).count()
    }

    /// Whether no nonzero column is a union of other columns.
    #[inline]
    pub fn is_column_reduced(self) -> bool {
        self.transpose().is_row_reduced()
    }

    /// Whether it is both row and column reduced.
    #[inline]
    pub fn is_reduced(self) -> bool {
        self.is_row_reduced() && self.is_column_reduced()
    }

    /// Whether the nonzero rows ascend as binary numbers, and come before all zero rows.
    #[inline]
    pub fn is_sorted(self) -> bool {
        self == self.sorted()
    }

    /// The same rows, [sorted](Self::is_sorted).
    #[inline]
    #[must_use]
    pub fn sorted(self) -> Self {
        let mut rows = self.word().to_be_bytes();
        rows.sort_unstable_by_key(|&row| (row == 0, row));
        self.with_word(u64::from_be_bytes(rows))
    }
}

/// # Green's relations
///
/// These are the relations of all of B_n. Below, a is `self` and b is `other`.
impl BoolMat8 {
    /// The greatest x with x `divisor` inside this matrix.
    #[inline]
    pub(crate) fn left_quotient(self, divisor: Self) -> Self {
        !(!self * divisor.transpose())
    }

    /// The greatest y with `divisor` y inside this matrix.
    #[inline]
    fn right_quotient(self, divisor: Self) -> Self {
        !(divisor.transpose() * !self)
    }

    /// The greatest x with a = xb, if a ≤_L b.
    ///
    /// # Errors
    /// Unless the sizes are the same.
    #[inline]
    pub fn leq_l(self, other: Self) -> Result<Option<Self>, Error> {
        self.check_same_shape(other)?;
        Ok(Some(self.left_quotient(other)).filter(|&x| x * other == self))
    }

    /// The greatest y with a = by, if a ≤_R b.
    ///
    /// # Errors
    /// Unless the sizes are the same.
    #[inline]
    pub fn leq_r(self, other: Self) -> Result<Option<Self>, Error> {
        self.check_same_shape(other)?;
        Ok(Some(self.right_quotient(other)).filter(|&y| other * y == self))
    }

    /// Some x and y with a = xby, if a ≤_J b.
    ///
    /// # Errors
    /// Unless the sizes are the same, or if the control stops the search.
    pub fn leq_j(self, other: Self, control: &Control) -> Result<Option<Multipliers>, Error> {
        BoolMat::from(self).leq_j(&other.into(), control)
    }

    /// Whether the row spaces are equal.
    ///
    /// # Errors
    /// Unless the sizes are the same.
    #[inline]
    pub fn is_l_related(self, other: Self) -> Result<bool, Error> {
        self.check_same_shape(other).map(|()| self.row_basis() == other.row_basis())
    }

    /// Whether the column spaces are equal.
    ///
    /// # Errors
    /// Unless the sizes are the same.
    #[inline]
    pub fn is_r_related(self, other: Self) -> Result<bool, Error> {
        self.transpose().is_l_related(other.transpose())
    }

    /// Whether they are both L- and R-related.
    ///
    /// # Errors
    /// Unless the sizes are the same.
    #[inline]
    pub fn is_h_related(self, other: Self) -> Result<bool, Error> {
        Ok(self.is_l_related(other)? && self.is_r_related(other)?)
    }

    /// Whether the row spaces are isomorphic lattices.
    ///
    /// # Errors
    /// Unless the sizes are the same, or if the control stops the search.
    pub fn is_d_related(self, other: Self, control: &Control) -> Result<bool, Error> {
        BoolMat::from(self).is_d_related(&other.into(), control)
    }

    /// All of Green's relations and orders at once.
    ///
    /// # Errors
    /// As [`BoolMat::compare`].
    pub fn compare(self, other: Self, control: &Control) -> Result<Comparison, Error> {
        BoolMat::from(self).compare(&other.into(), control)
    }

    /// The member of the D-class that is the same for all members, as in [`BoolMat::d_canonical`].
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn d_canonical(self, control: &Control) -> Result<Self, Error> {
        BoolMat::from(self).d_canonical(control)?.try_into()
    }

    /// The size of the H-class.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn h_class_size(self, control: &Control) -> Result<BigUint, Error> {
        BoolMat::from(self).h_class_size(control)
    }

    /// The canonical form and all sizes of the D-class.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn d_class(self, control: &Control) -> Result<DClass, Error> {
        BoolMat::from(self).d_class(control)
    }

    /// All that is known of the matrix.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn info(self, control: &Control) -> Result<Info, Error> {
        BoolMat::from(self).info(control)
    }

    /// The row space with its basis.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn space_info(self, control: &Control) -> Result<SpaceInfo, Error> {
        BoolMat::from(self).space_info(control)
    }
}

/// # Regularity and inverses
impl BoolMat8 {
    /// Whether axa = a for some x in B_n, by Schein's criterion.
    #[inline]
    pub fn is_regular(self) -> bool {
        self.greatest_generalized_inverse().is_some()
    }

    /// Whether axa = a for some x, by a given criterion.
    ///
    /// # Errors
    /// As [`BoolMat::is_regular_by`].
    pub fn is_regular_by(self, criterion: Criterion, control: &Control) -> Result<bool, Error> {
        BoolMat::from(self).is_regular_by(criterion, control)
    }

    /// The answer of each criterion.
    ///
    /// # Errors
    /// As [`BoolMat::regularity_by_each`].
    pub fn regularity_by_each(self, control: &Control) -> Result<BTreeMap<Criterion, Option<bool>>, Error> {
        BoolMat::from(self).regularity_by_each(control)
    }

    /// The greatest x with axa = a, which is (a^T a' a^T)' (Schein), or `None` if a is not regular.
    #[inline]
    pub fn greatest_generalized_inverse(self) -> Option<Self> {
        let transpose = self.transpose();
        Some(!(transpose * !self * transpose)).filter(|&x| self * x * self == self)
    }

    /// The greatest x with both axa = a and xax = x, or `None` if a is not regular.
    #[inline]
    pub fn greatest_inverse(self) -> Option<Self> {
        self.greatest_generalized_inverse().map(|x| x * self * x)
    }

    /// The inverse x for which ax and xa are symmetric. If there is one, it is the transpose.
    #[inline]
    pub fn moore_penrose_inverse(self) -> Option<Self> {
        Some(self.transpose()).filter(|&x| self * x * self == self)
    }

    /// All kinds of inverse at once.
    pub fn inverses(self) -> Inverses {
        BoolMat::from(self).inverses()
    }

    /// A reduced idempotent of the D-class (Konieczny, Algorithm 3.3), or `None` if a is not regular.
    pub fn reduced_idempotent(self) -> Option<Self> {
        let found = BoolMat::from(self).reduced_idempotent().expect("the matrix is square");
        found.map(|idempotent| idempotent.try_into().expect("it has the same size"))
    }
}

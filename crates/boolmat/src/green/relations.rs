//! Green's relations and orders among all Boolean matrices of one shape.

use jobs::Control;
use serde::{Deserialize, Serialize};

use super::budget::{check_searchable, within_budget};
use super::canonical::Canonical;
use super::embedding;
use crate::{BoolMat, Error};

/// Matrices with a = xby, which show that a ≤_J b.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Multipliers {
    /// The factor on the left.
    pub x: BoolMat,
    /// The factor on the right.
    pub y: BoolMat,
}

/// # Green's relations
///
/// These are the relations of all of B_n; those of a subsemigroup can be finer. Each fails unless the two
/// matrices have the same shape. Below, a is `self` and b is `other`.
impl BoolMat {
    /// The greatest x with a = xb, if a ≤_L b.
    ///
    /// ```
    /// # use boolmat::BoolMat;
    /// let (a, b): (BoolMat, BoolMat) = ("11/01".parse()?, "10/01".parse()?);
    /// assert_eq!(a.leq_l(&b)?.unwrap() * &b, a);
    /// assert_eq!(b.leq_l(&a)?, None);
    /// # Ok::<(), boolmat::Error>(())
    /// ```
    pub fn leq_l(&self, other: &Self) -> Result<Option<Self>, Error> {
        self.check_same_shape(other)?;
        Ok(Some(self.left_quotient(other)).filter(|x| x * other == *self))
    }

    /// The greatest y with a = by, if a ≤_R b.
    pub fn leq_r(&self, other: &Self) -> Result<Option<Self>, Error> {
        self.check_same_shape(other)?;
        Ok(Some(self.right_quotient(other)).filter(|y| other * y == *self))
    }

    /// Some x and y with a = xby, if a ≤_J b.
    ///
    /// The question contains that of the Boolean factor rank, so the search runs under the budget.
    pub fn leq_j(&self, other: &Self, control: &Control) -> Result<Option<Multipliers>, Error> {
        if self.leq_l(other)?.is_some() {
            return Ok(Some(self.multipliers_through(self, other)));
        }
        if self.leq_r(other)?.is_some() {
            return Ok(Some(self.multipliers_through(other, other)));
        }
        if other.is_zero() {
            return Ok(None);
        }
        // The row space of a must embed in that of b, and an embedding that is onto is an isomorphism.
        if let Some(own) = within_budget(self.row_space_size(control))?
            && let Some(others) = within_budget(other.row_space_size(control))?
            && own >= others
        {
            return if own == others { self.d_multipliers(other, control) } else { Ok(None) };
        }
        if let Some(Some(multipliers)) = within_budget(self.d_multipliers(other, control))? {
            return Ok(Some(multipliers));
        }
        let unions = embedding::search(&self.core(), &other.core(), &mut control.meter())?;
        let images = unions.map(|unions| unions * other.select_rows(&other.basis_rows()));
        Ok(images.map(|images| self.multipliers_from_images(&self.basis_rows(), &images, other)))
    }

    /// Whether the row spaces are equal.
    pub fn is_l_related(&self, other: &Self) -> Result<bool, Error> {
        self.check_same_shape(other).map(|()| self.row_basis() == other.row_basis())
    }

    /// Whether the column spaces are equal.
    pub fn is_r_related(&self, other: &Self) -> Result<bool, Error> {
        self.check_same_shape(other).map(|()| self.column_basis() == other.column_basis())
    }

    /// Whether they are both L- and R-related.
    pub fn is_h_related(&self, other: &Self) -> Result<bool, Error> {
        Ok(self.is_l_related(other)? && self.is_r_related(other)?)
    }

    /// Whether the row spaces are isomorphic lattices. Here D and J are the same relation.
    ///
    /// The question contains graph isomorphism, so the search runs under the budget.
    pub fn is_d_related(&self, other: &Self, control: &Control) -> Result<bool, Error> {
        Ok(self.is_l_related(other)?
            || self.is_r_related(other)?
            || self.d_multipliers(other, control)?.is_some())
    }

    fn d_multipliers(&self, other: &Self, control: &Control) -> Result<Option<Multipliers>, Error> {
        check_searchable(self)?;
        let outline = |core: Self| (core.shape(), core.count_ones());
        if outline(self.core()) != outline(other.core()) {
            return Ok(None);
        }
        let (own, others) = (Canonical::of(self, control)?, Canonical::of(other, control)?);
        let images = other.select_rows(&others.rows);
        Ok((own.core == others.core).then(|| self.multipliers_from_images(&own.rows, &images, other)))
    }

    /// Extends a map from the basis rows of a into the row space of b to all rows of a.
    fn multipliers_from_images(&self, basis: &[usize], images: &Self, other: &Self) -> Multipliers {
        self.multipliers_through(&(self.left_quotient(&self.select_rows(basis)) * images), other)
    }

    /// From a matrix c with a ≤_R c ≤_L b.
    fn multipliers_through(&self, between: &Self, other: &Self) -> Multipliers {
        Multipliers { x: between.left_quotient(other), y: self.right_quotient(between) }
    }
}

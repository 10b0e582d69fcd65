//! A matrix in one word as a binary relation.

use notation::{Figure, Graph};
use primitives::set_bits;

use crate::{BoolMat, BoolMat8, Error};

/// # Properties of relations
impl BoolMat8 {
    /// Whether it is its own square.
    #[inline]
    pub fn is_idempotent(self) -> bool {
        self * self == self
    }

    /// Whether the diagonal is all ones.
    #[inline]
    pub fn is_reflexive(self) -> bool {
        self.one().is_subset(self)
    }

    /// Whether it is its own transpose.
    #[inline]
    pub fn is_symmetric(self) -> bool {
        self == self.transpose()
    }

    /// Whether no two different points are related both ways.
    #[inline]
    pub fn is_antisymmetric(self) -> bool {
        (self & self.transpose()).is_subset(self.one())
    }

    /// Whether it contains its square.
    #[inline]
    pub fn is_transitive(self) -> bool {
        (self * self).is_subset(self)
    }

    /// Whether it is reflexive and transitive.
    #[inline]
    pub fn is_preorder(self) -> bool {
        self.is_reflexive() && self.is_transitive()
    }

    /// Whether it is reflexive, antisymmetric and transitive: a reduced idempotent of full rank.
    #[inline]
    pub fn is_partial_order(self) -> bool {
        self.is_antisymmetric() && self.is_preorder()
    }

    /// Whether it is reflexive, symmetric and transitive.
    #[inline]
    pub fn is_equivalence(self) -> bool {
        self.is_symmetric() && self.is_preorder()
    }

    /// Whether every row has a 1, as in GAP. This is not the totality of an order.
    #[inline]
    pub fn is_total(self) -> bool {
        self.byte_rows().all(|row| row != 0)
    }

    /// Whether every column has a 1.
    #[inline]
    pub fn is_onto(self) -> bool {
        self.transpose().is_total()
    }

    /// Whether there is exactly one 1 in every row.
    #[inline]
    pub fn is_transformation(self) -> bool {
        self.byte_rows().all(u8::is_power_of_two)
    }

    /// Whether there is exactly one 1 in every row and column: a unit of B_n.
    #[inline]
    pub fn is_permutation(self) -> bool {
        self.is_transformation() && self.is_onto()
    }

    /// Whether no row, even a zero row, lies inside a row with another index.
    #[inline]
    pub fn is_row_trim(self) -> bool {
        self.left_quotient(self) == self.one()
    }

    /// Whether no column, even a zero column, lies inside a column with another index.
    #[inline]
    pub fn is_column_trim(self) -> bool {
        self.transpose().is_row_trim()
    }

    /// Whether it is both row and column trim.
    #[inline]
    pub fn is_trim(self) -> bool {
        self.is_row_trim() && self.is_column_trim()
    }

    /// Whether it contains a permutation matrix.
    pub fn is_hall(self) -> bool {
        BoolMat::from(self).is_hall()
    }

    /// The places (row, column) of the ones, row by row.
    #[inline]
    pub fn ones(self) -> impl ExactSizeIterator<Item = (usize, usize)> {
        set_bits(self.word().reverse_bits()).map(|place| (place / 8, place % 8))
    }
}

/// # Closures
///
/// Each is the least matrix of its kind that contains this one.
impl BoolMat8 {
    /// With the diagonal filled.
    #[inline]
    #[must_use]
    pub fn reflexive_closure(self) -> Self {
        self | self.one()
    }

    /// United with its transpose.
    #[inline]
    #[must_use]
    pub fn symmetric_closure(self) -> Self {
        self | self.transpose()
    }

    /// The union of its positive powers.
    #[inline]
    #[must_use]
    pub fn transitive_closure(self) -> Self {
        // Each round doubles the length of the paths, and none needs more than 8 steps.
        (0..3).fold(self, |paths, _| paths | (paths * paths))
    }

    /// The reflexive and transitive closure.
    #[inline]
    #[must_use]
    pub fn preorder_closure(self) -> Self {
        self.reflexive_closure().transitive_closure()
    }

    /// The reflexive, symmetric and transitive closure.
    #[inline]
    #[must_use]
    pub fn equivalence_closure(self) -> Self {
        self.symmetric_closure().preorder_closure()
    }
}

/// # The relation as a graph
impl BoolMat8 {
    /// The `size` x `size` matrix with ones at these places (row, column).
    ///
    /// # Errors
    /// If `size` is above 8, or a place is outside the matrix.
    pub fn from_pairs(size: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Result<Self, Error> {
        BoolMat::from_pairs(Self::zero(size)?.size(), pairs)?.try_into()
    }

    /// An arrow from i to j for each 1 at (i, j), for DOT or a picture, with the points numbered from 1.
    ///
    /// # Errors
    /// As [`BoolMat::diagram`].
    pub fn diagram(self) -> Result<Graph, Error> {
        BoolMat::from(self).diagram()
    }

    /// A picture of the [`diagram`](Self::diagram).
    ///
    /// # Errors
    /// As [`BoolMat::figure`].
    pub fn figure(self) -> Result<Figure, Error> {
        BoolMat::from(self).figure()
    }
}

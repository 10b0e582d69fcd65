//! The magical formula, and the sign of a term.

use num_bigint::BigUint;
use partitions::PlanarTree;

use crate::{AssociahedronTerms, Error, Info, PackedTerm, Pair, Sign, Term, tamari};

impl Pair<PlanarTree> {
    /// The sign of this pair in the diagonal of K_n, or `None` if it is not a term. For any n, in linear time.
    ///
    /// F ⊗ G is a term when the dimensions add up to n - 2 and max F ≤ min G in the Tamari order. Call a child
    /// *middle* if it is neither first nor last. Going through the vertices in preorder, list the first leaf of
    /// each middle child in F, then the last leaf of each in G: the sign is that of this permutation.
    ///
    /// ```
    /// # use diagonal::{Pair, PlanarTree, Sign};
    /// let pair: Pair<PlanarTree> = "((xx)xx) ⊗ (xx(xx))".parse()?;
    /// assert_eq!(pair.diagonal_sign(), Some(Sign::Minus));
    /// # Ok::<(), diagonal::Error>(())
    /// ```
    pub fn diagonal_sign(&self) -> Option<Sign> {
        let [left, right] = &self.0;
        if left.dimension() + right.dimension() + 2 != left.leaves() || !tamari::precedes(left, right).ok()? {
            return None;
        }
        let mut inner_leaves = Vec::with_capacity(left.leaves());
        tamari::each_vertex(left, |cuts| {
            inner_leaves.extend(cuts[1..cuts.len() - 2].iter().map(|first| first - 1))
        });
        tamari::each_vertex(right, |cuts| {
            inner_leaves.extend(cuts[2..cuts.len() - 1].iter().map(|after| after - 2))
        });
        Some(Sign::of_permutation(inner_leaves))
    }

    /// The place of this pair in [`AssociahedronTerms`]. Fails unless it is a term.
    pub fn rank(&self) -> Result<BigUint, Error> {
        let terms = AssociahedronTerms::new(self.left().leaves())?;
        let sign = self.diagonal_sign().ok_or_else(|| Error::not_a_term(self))?;
        terms.rank(&PackedTerm::try_from(&Term::new(sign, self.clone()))?)
    }

    /// Whether the diagonal of K_n has this pair, with its sign and rank.
    pub fn info(&self) -> Info {
        Info::new(self, self.diagonal_sign(), self.rank().ok())
    }
}

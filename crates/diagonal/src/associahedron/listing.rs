//! The terms of the diagonal of an associahedron, as a listing.

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use jobs::{Cursor, Digest, Listing, Shard};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use partitions::PlanarTree;
use rand::Rng;

use super::plan::Plan;
use crate::counts::{check_dimensions, check_leaves};
use crate::limits::MAX_LEAVES;
use crate::run::Words;
use crate::stream::{SUMMED_AT_ONCE, VISITED_AT_ONCE, Visitor, random_place, take_front};
use crate::{Error, PackedTerm};

/// The signed terms of the diagonal of K_n, each once, found without the permutahedron.
///
/// The order is lexicographic in the nibbles of [`PackedTerm::words`], from the last node to the first, the
/// right factor's nibble before the left's. Shards are of equal length, and any starts at once.
///
/// ```
/// # use diagonal::{AssociahedronTerms, Listing};
/// let terms: Vec<_> = AssociahedronTerms::new(3)?.iter().map(|term| term.to_string()).collect();
/// assert_eq!(terms, ["+ ((xx)x) ⊗ (xxx)", "+ (xxx) ⊗ (x(xx))"]);
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone)]
pub struct AssociahedronTerms {
    leaves: usize,
    /// The plan of the terms with the dimensions asked for.
    filtered: Option<Arc<Plan>>,
}

impl AssociahedronTerms {
    /// The terms on 2 to [`MAX_LEAVES`] leaves.
    pub fn new(leaves: usize) -> Result<Self, Error> {
        check_leaves(leaves, MAX_LEAVES)?;
        Ok(Self { leaves, filtered: None })
    }

    /// Only the terms whose factors have these dimensions, which add up to n - 2. No other term is visited.
    pub fn with_dimensions(self, left: usize, right: usize) -> Result<Self, Error> {
        check_dimensions(left, right, self.leaves - 2)?;
        Ok(Self { filtered: Some(Arc::new(Plan::new(self.leaves - 1, Some(left)))), ..self })
    }

    /// n.
    pub fn leaves(&self) -> usize {
        self.leaves
    }

    /// The number of terms listed.
    pub fn count(&self) -> u64 {
        self.plan().total()
    }

    /// The place of a term among all terms of the diagonal, from 0.
    pub fn rank(&self, term: &PackedTerm<PlanarTree>) -> Result<BigUint, Error> {
        let place = self.whole().place(term.raw()).filter(|_| term.nibbles() + 1 == self.leaves);
        place.map(BigUint::from).ok_or_else(|| Error::not_a_term(term))
    }

    /// The term with this [`rank`](Self::rank), whatever its dimensions.
    pub fn unrank(&self, rank: &BigUint) -> Result<PackedTerm<PlanarTree>, Error> {
        let total = self.whole().total();
        let place = rank
            .to_u64()
            .filter(|&place| place < total)
            .ok_or(Error::RankOutOfRange { total: total.into() })?;
        Ok(self.term(self.whole(), place..place + 1))
    }

    /// One of the terms listed, each with the same chance.
    pub fn sample(&self, rng: &mut (impl Rng + ?Sized)) -> PackedTerm<PlanarTree> {
        self.term(self.plan(), random_place(rng, self.count()))
    }

    fn term(&self, plan: &Plan, place: Range<u64>) -> PackedTerm<PlanarTree> {
        let mut found = Words::default();
        plan.walk(place, &mut Visitor::new(|words| found = words));
        PackedTerm::new(found, self.leaves - 1)
    }

    fn whole(&self) -> &'static Plan {
        static PLANS: [OnceLock<Plan>; MAX_LEAVES + 1] = [const { OnceLock::new() }; MAX_LEAVES + 1];
        PLANS[self.leaves].get_or_init(|| Plan::new(self.leaves - 1, None))
    }

    fn plan(&self) -> &Plan {
        self.filtered.as_deref().unwrap_or_else(|| self.whole())
    }
}

impl fmt::Debug for AssociahedronTerms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AssociahedronTerms").field("leaves", &self.leaves).finish_non_exhaustive()
    }
}

/// A place in [`AssociahedronTerms`].
#[derive(Clone, Debug)]
pub struct AssociahedronCursor {
    terms: AssociahedronTerms,
    rest: Range<u64>,
}

impl Cursor for AssociahedronCursor {
    type Item = PackedTerm<PlanarTree>;

    #[inline]
    fn advance(&mut self, mut visit: impl FnMut(Self::Item)) -> bool {
        let nodes = self.terms.leaves - 1;
        let mut visitor = Visitor::new(|words| visit(PackedTerm::new(words, nodes)));
        self.terms.plan().walk(take_front(&mut self.rest, VISITED_AT_ONCE), &mut visitor);
        !self.rest.is_empty()
    }
}

impl Listing for AssociahedronTerms {
    type Item = PackedTerm<PlanarTree>;
    type Cursor = AssociahedronCursor;

    fn total(&self) -> Option<BigUint> {
        Some(self.count().into())
    }

    fn cursor(&self, shard: Shard) -> AssociahedronCursor {
        AssociahedronCursor { terms: self.clone(), rest: shard.range(self.count()) }
    }

    #[inline]
    fn key(&self, term: &Self::Item) -> u64 {
        term.raw().key()
    }

    fn advance_digest(&self, cursor: &mut AssociahedronCursor, digest: &mut Digest) -> bool {
        cursor.terms.plan().walk(take_front(&mut cursor.rest, SUMMED_AT_ONCE), digest);
        !cursor.rest.is_empty()
    }
}

//! The terms of the diagonal of an associahedron, as a listing.

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use jobs::{Control, Cursor, Digest, Listing, Ranked, Sampled, Shard};
use num_bigint::BigUint;
use partitions::PlanarTree;
use rand::Rng;

use super::plan::Plan;
use crate::counts::{check_dimensions, check_leaves};
use crate::limits::MAX_LEAVES;
use crate::run::Words;
use crate::stream::{
    OTHER_DIMENSIONS, SUMMED_AT_ONCE, VISITED_AT_ONCE, Visitor, place_at, random_place, take_front,
};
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

    /// The place of a term among all terms of the diagonal, from 0. Its place among those of the dimensions
    /// asked for is [`position`](Ranked::position).
    pub fn rank(&self, term: &PackedTerm<PlanarTree>) -> Result<BigUint, Error> {
        self.place(self.whole(), term).ok_or_else(|| Error::not_a_term(term))
    }

    /// The term with this [`rank`](Self::rank), whatever its dimensions.
    pub fn unrank(&self, rank: &BigUint) -> Result<PackedTerm<PlanarTree>, Error> {
        Ok(self.term(self.whole(), place_at(rank, self.whole().total())?))
    }

    /// One of the terms listed, each with the same chance.
    pub fn sample(&self, rng: &mut (impl Rng + ?Sized)) -> PackedTerm<PlanarTree> {
        self.term(self.plan(), random_place(rng, self.count()))
    }

    fn place(&self, plan: &Plan, term: &PackedTerm<PlanarTree>) -> Option<BigUint> {
        plan.place(term.raw()).filter(|_| term.nibbles() + 1 == self.leaves).map(BigUint::from)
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

/// Places in the order of the listing. Unlike [`rank`](Self::rank) they count only the terms of its dimensions.
///
/// ```
/// # use diagonal::{AssociahedronTerms, Ranked};
/// let (terms, term) = (AssociahedronTerms::new(4)?.with_dimensions(1, 1)?, "- ((xx)xx) ⊗ (xx(xx))".parse()?);
/// assert_eq!((terms.position(&term)?, terms.rank(&term)?), (3u8.into(), 4u8.into()));
/// # Ok::<(), diagonal::Error>(())
/// ```
impl Ranked for AssociahedronTerms {
    type Error = Error;

    /// # Errors
    ///
    /// If the diagonal lacks the term or has it with the other sign, or if its dimensions are not those listed.
    fn position(&self, term: &Self::Item) -> Result<BigUint, Error> {
        self.place(self.plan(), term).ok_or_else(|| self.rank(term).err().unwrap_or(OTHER_DIMENSIONS))
    }

    /// # Errors
    ///
    /// [`Error::RankOutOfRange`] from [`count`](Self::count) on.
    fn item_at(&self, position: &BigUint, _: &Control) -> Result<Self::Item, Error> {
        Ok(self.term(self.plan(), place_at(position, self.count())?))
    }
}

/// The same draws as [`sample`](Self::sample). It never fails.
impl Sampled for AssociahedronTerms {
    type Error = Error;

    fn draw<R: Rng + ?Sized>(&self, rng: &mut R) -> Result<Self::Item, Error> {
        Ok(self.sample(rng))
    }
}

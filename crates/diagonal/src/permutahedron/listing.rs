//! The terms of the diagonal of a permutahedron, as a listing.

use std::ops::Range;

use jobs::{Cursor, Digest, Listing, Shard};
use num_bigint::BigUint;
use partitions::Face;
use rand::Rng;

use super::decomposition::Shape;
use super::mirror::Mirror;
use crate::counts::{check_dimensions, check_letters};
use crate::limits::MAX_LETTERS;
use crate::run::Words;
use crate::stream::{SUMMED_AT_ONCE, Sink, VISITED_AT_ONCE, Visitor, Window, random_place, take_front};
use crate::{Convention, Error, PackedTerm, Term};

/// The signed terms of the diagonal of P_n, each once.
///
/// They come by increasing dimension of the left factor, and then in the order of a recursive split at the
/// largest letter (in the Laplante-Anfossi convention, the smallest). Shards are of equal length, and any
/// starts at once.
///
/// ```
/// # use diagonal::{Listing, PermutahedronTerms};
/// let terms: Vec<_> = PermutahedronTerms::new(2)?.iter().map(|term| term.to_string()).collect();
/// assert_eq!(terms, ["+ 1|2 ⊗ 12", "+ 12 ⊗ 2|1"]);
/// assert_eq!(PermutahedronTerms::new(5)?.with_dimensions(2, 2)?.iter().count(), 270);
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PermutahedronTerms {
    letters: usize,
    convention: Convention,
    left_dimension: Option<usize>,
}

impl PermutahedronTerms {
    /// The Saneblidze-Umble terms on 1 to [`MAX_LETTERS`] letters.
    pub fn new(letters: usize) -> Result<Self, Error> {
        check_letters(letters, MAX_LETTERS)?;
        Ok(Self { letters, convention: Convention::default(), left_dimension: None })
    }

    /// The terms of this convention instead.
    #[must_use]
    pub fn with_convention(self, convention: Convention) -> Self {
        Self { convention, ..self }
    }

    /// Only the terms whose factors have these dimensions, which add up to n - 1. No other term is visited.
    pub fn with_dimensions(self, left: usize, right: usize) -> Result<Self, Error> {
        check_dimensions(left, right, self.letters - 1)?;
        Ok(Self { left_dimension: Some(left), ..self })
    }

    /// n.
    pub fn letters(&self) -> usize {
        self.letters
    }

    /// The number of terms listed.
    pub fn count(&self) -> u64 {
        self.shapes().map(Shape::count).sum()
    }

    /// The rank of a term among all terms of the diagonal. It is not its place in the listing: see
    /// [`Term::unrank`].
    pub fn rank(&self, term: &PackedTerm<Face>) -> Result<BigUint, Error> {
        let term = term.to_term();
        if term.left().letters() != self.letters
            || term.pair.diagonal_sign(self.convention) != Some(term.sign)
        {
            return Err(Error::not_a_term(&term));
        }
        term.pair.rank(self.convention)
    }

    /// The term with this [`rank`](Self::rank), whatever its dimensions.
    pub fn unrank(&self, rank: &BigUint) -> Result<PackedTerm<Face>, Error> {
        PackedTerm::try_from(&Term::<Face>::unrank(self.letters, self.convention, rank)?)
    }

    /// One of the terms listed, each with the same chance.
    pub fn sample(&self, rng: &mut (impl Rng + ?Sized)) -> PackedTerm<Face> {
        let mut found = Words::default();
        self.walk(random_place(rng, self.count()), &mut Visitor::new(|words| found = words));
        PackedTerm::new(found, self.letters)
    }

    fn shapes(&self) -> impl Iterator<Item = Shape> {
        let dimensions = self.left_dimension.map_or(0..self.letters, |left| left..left + 1);
        dimensions.map(|left| Shape { letters: self.letters, left_blocks: self.letters - left })
    }

    fn walk(&self, range: Range<u64>, sink: &mut impl Sink) {
        let mut window = Window(range);
        for shape in self.shapes() {
            match (window.pass(shape.count()), self.convention) {
                (Some(range), Convention::SaneblidzeUmble) => shape.walk(range, sink),
                (Some(range), Convention::LaplanteAnfossi) => shape.walk(range, &mut Mirror { shape, sink }),
                (None, _) => {}
            }
        }
    }
}

/// A place in [`PermutahedronTerms`].
#[derive(Clone, Debug)]
pub struct PermutahedronCursor {
    terms: PermutahedronTerms,
    rest: Range<u64>,
}

impl Cursor for PermutahedronCursor {
    type Item = PackedTerm<Face>;

    #[inline]
    fn advance(&mut self, mut visit: impl FnMut(Self::Item)) -> bool {
        let letters = self.terms.letters;
        let mut visitor = Visitor::new(|words| visit(PackedTerm::new(words, letters)));
        self.terms.walk(take_front(&mut self.rest, VISITED_AT_ONCE), &mut visitor);
        !self.rest.is_empty()
    }
}

impl Listing for PermutahedronTerms {
    type Item = PackedTerm<Face>;
    type Cursor = PermutahedronCursor;

    fn total(&self) -> Option<BigUint> {
        Some(self.count().into())
    }

    fn cursor(&self, shard: Shard) -> PermutahedronCursor {
        PermutahedronCursor { terms: *self, rest: shard.range(self.count()) }
    }

    #[inline]
    fn key(&self, term: &Self::Item) -> u64 {
        term.raw().key()
    }

    fn advance_digest(&self, cursor: &mut PermutahedronCursor, digest: &mut Digest) -> bool {
        cursor.terms.walk(take_front(&mut cursor.rest, SUMMED_AT_ONCE), digest);
        !cursor.rest.is_empty()
    }
}

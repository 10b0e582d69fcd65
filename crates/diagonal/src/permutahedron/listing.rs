//! The terms of the diagonal of a permutahedron, as a listing.

use std::ops::Range;

use jobs::{Control, Cursor, Digest, Listing, Ranked, Sampled, Shard};
use num_bigint::BigUint;
use partitions::Face;
use rand::Rng;

use super::decomposition::Shape;
use super::mirror::Mirror;
use super::position::place_in_shape;
use crate::counts::{check_dimensions, check_letters};
use crate::limits::MAX_LETTERS;
use crate::run::Words;
use crate::stream::{
    OTHER_DIMENSIONS, SUMMED_AT_ONCE, Sink, VISITED_AT_ONCE, Visitor, Window, place_at, random_place,
    take_front,
};
use crate::{Convention, Error, PackedTerm, Pair, Term};

/// The signed terms of the diagonal of P_n, each once.
///
/// They come by increasing dimension of the left factor, and then in the order of a recursive split at the
/// largest letter (in the Laplante-Anfossi convention, the smallest). Shards are of equal length, and any
/// starts at once. [`Ranked`] goes from a term to its place in this order and back.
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

    /// The rank of a term among all terms of the diagonal. It is a Prüfer code (see [`Term::unrank`]), and not
    /// the place in the listing, which is [`position`](Ranked::position).
    pub fn rank(&self, term: &PackedTerm<Face>) -> Result<BigUint, Error> {
        self.checked(term)?.rank(self.convention)
    }

    /// The term with this [`rank`](Self::rank), whatever its dimensions.
    pub fn unrank(&self, rank: &BigUint) -> Result<PackedTerm<Face>, Error> {
        PackedTerm::try_from(&Term::<Face>::unrank(self.letters, self.convention, rank)?)
    }

    /// One of the terms listed, each with the same chance.
    pub fn sample(&self, rng: &mut (impl Rng + ?Sized)) -> PackedTerm<Face> {
        self.term(random_place(rng, self.count()))
    }

    /// The factors of a term of this diagonal, whatever their dimensions.
    fn checked(&self, term: &PackedTerm<Face>) -> Result<Pair<Face>, Error> {
        let term = term.to_term();
        if term.left().letters() != self.letters
            || term.pair.diagonal_sign(self.convention) != Some(term.sign)
        {
            return Err(Error::not_a_term(&term));
        }
        Ok(term.pair)
    }

    fn term(&self, place: Range<u64>) -> PackedTerm<Face> {
        let mut found = Words::default();
        self.walk(place, &mut Visitor::new(|words| found = words));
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

/// Places in the order of the listing, among the terms of its convention and dimensions. Either way takes time
/// polynomial in n, and visits no other term.
///
/// ```
/// # use diagonal::{Control, PermutahedronTerms, Ranked};
/// let terms = PermutahedronTerms::new(3)?;
/// assert_eq!(terms.position(&"+ 123 ⊗ 3|2|1".parse()?)?, 7u8.into());
/// let (terms, far) = (PermutahedronTerms::new(16)?, 10u64.pow(17).into());
/// assert_eq!(terms.position(&terms.item_at(&far, &Control::new())?)?, far);
/// # Ok::<(), diagonal::Error>(())
/// ```
impl Ranked for PermutahedronTerms {
    type Error = Error;

    /// # Errors
    ///
    /// If the diagonal lacks the term or has it with the other sign, or if its dimensions are not those listed.
    fn position(&self, term: &Self::Item) -> Result<BigUint, Error> {
        let pair = self.checked(term)?;
        if self.left_dimension.is_some_and(|listed| listed != pair.left().dimension()) {
            return Err(OTHER_DIMENSIONS);
        }
        let earlier = self.shapes().take_while(|shape| shape.left_blocks > pair.left().length());
        Ok((earlier.map(Shape::count).sum::<u64>() + place_in_shape(&pair, self.convention)).into())
    }

    /// # Errors
    ///
    /// [`Error::RankOutOfRange`] from [`count`](Self::count) on.
    fn item_at(&self, position: &BigUint, _: &Control) -> Result<Self::Item, Error> {
        Ok(self.term(place_at(position, self.count())?))
    }
}

/// The same draws as [`sample`](Self::sample). It never fails.
impl Sampled for PermutahedronTerms {
    type Error = Error;

    fn draw<R: Rng + ?Sized>(&self, rng: &mut R) -> Result<Self::Item, Error> {
        Ok(self.sample(rng))
    }
}

//! The diagonal on multiplihedra, without signs.

use jobs::{Cursor, Listing, Shard};
use num_bigint::BigUint;
use partitions::Face;
use serde::{Serialize, Serializer};

use crate::chain::cell::sealed::Factor;
use crate::run::{Words, nibble};
use crate::term::packed::{append, put};
use crate::{Convention, Error, PackedTerm, Pair, PermutahedronCursor, PermutahedronTerms};

/// The terms of the diagonal of the multiplihedron J_n, as pairs of faces of P_n. Signs are not offered.
///
/// They are the [`PermutahedronTerms`], in that order, in which no block but the one that holds n has a letter
/// of a later block between its least and its greatest. They are found by a filter and we know no formula for the
/// number before a given term, so this listing has no total, ranks or samples.
///
/// ```
/// # use diagonal::{Listing, MultiplihedronTerms};
/// assert_eq!(MultiplihedronTerms::new(5)?.iter().count(), 254);
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MultiplihedronTerms(PermutahedronTerms);

impl MultiplihedronTerms {
    /// The Saneblidze-Umble terms on 1 to [`MAX_LETTERS`](crate::limits::MAX_LETTERS) letters.
    pub fn new(letters: usize) -> Result<Self, Error> {
        PermutahedronTerms::new(letters).map(Self)
    }

    /// The terms of this convention instead. From 6 letters on even their number differs.
    #[must_use]
    pub fn with_convention(self, convention: Convention) -> Self {
        Self(self.0.with_convention(convention))
    }

    /// Only the terms whose factors have these dimensions, which add up to n - 1.
    pub fn with_dimensions(self, left: usize, right: usize) -> Result<Self, Error> {
        self.0.with_dimensions(left, right).map(Self)
    }

    /// n.
    pub fn letters(&self) -> usize {
        self.0.letters()
    }
}

/// Whether a face keeps its dimension on the multiplihedron.
#[inline]
fn survives(word: u64, letters: usize) -> bool {
    // Sets of blocks: those met so far, those since followed by a later block, and those met again after that.
    let (mut met, mut cut, mut split) = (0u32, 0, 0);
    for block in (0..letters).map(|letter| 1 << nibble(word, letter)) {
        split |= cut & block;
        cut |= met & (block - 1);
        met |= block;
    }
    split & !(1 << nibble(word, letters - 1)) == 0
}

/// A [`Pair`] of faces of up to 16 letters, as [`MultiplihedronTerms`] gives it, with the same text, JSON
/// and order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PackedPair(PackedTerm<Face>);

impl PackedPair {
    /// See [`PackedTerm::words`].
    pub fn words(&self) -> (u64, u64) {
        self.0.words()
    }

    /// The pair with its factors unpacked.
    pub fn to_pair(&self) -> Pair<Face> {
        self.0.to_term().pair
    }

    /// Appends what `Display` prints, several times as fast.
    #[inline]
    pub fn write_text(&self, out: &mut Vec<u8>) {
        append(out, |line| Face::write_text(self.words().into(), self.0.nibbles(), line, 0));
    }

    /// Appends the compact JSON form, several times as fast as serde.
    #[inline]
    pub fn write_json(&self, out: &mut Vec<u8>) {
        append(out, |line| {
            let at = put(line, 0, b"[");
            let at = Face::write_json(self.words().into(), self.0.nibbles(), line, at);
            put(line, at, b"]")
        });
    }
}

impl std::fmt::Display for PackedPair {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.to_pair().fmt(f)
    }
}

impl notation::ToLatex for PackedPair {
    fn to_latex(&self) -> String {
        self.to_pair().to_latex()
    }
}

impl Serialize for PackedPair {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_pair().serialize(serializer)
    }
}

/// A place in [`MultiplihedronTerms`].
#[derive(Clone, Debug)]
pub struct MultiplihedronCursor(PermutahedronCursor);

impl Cursor for MultiplihedronCursor {
    type Item = PackedPair;

    #[inline]
    fn advance(&mut self, mut visit: impl FnMut(PackedPair)) -> bool {
        self.0.advance(|term| {
            let (words, letters) = (term.raw(), term.nibbles());
            if survives(words.left, letters) && survives(words.right, letters) {
                visit(PackedPair(PackedTerm::new(Words { negative: false, ..words }, letters)));
            }
        })
    }
}

impl Listing for MultiplihedronTerms {
    type Item = PackedPair;
    type Cursor = MultiplihedronCursor;

    fn total(&self) -> Option<BigUint> {
        None
    }

    fn cursor(&self, shard: Shard) -> MultiplihedronCursor {
        MultiplihedronCursor(self.0.cursor(shard))
    }

    /// The key of the term on the permutahedron, taken with the sign +.
    #[inline]
    fn key(&self, pair: &PackedPair) -> u64 {
        pair.0.raw().key()
    }

    fn grain(&self) -> u64 {
        self.0.grain()
    }
}

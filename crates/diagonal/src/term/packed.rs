//! The items of the listings: terms in two words, which print without allocating.

use std::cmp::Ordering;
use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use notation::ToLatex;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::run::Words;
use crate::{Error, Factor, Pair, Sign, Term};

/// A [`Term`] of up to 16 letters or 17 leaves, as the listings give it: small, and `Copy`.
///
/// It has the text, JSON and LaTeX of a [`Term`].
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PackedTerm<C> {
    left: u64,
    right: u64,
    /// The number of letters, with the sign in the top bit. One word, as a term is copied whole.
    tag: u64,
    cell: PhantomData<fn() -> C>,
}

impl<C: Clone> Copy for PackedTerm<C> {}

/// Room for the longest line, and for the whole words that are stored past its end.
pub(crate) type Line = [u8; 256];

/// Appends the line that `write` puts at the start of a buffer.
#[inline(always)]
pub(crate) fn append(out: &mut Vec<u8>, write: impl FnOnce(&mut Line) -> usize) {
    let start = out.len();
    out.extend_from_slice(&[0; size_of::<Line>()]);
    let length = out.last_chunk_mut().map_or(0, write);
    out.truncate(start + length);
}

/// Writes `text` at the place `at` of a line, and returns the place after it.
#[inline(always)]
pub(crate) fn put(line: &mut Line, at: usize, text: &[u8]) -> usize {
    line[at..at + text.len()].copy_from_slice(text);
    at + text.len()
}

impl<C: Factor> PackedTerm<C> {
    #[inline(always)]
    pub(crate) fn new(words: Words, letters: usize) -> Self {
        let tag = letters as u64 | (u64::from(words.negative) << 63);
        Self { left: words.left, right: words.right, tag, cell: PhantomData }
    }

    #[inline(always)]
    pub(crate) fn raw(&self) -> Words {
        Words { left: self.left, right: self.right, negative: self.tag >> 63 == 1 }
    }

    /// The nibbles in use: the letters, or one less than the leaves.
    #[inline(always)]
    pub(crate) fn nibbles(&self) -> usize {
        self.tag as usize & 31
    }

    /// The sign.
    #[inline]
    pub fn sign(&self) -> Sign {
        Sign::minus_if(self.raw().negative)
    }

    /// The words of the left and of the right factor, which go into a digest.
    ///
    /// For a face, bits 4i to 4i + 3 hold the block of letter i + 1, counted from 0. For trees F ⊗ G they
    /// hold the last node under node i, in the binary trees max F and min G, with nodes counted from 0 in infix
    /// order.
    #[inline]
    pub fn words(&self) -> (u64, u64) {
        (self.left, self.right)
    }

    /// The term with its factors unpacked.
    pub fn to_term(&self) -> Term<C> {
        Term { sign: self.sign(), pair: Pair(C::unpack([self.left, self.right], self.nibbles())) }
    }

    /// Appends what `Display` prints, several times as fast.
    #[inline]
    pub fn write_text(&self, out: &mut Vec<u8>) {
        append(out, |line| {
            let at = put(line, 0, if self.raw().negative { b"- " } else { b"+ " });
            C::write_text([self.left, self.right], self.nibbles(), line, at)
        });
    }

    /// Appends the compact JSON form, several times as fast as serde.
    #[inline]
    pub fn write_json(&self, out: &mut Vec<u8>) {
        append(out, |line| {
            // The sign is as good as random, so it is written without a branch.
            let at = put(line, 0, b"[-") - usize::from(!self.raw().negative);
            let at = put(line, at, b"1,");
            let at = C::write_json([self.left, self.right], self.nibbles(), line, at);
            put(line, at, b"]")
        });
    }
}

/// The order of [`Term`], which is not that of a listing. A comparison unpacks both terms.
impl<C: Factor> Ord for PackedTerm<C> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.to_term().cmp(&other.to_term())
    }
}

impl<C: Factor> PartialOrd for PackedTerm<C> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<C: Factor> From<PackedTerm<C>> for Term<C> {
    fn from(term: PackedTerm<C>) -> Self {
        term.to_term()
    }
}

/// Fails past the [`limits`](crate::limits) of the listings, and for trees that the diagonal does not pair.
impl<C: Factor> TryFrom<&Term<C>> for PackedTerm<C> {
    type Error = Error;

    fn try_from(term: &Term<C>) -> Result<Self, Error> {
        let ([left, right], nibbles) = C::pack(&term.pair)?;
        Ok(Self::new(Words { left, right, negative: term.sign.is_minus() }, nibbles))
    }
}

impl<C: Factor> FromStr for PackedTerm<C> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::try_from(&text.parse::<Term<C>>()?)
    }
}

impl<C: Factor> fmt::Display for PackedTerm<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_term().fmt(f)
    }
}

impl<C: Factor> fmt::Debug for PackedTerm<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PackedTerm({self})")
    }
}

impl<C: Factor> ToLatex for PackedTerm<C> {
    fn to_latex(&self) -> String {
        self.to_term().to_latex()
    }
}

impl<C: Factor> Serialize for PackedTerm<C> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_term().serialize(serializer)
    }
}

impl<'de, C: Factor> Deserialize<'de> for PackedTerm<C> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::try_from(&Term::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

use std::fmt;
use std::ops::Index;
use std::str::FromStr;

use jobs::TooLarge;
use serde::{Deserialize, Serialize};

use super::bits;
use crate::{BoolMat, Error, limits};

const LENGTH: &str = "the length of a vector";

/// A Boolean vector: a row, a column, or a member of a row space.
///
/// It is written as its digits. Vectors of one length are ordered as binary numbers, first entry most
/// significant; inclusion is [`is_subset`](Self::is_subset). It has the operators of a [`BoolMat`], and at
/// most [`limits::MAX_SIDE`] entries.
///
/// ```
/// # use boolmat::BoolVec;
/// let (u, v): (BoolVec, BoolVec) = ("0011".parse()?, "0110".parse()?);
/// assert!(u < v && !u.is_subset(&v));
/// let even: BoolVec = (0..4).map(|place| place % 2 == 0).collect();
/// assert_eq!((&u | &v & !even).to_string(), "0111");
/// # Ok::<(), boolmat::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct BoolVec {
    length: usize,
    words: Box<[u64]>,
}

impl BoolVec {
    pub(crate) fn from_words(length: usize, words: &[u64]) -> Self {
        Self { length, words: words.into() }
    }

    pub(crate) fn words(&self) -> &[u64] {
        &self.words
    }

    /// The vector of zeros.
    ///
    /// # Errors
    /// Past [`limits::MAX_SIDE`] entries.
    pub fn zero(length: usize) -> Result<Self, Error> {
        TooLarge::check(LENGTH, length, limits::MAX_SIDE)?;
        Ok(Self { length, words: vec![0; bits::words_for(length)].into() })
    }

    /// The vector with these entries.
    ///
    /// # Errors
    /// Past [`limits::MAX_SIDE`] entries; `collect` panics instead.
    pub fn from_entries(entries: impl IntoIterator<Item = bool>) -> Result<Self, Error> {
        let (mut length, mut words) = (0, Vec::new());
        for entry in entries {
            if length == limits::MAX_SIDE {
                return Err(TooLarge::new(LENGTH, format!("at least {}", length + 1), length).into());
            }
            words.resize(bits::words_for(length + 1), 0);
            if entry {
                bits::insert(&mut words, length);
            }
            length += 1;
        }
        Ok(Self { length, words: words.into() })
    }

    /// The vector with ones at these positions: a subset of 0, ..., `length` - 1.
    ///
    /// # Errors
    /// If a position is outside the vector, or past [`limits::MAX_SIDE`] entries.
    pub fn from_ones(length: usize, ones: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let mut vector = Self::zero(length)?;
        for position in ones {
            if position >= length {
                return Err(Error::NoSuchPosition { what: "entry", position, count: length });
            }
            vector.set(position, true);
        }
        Ok(vector)
    }

    /// One entry, if the vector has that position. `vector[position]` panics instead.
    pub fn get(&self, position: usize) -> Option<bool> {
        (position < self.length).then(|| self[position])
    }

    /// Changes one entry.
    ///
    /// # Panics
    /// If the position is outside the vector.
    #[track_caller]
    pub fn set(&mut self, position: usize, entry: bool) {
        self.assert_position(position);
        if entry { bits::insert(&mut self.words, position) } else { bits::remove(&mut self.words, position) }
    }

    #[track_caller]
    fn assert_position(&self, position: usize) {
        assert!(position < self.length, "no entry {position} among {}", self.length);
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.length
    }

    /// Whether there are no entries at all.
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// The entries, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = bool> + '_ {
        (0..self.length).map(|position| bits::get(&self.words, position))
    }

    /// The positions of the ones, from 0 and ascending.
    pub fn ones(&self) -> impl Iterator<Item = usize> + '_ {
        bits::ones(&self.words)
    }

    /// Whether `other` has the same length, and a 1 wherever this vector has one.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.length == other.length && bits::is_subset(&self.words, &other.words)
    }

    /// The number of ones.
    pub fn count_ones(&self) -> usize {
        bits::count(&self.words)
    }

    /// Whether every entry is 0.
    pub fn is_zero(&self) -> bool {
        bits::is_zero(&self.words)
    }

    fn zip_words(&self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> Result<Self, Error> {
        if self.length != other.length {
            let (left, right) = ((1, self.length), (1, other.length));
            return Err(Error::ShapeMismatch { left, right, rule: "the vectors must have one length" });
        }
        let words = self.words.iter().zip(&other.words).map(|(&own, &other)| combine(own, other)).collect();
        Ok(Self { words, ..*self })
    }

    /// The entrywise OR.
    ///
    /// # Errors
    /// Unless the lengths are the same; `|` panics instead.
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        self.zip_words(other, |own, other| own | other)
    }

    /// The entrywise AND.
    ///
    /// # Errors
    /// Unless the lengths are the same; `&` panics instead.
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.zip_words(other, |own, other| own & other)
    }

    /// The places where the two differ.
    ///
    /// # Errors
    /// Unless the lengths are the same; `^` panics instead.
    pub fn symmetric_difference(&self, other: &Self) -> Result<Self, Error> {
        self.zip_words(other, |own, other| own ^ other)
    }

    /// Each 0 made 1 and each 1 made 0.
    #[must_use]
    pub fn complement(&self) -> Self {
        let mut words: Box<[u64]> = self.words.iter().map(|word| !word).collect();
        if let Some(last) = words.last_mut() {
            *last &= !bits::padding(self.length);
        }
        Self { words, ..*self }
    }
}

impl FromIterator<bool> for BoolVec {
    /// # Panics
    /// Past [`limits::MAX_SIDE`] entries; [`BoolVec::from_entries`] returns an error instead.
    fn from_iter<I: IntoIterator<Item = bool>>(entries: I) -> Self {
        Self::from_entries(entries).unwrap_or_else(|error| panic!("{error}"))
    }
}

impl Index<usize> for BoolVec {
    type Output = bool;

    #[track_caller]
    fn index(&self, position: usize) -> &bool {
        self.assert_position(position);
        if bits::get(&self.words, position) { &true } else { &false }
    }
}

impl fmt::Display for BoolVec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&bits::digits(&self.words, self.length))
    }
}

impl notation::ToLatex for BoolVec {
    fn to_latex(&self) -> String {
        self.to_string()
    }
}

impl fmt::Debug for BoolVec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BoolVec({self})")
    }
}

impl FromStr for BoolVec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let digits = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text);
        BoolMat::from_row_strings([digits]).map(|row| Self::from_words(row.columns(), row.words()))
    }
}

impl From<BoolVec> for String {
    fn from(vector: BoolVec) -> Self {
        vector.to_string()
    }
}

impl TryFrom<String> for BoolVec {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

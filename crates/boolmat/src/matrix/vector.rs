use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::bits;
use crate::{BoolMat, Error};

/// A Boolean vector: a row, a column, or a member of a row space.
///
/// It is written as its digits. Vectors of one length are ordered as binary numbers, first entry most
/// significant; inclusion is [`is_subset`](Self::is_subset).
///
/// ```
/// # use boolmat::BoolVec;
/// let (u, v): (BoolVec, BoolVec) = ("0011".parse()?, "0110".parse()?);
/// assert!(u < v && !u.is_subset(&v));
/// # Ok::<(), boolmat::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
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

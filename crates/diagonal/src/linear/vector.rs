//! Vectors that are mostly zero.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use jobs::TooLarge;
use num_bigint::BigInt;
use num_rational::BigRational;

use crate::limits::MAX_ELIMINATION_SIZE;
use crate::number::Number;
use crate::{Error, Ring};

/// A vector with rational entries, of which only those other than 0 are stored. It has no fixed length.
///
/// It is collected from pairs `(index, entry)`, and entries with the same index add up. A result over F_p has
/// the entries 1 to p - 1.
///
/// ```
/// # use diagonal::linear::SparseVector;
/// # use diagonal::Ring;
/// let vector = SparseVector::from_integers([(2, -1), (0, 1), (0, 2)]);
/// assert_eq!(vector, SparseVector::from_dense([3, 0, -1]));
/// assert_eq!(vector.over(Ring::prime_field(3)?)?, SparseVector::from_dense([0, 0, 2]));
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SparseVector(pub(super) Vec<(usize, Number)>);

impl SparseVector {
    /// The vector 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// The sum of integers at their indices.
    pub fn from_integers(entries: impl IntoIterator<Item = (usize, impl Into<BigInt>)>) -> Self {
        Self::sum(entries.into_iter().map(|(index, entry)| (index, Number::from(&entry.into()))))
    }

    /// The vector with these integers at the indices 0, 1, 2, ...
    pub fn from_dense(entries: impl IntoIterator<Item: Into<BigInt>>) -> Self {
        Self::from_integers(entries.into_iter().enumerate())
    }

    pub(crate) fn sum(entries: impl IntoIterator<Item = (usize, Number)>) -> Self {
        let mut sum = Accumulator::new(Ring::RATIONALS);
        entries.into_iter().for_each(|(index, entry)| sum.add(index, entry));
        sum.finish()
    }

    /// The number of entries that are not 0.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether this is the vector 0.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The entry at an index.
    pub fn get(&self, index: usize) -> BigRational {
        let place = self.0.binary_search_by_key(&index, |entry| entry.0);
        place.map_or(&Number::ZERO, |place| &self.0[place].1).to_rational()
    }

    /// The entries that are not 0, each after its index, by increasing index.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (usize, BigRational)> {
        self.0.iter().map(|(index, entry)| (*index, entry.to_rational()))
    }

    /// The indices of the entries that are not 0, in increasing order.
    pub fn indices(&self) -> impl ExactSizeIterator<Item = usize> {
        self.0.iter().map(|(index, _)| *index)
    }

    /// The same vector over a ring.
    ///
    /// # Errors
    /// If the denominator of an entry has no inverse there.
    pub fn over(&self, ring: Ring) -> Result<Self, Error> {
        Accumulator::of(self, ring).map(Accumulator::finish)
    }

    /// The least length that holds all entries.
    pub(super) fn extent(&self) -> usize {
        self.0.last().map_or(0, |(index, _)| index.saturating_add(1))
    }

    /// What the vector counts against [`MAX_ELIMINATION_SIZE`].
    pub(super) fn words(&self) -> u64 {
        self.0.iter().map(|(_, entry)| entry.words()).sum()
    }
}

impl FromIterator<(usize, BigRational)> for SparseVector {
    fn from_iter<I: IntoIterator<Item = (usize, BigRational)>>(entries: I) -> Self {
        Self::sum(entries.into_iter().map(|(index, entry)| (index, entry.into())))
    }
}

pub(super) fn check_words(words: u64) -> Result<(), TooLarge> {
    TooLarge::check("the number of words in the entries of an elimination", words, MAX_ELIMINATION_SIZE)
}

/// A vector that is being worked on. Adding another costs that one's length, however long this has grown.
pub(super) struct Accumulator {
    ring: Ring,
    entries: BTreeMap<usize, Number>,
}

impl Accumulator {
    pub(super) fn new(ring: Ring) -> Self {
        Self { ring, entries: BTreeMap::new() }
    }

    pub(super) fn of(vector: &SparseVector, ring: Ring) -> Result<Self, Error> {
        let mut image = Self::new(ring);
        for (index, entry) in &vector.0 {
            let foreign = || {
                let entry = notation::quoted(&entry.to_string());
                Error::Ring(format!("the entry {entry} has no meaning in {ring}"))
            };
            image.add(*index, ring.admit(entry).ok_or_else(foreign)?);
        }
        Ok(image)
    }

    pub(super) fn add(&mut self, index: usize, number: Number) {
        match self.entries.entry(index) {
            _ if number == Number::ZERO => {}
            Entry::Vacant(place) => _ = place.insert(number),
            Entry::Occupied(mut place) => match self.ring.add(place.get(), &number) {
                Number::Small(0) => _ = place.remove(),
                sum => *place.get_mut() = sum,
            },
        }
    }

    pub(super) fn add_multiple(&mut self, factor: &Number, vector: &SparseVector) {
        for (index, entry) in &vector.0 {
            self.add(*index, self.ring.multiply(factor, entry));
        }
    }

    /// The first entry at `start` or after it.
    pub(super) fn first_from(&self, start: usize) -> Option<(usize, Number)> {
        self.entries.range(start..).next().map(|(index, entry)| (*index, entry.clone()))
    }

    pub(super) fn finish(self) -> SparseVector {
        SparseVector(self.entries.into_iter().collect())
    }
}

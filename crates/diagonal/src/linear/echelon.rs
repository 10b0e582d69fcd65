//! The elimination.
//!
//! The *lead* of a vector is its first entry that is not 0. The stored vectors, the *pivots*, have their leads at
//! different indices. A new vector loses its lead to the pivot there again and again, until it is 0 or has a lead
//! of its own. Over Z the pivot's lead may not divide the vector's. The two are then replaced by two others with
//! the same span, whose leads are the greatest common divisor and 0:
//!
//! ```text
//! insert (4, 1)   pivots (4, 1)
//! insert (6, 0)   2 = 6 - 4, so (6, 0) - (4, 1) = (2, -1) replaces the pivot,
//!                 and 2 (6, 0) - 3 (4, 1) = (0, -3) goes on:   pivots (2, -1), (0, 3)
//! ```

use std::collections::BTreeMap;

use jobs::{Meter, TooLarge};
use num_integer::Integer;

use super::SparseVector;
use super::vector::{Accumulator, check_words};
use crate::limits::MAX_ENTRY_BITS;
use crate::number::Number;
use crate::{Error, Ring};

/// The i-th vector that is recorded gets a 1 at the index `RECORD + i`. No lead is taken from there, so every
/// combination carries its own coefficients along.
const RECORD: usize = 1 << (usize::BITS - 1);

/// The span of the vectors inserted so far, in echelon form: a subspace, or over Z a lattice.
///
/// Each method takes a [`Meter`], from [`Control::meter`](crate::Control::meter), so that many eliminations can
/// share one budget. A step is one entry of a vector that is added to another.
///
/// ```
/// # use diagonal::linear::{Echelon, SparseVector};
/// # use diagonal::{Control, Ring};
/// let (mut span, meter) = (Echelon::recording(Ring::prime_field(5)?), &mut Control::new().meter());
/// assert!(span.insert(&SparseVector::from_dense([1, 2, 0]), meter)?);
/// assert!(span.insert(&SparseVector::from_dense([0, 1, 1]), meter)?);
/// let coefficients = span.express(&SparseVector::from_dense([2, 2, 3]), meter)?;
/// assert_eq!(coefficients, Some(SparseVector::from_dense([2, 3])));
/// # Ok::<(), diagonal::Error>(())
/// ```
///
/// # Errors
/// Any method fails if the meter stops it, if an entry has no meaning in the ring, or past
/// [`MAX_ELIMINATION_SIZE`](crate::limits::MAX_ELIMINATION_SIZE) or [`MAX_ENTRY_BITS`]. The span is then as it
/// was before.
#[derive(Clone, Debug)]
pub struct Echelon {
    ring: Ring,
    /// By the index of the lead, which is 1 over a field and positive over Z.
    pivots: BTreeMap<usize, SparseVector>,
    /// `None` unless recording.
    relations: Option<Vec<SparseVector>>,
    inserted: usize,
    words: u64,
}

impl Echelon {
    /// The span of no vectors.
    pub fn new(ring: Ring) -> Self {
        Self { ring, pivots: BTreeMap::new(), relations: None, inserted: 0, words: 0 }
    }

    /// The same, but it also records how vectors were combined, for [`Self::express`] and [`Self::relations`].
    pub fn recording(ring: Ring) -> Self {
        Self { relations: Some(Vec::new()), ..Self::new(ring) }
    }

    /// The ring of coefficients.
    pub fn ring(&self) -> Ring {
        self.ring
    }

    /// The dimension of the span.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The indices at which some vector of the span has its first entry, in increasing order. Over a field, the
    /// unit vectors at the other indices are a basis of a complement.
    pub fn leads(&self) -> impl ExactSizeIterator<Item = usize> {
        self.pivots.keys().copied()
    }

    /// The indices at which some vector of the span starts with 1.
    pub(crate) fn unit_leads(&self) -> impl Iterator<Item = usize> {
        self.pivots.iter().filter(|(_, pivot)| *lead(pivot) == Number::ONE).map(|(&index, _)| index)
    }

    /// Adds a vector to the span, and says whether the rank has grown.
    pub fn insert(&mut self, vector: &SparseVector, meter: &mut Meter) -> Result<bool, Error> {
        let mut work = self.start(vector, meter)?;
        if self.relations.is_some() {
            work.add(RECORD + self.inserted, Number::ONE);
        }
        // Leads only move on, so a new pivot is not needed again here, and can wait until nothing may fail.
        let mut pivots = Vec::new();
        let relation = loop {
            let Some((index, entry)) = work.first_from(0).filter(|&(index, _)| index < RECORD) else {
                break Some(recorded(work.finish()));
            };
            let Some(pivot) = self.pivots.get(&index) else {
                pivots.push(self.new_pivot(work.finish(), meter)?);
                break None;
            };
            self.subtract(&mut work, &entry.floor_quotient(lead(pivot)), pivot, meter)?;
            if work.first_from(0).is_some_and(|(next, _)| next == index) {
                let [divisor, rest] = self.exchange(pivot, &work.finish(), meter)?;
                pivots.push(self.new_pivot(divisor.finish(), meter)?);
                work = rest;
            }
        };
        let replaced = pivots.iter().filter_map(|pivot| self.pivots.get(&pivot.0[0].0));
        let words = self.words - replaced.map(SparseVector::words).sum::<u64>()
            + pivots.iter().chain(&relation).map(SparseVector::words).sum::<u64>();
        check_words(words)?;

        let is_independent = relation.is_none();
        self.pivots.extend(pivots.into_iter().map(|pivot| (pivot.0[0].0, pivot)));
        if let Some(relations) = &mut self.relations {
            relations.extend(relation);
        }
        (self.words, self.inserted) = (words, self.inserted + 1);
        Ok(is_independent)
    }

    /// The normal form of a vector modulo the span: two vectors have the same exactly when their difference lies
    /// in the span. Over a field it is linear, and is 0 at the [leads](Self::leads).
    pub fn reduce(&self, vector: &SparseVector, meter: &mut Meter) -> Result<SparseVector, Error> {
        self.reduce_from(0, self.start(vector, meter)?, meter).map(unrecorded)
    }

    /// Whether a vector lies in the span.
    pub fn contains(&self, vector: &SparseVector, meter: &mut Meter) -> Result<bool, Error> {
        self.reduce(vector, meter).map(|rest| rest.is_empty())
    }

    /// Coefficients that give a vector as a combination of those inserted, which are numbered from 0, or `None`
    /// if it is outside the span. Over a field, only the vectors that raised the rank are used.
    ///
    /// # Errors
    /// Also if this was not made by [`Self::recording`].
    pub fn express(&self, vector: &SparseVector, meter: &mut Meter) -> Result<Option<SparseVector>, Error> {
        self.relations()?;
        let rest = self.reduce_from(0, self.start(vector, meter)?, meter)?;
        let is_inside = rest.0.iter().all(|&(index, _)| index >= RECORD);
        Ok(is_inside.then(|| self.multiple(&Number::Small(-1), &recorded(rest)).finish()))
    }

    /// A basis of the linear relations among the vectors inserted, one for each that did not raise the rank.
    ///
    /// # Errors
    /// If this was not made by [`Self::recording`].
    pub fn relations(&self) -> Result<&[SparseVector], Error> {
        let unrecorded = || Error::Matrix("this elimination keeps no record: use Echelon::recording".into());
        self.relations.as_deref().ok_or_else(unrecorded)
    }

    /// The basis in reduced echelon form, or over Z in Hermite's normal form. It depends on the span alone.
    pub fn basis(&self, meter: &mut Meter) -> Result<Vec<SparseVector>, Error> {
        self.reduced_pivots(|_| true, meter)
    }

    /// The vectors of [`Self::basis`] whose leads are wanted.
    pub(super) fn reduced_pivots(
        &self,
        is_wanted: impl Fn(&Number) -> bool,
        meter: &mut Meter,
    ) -> Result<Vec<SparseVector>, Error> {
        let (mut vectors, mut words) = (Vec::new(), 0);
        for (index, pivot) in self.pivots.iter().filter(|(_, pivot)| is_wanted(lead(pivot))) {
            let vector =
                unrecorded(self.reduce_from(index + 1, self.multiple(&Number::ONE, pivot), meter)?);
            words += vector.words();
            check_words(words)?;
            vectors.push(vector);
        }
        Ok(vectors)
    }

    fn start(&self, vector: &SparseVector, meter: &mut Meter) -> Result<Accumulator, Error> {
        TooLarge::check("the length of a vector", vector.extent(), RECORD)?;
        meter.spend(vector.len() as u64)?;
        Accumulator::of(vector, self.ring)
    }

    fn multiple(&self, factor: &Number, vector: &SparseVector) -> Accumulator {
        let mut multiple = Accumulator::new(self.ring);
        multiple.add_multiple(factor, vector);
        multiple
    }

    fn subtract(
        &self,
        work: &mut Accumulator,
        factor: &Number,
        pivot: &SparseVector,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        if *factor != Number::ZERO {
            check_entry(factor)?;
            meter.spend(pivot.len() as u64)?;
            work.add_multiple(&self.ring.signed(factor.clone(), true), pivot);
        }
        Ok(())
    }

    /// Takes each entry from `start` on modulo the lead of the pivot there.
    fn reduce_from(
        &self,
        mut start: usize,
        mut work: Accumulator,
        meter: &mut Meter,
    ) -> Result<SparseVector, Error> {
        while let Some((index, entry)) = work.first_from(start).filter(|&(index, _)| index < RECORD) {
            if let Some(pivot) = self.pivots.get(&index) {
                self.subtract(&mut work, &entry.floor_quotient(lead(pivot)), pivot, meter)?;
            }
            start = index + 1;
        }
        Ok(work.finish())
    }

    /// Two integer vectors with the span of these two, of which only the first keeps an entry where both start.
    fn exchange(
        &self,
        first: &SparseVector,
        second: &SparseVector,
        meter: &mut Meter,
    ) -> Result<[Accumulator; 2], Error> {
        meter.spend(2 * (first.len() + second.len()) as u64)?;
        let [a, b] = [first, second].map(|vector| lead(vector).numerator());
        let bezout = a.extended_gcd(&b);
        // These two rows have the determinant 1.
        Ok([[bezout.x, bezout.y], [-b / &bezout.gcd, a / &bezout.gcd]].map(|[x, y]| {
            let mut combination = self.multiple(&Number::from(&x), first);
            combination.add_multiple(&Number::from(&y), second);
            combination
        }))
    }

    /// Scales a vector to a pivot. Over Z, nothing keeps its entries small unless they are reduced here; a vector
    /// of small entries with the lead 1 is left as sparse as it is.
    fn new_pivot(&self, vector: SparseVector, meter: &mut Meter) -> Result<SparseVector, Error> {
        let scaled = self.multiple(&self.ring.normaliser(lead(&vector)), &vector);
        let is_small = || vector.0.iter().all(|(_, entry)| matches!(entry, Number::Small(-2..=2)));
        let pivot = if self.ring.is_field() || matches!(lead(&vector), Number::Small(1 | -1)) && is_small() {
            scaled.finish()
        } else {
            self.reduce_from(vector.0[0].0 + 1, scaled, meter)?
        };
        pivot.0.iter().try_for_each(|(_, entry)| check_entry(entry))?;
        Ok(pivot)
    }
}

fn lead(vector: &SparseVector) -> &Number {
    &vector.0[0].1
}

fn check_entry(entry: &Number) -> Result<(), TooLarge> {
    TooLarge::check("the number of bits in an entry of an elimination", entry.bits(), MAX_ENTRY_BITS)
}

/// The coefficients in a vector that has nothing else left.
fn recorded(mut vector: SparseVector) -> SparseVector {
    vector.0.iter_mut().for_each(|(index, _)| *index -= RECORD);
    vector
}

fn unrecorded(mut vector: SparseVector) -> SparseVector {
    vector.0.retain(|&(index, _)| index < RECORD);
    vector
}

//! Conjugacy, decided one diagonal at a time.

use jobs::{Control, Meter};
use serde::{Deserialize, Serialize};

use super::Quotient;
use super::residue::Residue;
use crate::{Element, Error};

/// Whether two elements a and b are conjugate under a [`Quotient`].
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Conjugacy {
    /// The number of diagonals kept.
    pub k: usize,
    /// Whether they are.
    pub conjugate: bool,
    /// An element w of the group with w^-1 a w = b, if there is one.
    pub witness: Option<Element>,
}

impl Quotient {
    /// Looks in this group for a w with w^-1 a w = b. Neither a nor b need lie in the group.
    ///
    /// About k times log2 of the order products.
    pub fn conjugacy(&self, a: &Element, b: &Element, control: &Control) -> Result<Conjugacy, Error> {
        let (a, b) = (self.residues.reduce(a)?, self.residues.reduce(b)?);
        let witness =
            self.conjugator(a, &b, &mut control.meter())?.map(|witness| self.residues.lift(&witness));
        Ok(Conjugacy { k: self.level(), conjugate: witness.is_some(), witness })
    }

    /// Before step d, a and b agree below diagonal d, and `centraliser` generates the elements that fix that part.
    /// On them, c -> diagonal d of (ac + ca) is a homomorphism, and is what conjugating by c adds to a.
    pub(super) fn conjugator(
        &self,
        mut a: Residue,
        b: &Residue,
        meter: &mut Meter,
    ) -> Result<Option<Residue>, Error> {
        let residues = &self.residues;
        // Deepest first: an entry multiplied by earlier ones then keeps its key.
        let mut centraliser: Vec<Residue> = self.entries().rev().cloned().collect();
        let mut witness = residues.identity();
        for depth in 1..=self.level() {
            meter.tick()?;
            let difference = |g: &Residue, h: &Residue| {
                (g.band.diagonal(depth as isize) + h.band.diagonal(depth as isize)).packed()
            };
            let mut pivots: Vec<(u32, Residue)> = Vec::new();
            let eliminate = |pivots: &[(u32, Residue)], mut change: u32, mut c: Residue| {
                for (pivot, element) in pivots {
                    if change ^ pivot < change {
                        (change, c) = (change ^ pivot, residues.product(&c, element));
                    }
                }
                (change, c)
            };
            for c in std::mem::take(&mut centraliser) {
                let reaches = a.depth + c.depth <= depth;
                let change = if reaches {
                    difference(&residues.product(&a, &c), &residues.product(&c, &a))
                } else {
                    0
                };
                match eliminate(&pivots, change, c) {
                    (0, c) => centraliser.push(c),
                    pivot => pivots.push(pivot),
                }
            }
            let (0, step) = eliminate(&pivots, difference(&a, b), residues.identity()) else {
                return Ok(None);
            };
            witness = residues.product(&witness, &step);
            a = residues.conjugate(&residues.invertible(step)?, &a);
        }
        Ok(Some(witness))
    }
}

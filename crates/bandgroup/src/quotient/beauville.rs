//! Mixed Beauville structures.

use jobs::{Control, Meter, Stopped};
use serde::{Deserialize, Serialize};

use super::Quotient;
use super::residue::Residue;
use crate::{Element, Error};

/// Whether a and c give a mixed Beauville structure on a group K, in which H = ⟨a, c⟩ has index 2.
///
/// Let S be the union of the conjugates under H of ⟨a⟩, ⟨c⟩ and ⟨ac⟩. They do if for every g outside H, the set S
/// meets g^-1 S g in the identity only, and g^2 is not in S.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Beauville {
    /// The number of diagonals kept.
    pub k: usize,
    /// Whether both conditions hold.
    pub beauville: bool,
    /// Whether S meets g^-1 S g in the identity only.
    pub disjoint: bool,
    /// Whether some g outside H has g^2 = 1. Given `disjoint`, only such a g can have its square in S.
    pub involution_outside: bool,
}

impl Quotient {
    /// The mixed Beauville test for `a` and `c`. Fails unless they generate a subgroup of index 2.
    ///
    /// Cyclic 2-groups meet if and only if they share their involution, so `disjoint` takes nine conjugacy tests.
    /// The search for an involution backtracks: it ends at diagonal 2 in Γ_k, but in other groups it may need a budget.
    pub fn beauville(&self, a: &Element, c: &Element, control: &Control) -> Result<Beauville, Error> {
        let (residues, half) = (&self.residues, Self::new(self.level(), [a, c], control)?);
        let outside = self.generators.iter().find(|generator| !half.holds(generator.forward.clone()));
        let is_half = half.is_subgroup_of(self) && half.log2_order() + 1 == self.log2_order();
        let Some(outside) = outside.filter(|_| is_half) else {
            return Err(Error::invalid(match half.is_subgroup_of(self) {
                true => format!(
                    "a and c must generate a subgroup of index 2, but its index is 2^{}",
                    self.log2_order() - half.log2_order()
                ),
                false => "a and c must lie in the group".into(),
            }));
        };
        let (a, c) = (residues.reduce(a)?, residues.reduce(c)?);
        let involutions: Vec<_> = [&residues.product(&a, &c), &a, &c]
            .into_iter()
            .filter_map(|g| residues.squares(g).last())
            .collect();
        let (mut disjoint, mut meter) = (true, control.meter());
        for moved in involutions.iter().map(|involution| residues.conjugate(outside, involution)) {
            for involution in &involutions {
                disjoint = disjoint && half.conjugator(involution.clone(), &moved, &mut meter)?.is_none();
            }
        }
        let involution_outside = half.has_involution_in_coset(&outside.forward, &mut meter)?;
        Ok(Beauville {
            k: self.level(),
            beauville: disjoint && !involution_outside,
            disjoint,
            involution_outside,
        })
    }

    /// Tries `start` times each subset of the entries. Entries from depth d on change the square only past diagonal d.
    fn has_involution_in_coset(&self, start: &Residue, meter: &mut Meter) -> Result<bool, Stopped> {
        let entries: Vec<_> = self.entries().collect();
        let mut stack = vec![(start.clone(), 0)];
        while let Some((g, next)) = stack.pop() {
            meter.tick()?;
            let square = self.residues.square(&g);
            if square.is_identity() {
                return Ok(true);
            }
            if let Some(entry) = entries.get(next).filter(|entry| entry.depth < square.depth) {
                stack.push((self.residues.product(&g, entry), next + 1));
                stack.push((g, next + 1));
            }
        }
        Ok(false)
    }
}

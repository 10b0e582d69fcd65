//! Sifting: a polycyclic generating sequence, keyed by depth and the highest bit of the leading diagonal.

use jobs::{Meter, Stopped};

use super::residue::{Invertible, Residue, Residues};

/// Every element of the group is one product of a subset of the entries, in their order.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    /// The entries of each depth from 1, by falling key.
    layers: Vec<Vec<Residue>>,
}

impl Table {
    pub(crate) fn new(level: usize) -> Self {
        Self { layers: vec![Vec::new(); level] }
    }

    pub(crate) fn entries(&self) -> impl DoubleEndedIterator<Item = &Residue> + Clone {
        self.layers.iter().flatten()
    }

    pub(crate) fn layers(&self) -> &[Vec<Residue>] {
        &self.layers
    }

    /// What is left of `g` when no entry has its key: the identity exactly for members.
    pub(crate) fn sift(&self, mut g: Residue, residues: &Residues) -> Residue {
        while let Some(key) = g.lead.checked_ilog2()
            && let Some(entry) = self.layers[g.depth - 1].iter().find(|entry| entry.lead >> key == 1)
        {
            g = residues.product(&g, entry);
        }
        g
    }

    /// Adds the candidates and whatever they entail, in a group that the `conjugators` normalise.
    ///
    /// An entry t entails t^2 and its commutators with the conjugators, which are all deeper. By induction from the
    /// deepest layer, the entries past each depth then span a normal subgroup, so no other pair needs a look.
    /// Given t^2, the product t^g t does as well as the commutator, and needs no inverse of t.
    pub(crate) fn close(
        &mut self,
        mut candidates: Vec<Residue>,
        conjugators: &[Invertible],
        residues: &Residues,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        while let Some(candidate) = candidates.pop() {
            meter.tick()?;
            let entry = self.sift(candidate, residues);
            if entry.is_identity() {
                continue;
            }
            let entailed =
                conjugators.iter().map(|g| twist(&entry, g, residues)).chain([residues.square(&entry)]);
            candidates.extend(entailed.filter(|candidate| !candidate.is_identity()));
            let layer = &mut self.layers[entry.depth - 1];
            layer.insert(layer.partition_point(|other| other.lead > entry.lead), entry);
        }
        Ok(())
    }
}

/// t^g t.
pub(crate) fn twist(entry: &Residue, g: &Invertible, residues: &Residues) -> Residue {
    residues.product(&residues.conjugate(g, entry), entry)
}

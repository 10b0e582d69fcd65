//! The lower central series and the lower exponent-2 series.

use jobs::Control;
use serde::{Deserialize, Serialize};

use super::Quotient;
use crate::Error;

/// A descending series of normal subgroups of a group H.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SeriesKind {
    /// After N comes \[N, H\].
    LowerCentral,
    /// After N comes \[N, H\] N^2.
    #[serde(rename = "exponent-2")]
    ExponentTwo,
}

/// The sizes of the terms of a series, from the whole group down to the last that is not trivial.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Series {
    /// The number of diagonals kept.
    pub k: usize,
    /// Which series it is.
    pub kind: SeriesKind,
    /// The number of terms that are not trivial.
    pub class: usize,
    /// For each term, log2 of the index of the next in it.
    pub log2_indices: Vec<usize>,
    /// Whether term d consists of the elements of depth d or more, for every d.
    pub is_depth_filtration: bool,
}

impl Quotient {
    /// The indices of a series. It costs one normal closure for each term.
    ///
    /// ```
    /// # use bandgroup::{Control, Element, Quotient, SeriesKind};
    /// let control = Control::new();
    /// let g = Quotient::new(7, &Element::generators()[..2], &control)?;
    /// assert_eq!(g.series(SeriesKind::ExponentTwo, &control)?.log2_indices, [2, 3, 2, 3, 3, 2, 3]);
    /// # Ok::<(), bandgroup::Error>(())
    /// ```
    pub fn series(&self, kind: SeriesKind, control: &Control) -> Result<Series, Error> {
        let (residues, mut meter) = (&self.residues, control.meter());
        let (mut seeds, mut size) = (self.generators.clone(), self.log2_order());
        let mut log2_indices = Vec::new();
        control.begin("factors of order 2", Some(size as u64));
        while size > 0 {
            // If the seeds generate N as a normal subgroup, these do the same for the next term.
            let pairs =
                seeds.iter().flat_map(|seed| self.generators.iter().map(move |generator| (seed, generator)));
            let mut next: Vec<_> =
                pairs.map(|(seed, generator)| residues.commutator(seed, generator)).collect();
            if kind == SeriesKind::ExponentTwo {
                next.extend(seeds.iter().map(|seed| residues.square(&seed.forward)));
            }
            let (table, needed) = self.normal_table(next, &mut meter)?;
            seeds = needed.into_iter().map(|seed| residues.invertible(seed)).collect::<Result<_, _>>()?;
            let index = size - table.entries().count();
            control.advance(index as u64);
            log2_indices.push(index);
            size -= index;
        }
        // Term d always lies at depth d or more, so equal sizes mean equal groups.
        let is_depth_filtration = self.widths().starts_with(&log2_indices);
        Ok(Series { k: self.level(), kind, class: log2_indices.len(), log2_indices, is_depth_filtration })
    }
}

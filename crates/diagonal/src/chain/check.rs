//! The identity ∂Δ = Δ∂ on every cell of a polytope.

use std::collections::BTreeSet;
use std::collections::hash_map::Entry;

use jobs::Control;
use partitions::{Face, PlanarTree};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::chain::cell::sealed::{Cell as _, Factor as _};
use crate::counts::{check_leaves, check_letters};
use crate::limits::{MAX_CHECKED_LEAVES, MAX_CHECKED_LETTERS};
use crate::{Convention, Error, Factor, Pair, Sign};

/// Whether ∂Δ = Δ∂ over the integers, on every cell of one polytope.
///
/// ```
/// # use diagonal::{ChainMapCheck, Control};
/// let check = ChainMapCheck::associahedron(5, &Control::new())?;
/// assert!(check.holds && check.cells == 45);
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ChainMapCheck {
    /// Whether the identity holds on all cells.
    pub holds: bool,
    /// The number of cells.
    pub cells: usize,
    /// The first cell on which it fails, as text.
    pub failure: Option<String>,
}

impl ChainMapCheck {
    /// Checks P_n, for up to [`MAX_CHECKED_LETTERS`] letters, on the control's threads. A step is one cell.
    pub fn permutahedron(letters: usize, convention: Convention, control: &Control) -> Result<Self, Error> {
        check_letters(letters, MAX_CHECKED_LETTERS)?;
        Self::new(Face::top(letters)?, control, &|face, visit| face.each_term(convention, visit))
    }

    /// Checks K_n, for up to [`MAX_CHECKED_LEAVES`] leaves, on the control's threads. A step is one cell.
    pub fn associahedron(leaves: usize, control: &Control) -> Result<Self, Error> {
        check_leaves(leaves, MAX_CHECKED_LEAVES)?;
        Self::new(PlanarTree::corolla(leaves)?, control, &|tree, visit| {
            tree.each_term(Convention::default(), visit)
        })
    }

    fn new<C: Factor>(top: C, control: &Control, diagonal: &Diagonal<C>) -> Result<Self, Error> {
        let (mut cells, mut level) = (Vec::new(), BTreeSet::from([top]));
        while !level.is_empty() {
            let mut below = BTreeSet::new();
            level.iter().for_each(|cell| cell.each_facet(&mut |_, facet| _ = below.insert(facet)));
            cells.extend(std::mem::replace(&mut level, below));
        }
        control.meter().spend(cells.len() as u64)?;
        control.begin("terms", Some(cells.iter().map(C::count_terms).sum()));
        let verdicts = jobs::map_tasks(cells.len() as u64, control, |cell| {
            let cell = &cells[cell as usize];
            commutes(cell, diagonal).inspect(|_| control.advance(cell.count_terms()))
        })?;
        let failure = verdicts.iter().position(|&holds| !holds).map(|cell| cells[cell].to_string());
        Ok(Self { holds: failure.is_none(), cells: cells.len(), failure })
    }
}

impl std::fmt::Display for ChainMapCheck {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.failure {
            Some(cell) => write!(f, "∂Δ = Δ∂ fails on {cell}"),
            None => write!(f, "∂Δ = Δ∂ holds on all {} cells", self.cells),
        }
    }
}

/// Visits the terms of a cell's diagonal.
type Diagonal<'a, C> = dyn Fn(&C, &mut dyn FnMut(Sign, Pair<C>)) -> Result<(), Error> + Sync + 'a;

fn commutes<C: Factor>(cell: &C, diagonal: &Diagonal<C>) -> Result<bool, Error> {
    let mut difference = FxHashMap::default();
    let mut add = |sign: Sign, pair: Pair<C>| match (difference.entry(pair), i64::from(i8::from(sign))) {
        (Entry::Occupied(place), sign) if *place.get() == -sign => _ = place.remove(),
        (place, sign) => *place.or_insert(0) += sign,
    };
    diagonal(cell, &mut |sign, pair| pair.each_facet(&mut |side, facet| add(sign * side, facet)))?;
    let mut facets = Vec::new();
    cell.each_facet(&mut |side, facet| facets.push((side, facet)));
    for (side, facet) in facets {
        diagonal(&facet, &mut |sign, pair| add(-sign * side, pair))?;
    }
    Ok(difference.is_empty())
}

#[cfg(test)]
mod tests {
    use super::{ChainMapCheck, Control, Convention, Face, Sign};
    use crate::chain::cell::sealed::Factor;

    #[test]
    fn a_diagonal_without_signs_is_caught() {
        let check = ChainMapCheck::new(Face::top(3).unwrap(), &Control::new(), &|face, visit| {
            face.each_term(Convention::default(), &mut |_, pair| visit(Sign::Plus, pair))
        });
        assert_eq!(check, Ok(ChainMapCheck { holds: false, cells: 13, failure: Some("123".into()) }));
    }
}

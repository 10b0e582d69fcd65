//! Chains with integer coefficients.

mod any;
mod boundary;
pub(crate) mod cell;
mod check;
mod figure;
mod iterated;
mod operators;
mod product;
mod read;
mod tensor;
mod write;

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use jobs::TooLarge;
use num_bigint::BigInt;
use num_traits::Zero;
use partitions::{Face, PlanarTree};

pub use any::AnyChain;
pub(crate) use any::Tensors;
pub use boundary::Boundary;
pub use cell::{Cell, Factor};
pub use check::ChainMapCheck;
pub use product::Product;
pub use tensor::Tensor;

use crate::chain::cell::sealed::Factor as _;
use crate::limits::MAX_CHAIN_SIZE;
use crate::{Convention, Error, Pair, Sign};

/// A finite sum of cells with integer coefficients.
///
/// The cells are faces, trees, pairs or tensors of them, or of any type with a [`Boundary`]. Chains of all types
/// add, subtract and scale, as values or as references, and print; those of a [`Cell`] are also read.
///
/// Text is a signed sum such as `2|1 - 1|2` or `3*(xxx) ⊗ ((xx)x)`, or `0`. JSON is a list of
/// `[coefficient, cell]`, with all factors in the place of the cell for pairs and tensors; a coefficient from 2^53
/// on is a string. The lines of a listing read as their sum.
///
/// ```
/// # use diagonal::{Chain, Convention, Face};
/// let hexagon: Chain<Face> = "123".parse()?;
/// let su = Convention::SaneblidzeUmble;
/// assert_eq!(hexagon.diagonal(su)?.boundary()?, hexagon.boundary()?.diagonal(su)?);
/// assert_eq!(hexagon.boundary()?.tonks(), hexagon.tonks().boundary()?);
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Chain<C>(BTreeMap<C, BigInt>);

impl<C: Ord> Chain<C> {
    /// The chain 0.
    pub fn new() -> Self {
        Self(BTreeMap::new())
    }

    /// The number of cells whose coefficient is not 0.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether this is the chain 0.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The coefficient of a cell.
    pub fn coefficient(&self, cell: &C) -> BigInt {
        self.0.get(cell).cloned().unwrap_or_default()
    }

    /// The cells in their order, each after its coefficient, which is not 0.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&BigInt, &C)> {
        self.0.iter().map(|(cell, coefficient)| (coefficient, cell))
    }

    /// The cells whose coefficient is not 0, in their order.
    pub fn cells(&self) -> impl ExactSizeIterator<Item = &C> {
        self.0.keys()
    }

    /// The linear map that takes a cell to one signed cell or to 0.
    pub(crate) fn map_cells<D: Ord>(&self, map: impl Fn(&C) -> Option<(Sign, D)>) -> Chain<D> {
        self.iter()
            .filter_map(|(coefficient, cell)| map(cell).map(|(sign, cell)| (signed(sign, coefficient), cell)))
            .collect()
    }

    fn add_cell(&mut self, coefficient: BigInt, cell: C) {
        match self.0.entry(cell) {
            _ if coefficient.is_zero() => {}
            Entry::Vacant(place) => _ = place.insert(coefficient),
            Entry::Occupied(mut place) => {
                *place.get_mut() += coefficient;
                if place.get().is_zero() {
                    place.remove();
                }
            }
        }
    }
}

impl<C: Cell> Chain<C> {
    /// The boundary, whose size is known and checked before it is made.
    fn facets(&self) -> Result<Self, Error> {
        self.expand(C::count_facets, |cell, visit| {
            cell.each_facet(visit);
            Ok(())
        })
    }

    /// The linear map that takes a cell to the `count` signed cells that `each` visits.
    fn expand<D: Cell>(
        &self,
        count: impl Fn(&C) -> u64,
        each: impl Fn(&C, &mut dyn FnMut(Sign, D)) -> Result<(), Error>,
    ) -> Result<Chain<D>, Error> {
        let weight = |(coefficient, cell): (&BigInt, &C)| {
            count(cell).saturating_mul(cell.factors()[0].size() as u64 + coefficient.bits() / 64)
        };
        let size = self.iter().map(weight).fold(0, u64::saturating_add);
        if size > MAX_CHAIN_SIZE {
            let what = format!("the result's number of terms times its {}", C::Factor::UNIT);
            let size = if size == u64::MAX { "more than 10^19".into() } else { size.to_string() };
            let help = "the diagonal of a whole polytope can be listed instead";
            return Err(TooLarge::new(what, size, MAX_CHAIN_SIZE).with_help(help).into());
        }
        let held = |cell: &C| count(cell).saturating_mul(cell.weight() as u64);
        boundary::check_held(self.cells().map(held).fold(0, u64::saturating_add))?;
        let mut image = Chain::new();
        for (coefficient, cell) in self.iter() {
            each(cell, &mut |sign, cell| image.add_cell(signed(sign, coefficient), cell))?;
        }
        Ok(image)
    }
}

fn signed(sign: Sign, coefficient: &BigInt) -> BigInt {
    if sign.is_minus() { -coefficient } else { coefficient.clone() }
}

impl<C: Factor> Chain<C> {
    fn terms(&self, convention: Convention) -> Result<Chain<Pair<C>>, Error> {
        self.expand(C::count_terms, |cell, visit| cell.each_term(convention, visit))
    }
}

impl Chain<Face> {
    /// The diagonal Δ, a chain map. That of a face is the product of those of its blocks.
    pub fn diagonal(&self, convention: Convention) -> Result<Chain<Pair<Face>>, Error> {
        self.terms(convention)
    }
}

impl Chain<PlanarTree> {
    /// The diagonal Δ, a chain map. That of a tree has a term of a corolla's diagonal at each vertex.
    pub fn diagonal(&self) -> Result<Chain<Pair<PlanarTree>>, Error> {
        self.terms(Convention::default())
    }
}

//! Chains with integer coefficients.

mod any;
pub(crate) mod cell;
mod check;
mod figure;
mod read;
mod write;

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::ops::{Add, AddAssign, Mul, Neg, Sub};

use jobs::TooLarge;
use num_bigint::BigInt;
use num_traits::Zero;
use partitions::{Face, PlanarTree};

pub use any::AnyChain;
pub use cell::{Cell, Factor};
pub use check::ChainMapCheck;

use crate::chain::cell::sealed::Factor as _;
use crate::limits::MAX_CHAIN_SIZE;
use crate::{Convention, Error, PackedTerm, Pair, Sign, Term};

/// A finite sum of cells with integer coefficients.
///
/// Text is a signed sum such as `2|1 - 1|2` or `3*(xxx) ⊗ ((xx)x)`, or `0`. JSON is a list of
/// `[coefficient, cell]`, or of `[coefficient, left, right]` for pairs; a coefficient from 2^53 on is a string.
/// The lines of a listing read as their sum.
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

impl<C: Cell> Chain<C> {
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

    /// The boundary ∂, which lowers dimensions by one and has ∂∂ = 0.
    ///
    /// ```
    /// # use diagonal::{Chain, PlanarTree};
    /// assert_eq!("(xxx)".parse::<Chain<PlanarTree>>()?.boundary()?.to_string(), "(x(xx)) - ((xx)x)");
    /// # Ok::<(), diagonal::Error>(())
    /// ```
    pub fn boundary(&self) -> Result<Self, Error> {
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
        let mut image = Chain::new();
        for (coefficient, cell) in self.iter() {
            each(cell, &mut |sign, cell| image.add_cell(signed(sign, coefficient), cell))?;
        }
        Ok(image)
    }

    /// The linear map that takes a cell to one signed cell or to 0.
    pub(crate) fn map_cells<D: Cell>(&self, map: impl Fn(&C) -> Option<(Sign, D)>) -> Chain<D> {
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

fn signed(sign: Sign, coefficient: &BigInt) -> BigInt {
    if sign.is_minus() { -coefficient } else { coefficient.clone() }
}

impl Chain<Face> {
    /// The diagonal Δ, a chain map. That of a face is the product of those of its blocks.
    pub fn diagonal(&self, convention: Convention) -> Result<Chain<Pair<Face>>, Error> {
        self.expand(Face::count_terms, |face, visit| face.each_term(convention, visit))
    }
}

impl Chain<PlanarTree> {
    /// The diagonal Δ, a chain map. That of a tree has a term of a corolla's diagonal at each vertex.
    pub fn diagonal(&self) -> Result<Chain<Pair<PlanarTree>>, Error> {
        self.expand(PlanarTree::count_terms, |tree, visit| tree.each_term(Convention::default(), visit))
    }
}

impl<C: Cell> Default for Chain<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: Cell> From<C> for Chain<C> {
    fn from(cell: C) -> Self {
        Self([(cell, 1.into())].into())
    }
}

impl<C: Cell, N: Into<BigInt>> FromIterator<(N, C)> for Chain<C> {
    fn from_iter<I: IntoIterator<Item = (N, C)>>(terms: I) -> Self {
        let mut chain = Self::new();
        terms.into_iter().for_each(|(coefficient, cell)| chain.add_cell(coefficient.into(), cell));
        chain
    }
}

impl<C: Factor> FromIterator<Term<C>> for Chain<Pair<C>> {
    fn from_iter<I: IntoIterator<Item = Term<C>>>(terms: I) -> Self {
        terms.into_iter().map(|term| (i8::from(term.sign), term.pair)).collect()
    }
}

impl<C: Factor> FromIterator<PackedTerm<C>> for Chain<Pair<C>> {
    fn from_iter<I: IntoIterator<Item = PackedTerm<C>>>(terms: I) -> Self {
        terms.into_iter().map(Term::from).collect()
    }
}

impl<C: Cell> AddAssign for Chain<C> {
    fn add_assign(&mut self, other: Self) {
        other.0.into_iter().for_each(|(cell, coefficient)| self.add_cell(coefficient, cell));
    }
}

impl<C: Cell> Add for Chain<C> {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self += other;
        self
    }
}

impl<C: Cell> Sub for Chain<C> {
    type Output = Self;

    fn sub(mut self, other: Self) -> Self {
        other.0.into_iter().for_each(|(cell, coefficient)| self.add_cell(-coefficient, cell));
        self
    }
}

impl<C: Cell> Neg for Chain<C> {
    type Output = Self;

    fn neg(self) -> Self {
        self * -1
    }
}

impl<C: Cell, N: Into<BigInt>> Mul<N> for Chain<C> {
    type Output = Self;

    fn mul(self, factor: N) -> Self {
        let factor = factor.into();
        self.0.into_iter().map(|(cell, coefficient)| (coefficient * &factor, cell)).collect()
    }
}

impl<C: Cell> Zero for Chain<C> {
    fn zero() -> Self {
        Self::new()
    }

    fn is_zero(&self) -> bool {
        self.is_empty()
    }
}

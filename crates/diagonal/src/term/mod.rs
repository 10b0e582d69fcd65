//! Pairs of cells, with and without a sign.

pub(crate) mod packed;
pub(crate) mod sign;

use std::fmt;

use notation::ToLatex;
use num_bigint::BigUint;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

pub use self::packed::PackedTerm;
pub use self::sign::Sign;
use crate::chain::cell::sealed;
use crate::{Error, Factor};

/// F ⊗ G, for two cells of one polytope. In JSON it is `[left, right]`.
///
/// Text may have `@` or `\otimes` for `⊗`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pair<C>(pub(crate) [C; 2]);

impl<C: Factor> Pair<C> {
    /// Fails unless the cells have the same number of letters, or of leaves.
    pub fn new(left: C, right: C) -> Result<Self, Error> {
        check_same_polytope(&left, &right)?;
        Ok(Self([left, right]))
    }

    /// F.
    pub fn left(&self) -> &C {
        &self.0[0]
    }

    /// G.
    pub fn right(&self) -> &C {
        &self.0[1]
    }

    /// The dimensions of F and of G.
    pub fn dimensions(&self) -> (usize, usize) {
        (self.left().degree(), self.right().degree())
    }
}

pub(crate) fn check_same_polytope<C: Factor>(first: &C, second: &C) -> Result<(), Error> {
    let (first, second) = (first.size(), second.size());
    if first == second { Ok(()) } else { Err(Error::DifferentPolytopes { unit: C::UNIT, first, second }) }
}

impl<C: Factor> sealed::Cell for Pair<C> {
    type Factor = C;
    const FACTORS: usize = 2;

    fn factors(&self) -> &[C] {
        &self.0
    }

    fn from_factors(mut factors: Vec<C>) -> Result<Self, Error> {
        Self::new(factors.remove(0), factors.remove(0))
    }

    fn count_facets(&self) -> u64 {
        self.left().count_facets().saturating_add(self.right().count_facets())
    }

    /// ∂(F ⊗ G) = ∂F ⊗ G + (-1)^dim F F ⊗ ∂G.
    fn each_facet(&self, visit: &mut dyn FnMut(Sign, Self)) {
        let [left, right] = &self.0;
        left.each_facet(&mut |sign, facet| visit(sign, Self([facet, right.clone()])));
        let passing = Sign::power(left.degree());
        right.each_facet(&mut |sign, facet| visit(sign * passing, Self([left.clone(), facet])));
    }
}

impl<C: Factor> fmt::Display for Pair<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ⊗ {}", self.left(), self.right())
    }
}

impl<C: Factor> ToLatex for Pair<C> {
    fn to_latex(&self) -> String {
        format!(r"{} \otimes {}", self.left().to_latex(), self.right().to_latex())
    }
}

impl<C: Factor> Serialize for Pair<C> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<'de, C: Factor> Deserialize<'de> for Pair<C> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let [left, right] = <[C; 2]>::deserialize(deserializer)?;
        Self::new(left, right).map_err(de::Error::custom)
    }
}

/// ± F ⊗ G, written with its sign first. In JSON it is `[sign, left, right]`.
///
/// Any signed pair can be held; `diagonal_sign` on its [`Pair`] says whether a diagonal has it.
///
/// ```
/// # use diagonal::{Convention, Face, Term};
/// let term: Term<Face> = "- 1|23 ⊗ 13|2".parse()?;
/// assert_eq!(term.pair().diagonal_sign(Convention::SaneblidzeUmble), Some(term.sign()));
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term<C> {
    pub(crate) pair: Pair<C>,
    pub(crate) sign: Sign,
}

impl<C: Factor> Term<C> {
    /// A pair with a sign.
    pub fn new(sign: Sign, pair: Pair<C>) -> Self {
        Self { pair, sign }
    }

    /// The sign.
    pub fn sign(&self) -> Sign {
        self.sign
    }

    /// F ⊗ G.
    pub fn pair(&self) -> &Pair<C> {
        &self.pair
    }

    /// F.
    pub fn left(&self) -> &C {
        self.pair.left()
    }

    /// G.
    pub fn right(&self) -> &C {
        self.pair.right()
    }
}

impl<C: Factor> fmt::Display for Term<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.sign, self.pair)
    }
}

impl<C: Factor> ToLatex for Term<C> {
    fn to_latex(&self) -> String {
        format!("{} {}", self.sign, self.pair.to_latex())
    }
}

impl<C: Factor> Serialize for Term<C> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.sign, self.left(), self.right()).serialize(serializer)
    }
}

impl<'de, C: Factor> Deserialize<'de> for Term<C> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (sign, left, right) = <(Sign, C, C)>::deserialize(deserializer)?;
        Ok(Self { sign, pair: Pair::new(left, right).map_err(de::Error::custom)? })
    }
}

/// Whether a [`Pair`] is in the diagonal of its whole polytope, and where.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Info {
    /// Whether the diagonal has the pair.
    pub is_term: bool,
    /// Its sign there.
    pub sign: Option<Sign>,
    /// The dimensions of the two factors.
    pub dimensions: (usize, usize),
    /// Its rank, for a term on a polytope within the [`limits`](crate::limits).
    #[serde(with = "notation::decimal::option")]
    pub rank: Option<BigUint>,
}

impl Info {
    pub(crate) fn new<C: Factor>(pair: &Pair<C>, sign: Option<Sign>, rank: Option<BigUint>) -> Self {
        Self { is_term: sign.is_some(), sign, dimensions: pair.dimensions(), rank }
    }
}

//! A chain whose kind of cell is found from its text.

use std::fmt;
use std::str::FromStr;

use notation::{Figure, ToLatex};
use num_bigint::BigInt;
use partitions::{Face, PlanarTree};
use serde::de::DeserializeSeed;
use serde::{Deserialize, Deserializer, Serialize, de};

use super::Tensor;
use super::read::Sum;
use crate::sequence::Transcript;
use crate::term::check_same_polytope;
use crate::{Cell, Chain, Convention, Error, Factor, Pair};

/// A [`Chain`] of whichever cells a text has, for programs that learn that only from their user.
///
/// All its terms have the same number of factors, and the factors of a term lie on one polytope.
///
/// ```
/// # use diagonal::AnyChain;
/// assert_eq!("12".parse::<AnyChain>()?.boundary()?.to_string(), "-1|2 + 2|1");
/// assert!(matches!("(xx) @ (xx)".parse()?, AnyChain::TreePairs(_)));
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum AnyChain {
    /// On permutahedra. The text `0` is read as this.
    Faces(Chain<Face>),
    /// On associahedra.
    Trees(Chain<PlanarTree>),
    /// On squares of permutahedra.
    FacePairs(Chain<Pair<Face>>),
    /// On squares of associahedra.
    TreePairs(Chain<Pair<PlanarTree>>),
    /// On third or higher powers of permutahedra. `try_from` checks a chain of tensors, and finds its kind.
    FaceTensors(Chain<Tensor<Face>>),
    /// On third or higher powers of associahedra.
    TreeTensors(Chain<Tensor<PlanarTree>>),
}

/// An [`AnyChain`] with its cells as tensors, however many factors they have.
pub(crate) enum Tensors {
    Faces(Chain<Tensor<Face>>),
    Trees(Chain<Tensor<PlanarTree>>),
}

/// The same expression for each kind of chain.
macro_rules! each {
    ($any:expr, $chain:ident => $value:expr) => {
        match $any {
            AnyChain::Faces($chain) => $value,
            AnyChain::Trees($chain) => $value,
            AnyChain::FacePairs($chain) => $value,
            AnyChain::TreePairs($chain) => $value,
            AnyChain::FaceTensors($chain) => $value,
            AnyChain::TreeTensors($chain) => $value,
        }
    };
}

macro_rules! from_chains {
    ($($variant:ident: $cell:ty),*) => {$(
        impl From<Chain<$cell>> for AnyChain {
            fn from(chain: Chain<$cell>) -> Self {
                Self::$variant(chain)
            }
        }
    )*};
}

from_chains!(Faces: Face, Trees: PlanarTree, FacePairs: Pair<Face>, TreePairs: Pair<PlanarTree>);

macro_rules! from_tensors {
    ($($variant:ident: $factor:ty),*) => {$(
        impl TryFrom<Chain<Tensor<$factor>>> for AnyChain {
            type Error = Error;

            fn try_from(chain: Chain<Tensor<$factor>>) -> Result<Self, Error> {
                match count_factors(&chain)? {
                    1 => regroup::<$factor>(chain).map(Self::from),
                    2 => regroup::<Pair<$factor>>(chain).map(Self::from),
                    _ => Ok(Self::$variant(chain)),
                }
            }
        }
    )*};
}

from_tensors!(FaceTensors: Face, TreeTensors: PlanarTree);

/// The number of factors in every term, if the chain keeps the rules of an [`AnyChain`].
fn count_factors<C: Factor>(chain: &Chain<Tensor<C>>) -> Result<usize, Error> {
    let count = chain.cells().next().map_or(1, |tensor| tensor.0.len());
    for Tensor(factors) in chain.cells() {
        if factors.len() != count {
            return Err(Error::WrongCells("all terms of a chain must have the same number of factors"));
        }
        factors.iter().try_for_each(|factor| check_same_polytope(&factors[0], factor))?;
    }
    Ok(count)
}

fn regroup<C: Cell>(chain: Chain<Tensor<C::Factor>>) -> Result<Chain<C>, Error> {
    chain
        .into_iter()
        .map(|(coefficient, tensor)| C::from_factors(tensor.0).map(|cell| (coefficient, cell)))
        .collect()
}

impl AnyChain {
    pub(crate) fn tensors(&self) -> Tensors {
        match self {
            Self::Faces(chain) => Tensors::Faces(chain.to_tensors()),
            Self::FacePairs(chain) => Tensors::Faces(chain.to_tensors()),
            Self::FaceTensors(chain) => Tensors::Faces(chain.clone()),
            Self::Trees(chain) => Tensors::Trees(chain.to_tensors()),
            Self::TreePairs(chain) => Tensors::Trees(chain.to_tensors()),
            Self::TreeTensors(chain) => Tensors::Trees(chain.clone()),
        }
    }

    /// The number of cells whose coefficient is not 0.
    pub fn len(&self) -> usize {
        each!(self, chain => chain.len())
    }

    /// Whether this is the chain 0.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// See [`Chain::boundary`].
    pub fn boundary(&self) -> Result<Self, Error> {
        match self {
            Self::Faces(chain) => chain.facets().map(Self::Faces),
            Self::Trees(chain) => chain.facets().map(Self::Trees),
            Self::FacePairs(chain) => chain.facets().map(Self::FacePairs),
            Self::TreePairs(chain) => chain.facets().map(Self::TreePairs),
            Self::FaceTensors(chain) => chain.facets().map(Self::FaceTensors),
            Self::TreeTensors(chain) => chain.facets().map(Self::TreeTensors),
        }
    }

    /// The diagonal of a chain of faces or trees. On trees the conventions agree.
    pub fn diagonal(&self, convention: Convention) -> Result<Self, Error> {
        match self {
            Self::Faces(chain) => chain.diagonal(convention).map(Self::from),
            Self::Trees(chain) => chain.diagonal().map(Self::from),
            _ => Err(Error::WrongCells(
                "the diagonal takes faces or trees, not pairs or tensors, unless you say at which factor",
            )),
        }
    }

    /// See [`Chain::diagonal_at`].
    pub fn diagonal_at(&self, place: usize, convention: Convention) -> Result<Self, Error> {
        each!(self, chain => chain.diagonal_at(place, convention)?.try_into())
    }

    /// The tensor product of two chains on one polytope.
    ///
    /// # Errors
    /// If they lie on different polytopes, and those of [`Chain::concatenate`].
    pub fn tensor(&self, other: &Self) -> Result<Self, Error> {
        match (self.tensors(), other.tensors()) {
            (Tensors::Faces(first), Tensors::Faces(second)) => first.concatenate(&second)?.try_into(),
            (Tensors::Trees(first), Tensors::Trees(second)) => first.concatenate(&second)?.try_into(),
            _ if self.is_empty() || other.is_empty() => Ok(Self::Faces(Chain::new())),
            _ => Err(Error::WrongCells("the factors of a tensor are all faces or all trees")),
        }
    }

    /// The Tonks projection of a chain of faces, or of pairs or tensors of faces.
    pub fn tonks(&self) -> Result<Self, Error> {
        match self {
            Self::Faces(chain) => Ok(chain.tonks().into()),
            Self::FacePairs(chain) => Ok(chain.tonks().into()),
            Self::FaceTensors(chain) => Ok(Self::TreeTensors(chain.tonks())),
            _ => Err(Error::WrongCells("the Tonks projection takes faces, not trees")),
        }
    }

    /// The sum of two chains, unless they have different kinds of cell.
    pub fn sum(self, other: Self) -> Result<Self, Error> {
        match (self, other) {
            (zero, chain) | (chain, zero) if zero.is_empty() => Ok(chain),
            (Self::Faces(first), Self::Faces(second)) => Ok((first + second).into()),
            (Self::Trees(first), Self::Trees(second)) => Ok((first + second).into()),
            (Self::FacePairs(first), Self::FacePairs(second)) => Ok((first + second).into()),
            (Self::TreePairs(first), Self::TreePairs(second)) => Ok((first + second).into()),
            (Self::FaceTensors(first), Self::FaceTensors(second)) => (first + second).try_into(),
            (Self::TreeTensors(first), Self::TreeTensors(second)) => (first + second).try_into(),
            _ => Err(Error::WrongCells("only chains of one kind of cell can be added")),
        }
    }

    /// See [`Chain::figure`].
    pub fn figure(&self) -> Result<Figure, Error> {
        each!(self, chain => chain.figure())
    }
}

impl<N: Into<BigInt>> std::ops::Mul<N> for AnyChain {
    type Output = Self;

    fn mul(mut self, factor: N) -> Self {
        each!(&mut self, chain => *chain *= factor);
        self
    }
}

/// There is one chain 0, whatever its kind.
impl PartialEq for AnyChain {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Faces(first), Self::Faces(second)) => first == second,
            (Self::Trees(first), Self::Trees(second)) => first == second,
            (Self::FacePairs(first), Self::FacePairs(second)) => first == second,
            (Self::TreePairs(first), Self::TreePairs(second)) => first == second,
            (Self::FaceTensors(first), Self::FaceTensors(second)) => first == second,
            (Self::TreeTensors(first), Self::TreeTensors(second)) => first == second,
            _ => self.is_empty() && other.is_empty(),
        }
    }
}

impl Eq for AnyChain {}

impl std::hash::Hash for AnyChain {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        each!(self, chain => chain.iter().for_each(|term| term.hash(state)));
    }
}

impl FromStr for AnyChain {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let sum = Sum::new(text);
        let mut summands = sum.summands()?.peekable();
        let first = summands.peek().and_then(|first| first.as_ref().ok());
        let first = first.map_or(&["1"][..], |summand| &summand.factors);
        // Every face has a digit, and no tree has.
        match (first[0].contains(|character: char| character.is_ascii_digit()), first.len()) {
            (true, 1) => sum.chain(summands).map(Self::Faces),
            (true, 2) => sum.chain(summands).map(Self::FacePairs),
            (true, _) => sum.chain::<Tensor<Face>>(summands)?.try_into(),
            (false, 1) => sum.chain(summands).map(Self::Trees),
            (false, 2) => sum.chain(summands).map(Self::TreePairs),
            (false, _) => sum.chain::<Tensor<PlanarTree>>(summands)?.try_into(),
        }
    }
}

/// Only from formats that describe themselves, as JSON does.
impl<'de> Deserialize<'de> for AnyChain {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut text = String::new();
        Transcript(&mut text).deserialize(deserializer)?;
        text.parse().map_err(de::Error::custom)
    }
}

impl fmt::Display for AnyChain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        each!(self, chain => fmt::Display::fmt(chain, f))
    }
}

impl ToLatex for AnyChain {
    fn to_latex(&self) -> String {
        each!(self, chain => chain.to_latex())
    }
}

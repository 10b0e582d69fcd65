//! A chain whose kind of cell is found from its text.

use std::fmt;
use std::str::FromStr;

use notation::{Figure, ToLatex};
use num_bigint::BigInt;
use partitions::{Face, PlanarTree};
use serde::de::DeserializeSeed;
use serde::{Deserialize, Deserializer, Serialize, de};

use super::read::Sum;
use crate::sequence::Transcript;
use crate::{Chain, Convention, Error, Pair};

/// A [`Chain`] of whichever cells a text has, for programs that learn that only from their user.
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
}

/// The same expression for each kind of chain.
macro_rules! each {
    ($any:expr, $chain:ident => $value:expr) => {
        match $any {
            AnyChain::Faces($chain) => $value,
            AnyChain::Trees($chain) => $value,
            AnyChain::FacePairs($chain) => $value,
            AnyChain::TreePairs($chain) => $value,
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

impl AnyChain {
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
        each!(self, chain => chain.boundary().map(Self::from))
    }

    /// The diagonal of a chain of faces or trees. On trees the conventions agree.
    pub fn diagonal(&self, convention: Convention) -> Result<Self, Error> {
        match self {
            Self::Faces(chain) => chain.diagonal(convention).map(Self::from),
            Self::Trees(chain) => chain.diagonal().map(Self::from),
            _ => Err(Error::WrongCells("the diagonal takes faces or trees, not pairs")),
        }
    }

    /// The Tonks projection of a chain of faces, or of pairs of faces.
    pub fn tonks(&self) -> Result<Self, Error> {
        match self {
            Self::Faces(chain) => Ok(chain.tonks().into()),
            Self::FacePairs(chain) => Ok(chain.tonks().into()),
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

    fn mul(self, factor: N) -> Self {
        each!(self, chain => (chain * factor).into())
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
            (true, _) => sum.chain(summands).map(Self::FacePairs),
            (false, 1) => sum.chain(summands).map(Self::Trees),
            (false, _) => sum.chain(summands).map(Self::TreePairs),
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

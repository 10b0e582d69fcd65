//! The standard monoids of Boolean matrices.

use std::fmt;
use std::str::FromStr;

use jobs::{Control, TooLarge};
use serde::{Deserialize, Serialize};

use super::irreducible;
use crate::semigroup::Semigroup;
use crate::{BoolMat, Error};

/// A family of monoids, with one for each dimension.
///
/// Its names in text and JSON are `full`, `hall`, `regular_generated`, `reflexive`, `unitriangular`,
/// `triangular` and `gossip`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Family {
    /// All of `B_n`.
    Full,
    /// The matrices that contain a permutation matrix.
    Hall,
    /// The products of regular elements of `B_n`.
    RegularGenerated,
    /// The matrices with ones all along the diagonal.
    Reflexive,
    /// The reflexive upper triangular matrices.
    Unitriangular,
    /// The upper triangular matrices.
    Triangular,
    /// Who knows what after calls between pairs of `n` people.
    Gossip,
}

impl Family {
    /// All the families.
    pub const ALL: &[Self] = &[
        Self::Full,
        Self::Hall,
        Self::RegularGenerated,
        Self::Reflexive,
        Self::Unitriangular,
        Self::Triangular,
        Self::Gossip,
    ];

    /// The name in text and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Full => "full",
            Self::Hall => "hall",
            Self::RegularGenerated => "regular_generated",
            Self::Reflexive => "reflexive",
            Self::Unitriangular => "unitriangular",
            Self::Triangular => "triangular",
            Self::Gossip => "gossip",
        }
    }

    /// The largest dimension in which its generators are computed.
    pub fn max_dimension(self) -> usize {
        match self {
            Self::Full | Self::Hall => 7,
            Self::Reflexive => 5,
            _ => 64,
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Family {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name = text.trim().to_lowercase().replace('-', "_");
        Self::ALL.iter().copied().find(|family| family.name() == name).ok_or_else(|| {
            let known: Vec<_> = Self::ALL.iter().map(|family| family.name()).collect();
            Error::UnknownName { what: "family of monoids", name: text.into(), known: known.join(", ") }
        })
    }
}

impl Semigroup {
    /// The monoid of a family in one dimension, with its identity among its elements.
    ///
    /// The generators are computed. `B_n` has a transposition, a cycle, the identity with one entry more, the
    /// identity with one entry fewer, and one matrix of each prime D-class (Devadze); those of `B_7` take some
    /// seconds. Fails past [`Family::max_dimension`].
    ///
    /// ```
    /// # use boolmat::{Control, semigroup::{Family, Semigroup}};
    /// let hall = Semigroup::named(Family::Hall, 3, &Control::new())?;
    /// assert_eq!(hall.to_string(), "010/100/001 010/001/100 100/110/001 110/101/011");
    /// # Ok::<(), boolmat::Error>(())
    /// ```
    pub fn named(family: Family, dimension: usize, control: &Control) -> Result<Self, Error> {
        let n = dimension;
        TooLarge::check(&format!("the dimension of the {family} monoid"), n, family.max_dimension())?;
        let identity = BoolMat::identity(n)?;
        let flipped = |places: &[(usize, usize)]| {
            let mut matrix = identity.clone();
            places.iter().for_each(|&(row, column)| matrix.set(row, column, row != column));
            matrix
        };
        let pairs = (0..n).flat_map(|row| (row + 1..n).map(move |column| (row, column)));
        let mut generators = vec![identity.clone()];
        match family {
            Family::Full | Family::Hall | Family::RegularGenerated => {
                if n >= 2 {
                    let cycle = BoolMat::from_fn(n, n, |row, column| (row + 1) % n == column)?;
                    generators = vec![flipped(&[(0, 0), (1, 1), (0, 1), (1, 0)]), cycle, flipped(&[(1, 0)])];
                    generators.dedup();
                }
                if family != Family::Hall && n >= 1 {
                    generators.push(flipped(&[(n - 1, n - 1)]));
                }
                if family != Family::RegularGenerated && n >= 3 {
                    generators.extend(irreducible::primes(n, control)?);
                }
            }
            Family::Reflexive => generators.extend(irreducible::reflexive(n, control)?),
            Family::Gossip => generators.extend(pairs.map(|(i, j)| flipped(&[(i, j), (j, i)]))),
            Family::Unitriangular | Family::Triangular => {
                generators.extend(pairs.map(|pair| flipped(&[pair])));
                if family == Family::Triangular {
                    generators.extend((0..n).map(|index| flipped(&[(index, index)])));
                }
            }
        }
        Self::new(generators)
    }
}

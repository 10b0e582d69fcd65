//! Closed formulas for the number of terms.

use jobs::TooLarge;
use num_bigint::BigUint;
use primitives::binomial;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::limits::MAX_COUNTED;

/// The number of terms in the diagonal of a whole polytope.
///
/// ```
/// # use diagonal::Counts;
/// assert_eq!(Counts::permutahedron(5)?.refined, [1u32, 80, 270, 80, 1].map(Into::into));
/// assert_eq!(Counts::associahedron(6)?.total, 91u32.into());
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counts {
    /// All terms.
    #[serde(with = "notation::decimal")]
    pub total: BigUint,
    /// Entry a counts the terms whose left factor has dimension a.
    #[serde(with = "notation::decimal::list")]
    pub refined: Vec<BigUint>,
}

impl Counts {
    /// For P_n, in either convention: 2(n+1)^(n-2) terms, of which n C(n-1, a) (b+1)^(a-1) (a+1)^(b-1) have
    /// dimensions (a, b).
    pub fn permutahedron(letters: usize) -> Result<Self, Error> {
        check_letters(letters, MAX_COUNTED)?;
        Ok(Self::from_refined((0..letters).map(|a| {
            let b = letters - 1 - a;
            let power = |base: usize, exponent: usize| BigUint::from(base).pow(exponent as u32);
            binomial(letters - 1, a) * letters * power(b + 1, a) * power(a + 1, b) / ((a + 1) * (b + 1))
        })))
    }

    /// For K_(n+1): 2(3n)! / ((2n+1)! (n+1)!) terms, of which C(2a+b+1, b) C(a+2b+1, a) / ((a+1)(b+1)) have
    /// dimensions (a, b).
    pub fn associahedron(leaves: usize) -> Result<Self, Error> {
        check_leaves(leaves, MAX_COUNTED)?;
        Ok(Self::from_refined((0..=leaves - 2).map(|a| {
            let b = leaves - 2 - a;
            binomial(2 * a + b + 1, b) * binomial(a + 2 * b + 1, a) / ((a + 1) * (b + 1))
        })))
    }

    fn from_refined(refined: impl Iterator<Item = BigUint>) -> Self {
        let refined: Vec<_> = refined.collect();
        Self { total: refined.iter().sum(), refined }
    }
}

/// 2(n+1)^(n-2), for at least one letter.
pub(crate) fn permutahedron_total(letters: usize) -> BigUint {
    BigUint::from(letters + 1).pow(letters as u32 - 1) * 2u8 / (letters + 1)
}

/// 2 C(3n, n) / ((2n+1)(n+1)), for n + 1 leaves.
pub(crate) fn associahedron_total(leaves: usize) -> BigUint {
    let n = leaves - 1;
    binomial(3 * n, n) * 2u8 / ((2 * n + 1) * (n + 1))
}

pub(crate) fn check_letters(letters: usize, limit: usize) -> Result<(), Error> {
    TooLarge::check("the number of letters", letters, limit)?;
    if letters == 0 { Err(Error::NoLetters) } else { Ok(()) }
}

pub(crate) fn check_leaves(leaves: usize, limit: usize) -> Result<(), Error> {
    TooLarge::check("the number of leaves", leaves, limit)?;
    if leaves < 2 { Err(Error::TooFewLeaves) } else { Ok(()) }
}

pub(crate) fn check_dimensions(left: usize, right: usize, total: usize) -> Result<(), Error> {
    if left.checked_add(right) == Some(total) {
        Ok(())
    } else {
        Err(Error::Dimensions { left, right, total })
    }
}

//! The rings of coefficients, and exact arithmetic in them.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::number::Number;

/// The integers, the rationals or a prime field, written `Z`, `Q` and `F2`, `F3`, `F5`, ...
///
/// ```
/// # use diagonal::Ring;
/// assert_eq!("GF(3)".parse::<Ring>()?, Ring::prime_field(3)?);
/// assert!(Ring::prime_field(4).is_err());
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Ring {
    characteristic: u32,
    is_field: bool,
}

impl Ring {
    /// Z.
    pub const INTEGERS: Self = Self { characteristic: 0, is_field: false };
    /// Q.
    pub const RATIONALS: Self = Self { characteristic: 0, is_field: true };

    /// The field with `prime` elements, which are written 0 to `prime - 1`.
    pub fn prime_field(prime: u32) -> Result<Self, Error> {
        if prime < 2 || (2..=prime.isqrt()).any(|divisor| prime.is_multiple_of(divisor)) {
            return Err(Error::Ring(format!(
                "{prime} is not a prime: the finite rings are the prime fields"
            )));
        }
        Ok(Self { characteristic: prime, is_field: true })
    }

    /// 0, or the prime.
    pub fn characteristic(self) -> u32 {
        self.characteristic
    }

    /// Whether every element but 0 has an inverse: all but Z.
    pub fn is_field(self) -> bool {
        self.is_field
    }

    /// The unit that takes a number other than 0 to 1 in a field, and to its absolute value in Z.
    pub(crate) fn normaliser(self, number: &Number) -> Number {
        if !self.is_field || matches!(number, Number::Small(1 | -1)) {
            return self.signed(Number::ONE, number.is_negative());
        }
        self.admit(&number.to_rational().recip().into()).expect("in a field only 0 has no inverse")
    }

    /// The ring over which algebras over these two are multiplied: Z gives way to any other.
    pub(super) fn join(self, other: Self) -> Result<Self, Error> {
        match (self, other) {
            (Self::INTEGERS, ring) | (ring, Self::INTEGERS) => Ok(ring),
            _ if self == other => Ok(self),
            _ => Err(Error::Ring(format!("one algebra is over {self} and the other over {other}"))),
        }
    }

    /// The image of a rational number, if its denominator can be inverted here.
    pub(crate) fn admit(self, number: &Number) -> Option<Number> {
        let prime = BigInt::from(self.characteristic);
        match number {
            _ if self.characteristic == 0 => (self.is_field || number.is_integer()).then(|| number.clone()),
            Number::Small(small) => Some(self.reduce((*small).into())),
            Number::Large(large) => {
                let residue = (large.numer() * large.denom().modinv(&prime)?).mod_floor(&prime);
                residue.to_i64().map(Number::Small)
            }
        }
    }

    #[inline]
    fn reduce(self, wide: i128) -> Number {
        match (i64::try_from(wide), i64::from(self.characteristic)) {
            (Ok(small), 0) => Number::Small(small),
            (Ok(small), prime) => Number::Small(small.rem_euclid(prime)),
            (Err(_), 0) => BigRational::from(BigInt::from(wide)).into(),
            (Err(_), prime) => Number::Small(wide.rem_euclid(prime.into()) as i64),
        }
    }

    #[inline]
    pub(crate) fn add(self, first: &Number, second: &Number) -> Number {
        match (first, second) {
            (&Number::Small(first), &Number::Small(second)) => {
                self.reduce(i128::from(first) + i128::from(second))
            }
            // Fractions would look for a common divisor, which takes far longer than the sum.
            _ if first.is_integer() && second.is_integer() => {
                (&(first.numerator() + second.numerator())).into()
            }
            _ => (first.to_rational() + second.to_rational()).into(),
        }
    }

    #[inline]
    pub(crate) fn multiply(self, first: &Number, second: &Number) -> Number {
        match (first, second) {
            (&Number::Small(first), &Number::Small(second)) => {
                self.reduce(i128::from(first) * i128::from(second))
            }
            _ if first.is_integer() && second.is_integer() => {
                (&(first.numerator() * second.numerator())).into()
            }
            _ => (first.to_rational() * second.to_rational()).into(),
        }
    }

    /// The number times (-1)^`odd`.
    #[inline]
    pub(crate) fn signed(self, number: Number, odd: bool) -> Number {
        if odd { self.multiply(&number, &Number::Small(-1)) } else { number }
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::INTEGERS => f.write_str("Z"),
            Self::RATIONALS => f.write_str("Q"),
            _ => write!(f, "F{}", self.characteristic),
        }
    }
}

impl notation::ToLatex for Ring {
    fn to_latex(&self) -> String {
        match self.characteristic {
            0 => format!(r"\mathbf{{{self}}}"),
            prime => format!(r"\mathbf{{F}}_{{{prime}}}"),
        }
    }
}

/// Also reads `ZZ`, `QQ`, `GF(3)`, `F_3`, `Z/3` and LaTeX.
impl FromStr for Ring {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut bare = text.replace(r"\mathbb", "").replace(r"\mathbf", "").to_uppercase();
        bare.retain(|character| !character.is_whitespace() && !"_(){}\"$".contains(character));
        let prime = ["GF", "F", "Z/"].iter().find_map(|prefix| bare.strip_prefix(prefix)?.parse().ok());
        match (bare.as_str(), prime) {
            ("Z" | "ZZ" | "ℤ", _) => Ok(Self::INTEGERS),
            ("Q" | "QQ" | "ℚ", _) => Ok(Self::RATIONALS),
            (_, Some(prime)) => Self::prime_field(prime),
            _ => Err(Error::Ring(format!(
                "{} is not a ring: write Z, Q, or F and a prime below 2^32, such as F3",
                notation::quoted(text)
            ))),
        }
    }
}

impl From<Ring> for String {
    fn from(ring: Ring) -> Self {
        ring.to_string()
    }
}

impl TryFrom<String> for Ring {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

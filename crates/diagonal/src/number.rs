//! Exact coefficients, which are nearly always small integers.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::limits::MAX_COEFFICIENT_LENGTH;

/// Integers below this survive a JSON reader that has only floating point.
const EXACT_IN_JSON: u64 = 1 << 53;

/// A rational number, `Small` whenever it can be. In JSON a small integer is a number, and any other a string.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Number {
    Small(i64),
    Large(Box<BigRational>),
}

impl Number {
    pub(crate) const ZERO: Self = Self::Small(0);
    pub(crate) const ONE: Self = Self::Small(1);

    /// Reads `-12` or `3/4`.
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        if text.len() > MAX_COEFFICIENT_LENGTH {
            return Err(format!("a coefficient has at most {MAX_COEFFICIENT_LENGTH} characters"));
        }
        let integer = |text: &str| text.trim().replace('−', "-").parse::<BigInt>().ok();
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        let fraction =
            integer(numerator).zip(integer(denominator).filter(|denominator| !denominator.is_zero()));
        let fault = || format!("{} is not an integer or a fraction such as 3/4", notation::quoted(text));
        fraction.map(|fraction| BigRational::from(fraction).into()).ok_or_else(fault)
    }

    pub(crate) fn is_integer(&self) -> bool {
        !matches!(self, Self::Large(large) if !large.is_integer())
    }

    pub(crate) fn is_negative(&self) -> bool {
        match self {
            Self::Small(small) => *small < 0,
            Self::Large(large) => large.is_negative(),
        }
    }

    pub(crate) fn to_integer(&self) -> Result<BigInt, String> {
        let fraction = || "the coefficients of a chain are integers".into();
        self.is_integer().then(|| self.to_rational().to_integer()).ok_or_else(fraction)
    }

    pub(crate) fn numerator(&self) -> BigInt {
        match self {
            Self::Small(small) => (*small).into(),
            Self::Large(large) => large.numer().clone(),
        }
    }

    /// The bits in which the number is held.
    pub(crate) fn bits(&self) -> u64 {
        match self {
            Self::Small(_) => i64::BITS.into(),
            Self::Large(large) => large.numer().bits() + large.denom().bits(),
        }
    }

    /// Its memory, where a small integer counts 1.
    pub(crate) fn words(&self) -> u64 {
        self.bits().div_ceil(64) + if matches!(self, Self::Large(_)) { 4 } else { 0 }
    }

    /// The quotient of an integer by a positive one, rounded down; or that of any number by 1.
    pub(crate) fn floor_quotient(&self, divisor: &Self) -> Self {
        match (self, divisor) {
            (_, Self::Small(1)) => self.clone(),
            (Self::Small(small), Self::Small(divisor)) => Self::Small(small.div_euclid(*divisor)),
            _ => Self::from(&self.numerator().div_floor(&divisor.numerator())),
        }
    }

    pub(crate) fn to_rational(&self) -> BigRational {
        match self {
            Self::Small(small) => BigInt::from(*small).into(),
            Self::Large(large) => (**large).clone(),
        }
    }
}

impl From<BigRational> for Number {
    fn from(number: BigRational) -> Self {
        let small = number.numer().to_i64().filter(|_| number.is_integer());
        small.map_or_else(|| Self::Large(Box::new(number)), Self::Small)
    }
}

impl From<&BigInt> for Number {
    fn from(number: &BigInt) -> Self {
        number.to_i64().map_or_else(|| Self::Large(Box::new(number.clone().into())), Self::Small)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(small) => small.fmt(f),
            Self::Large(large) => large.fmt(f),
        }
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Small(small) if small.unsigned_abs() < EXACT_IN_JSON && serializer.is_human_readable() => {
                serializer.serialize_i64(small)
            }
            _ => serializer.collect_str(self),
        }
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(Visitor)
        } else {
            deserializer.deserialize_str(Visitor)
        }
    }
}

struct Visitor;

impl de::Visitor<'_> for Visitor {
    type Value = Number;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            "an exact coefficient: an integer, or a fraction or long integer in quotes, such as \"3/4\"",
        )
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Number, E> {
        Ok(Number::Small(number))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Number, E> {
        Ok((&BigInt::from(number)).into())
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Number, E> {
        let exact = number.fract() == 0.0 && number.abs() < EXACT_IN_JSON as f64;
        let inexact = || E::invalid_value(de::Unexpected::Float(number), &self);
        exact.then_some(Number::Small(number as i64)).ok_or_else(inexact)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Number, E> {
        Number::parse(text).map_err(E::custom)
    }
}

/// Writes `a - 2*b + c`, or `0`. `first` is the plus and the minus that can start the sum, `times` follows a
/// coefficient, and `gap` a term.
pub(crate) fn signed_sum(
    terms: impl IntoIterator<Item = (Number, String)>,
    first: [&str; 2],
    times: &str,
    gap: &str,
) -> String {
    let mut sum = String::new();
    for (coefficient, item) in terms {
        match (sum.is_empty(), coefficient.is_negative()) {
            (true, negative) => sum.push_str(first[usize::from(negative)]),
            (false, negative) => sum.extend([gap, if negative { "- " } else { "+ " }]),
        }
        match coefficient.to_string().trim_start_matches('-') {
            "1" => sum.push_str(&item),
            size => sum.extend([size, times, &item]),
        }
    }
    if sum.is_empty() { "0".into() } else { sum }
}

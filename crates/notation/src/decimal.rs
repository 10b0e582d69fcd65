//! Big integers as decimal strings in serde: `#[serde(with = "notation::decimal")]`.
//!
//! A plain JSON integer is read too. [`option`] and [`list`] do the same for `Option<T>` and `Vec<T>`, and
//! [`Decimal`] for a number anywhere else.

use std::fmt::{self, Display};
use std::marker::PhantomData;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// The most digits read in one number, since reading them takes quadratic time.
pub const MAX_DIGITS: usize = 400_000;

/// A number whose serde form is a decimal string.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Decimal<T>(pub T);

impl<T: Display> Serialize for Decimal<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // The name does not show in JSON. It lets the Python package tell a number from other text.
        serializer.serialize_newtype_struct("Decimal", &format_args!("{}", self.0))
    }
}

impl<'de, T: FromStr> Deserialize<'de> for Decimal<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let visitor = Visitor(PhantomData);
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(visitor)
        } else {
            deserializer.deserialize_str(visitor)
        }
    }
}

struct Visitor<T>(PhantomData<T>);

impl<T: FromStr> de::Visitor<'_> for Visitor<T> {
    type Value = Decimal<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an integer, as a string of decimal digits if it is large")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        if text.len() > MAX_DIGITS {
            return Err(E::custom(format!("a number has at most {MAX_DIGITS} digits")));
        }
        let invalid =
            |_| E::custom(format!("{} is not a number in the range allowed here", crate::quoted(text)));
        text.parse().map(Decimal).map_err(invalid)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Self::Value, E> {
        self.visit_str(&number.to_string())
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Self::Value, E> {
        self.visit_str(&number.to_string())
    }
}

/// Writes a number as a decimal string.
pub fn serialize<T: Display, S: Serializer>(number: &T, serializer: S) -> Result<S::Ok, S::Error> {
    Decimal(number).serialize(serializer)
}

/// Reads a number from a decimal string.
pub fn deserialize<'de, T: FromStr, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    Decimal::deserialize(deserializer).map(|number| number.0)
}

/// The same for an `Option`.
pub mod option {
    use super::{Decimal, Deserialize, Deserializer, Display, FromStr, Serialize, Serializer};

    /// Writes a decimal string or null.
    pub fn serialize<T: Display, S: Serializer>(
        number: &Option<T>,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        number.as_ref().map(Decimal).serialize(serializer)
    }

    /// Reads a decimal string or null.
    pub fn deserialize<'de, T: FromStr, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Option<T>, D::Error> {
        Ok(Option::<Decimal<T>>::deserialize(deserializer)?.map(|number| number.0))
    }
}

/// The same for a `Vec`.
pub mod list {
    use super::{Decimal, Deserialize, Deserializer, Display, FromStr, Serializer};

    /// Writes a list of decimal strings.
    pub fn serialize<T: Display, S: Serializer>(numbers: &[T], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(numbers.iter().map(Decimal))
    }

    /// Reads a list of decimal strings.
    pub fn deserialize<'de, T: FromStr, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<T>, D::Error> {
        Ok(Vec::<Decimal<T>>::deserialize(deserializer)?.into_iter().map(|number| number.0).collect())
    }
}

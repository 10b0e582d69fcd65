//! Lets `Word::deserialize(..)` and its like mean the record of Boolean matrices.
//!
//! The default of a type parameter has no say in an expression, so the trait's function alone would be ambiguous.

use serde::{Deserialize, Deserializer};

use crate::semigroup::{DClass, EggBox, GroupCell, Membership, Word};

macro_rules! deserialize_as_boolean {
    ($($record:ty),*) => {$(
        impl $record {
            #[doc(hidden)]
            pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Deserialize::deserialize(deserializer)
            }
        }
    )*};
}

deserialize_as_boolean!(DClass, EggBox, GroupCell, Membership, Word);

//! Lists of generators in serde data.

use std::fmt;
use std::marker::PhantomData;

use jobs::TooLarge;
use serde::{Deserialize, Deserializer, de};

use crate::limits::MAX_GENERATORS;

/// Reads a list, and stops at the first item past [`MAX_GENERATORS`].
pub(crate) fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Vec<T>, D::Error> {
    deserializer.deserialize_seq(Generators(PhantomData))
}

struct Generators<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> de::Visitor<'de> for Generators<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of generators")
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut list: A) -> Result<Vec<T>, A::Error> {
        let mut generators = Vec::new();
        while let Some(generator) = list.next_element()? {
            generators.push(generator);
            TooLarge::check("the number of generators so far", generators.len(), MAX_GENERATORS)
                .map_err(de::Error::custom)?;
        }
        Ok(generators)
    }
}

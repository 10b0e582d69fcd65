//! Lists in serde that are refused as soon as they pass a limit, and not after all of them is in memory.
//!
//! ```
//! # use combimat_notation::bounded::at_most;
//! let read = |json| at_most::<u8, _>(&mut serde_json::Deserializer::from_str(json), "the number of sides", 2);
//! assert_eq!(read("[3, 4]").unwrap(), [3, 4]);
//! assert!(read("[3, 4, 5]").unwrap_err().to_string().starts_with("the number of sides is above the limit of 2"));
//! ```

use std::fmt::{self, Display};
use std::marker::PhantomData;

use serde::{Deserialize, Deserializer, de};

/// Reads a list of at most `limit` items. `what` names their number in the error.
pub fn at_most<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
    deserializer: D,
    what: &str,
    limit: usize,
) -> Result<Vec<T>, D::Error> {
    let mut items = Vec::new();
    for_each(deserializer, |item| {
        if items.len() == limit {
            return Err(format!("{what} is above the limit of {limit}"));
        }
        items.push(item);
        Ok(())
    })?;
    Ok(items)
}

/// Reads a list and keeps none of it: each item goes to `visit`, whose error ends the reading.
pub fn for_each<'de, T: Deserialize<'de>, D: Deserializer<'de>, E: Display>(
    deserializer: D,
    visit: impl FnMut(T) -> Result<(), E>,
) -> Result<(), D::Error> {
    deserializer.deserialize_seq(Visitor(visit, PhantomData))
}

struct Visitor<T, F>(F, PhantomData<T>);

impl<'de, T: Deserialize<'de>, E: Display, F: FnMut(T) -> Result<(), E>> de::Visitor<'de> for Visitor<T, F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence")
    }

    fn visit_seq<A: de::SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        while let Some(item) = items.next_element()? {
            self.0(item).map_err(de::Error::custom)?;
        }
        Ok(())
    }
}

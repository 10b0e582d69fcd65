//! Lists in serde data, read without holding more than is needed.

use std::convert::Infallible;
use std::fmt;
use std::marker::PhantomData;

use notation::bounded;
use serde::de::{self, DeserializeSeed};
use serde::{Deserialize, Deserializer};

/// [`bounded::for_each`] as a seed, for a list that is a value in a map.
pub(crate) struct Each<T, F>(F, PhantomData<T>);

impl<T, F: FnMut(T) -> Result<(), String>> Each<T, F> {
    pub(crate) fn new(visit: F) -> Self {
        Self(visit, PhantomData)
    }
}

impl<'de, T: Deserialize<'de>, F: FnMut(T) -> Result<(), String>> DeserializeSeed<'de> for Each<T, F> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        bounded::for_each(deserializer, self.0)
    }
}

/// A list of which the first `MOST` items are kept, and the rest only counted.
pub(crate) struct Capped<T, const MOST: usize> {
    items: Vec<T>,
    length: usize,
}

impl<T, const MOST: usize> Capped<T, MOST> {
    /// The items, unless they are too many. `what` names their number.
    pub(crate) fn whole(self, what: &str) -> Result<Vec<T>, jobs::TooLarge> {
        jobs::TooLarge::check(what, self.length, MOST).map(|()| self.items)
    }
}

impl<'de, T: Deserialize<'de>, const MOST: usize> Deserialize<'de> for Capped<T, MOST> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (mut items, mut length) = (Vec::new(), 0);
        let keep = |item| {
            length += 1;
            if length <= MOST {
                items.push(item);
            }
            Ok::<_, Infallible>(())
        };
        bounded::for_each(deserializer, keep)?;
        Ok(Self { items, length })
    }
}

/// Appends the JSON text of any data that describes itself, without building a tree of it.
pub(crate) struct Transcript<'a>(pub(crate) &'a mut String);

impl Transcript<'_> {
    fn word<E>(self, word: impl Into<serde_json::Value>) -> Result<(), E> {
        self.0.push_str(&word.into().to_string());
        Ok(())
    }

    fn close(self, bracket: char) {
        if self.0.ends_with(',') {
            self.0.pop();
        }
        self.0.push(bracket);
    }
}

impl<'de> DeserializeSeed<'de> for Transcript<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> de::Visitor<'de> for Transcript<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value of JSON")
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        self.word(())
    }

    fn visit_bool<E>(self, truth: bool) -> Result<(), E> {
        self.word(truth)
    }

    fn visit_i64<E>(self, number: i64) -> Result<(), E> {
        self.word(number)
    }

    fn visit_u64<E>(self, number: u64) -> Result<(), E> {
        self.word(number)
    }

    fn visit_f64<E>(self, number: f64) -> Result<(), E> {
        self.word(number)
    }

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        self.word(text)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        self.0.push('[');
        while list.next_element_seed(Transcript(self.0))?.is_some() {
            self.0.push(',');
        }
        self.close(']');
        Ok(())
    }

    fn visit_map<A: de::MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        self.0.push('{');
        while map.next_key_seed(Transcript(self.0))?.is_some() {
            self.0.push(':');
            map.next_value_seed(Transcript(self.0))?;
            self.0.push(',');
        }
        self.close('}');
        Ok(())
    }
}

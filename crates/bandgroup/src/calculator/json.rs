//! The elements in the JSON and the reports that commands print.

use std::fmt;

use jobs::TooLarge;
use notation::scan;
use notation::text::Source;
use serde::de::{self, IgnoredAny};
use serde::{Deserialize, Deserializer};

use crate::{Error, limits};

/// The element in the text of a report, such as `info` prints.
pub(super) fn reported_element(text: &str) -> Option<&str> {
    scan::labelled(text, &["value", "witness"])
        .filter(|element| element.starts_with("M_") || *element == "Id")
}

/// The text inside JSON strings, or under the keys of JSON objects that hold elements, a line for each; or
/// the element in the text of a report.
pub(super) fn unwrap_json(text: &str) -> Result<Option<String>, Error> {
    if let Some(element) = reported_element(text) {
        return Ok(Some(element.into()));
    }
    // Most texts have no quote, and need not be copied.
    let source = Source::with_comments(if text.contains('"') { text } else { "" }, &['#']);
    if !source.as_str().trim_start_matches(|next: char| next == '{' || next.is_whitespace()).starts_with('"')
    {
        return Ok(None);
    }
    let mut lines = String::new();
    for (index, report) in serde_json::Deserializer::from_str(source.as_str()).into_iter().enumerate() {
        let line = match report.map_err(|error| Error::invalid(format!("this is not valid JSON: {error}")))? {
            Found::Text(line) | Found::Report(line) => line,
            Found::TooMany(error) => return Err(error.into()),
            _ => {
                let fault = "this JSON has no element under `value`, `word`, `witness` or `generators`";
                return Err(Error::invalid(fault));
            }
        };
        lines.extend([if index == 0 { "" } else { "\n" }, &line]);
    }
    Ok(Some(lines))
}

/// What is kept of a JSON value. All else is passed over without being held.
enum Found {
    Text(String),
    /// A list of strings, with commas between them, and their number.
    Texts(String, usize),
    /// The elements of an object.
    Report(String),
    TooMany(TooLarge),
    Nothing,
}

impl<'de> Deserialize<'de> for Found {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Finder)
    }
}

struct Finder;

impl<'de> de::Visitor<'de> for Finder {
    type Value = Found;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value of JSON")
    }

    fn visit_unit<E>(self) -> Result<Found, E> {
        Ok(Found::Nothing)
    }

    fn visit_bool<E>(self, _: bool) -> Result<Found, E> {
        Ok(Found::Nothing)
    }

    fn visit_i64<E>(self, _: i64) -> Result<Found, E> {
        Ok(Found::Nothing)
    }

    fn visit_u64<E>(self, _: u64) -> Result<Found, E> {
        Ok(Found::Nothing)
    }

    fn visit_f64<E>(self, _: f64) -> Result<Found, E> {
        Ok(Found::Nothing)
    }

    fn visit_str<E>(self, text: &str) -> Result<Found, E> {
        Ok(Found::Text(text.into()))
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut list: A) -> Result<Found, A::Error> {
        let (mut texts, mut count) = (String::new(), 0);
        while let Some(item) = list.next_element()? {
            let Found::Text(text) = item else { return IgnoredAny.visit_seq(list).map(|_| Found::Nothing) };
            texts.extend([if count == 0 { "" } else { ",\n" }, &text]);
            count += 1;
        }
        Ok(Found::Texts(texts, count))
    }

    fn visit_map<A: de::MapAccess<'de>>(self, mut map: A) -> Result<Found, A::Error> {
        let (mut one, mut many) = (None, None);
        while let Some(key) = map.next_key::<String>()? {
            let slot = match key.as_str() {
                "value" | "word" | "witness" => &mut one,
                "generators" => &mut many,
                _ => {
                    map.next_value::<IgnoredAny>()?;
                    continue;
                }
            };
            // Of two keys with one meaning, neither is taken.
            let found = map.next_value()?;
            *slot = Some(if slot.is_none() { found } else { Found::Nothing });
        }
        Ok(match (one, many) {
            (Some(Found::Text(text)), _) => Found::Report(text),
            (_, Some(Found::Texts(texts, count))) => {
                TooLarge::check("the number of elements", count, limits::MAX_GENERATORS)
                    .map_or_else(Found::TooMany, |()| Found::Report(format!("({texts})")))
            }
            _ => Found::Nothing,
        })
    }
}

//! What the workspace's tests share: reference vectors, snapshots, and laws that every listing and every
//! value type must obey.
#![forbid(unsafe_code)]

pub mod timing;

use std::fmt::{Debug, Display};
use std::path::{Path, PathBuf};
use std::str::FromStr;

pub use jobs::laws::assert_listing as assert_listing_laws;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

/// The root of the checkout.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("the crate lies in crates/").to_owned()
}

/// The reference values in `fixtures/<subject>/vectors.json`.
pub fn vectors(subject: &str) -> Value {
    let text = std::fs::read_to_string(root().join("fixtures").join(subject).join("vectors.json"));
    serde_json::from_str(&text.expect("the subject has vectors")).expect("the vectors are JSON")
}

/// A JSON value as a `T`.
#[track_caller]
pub fn read<T: DeserializeOwned>(value: &Value) -> T {
    T::deserialize(value).unwrap_or_else(|error| panic!("{error} in {value}"))
}

/// The JSON form of a value.
pub fn json(value: impl Serialize) -> Value {
    serde_json::to_value(value).expect("every value has a JSON form")
}

/// Pins `text` in `snapshots/<subject>/paper/<id>.snap`, where `id` names a worked example in the fixtures.
pub fn pin_example(subject: &str, id: &str, text: impl Display) {
    pin(&format!("{subject}/paper"), id, text);
}

/// Pins `text` in `snapshots/<folder>/<name>.snap`.
pub fn pin(folder: &str, name: &str, text: impl Display) {
    let mut settings = insta::Settings::new();
    settings.set_snapshot_path(root().join("snapshots").join(folder));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| insta::assert_snapshot!(name, text));
}

/// A proptest configuration that runs the same `cases` cases every time.
pub fn seeded_cases(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2015), failure_persistence: None, ..Config::default() }
}

/// Near misses of valid texts: one of `samples` with a few characters dropped, doubled or replaced.
pub fn damaged(samples: &'static [&'static str]) -> impl Strategy<Value = String> {
    let noise = prop::sample::select(
        "0129x|/;,.{}[]()\\&*^-_=#\" \t\n\r∅−é\u{a0}\u{feff}".chars().collect::<Vec<_>>(),
    );
    let edits = prop::collection::vec((any::<prop::sample::Index>(), 0..4u8, noise), 0..4);
    (prop::sample::select(samples), edits).prop_map(|(sample, edits)| {
        let mut text: Vec<char> = sample.chars().collect();
        for (place, kind, noise) in edits {
            let at = place.index(text.len() + 1);
            match (kind, text.get(at).copied()) {
                (0, Some(_)) => _ = text.remove(at),
                (1, Some(same)) => text.insert(at, same),
                (2, Some(_)) => text[at] = noise,
                _ => text.insert(at, noise),
            }
        }
        text.into_iter().collect()
    })
}

/// Asserts that a value comes back from its text, from its JSON through serde, and from its JSON as text.
#[track_caller]
pub fn assert_round_trips<T>(value: &T)
where
    T: Display + FromStr<Err: Display> + Serialize + DeserializeOwned + PartialEq + Debug,
{
    let json = json(value);
    assert_eq!(&read::<T>(&json), value, "through serde");
    for text in [value.to_string(), json.to_string()] {
        assert_eq!(
            &text.parse::<T>().unwrap_or_else(|error| panic!("{text}: {error}")),
            value,
            "from {text}"
        );
    }
}

//! What users stored with the release still opens, and what it printed is still printed.
//!
//! The files of `fixtures/released` were written by commit 27040ef. They are never written again: a change that
//! makes one of these tests fail breaks a promise.
#![cfg(all(
    feature = "bandgroup",
    feature = "boolmat",
    feature = "bpm",
    feature = "diagonal",
    feature = "partitions",
    feature = "tori"
))]

#[path = "../common/mod.rs"]
mod common;
mod forms;

use serde_json::Value;

fn path(name: &str) -> String {
    testkit::root().join("fixtures/released").join(name).to_str().unwrap().to_owned()
}

fn frozen(name: &str) -> Value {
    serde_json::from_str(&std::fs::read_to_string(path(name)).unwrap()).unwrap()
}

/// Whether `now` says all that `before` said. It may have more keys.
fn keeps(now: &Value, before: &Value) -> bool {
    match (now, before) {
        (Value::Object(now), Value::Object(before)) => {
            before.iter().all(|(key, before)| now.get(key).is_some_and(|now| keeps(now, before)))
        }
        (Value::Array(now), Value::Array(before)) => {
            now.len() == before.len() && now.iter().zip(before).all(|(now, before)| keeps(now, before))
        }
        _ => now == before,
    }
}

#[test]
fn every_serde_form_opens_whole() {
    let stored = frozen("serde.json");
    assert_eq!(stored.as_object().unwrap().len(), forms::all().count());
    for (name, reopen) in forms::all() {
        let values = stored[&name].as_array().unwrap();
        assert!(!values.is_empty(), "{name} has no frozen value");
        for value in values {
            let now = reopen(&value.to_string()).unwrap_or_else(|error| panic!("{name} {value}: {error}"));
            assert!(keeps(&now, value), "{name}: {value} became {now}");
        }
    }
}

#[test]
fn a_fixture_file_of_version_1_keeps_its_verdicts() {
    let report = common::json(&["verify", &path("examples-v1.fixture")]);
    assert!(keeps(&report, &frozen("examples-v1.json")), "{report}");
}

#[test]
fn draws_shards_and_digests_are_those_of_the_release() {
    common::check_page("fixtures/released/outputs.md");
}

//! The crate's tests, a module for each topic.

mod algebras;
mod chains;
mod descriptions;
mod formats;
mod homology;
mod limits;
mod linear;
mod listings;
mod staircases;
mod tensors;

use std::sync::LazyLock;

use diagonal::Convention;
use serde_json::Value;

const SU: Convention = Convention::SaneblidzeUmble;
const LA: Convention = Convention::LaplanteAnfossi;

static VECTORS: LazyLock<Value> = LazyLock::new(|| testkit::vectors("diagonal"));

/// The cases of a list in the vectors.
fn cases(key: &str) -> &'static [Value] {
    VECTORS[key].as_array().filter(|cases| !cases.is_empty()).unwrap()
}

/// The entries of a table that is keyed by size.
fn by_size(table: &Value) -> impl Iterator<Item = (usize, &Value)> {
    table.as_object().unwrap().iter().map(|(size, value)| (size.parse().unwrap(), value))
}

/// Items in order, so that two lists compare as sets and an item that comes twice shows.
fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.into_iter().collect();
    items.sort();
    items
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, diagonal::Error>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

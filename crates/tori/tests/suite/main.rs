//! Reference values, slow twins, properties, limits and formats.

mod canonical;
mod cloth;
mod counts;
mod example;
mod formats;
mod limits;
mod listing;
mod ranks;
mod wif;

use std::collections::BTreeSet;

use serde_json::Value;
use tori::{BigUint, BoolMat, Control, Family, Group, Selection, Symmetry};

const FAMILIES: [Family; 7] = [
    Family::All,
    Family::Aperiodic,
    Family::Weaves,
    Family::Fabrics,
    Family::Permutations,
    Family::SelfMirrored,
    Family::RotationStable,
];

/// The cases in one list of the vectors.
fn cases(name: &str) -> Vec<Value> {
    let cases: Vec<Value> = testkit::read(&testkit::vectors("tori")[name]);
    assert!(!cases.is_empty());
    cases
}

fn shape(case: &Value) -> (usize, usize) {
    (testkit::read(&case["m"]), testkit::read(&case["n"]))
}

fn matrix(text: &str) -> BoolMat {
    text.parse().unwrap()
}

fn count(rows: usize, columns: usize, selection: Selection) -> BigUint {
    tori::count(rows, columns, &selection, &Control::new()).unwrap()
}

/// All shapes of up to `cells` cells.
fn shapes(cells: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..=cells).flat_map(move |rows| (1..=cells / rows).map(move |columns| (rows, columns)))
}

/// All 35 groups.
fn groups() -> Vec<Group> {
    let all: Vec<_> =
        Group::new([Symmetry::FLIP_ROWS, Symmetry::TRANSPOSE, Symmetry::COMPLEMENT]).symmetries().collect();
    let triple = |index: usize| Group::new([index % 16, index / 16 % 16, index / 256].map(|at| all[at]));
    let names: BTreeSet<_> = (0..4096)
        .map(triple)
        .collect::<std::collections::HashSet<_>>()
        .iter()
        .map(Group::to_string)
        .collect();
    assert_eq!(names.len(), 35);
    names.iter().map(|name| name.parse().unwrap()).collect()
}

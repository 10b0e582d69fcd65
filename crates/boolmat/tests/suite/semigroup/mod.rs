//! Semigroups from generators.

mod definitions;
mod formats;
mod gap;
mod large;
mod own_types;
mod vectors;

use boolmat::semigroup::{Family, Method, Structure};
use boolmat::{BoolMat, Control, Semigroup};
use serde_json::Value;

const METHODS: [Method; 2] = [Method::Orbit, Method::FroidurePin];

fn matrix(text: &str) -> BoolMat {
    text.parse().unwrap()
}

fn semigroup(text: &str) -> Semigroup {
    text.parse().unwrap()
}

fn named(family: Family, dimension: usize) -> Semigroup {
    Semigroup::named(family, dimension, &Control::new()).unwrap()
}

fn structures(semigroup: &Semigroup) -> [Structure; 2] {
    METHODS.map(|method| semigroup.structure_by(method, &Control::new()).unwrap())
}

/// The entries of a list in the vectors.
fn cases(list: &str) -> Vec<Value> {
    testkit::read(&testkit::vectors("boolmat")[list])
}

fn fault(id: &str) -> Value {
    cases("faults").into_iter().find(|case| case["id"] == id).unwrap()
}

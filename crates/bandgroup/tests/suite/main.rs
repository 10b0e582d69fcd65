//! Reference values, slow twins, properties, readers, limits and formats.

mod arithmetic;
mod cayley;
mod formats;
mod language;
mod limits;
mod precision;
mod quotients;
mod vectors;

use bandgroup::{Calculator, Control, Diagonal, Element};
use rand::RngExt;

#[track_caller]
fn element(text: &str) -> Element {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

/// What the calculator shows for a text, or `error: ` and the message.
fn shown(text: &str) -> String {
    let value = Calculator::new().evaluate(text, &Control::new());
    value.map_or_else(|error| format!("error: {error}"), |value| value.to_string())
}

fn random_diagonals(count: usize, seed: u64) -> Vec<Diagonal> {
    let mut rng = bandgroup::jobs::random::seeded(seed);
    (0..count).map(|_| Diagonal::new([(); 3].map(|()| rng.random_range(0..512))).unwrap()).collect()
}

fn random_element(diagonals: usize, seed: u64) -> Element {
    Element::exact(0u8, &random_diagonals(diagonals, seed)).unwrap()
}

//! Everything but the paper's examples.

mod dimension;
mod equalizers;
mod factors;
mod formats;
mod generalized;
mod reading;
mod vectors;

use bpm::{Bpm, Control};

fn matrix(text: &str) -> Bpm {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn free() -> Control {
    Control::new()
}

//! Proptest strategies for the values of this crate.

use proptest::prelude::*;

use crate::{Diagonal, Element, Letter, Word};

/// A diagonal; one in four is zero or has a single bit, since sparse ones make the special cases.
pub fn diagonal() -> impl Strategy<Value = Diagonal> {
    let packed = prop_oneof![6 => 0..1u32 << 27, 1 => Just(0), 1 => (0..27u32).prop_map(|bit| 1 << bit)];
    packed.prop_map(Diagonal::from_packed)
}

fn parts(most: usize) -> impl Strategy<Value = (usize, Vec<Diagonal>)> {
    (0..=most, prop::collection::vec(diagonal(), 0..=most))
}

/// An exact element with up to `most` zero diagonals and up to `most` more.
pub fn exact(most: usize) -> impl Strategy<Value = Element> {
    parts(most).prop_filter_map("too large", |(zeros, diagonals)| Element::exact(zeros, &diagonals).ok())
}

/// A truncated element with up to `most` zero diagonals and up to `most` more.
pub fn truncated(most: usize) -> impl Strategy<Value = Element> {
    parts(most).prop_filter_map("too large", |(zeros, diagonals)| Element::truncated(zeros, &diagonals).ok())
}

/// A word of up to `most` letters.
pub fn word(most: usize) -> impl Strategy<Value = Word> {
    let letter = prop::sample::select(Letter::all().collect::<Vec<_>>());
    prop::collection::vec(letter, 0..=most).prop_filter_map("too long", |letters| Word::new(letters).ok())
}

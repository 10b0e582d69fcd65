//! Proptest strategies.

use proptest::prelude::*;

use crate::{Bpm, Sampler};

/// Matrices of up to `side` rows and columns, with entries up to `length` long and up to `elements` elements in a
/// line. Many are decomposable.
pub fn matrix(side: usize, length: usize, elements: usize) -> impl Strategy<Value = Bpm> {
    let (side, length) = (side.max(1), length.max(1));
    (1..=side, 1..=side, 0..length, any::<u64>()).prop_filter_map(
        "too large",
        move |(rows, columns, cuts, seed)| {
            let sampler = Sampler::new(rows, columns).and_then(|sampler| {
                sampler.with_lengths(1..=length)?.with_elements(0..=elements)?.with_cuts(cuts)
            });
            Some(sampler.ok()?.sample(&mut jobs::random::seeded(seed)))
        },
    )
}

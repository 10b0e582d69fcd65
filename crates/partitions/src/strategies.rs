//! Proptest strategies.

use proptest::collection::vec;
use proptest::prelude::*;

use crate::{Face, Partition, PlanarTree};

/// Partitions of a subset of `1..=largest` into 1 to `length` blocks.
pub fn partition(largest: usize, length: usize) -> impl Strategy<Value = Partition> {
    (1..=length.max(1)).prop_flat_map(move |length| {
        vec(proptest::option::of(0..length as u32), largest).prop_map(move |levels| {
            let placed = (1..).zip(levels).filter_map(|(element, level)| Some((element, level?)));
            Partition::from_sorted(placed, length)
        })
    })
}

/// Faces on 1 to `letters` letters.
pub fn face(letters: usize) -> impl Strategy<Value = Face> {
    let letters = letters.max(1);
    vec(0..letters as u32, 1..=letters).prop_filter_map("too many letters", move |levels| {
        Face::standardize(&Partition::from_sorted((1..).zip(levels), letters)).ok()
    })
}

/// Planar trees with 2 to `leaves` leaves.
pub fn planar_tree(leaves: usize) -> impl Strategy<Value = PlanarTree> {
    face(leaves.saturating_sub(1)).prop_map(|face| face.tonks())
}

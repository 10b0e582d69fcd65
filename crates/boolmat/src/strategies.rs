//! [`mod@proptest`] strategies for your own property tests.

use std::ops::RangeInclusive;

use proptest::prelude::*;

use crate::{BoolMat, BoolMat8, Poset};

/// Matrices of one shape, from sparse to dense.
///
/// # Panics
/// When a value is drawn, if the shape is past [`MAX_SIDE`](crate::limits::MAX_SIDE).
pub fn matrix(rows: usize, columns: usize) -> impl Strategy<Value = BoolMat> {
    let sparse = 1.0 / (columns + 1) as f64;
    prop::sample::select(vec![sparse, 0.25, 0.5, 0.75, 1.0 - sparse])
        .prop_flat_map(move |density| prop::collection::vec(prop::bool::weighted(density), rows * columns))
        .prop_map(move |entries| {
            BoolMat::from_fn(rows, columns, |row, column| entries[row * columns + column])
                .expect("within the limit")
        })
}

/// Square matrices with a size in this range.
pub fn square(sizes: RangeInclusive<usize>) -> impl Strategy<Value = BoolMat> {
    sizes.prop_flat_map(|size| matrix(size, size))
}

/// One-word matrices of every size.
pub fn matrix8() -> impl Strategy<Value = BoolMat8> {
    square(0..=8).prop_map(|matrix| matrix.try_into().expect("it is square and small"))
}

/// Partial orders with a number of points in this range.
pub fn poset(sizes: RangeInclusive<usize>) -> impl Strategy<Value = Poset> {
    let labels = |size| Just(Vec::from_iter(0..size)).prop_shuffle();
    sizes.prop_flat_map(move |size| (matrix(size, size), labels(size))).prop_map(|(matrix, labels)| {
        let upward =
            matrix.ones().filter(|(low, high)| low < high).map(|(low, high)| (labels[low], labels[high]));
        Poset::from_pairs(labels.len(), upward).expect("the pairs make no cycle")
    })
}

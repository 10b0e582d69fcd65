//! Strategies for `proptest`.

use proptest::prelude::*;

use crate::{BoolMat, Group, Symmetry};

/// Any of the 16 symmetries.
pub fn symmetry() -> impl Strategy<Value = Symmetry> {
    let all = Group::new([Symmetry::FLIP_ROWS, Symmetry::TRANSPOSE, Symmetry::COMPLEMENT]);
    prop::sample::select(all.symmetries().collect::<Vec<_>>())
}

/// Any group.
pub fn group() -> impl Strategy<Value = Group> {
    prop::collection::vec(symmetry(), 0..4).prop_map(Group::new)
}

/// Matrices with up to `rows` rows and `columns` columns, in which shifts often tie: a tile of any size is
/// repeated with a slant, and then up to two cells are changed.
///
/// # Panics
/// If a bound is 0 or above [`MAX_SIDE`](crate::limits::MAX_SIDE).
pub fn tiling(rows: usize, columns: usize) -> impl Strategy<Value = BoolMat> {
    let divisor = |size: usize| {
        prop::sample::select((1..=size).filter(|&part| size.is_multiple_of(part)).collect::<Vec<_>>())
    };
    let tiles =
        (1..=rows, 1..=columns).prop_flat_map(move |shape| (Just(shape), divisor(shape.0), divisor(shape.1)));
    tiles.prop_flat_map(|((rows, columns), height, width)| {
        let defects = prop::collection::vec((0..rows, 0..columns), 0..3);
        (prop::collection::vec(any::<bool>(), height * width), 0..width, defects).prop_map(
            move |(tile, slant, defects)| {
                let entry = |row: usize, column: usize| {
                    tile[row % height * width + (column + row / height * slant) % width]
                        != defects.contains(&(row, column))
                };
                BoolMat::from_fn(rows, columns, entry).expect("the bounds are within the limits")
            },
        )
    })
}

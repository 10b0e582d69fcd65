//! Proptest strategies.

use partitions::strategies::{face, planar_tree};
use partitions::{Face, PlanarTree};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::limits::{MAX_COUNTED, MAX_LEAVES, MAX_LETTERS};
use crate::{AssociahedronTerms, Chain, Convention, StepMatrix, Term};

/// Terms of the diagonals on 1 to `letters` letters.
pub fn permutahedron_term(letters: usize, convention: Convention) -> impl Strategy<Value = Term<Face>> {
    (1..=letters.clamp(1, MAX_COUNTED), any::<u64>())
        .prop_filter_map("past the limit", move |(letters, seed)| {
            Term::sample(letters, convention, &mut jobs::random::seeded(seed)).ok()
        })
}

/// Terms of the diagonals on 2 to `leaves` leaves.
pub fn associahedron_term(leaves: usize) -> impl Strategy<Value = Term<PlanarTree>> {
    (2..=leaves.clamp(2, MAX_LEAVES), any::<u64>()).prop_filter_map("past the limit", |(leaves, seed)| {
        Some(AssociahedronTerms::new(leaves).ok()?.sample(&mut jobs::random::seeded(seed)).to_term())
    })
}

/// Staircase matrices of 1 to `letters` letters.
pub fn step_matrix(letters: usize) -> impl Strategy<Value = StepMatrix> {
    let sizes = 1..=letters.clamp(1, MAX_LETTERS) as u32;
    let permutations = sizes.prop_flat_map(|letters| Just(Vec::from_iter(1..=letters)).prop_shuffle());
    permutations.prop_filter_map("past the limit", |permutation| StepMatrix::new(&permutation).ok())
}

/// Short sums of faces on up to `letters` letters.
pub fn face_chain(letters: usize) -> impl Strategy<Value = Chain<Face>> {
    vec((-3..=3, face(letters)), 0..4).prop_map(Chain::from_iter)
}

/// Short sums of trees with up to `leaves` leaves.
pub fn tree_chain(leaves: usize) -> impl Strategy<Value = Chain<PlanarTree>> {
    vec((-3..=3, planar_tree(leaves)), 0..4).prop_map(Chain::from_iter)
}

//! Independent descriptions of each diagonal give the same set of signed terms.

use std::collections::BTreeSet;

use diagonal::partitions::Faces;
use diagonal::*;

use crate::{LA, SU, sorted};

fn listed(letters: usize, convention: Convention) -> Vec<Term<Face>> {
    sorted(PermutahedronTerms::new(letters).unwrap().with_convention(convention).iter().map(Term::from))
}

fn all_pairs<C: Factor>(cells: &[C]) -> impl Iterator<Item = Pair<C>> {
    cells
        .iter()
        .flat_map(move |left| cells.iter().map(|right| Pair::new(left.clone(), right.clone()).unwrap()))
}

fn all_trees(leaves: usize) -> Vec<PlanarTree> {
    Vec::from_iter(Faces::new(leaves - 1).unwrap().iter().map(|face| face.tonks()).collect::<BTreeSet<_>>())
}

#[test]
fn shifts_and_reaches_give_the_listing() {
    for letters in 1..=6 {
        let derived =
            |word: &Vec<u32>| StepMatrix::new(word).unwrap().derived().iter().map(|matrix| matrix.term());
        assert_eq!(
            sorted(reference::permutations(letters).unwrap().iter().flat_map(derived)),
            listed(letters, SU)
        );
    }
    for letters in 1..=7 {
        assert!(sorted(reference::by_shifts(letters).unwrap()) == listed(letters, SU));
    }
}

#[test]
fn unranking_gives_the_listing() {
    for (letters, convention) in (1..=6).flat_map(|letters| [(letters, SU), (letters, LA)]) {
        let terms = listed(letters, convention);
        let unranked = (0..terms.len()).map(|rank| {
            let term = Term::unrank(letters, convention, &rank.into()).unwrap();
            assert_eq!(term.pair().rank(convention), Ok(rank.into()));
            term
        });
        assert_eq!(sorted(unranked), terms);
    }
}

/// No disjoint I and J of one size, with the extreme letter on the side that the convention names, such that
/// every start of F has as many letters of J as of I, and every start of G as many of I as of J.
fn passes_the_subset_test(pair: &Pair<Face>, convention: Convention) -> bool {
    let letters = pair.left().letters();
    let starts = |face: &Face| {
        let start = |block| (0..letters).filter(|&at| face.level_word()[at] <= block).map(|at| 1 << at).sum();
        (0..face.length() as u32).map(start).collect::<Vec<u32>>()
    };
    let (left, right) = (starts(pair.left()), starts(pair.right()));
    let leads = |starts: &[u32], more: u32, fewer: u32| {
        starts.iter().all(|start| (start & more).count_ones() >= (start & fewer).count_ones())
    };
    let sets = (1..1u32 << letters).flat_map(|i| (1..1u32 << letters).map(move |j| (i, j)));
    !sets
        .filter(|&(i, j)| i & j == 0 && i.count_ones() == j.count_ones())
        .filter(|&(i, j)| if convention == SU { j > i } else { i.trailing_zeros() < j.trailing_zeros() })
        .any(|(i, j)| leads(&left, j, i) && leads(&right, i, j))
}

#[test]
fn the_subset_test_and_the_tree_test_give_the_listing() {
    for (letters, convention) in (1..=5).flat_map(|letters| [(letters, SU), (letters, LA)]) {
        let faces: Vec<_> = Faces::new(letters).unwrap().iter().collect();
        let terms = all_pairs(&faces).filter_map(|pair| {
            let (sign, (left, right)) = (pair.diagonal_sign(convention), pair.dimensions());
            assert_eq!(
                sign.is_some(),
                left + right + 1 == letters && passes_the_subset_test(&pair, convention),
                "{pair}"
            );
            Some(Term::new(sign?, pair))
        });
        assert_eq!(sorted(terms), listed(letters, convention));
    }
}

#[test]
fn the_direct_the_projected_and_the_magical_diagonal_agree() {
    for leaves in 2..=7 {
        let listed = sorted(AssociahedronTerms::new(leaves).unwrap().iter().map(Term::from));
        let magical = |pair: Pair<PlanarTree>| Some(Term::new(pair.diagonal_sign()?, pair));
        assert_eq!(sorted(all_pairs(&all_trees(leaves)).filter_map(magical)), listed);
        let chain = Chain::from_iter(listed);
        assert_eq!(reference::by_projection(leaves).unwrap(), chain);
        assert_eq!(Chain::from_iter(self::listed(leaves - 1, LA)).tonks(), chain);
    }
    assert_eq!(reference::by_projection(8).unwrap(), AssociahedronTerms::new(8).unwrap().iter().collect());
}

#[test]
fn the_tamari_order_is_generated_by_rotations() {
    let tamari::Lattice { trees, covers, .. } = tamari::Lattice::new(6).unwrap();
    assert_eq!((trees.len(), covers.len()), (42, 84));
    assert_eq!([&trees[0], &trees[41]].map(ToString::to_string), ["(((((xx)x)x)x)x)", "(x(x(x(x(xx)))))"]);
    let mut above: Vec<_> = (0..42).map(|tree| 1u64 << tree).collect();
    covers.iter().rev().for_each(|&(lower, upper)| above[lower] |= above[upper]);
    for (first, second) in (0..42).flat_map(|first| (0..42).map(move |second| (first, second))) {
        assert_eq!(tamari::precedes(&trees[first], &trees[second]), Ok((above[first] >> second) & 1 == 1));
    }
    assert_eq!(above.iter().map(|set| set.count_ones()).sum::<u32>(), 399);
    for pair in all_pairs(&all_trees(5)) {
        let tamari::Comparison { a_leq_b, b_leq_a, a_interval, b_interval, .. } =
            tamari::compare(pair.left(), pair.right()).unwrap();
        assert_eq!(tamari::precedes(&a_interval[1], &b_interval[0]), Ok(a_leq_b));
        assert_eq!(tamari::precedes(&b_interval[1], &a_interval[0]), Ok(b_leq_a));
    }
}

#[test]
#[cfg(feature = "petgraph")]
fn graphs_hold_trees_with_levels_and_the_lattice() {
    for face in Faces::new(4).unwrap().iter() {
        let graph: TreeGraph = face.level_tree().to_graph();
        assert_eq!(LevelTree::from_graph(&graph).unwrap().to_face(), face.corollas().to_face());
    }
    let pentagon = tamari::Lattice::new(4).unwrap().to_graph();
    assert_eq!((pentagon.node_count(), pentagon.edge_count()), (5, 5));
}

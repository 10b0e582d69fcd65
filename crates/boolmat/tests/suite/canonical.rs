//! Canonical forms, groups and sizes of D-classes.

use std::collections::HashMap;

use boolmat::{BigUint, BoolMat, Control, DClass, strategies};
use proptest::prelude::*;

use crate::slow::{self, square};

fn factorial(number: u32) -> BigUint {
    (1..=number).product()
}

/// The order of the group, once three shuffles have given the same canonical member.
#[track_caller]
fn order(a: &BoolMat) -> BigUint {
    let (mut rng, control) = (jobs::random::seeded(7), &Control::new().with_budget(20_000_000));
    let (canonical, order) = (a.d_canonical(control).unwrap(), a.h_class_size(control).unwrap());
    for _ in 0..3 {
        let b = slow::shuffled(a, &mut rng);
        assert_eq!(
            (&b.d_canonical(control).unwrap(), &b.h_class_size(control).unwrap()),
            (&canonical, &order)
        );
    }
    assert!(crate::green::below(a, &canonical) && crate::green::below(&canonical, a));
    order
}

/// Counts the permutations of rows that keep the set of columns, one row at a time.
fn slow_order(core: &BoolMat, images: &mut Vec<usize>) -> u64 {
    let columns = |rows: &[usize]| {
        let mut columns =
            Vec::from_iter((0..core.columns()).map(|j| Vec::from_iter(rows.iter().map(|&i| core[(i, j)]))));
        columns.sort();
        columns
    };
    if columns(images) != columns(&Vec::from_iter(0..images.len())) {
        return 0;
    }
    let unused = Vec::from_iter((0..core.rows()).filter(|row| !images.contains(row)));
    let mut order = u64::from(unused.is_empty());
    for row in unused {
        images.push(row);
        order += slow_order(core, images);
        images.pop();
    }
    order
}

proptest! {
    #![proptest_config(testkit::seeded_cases(120))]

    #[test]
    fn the_small_form_is_the_greatest(a in strategies::square(1..=6)) {
        let core = a.core();
        let sorted_rows = |columns: Vec<usize>| {
            let entry = |i, j| i < core.rows() && j < core.columns() && core[(i, columns[j])];
            let mut rows = Vec::from_iter(square(a.rows(), entry).row_strings());
            rows.sort_by(|a, b| b.cmp(a));
            BoolMat::from_row_strings(rows).unwrap()
        };
        let greatest = slow::permutations(core.columns()).into_iter().map(sorted_rows).max();
        assert_eq!(a.d_canonical(&Control::new()).ok(), greatest);
    }

    /// Circulant blocks give matrices that refinement alone cannot tell apart.
    #[test]
    fn groups_of_symmetric_matrices(block in 3..=5usize, seeds in strategies::matrix(3, 15)) {
        let a = square(3 * block, |i, j| seeds[(i / block, j / block * block + (j % block + block - i % block) % block)]);
        let order = order(&a);
        if order < 500u32.into() && a.core().rows() <= 12 {
            assert_eq!(order, slow_order(&a.core(), &mut Vec::new()).into());
        }
    }

    #[test]
    fn the_class_is_the_same_for_all_members(a in strategies::square(0..=14), seed: u64) {
        let (b, control) = (slow::shuffled(&a, &mut jobs::random::seeded(seed)), &Control::new());
        assert_eq!(a.d_class(control), b.d_class(control));
    }
}

#[test]
fn classes_have_their_sizes_in_b_4() {
    let mut members = HashMap::<DClass, u32>::new();
    slow::all(4).for_each(|a| *members.entry(a.d_class(&Control::new()).unwrap()).or_default() += 1);
    assert_eq!(members.len(), 60);
    assert!(members.into_iter().all(|(class, members)| class.size == members.into()));
}

#[test]
fn famous_groups() {
    let circulant =
        |size: usize, ones: &[usize]| square(size, |i, j| ones.contains(&((j + size - i) % size)));
    assert_eq!(order(&square(100, |i, j| i == j)), factorial(100));
    assert_eq!(order(&square(65, |i, j| i != j)), factorial(65));
    assert_eq!(order(&square(65, |i, j| i == j || i == 0)), factorial(64));
    assert_eq!(order(&circulant(101, &[0, 1])), 202u32.into());
    // The projective planes of orders 2, 3, 4 and 7, from their difference sets.
    assert_eq!(order(&circulant(7, &[0, 1, 3])), 168u32.into());
    assert_eq!(order(&circulant(13, &[0, 1, 3, 9])), 5616u32.into());
    assert_eq!(order(&circulant(21, &[0, 1, 4, 14, 16])), 120_960u32.into());
    assert_eq!(order(&circulant(57, &[0, 1, 3, 13, 32, 36, 43, 52])), 5_630_688u32.into());
    // The Boolean lattice on 6 atoms, and a complete binary tree with 63 inner points.
    assert_eq!(order(&square(64, |i, j| i & j == i)), factorial(6));
    let is_ancestor = |i: usize, j: usize| (0..7).any(|shift| (j + 1) >> shift == i + 1);
    assert_eq!(order(&square(127, is_ancestor)), BigUint::from(1u8) << 63);
    // Cycles of unlike lengths look alike to refinement, the more so in one component.
    let lengths = [3, 3, 3, 4, 4, 5, 6, 6, 12];
    let cycles =
        lengths.iter().fold(BoolMat::default(), |sum, &n| slow::direct_sum(&sum, &circulant(n, &[0, 1])));
    let expected: BigUint = lengths.iter().map(|n| 2 * n).chain([6, 2, 2]).product();
    assert_eq!([order(&cycles), order(&cycles.complement())], [expected.clone(), expected]);
}

#[test]
fn the_large_form_does_not_change() {
    let plane = square(13, |i, j| [0, 1, 3, 9].contains(&((j + 13 - i) % 13)));
    let random = slow::random(12, 0.4, &mut jobs::random::seeded(8));
    let forms = [plane, random].map(|a| format!("{:#}", a.d_canonical(&Control::new()).unwrap()));
    testkit::pin("boolmat", "large-canonical-forms", forms.join("\n\n"));
}

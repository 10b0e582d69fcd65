//! Green's relations and orders, with their witnesses.

use std::collections::HashSet;

use boolmat::{BoolMat, Control, DClasses, Listing, strategies};
use proptest::prelude::*;

use crate::slow::{self, square};

/// Whether a ≤_J b, with the witness checked.
#[track_caller]
pub(crate) fn below(a: &BoolMat, b: &BoolMat) -> bool {
    let witness = a.leq_j(b, &Control::new().with_budget(20_000_000)).unwrap();
    witness.inspect(|witness| assert_eq!(&witness.x * b * &witness.y, *a)).is_some()
}

fn representatives(size: usize) -> Vec<BoolMat> {
    DClasses::new(size).unwrap().iter().map(|class| class.canonical.into()).collect()
}

#[test]
fn comparisons_follow_the_ideals_of_b_3() {
    let all: Vec<_> = slow::all(3).collect();
    let ideals = |a: &BoolMat| {
        let left: HashSet<_> = all.iter().map(|x| x * a).collect();
        let both = left.iter().flat_map(|xa| all.iter().map(move |y| xa * y)).collect();
        [left, all.iter().map(|y| a * y).collect(), both]
    };
    let some: Vec<_> = all.iter().step_by(11).map(|a| (a, ideals(a))).collect();
    for ((a, of_a), (b, of_b)) in some.iter().flat_map(|a| some.iter().map(move |b| (a, b))) {
        let (a, b, control) = (*a, *b, &Control::new());
        let found = a.compare(b, control).unwrap();
        assert_eq!(
            [found.a_leq_l_b, found.a_leq_r_b, found.a_leq_j_b.unwrap()],
            of_b.each_ref().map(|ideal| ideal.contains(a))
        );
        assert_eq!(
            [found.b_leq_l_a, found.b_leq_r_a, found.b_leq_j_a.unwrap()],
            of_a.each_ref().map(|ideal| ideal.contains(b))
        );
        let related = [0, 1, 2].map(|side| of_a[side] == of_b[side]);
        assert_eq!([found.l, found.r, found.d.unwrap()], related);
        assert_eq!([a.is_l_related(b), a.is_r_related(b), a.is_d_related(b, control)], related.map(Ok));
        assert_eq!([found.h, a.is_h_related(b).unwrap()], [related[0] && related[1]; 2]);
        let witnesses = found.witnesses;
        assert!(
            witnesses.a_leq_l_b.is_none_or(|x| x * b == *a)
                && witnesses.b_leq_l_a.is_none_or(|x| x * a == *b)
        );
        assert!(
            witnesses.a_leq_r_b.is_none_or(|y| b * &y == *a)
                && witnesses.b_leq_r_a.is_none_or(|y| a * &y == *b)
        );
        assert!(witnesses.a_leq_j_b.is_none_or(|w| w.x * b * w.y == *a));
        assert!(witnesses.b_leq_j_a.is_none_or(|w| w.x * a * w.y == *b));
    }
}

/// Each "yes" is proved by its witness, so the right number of them shows that each "no" is right too.
#[test]
fn the_comparable_pairs_of_d_classes_are_as_many_as_known() {
    let mut rng = jobs::random::seeded(4);
    for (size, pairs) in [(2, 10), (3, 57), (4, 991)] {
        let classes = representatives(size);
        let all = classes.iter().flat_map(|a| classes.iter().map(move |b| (a, b)));
        assert_eq!(all.filter(|(a, b)| below(&slow::shuffled(a, &mut rng), b)).count(), pairs);
    }
}

proptest! {
    #![proptest_config(testkit::seeded_cases(300))]

    #[test]
    fn multiples_lie_below([x, a, y] in (1..=9usize).prop_flat_map(|n| [n; 3].map(|n| strategies::matrix(n, n)))) {
        assert!(below(&(x * &a * y), &a));
    }
}

#[test]
fn large_matrices_are_compared() {
    let mut rng = jobs::random::seeded(5);
    let a = slow::random(70, 0.4, &mut rng);
    let comparison = a.compare(&slow::shuffled(&a, &mut rng), &Control::new().with_budget(100_000)).unwrap();
    assert_eq!((comparison.d, comparison.l, comparison.a_leq_j_b), (Some(true), false, Some(true)));
    let partial_identity = |rank| square(70, |i, j| i == j && i < rank);
    let (smaller, larger) = (slow::shuffled(&partial_identity(30), &mut rng), partial_identity(31));
    assert!(below(&smaller, &larger) && !below(&larger, &smaller));
}

#[test]
fn out_of_budget_is_not_a_no() {
    let mut rng = jobs::random::seeded(6);
    let (a, control) = (slow::random(30, 0.3, &mut rng), &Control::new().with_budget(10));
    let comparison = a.compare(&slow::shuffled(&a, &mut rng), control).unwrap();
    assert_eq!([comparison.d, comparison.a_leq_j_b, comparison.b_leq_j_a], [None; 3]);
    assert_eq!(a.compare(&BoolMat::zero(30, 30).unwrap(), control).unwrap().a_leq_j_b, Some(false));
    let info = a.info(control).unwrap();
    assert_eq!((info.row_space_size, info.h_class_size, info.d_canonical), (None, None, None));
    control.cancel();
    assert!(a.info(control).is_err());
}

//! Each method of the one-word type against that of the general one.

use boolmat::{BoolMat, BoolMat8, Control, Criterion, Pow, strategies};
use proptest::prelude::*;

use crate::slow;

fn general(small: Option<BoolMat8>) -> Option<BoolMat> {
    small.map(BoolMat::from)
}

fn assert_same_alone(small: BoolMat8) {
    let (a, control) = (BoolMat::from(small), &Control::new());
    macro_rules! each {
        ($($method:ident)+ => $own:expr, $other:expr) => {
            $(assert_eq!($own(small.$method()), $other(a.$method()), "{} of {a}", stringify!($method));)+
        };
    }
    use std::convert::identity;
    each!(rows columns shape count_ones is_zero is_idempotent is_reflexive is_symmetric is_antisymmetric
        is_transitive is_preorder is_partial_order is_equivalence is_total is_onto is_transformation is_permutation
        is_row_trim is_column_trim is_trim is_hall basis_rows basis_columns core is_row_reduced is_column_reduced
        is_reduced is_sorted is_regular inverses => identity, identity);
    each!(ones row_strings row_vectors => Vec::from_iter, Vec::from_iter);
    each!(sorted => BoolMat::from, identity);
    each!(reflexive_closure symmetric_closure transitive_closure preorder_closure equivalence_closure
        => BoolMat::from, Result::unwrap);
    each!(greatest_generalized_inverse greatest_inverse moore_penrose_inverse => general, identity);
    each!(reduced_idempotent => general, Result::unwrap);
    each!(gap_number => identity, Result::unwrap);
    assert_eq!(Ok(small.column_space()), a.column_space(control));
    assert_eq!(Ok(small.index_and_period()), a.index_and_period(control));
    assert!((0..a.rows()).all(|at| small.row(at) == a.row(at) && small.column(at) == a.column(at)));
    for exponent in [0, 1, 6] {
        assert_eq!(BoolMat::from(small.pow(exponent)), a.pow(exponent));
    }
    let made = [
        BoolMat8::from_fn(a.rows(), |row, column| a[(row, column)]),
        BoolMat8::from_pairs(a.rows(), a.ones()),
        BoolMat8::from_rows(a.row_vectors().map(|row| Vec::from_iter(row.iter()))),
        BoolMat8::from_row_strings(a.row_strings()),
        BoolMat8::from_row_vectors(a.row_vectors()),
        BoolMat8::from_gap_number(a.rows(), &small.gap_number()),
    ];
    assert!(made.iter().all(|made| *made == Ok(small)), "{made:?}");
}

#[test]
fn all_small_matrices_and_the_extremes() {
    let cycle = slow::square(8, |i, j| j == (i + 1) % 8);
    let wielandt = slow::square(8, |i, j| j == (i + 1) % 8 || (i, j) == (7, 1));
    let full = slow::square(8, |_, _| true);
    for a in (0..=3).flat_map(slow::all).chain([cycle, wielandt, full]) {
        assert_same_alone(a.try_into().unwrap());
    }
}

proptest! {
    #![proptest_config(testkit::seeded_cases(150))]

    #[test]
    fn one_matrix(small in strategies::matrix8()) {
        assert_same_alone(small);
        let (a, control) = (BoolMat::from(small), &Control::new());
        assert_eq!(small.power(&u64::MAX.into(), control), Ok(small.pow(u64::MAX)));
        assert_eq!(small.d_canonical(control).map(BoolMat::from), a.d_canonical(control));
        assert_eq!(small.d_class(control), a.d_class(control));
        assert_eq!(small.is_regular_by(Criterion::KimRoush, control), Ok(small.is_regular()));
        #[cfg(feature = "petgraph")]
        assert_eq!(BoolMat8::from_graph(&small.to_graph()), Ok(small));
    }

    #[test]
    fn two_matrices(first in strategies::matrix8(), any in strategies::matrix8()) {
        let turn = BoolMat8::from_fn(first.size(), |i, j| j == (i + 1) % first.size()).unwrap();
        for second in [any, turn * first, first * turn, first * first] {
            let (a, b) = (BoolMat::from(first), BoolMat::from(second));
            assert_eq!((first.cmp(&second), first.is_subset(second)), (a.cmp(&b), a.is_subset(&b)));
            assert_eq!(second.leq_l(first).map(general), b.leq_l(&a));
            assert_eq!(second.leq_r(first).map(general), b.leq_r(&a));
            assert_eq!(first.is_l_related(second), a.is_l_related(&b));
            assert_eq!(first.is_r_related(second), a.is_r_related(&b));
            assert_eq!(first.is_h_related(second), a.is_h_related(&b));
        }
    }
}

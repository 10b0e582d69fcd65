//! Products, transposes, and the one-word type beside the general one.

use boolmat::{BoolMat, BoolMat8, Control, Error, Pow, limits, strategies};
use proptest::prelude::*;

use crate::slow::{self, matrix};

fn side() -> impl Strategy<Value = usize> {
    prop::sample::select(vec![1, 2, 8, 9, 63, 64, 65, 130])
}

proptest! {
    #![proptest_config(testkit::seeded_cases(100))]

    #[test]
    fn products_follow_the_definition(
        (a, b) in (side(), side(), side()).prop_flat_map(|(l, m, n)| (strategies::matrix(l, m), strategies::matrix(m, n)))
    ) {
        let product = &a * &b;
        assert_eq!(product, slow::product(&a, &b));
        assert_eq!(product.transpose(), b.transpose() * a.transpose());
        assert_eq!(&product * &b.transpose(), &a * &(&b * &b.transpose()));
        assert_eq!(a.transpose(), BoolMat::from_fn(a.columns(), a.rows(), |i, j| a[(j, i)]).unwrap());
        assert_eq!(a.complement(), BoolMat::from_fn(a.rows(), a.columns(), |i, j| !a[(i, j)]).unwrap());
        assert_eq!(a.column(a.columns() - 1), a.transpose().row(a.columns() - 1));
        assert_eq!(BoolMat::from_words(a.rows(), a.columns(), a.words().to_vec()).unwrap(), a);
    }
}

proptest! {
    #![proptest_config(testkit::seeded_cases(1000))]

    #[test]
    fn the_word_type_equals_the_general_one(small in strategies::matrix8()) {
        let (a, control) = (BoolMat::from(small), &Control::new());
        assert_eq!(BoolMat8::try_from(&a).unwrap(), small);
        assert_eq!(BoolMat8::from_word(small.size(), small.word()).unwrap(), small);
        assert_eq!(BoolMat::from(small * small.transpose().complement()), &a * &a.transpose().complement());
        assert_eq!(small * BoolMat8::identity(small.size()).unwrap(), small);
        let basis = BoolMat::from(small.row_basis());
        assert_eq!(Vec::from_iter((0..small.row_rank()).map(|row| basis.row(row))), a.row_basis());
        let basis = BoolMat::from(small.column_basis());
        assert_eq!(Vec::from_iter((0..small.column_rank()).map(|column| basis.column(column))), a.column_basis());
        assert_eq!(small.row_space(), a.row_space(control).unwrap());
        assert_eq!(small.row_space_size(), slow::row_space(&a).len());
        assert_eq!((small.is_regular(), small.is_idempotent()), (a.is_regular(), a.is_idempotent()));
        let mut copy = BoolMat8::zero(small.size()).unwrap().complement();
        a.complement().ones().for_each(|(row, column)| copy.set(row, column, false));
        assert_eq!([a.get(0, a.columns()), a.get(a.rows(), 0), small.get(0, a.rows()), small.get(8, 0)], [None; 4]);
        assert!(a.ones().all(|(row, column)| a.get(row, column).and(small.get(row, column)) == Some(true)));
        assert!(copy == small && a.ones().all(|(row, column)| small[(row, column)]));
    }

    #[test]
    fn gap_numbers_come_back(a in strategies::square(0..=12)) {
        assert_eq!(BoolMat::from_gap_number(a.rows(), &a.gap_number().unwrap()).unwrap(), a);
    }
}

#[test]
fn entrywise_operations_and_powers() {
    let (a, b) = (matrix("110/001/000"), matrix("011/000/100"));
    assert_eq!(a.union(&b).unwrap(), matrix("111/001/100"));
    assert_eq!(a.intersection(&b).unwrap(), matrix("010/000/000"));
    assert_eq!([b.pow(0), b.pow(3)], [BoolMat::identity(3).unwrap(), &b * &b * &b]);
    assert_eq!(BoolMat::from_rows([[true, false], [true, true]]).unwrap(), matrix("10/11"));
}

#[test]
fn shapes_that_do_not_fit_are_errors() {
    let (wide, small, control) = (matrix("101/010"), matrix("10/01"), &Control::new());
    let mismatches =
        [wide.product(&wide).err(), wide.union(&small).err(), small.compare(&wide, control).err()];
    assert!(mismatches.iter().all(|error| matches!(error, Some(Error::ShapeMismatch { .. }))));
    let not_square = Some(Error::NotSquare { rows: 2, columns: 3 });
    assert_eq!(wide.transitive_closure().err(), not_square);
    assert_eq!(wide.index_and_period(control).err(), not_square);
    assert_eq!(BoolMat8::try_from(&wide).err(), not_square);
    assert!(BoolMat8::identity(2).unwrap().product(BoolMat8::identity(3).unwrap()).is_err());
    assert!(BoolMat8::from_word(2, 1).is_err() && BoolMat::from_words(1, 3, vec![1]).is_err());
    assert!(BoolMat::from_words(2, 3, vec![0]).is_err() && BoolMat::from_pairs(2, [(0, 2)]).is_err());
    assert!([0u8, 17].iter().all(|&number| BoolMat::from_gap_number(2, &number.into()).is_err()));
}

#[test]
fn requests_past_a_limit_are_refused() {
    let control = &Control::new();
    let large = BoolMat::zero(limits::MAX_SEARCH_SIDE + 1, limits::MAX_SEARCH_SIDE + 1).unwrap();
    let refusals = [
        BoolMat::zero(usize::MAX, usize::MAX).err(),
        BoolMat::identity(limits::MAX_SIDE + 1).err(),
        BoolMat::from_gap_number(usize::MAX, &1u8.into()).err(),
        BoolMat::identity(21).unwrap().row_space(control).err(),
        matrix("1").power(&(boolmat::BigUint::from(1u8) << limits::MAX_EXPONENT_BITS), control).err(),
        large.info(control).err(),
        large.d_canonical(control).err(),
        large.gap_number().err(),
        large.diagram().err(),
        boolmat::ReducedIdempotents::new(13).err(),
        boolmat::Idempotents::new(usize::MAX).err(),
        boolmat::DClasses::new(9).err(),
        boolmat::reference::algorithm_4_3(7, control).err(),
    ];
    for (case, refusal) in refusals.iter().enumerate() {
        assert!(matches!(refusal, Some(Error::TooLarge(_))), "case {case}: {refusal:?}");
    }
}

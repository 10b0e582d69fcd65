//! Operators, vectors and submatrices, entry by entry.

use boolmat::{BoolMat, BoolMat8, BoolVec, Error, Shard, limits, strategies};
use proptest::prelude::*;

use crate::slow::{self, matrix};

/// Asserts the value of every form of an operator.
macro_rules! assert_forms {
    ($a:ident $operator:tt $b:ident $(, $assign:tt)? => $expected:expr) => {{
        let (a, b, expected) = (&$a, &$b, $expected);
        let (own_a, own_b) = (|| a.to_owned(), || b.to_owned());
        let forms = [a $operator b, a $operator own_b(), own_a() $operator b, own_a() $operator own_b()];
        assert!(forms.iter().all(|form| *form == expected), "{forms:?} against {expected:?}");
        $(
            let (mut first, mut second) = (own_a(), own_a());
            first $assign b;
            second $assign own_b();
            assert!(first == expected && second == expected);
        )?
    }};
}

fn pair() -> impl Strategy<Value = (BoolMat, BoolMat)> {
    let side = || prop::sample::select(vec![1, 3, 8, 63, 64, 65]);
    (side(), side()).prop_flat_map(|(m, n)| (strategies::matrix(m, n), strategies::matrix(m, n)))
}

proptest! {
    #![proptest_config(testkit::seeded_cases(40))]

    #[test]
    fn operators_on_matrices((a, b) in pair()) {
        let each = |entry: fn(bool, bool) -> bool| {
            BoolMat::from_fn(a.rows(), a.columns(), |i, j| entry(a[(i, j)], b[(i, j)])).unwrap()
        };
        assert_forms!(a | b, |= => each(|x, y| x | y));
        assert_forms!(a & b, &= => each(|x, y| x & y));
        assert_forms!(a ^ b, ^= => each(|x, y| x ^ y));
        assert_eq!([!&a, !a.clone()], [each(|x, _| !x), a.complement()]);
        let c = b.transpose();
        let (mut first, mut second) = (a.clone(), a.clone());
        first *= &c;
        second *= c.clone();
        let forms = [&a * &c, a.clone() * &c, a.clone() * c.clone(), first, second];
        assert!(forms.iter().all(|form| *form == slow::product(&a, &c)));
    }

    #[test]
    fn operators_on_vectors((a, b) in pair()) {
        let (u, v, w) = (a.row(0), b.row(0), b.column(0));
        let each = |entry: fn(bool, bool) -> bool| BoolVec::from_iter((0..u.len()).map(|j| entry(u[j], v[j])));
        assert_forms!(u | v, |= => each(|x, y| x | y));
        assert_forms!(u & v, &= => each(|x, y| x & y));
        assert_forms!(u ^ v, ^= => each(|x, y| x ^ y));
        assert_eq!([!&u, !u.clone()], [each(|x, _| !x), a.complement().row(0)]);
        assert_forms!(w * a, *= => slow::product(&b.transpose(), &a).row(0));
        assert_eq!(a.preimage(&v), Ok(slow::product(&a, &b.transpose()).column(0)));

        assert_eq!(u.iter().collect::<BoolVec>(), u);
        assert_eq!(BoolVec::from_ones(u.len(), u.ones()).unwrap(), u);
        assert_eq!((u.count_ones(), u.get(0), u.get(u.len())), (u.ones().count(), Some(a[(0, 0)]), None));
        let mut cleared = u.clone();
        u.ones().for_each(|position| cleared.set(position, false));
        assert!(cleared.is_zero() && cleared == BoolVec::zero(u.len()).unwrap());
        assert_eq!(BoolMat::from_row_vectors(a.row_vectors()).unwrap(), a);
    }

    #[test]
    fn submatrices((a, _) in pair(), picks in prop::collection::vec(0..1000usize, 0..70)) {
        let [rows, columns] = [a.rows(), a.columns()].map(|side| Vec::from_iter(picks.iter().map(|pick| pick % side)));
        for columns in [columns, Vec::from_iter(0..a.columns()), Vec::new()] {
            let expected = BoolMat::from_fn(rows.len(), columns.len(), |i, j| a[(rows[i], columns[j])]);
            assert_eq!(a.submatrix(rows.clone(), columns), expected);
        }
    }
}

#[test]
fn operators_on_words() {
    let small = |text: &str| text.parse::<BoolMat8>().unwrap();
    let vector = |text: &str| text.parse::<BoolVec>().unwrap();
    let (a, b, v) = (small("110/001/000"), small("011/000/100"), vector("010"));
    assert_forms!(a | b, |= => small("111/001/100"));
    assert_forms!(a & b, &= => small("010/000/000"));
    assert_forms!(a ^ b, ^= => small("101/001/100"));
    let (mut first, mut second, (left, right)) = (a, a, (&a, &b));
    first *= b;
    second *= right;
    assert_eq!([a * b, left * b, left * right, first, second], [small("011/100/000"); 5]);
    assert_forms!(v * a, *= => vector("001"));
    assert_eq!(a.preimage(&v), Ok(vector("100")));
    assert_eq!([!a, !&a], [small("001/110/111"); 2]);
}

#[test]
fn the_type_of_a_right_factor_is_inferred() -> Result<(), Error> {
    let (general, small) = (matrix("11/01"), "11/01".parse::<BoolMat8>()?);
    assert_eq!(&general * &"01/10".parse()?, matrix("11/10"));
    assert_eq!((small * "01/10".parse()?).to_string(), "11/10");
    Ok(())
}

#[test]
fn empty_operands() {
    let (a, v) = (BoolMat::default(), BoolVec::default());
    assert_eq!([&v * &a, a.preimage(&v).unwrap(), !&v, BoolVec::from_iter([])], [(); 4].map(|()| v.clone()));
    assert_eq!(BoolMat::from_row_vectors([&v, &v]), Ok(!&a | &a));
}

#[test]
fn checked_forms_name_the_fault() {
    let (a, b) = (matrix("101/010"), matrix("10/01"));
    let (long, short) = (a.row(0), b.row(0));
    let [two, three] = [2, 3].map(|size| BoolMat8::identity(size).unwrap());
    let mismatches = [
        a.symmetric_difference(&b).err(),
        a.image(&long).err(),
        a.preimage(&short).err(),
        long.union(&short).err(),
        two.intersection(three).err(),
        two.leq_r(three).err(),
        two.image(&long).err(),
    ];
    assert!(mismatches.iter().all(|error| matches!(error, Some(Error::ShapeMismatch { .. }))));
    assert!(matches!(BoolMat::from_row_vectors([&long, &short]), Err(Error::Ragged { row: 1, .. })));
    let error = a.submatrix(0..2, 1..).unwrap_err();
    assert_eq!(error.to_string(), "there is no column 3: there are 3, counted from 0");
    assert!(matches!(BoolVec::from_ones(2, [2]), Err(Error::NoSuchPosition { .. })));
    let refusals = [
        a.submatrix(std::iter::repeat(0), 0..1).err(),
        BoolVec::from_entries(std::iter::repeat(true)).err(),
        BoolVec::zero(usize::MAX).err(),
        BoolMat8::from_pairs(9, []).err(),
        BoolMat8::from_fn(9, |_, _| true).err(),
    ];
    assert!(refusals.iter().all(|error| matches!(error, Some(Error::TooLarge(_)))));
    assert!(BoolVec::from_entries(vec![true; limits::MAX_SIDE]).is_ok());
    assert!(matches!(Shard::new(2, 2).map_err(Error::from), Err(Error::Shard(_))));
}

#[test]
#[should_panic(expected = "the shapes 2 x 3 and 2 x 2 do not fit")]
fn an_operator_panics_with_the_error_of_its_checked_form() {
    let _ = matrix("101/010") | matrix("10/01");
}

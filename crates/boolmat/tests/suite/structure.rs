//! Spaces, regularity, powers and the properties of relations, against their definitions.

use std::collections::{BTreeSet, HashMap};

use boolmat::{BigUint, BoolMat, BoolVec, Control, Poset, strategies};
use proptest::prelude::*;

use crate::slow::{self, matrix, square};

fn strings(vectors: Vec<BoolVec>) -> Vec<String> {
    vectors.into_iter().map(String::from).collect()
}

fn verdicts(a: &BoolMat) -> BTreeSet<bool> {
    a.regularity_by_each(&Control::new()).unwrap().into_values().map(Option::unwrap).collect()
}

proptest! {
    #![proptest_config(testkit::seeded_cases(200))]

    #[test]
    fn spaces_and_bases(a in (1..12usize, prop_oneof![1..14usize, Just(70)]).prop_flat_map(|(m, n)| strategies::matrix(m, n))) {
        let (space, control) = (slow::row_space(&a), &Control::new());
        assert_eq!(strings(a.row_space(control).unwrap()), Vec::from_iter(space.clone()));
        assert_eq!(a.column_space(control).unwrap().len(), space.len());
        assert_eq!(a.row_space_size(control).unwrap(), space.len().into());
        let is_irreducible = |row: &String| {
            let others = BoolMat::from_row_strings(a.row_strings().filter(|other| other != row)).unwrap();
            row.contains('1') && !slow::row_space(&others).contains(row)
        };
        let basis: BTreeSet<_> = a.row_strings().filter(is_irreducible).collect();
        assert_eq!(strings(a.row_basis()), Vec::from_iter(basis.into_iter().rev()));
        assert!(a.core().is_reduced() && a.sorted().is_sorted());
        assert_eq!(verdicts(&a), [a.is_regular()].into());
    }

    #[test]
    fn down_sets_are_counted_without_listing(poset in strategies::poset(9..=13)) {
        let a = poset.matrix();
        assert_eq!(a.row_space_size(&Control::new()).unwrap(), slow::row_space(a).len().into());
        assert_eq!(Poset::from_pairs(poset.size(), poset.covers()).unwrap(), poset);
        let between = |&(low, high): &(usize, usize)| (0..a.rows()).filter(|&k| a[(low, k)] && a[(k, high)]).count();
        assert_eq!(poset.covers(), Vec::from_iter(a.ones().filter(|pair| between(pair) == 2)));
    }

    #[test]
    fn index_and_period_are_those_of_the_list_of_powers(a in strategies::square(0..=12)) {
        let (mut seen, mut power, mut closure) = (HashMap::new(), a.clone(), a.clone());
        while !seen.contains_key(&power) {
            closure = closure.union(&power).unwrap();
            seen.insert(power.clone(), seen.len() as u64 + 1);
            power *= &a;
        }
        let found = a.index_and_period(&Control::new()).unwrap();
        assert_eq!((found.index, found.period), (seen[&power], (seen.len() as u64 + 1 - seen[&power]).into()));
        assert_eq!(a.transitive_closure().unwrap(), closure);
    }

    #[test]
    fn hall_matrices_contain_a_permutation(a in strategies::square(4..=6)) {
        let fits = |images: &Vec<usize>| images.iter().enumerate().all(|(row, &column)| a[(row, column)]);
        assert_eq!(a.is_hall(), slow::permutations(a.rows()).iter().any(fits));
    }
}

#[test]
fn inverses_are_the_greatest_solutions_in_b_3() {
    let all: Vec<_> = slow::all(3).collect();
    for a in &all {
        let generalized: Vec<_> = all.iter().filter(|&x| a * x * a == *a).collect();
        let reflexive: Vec<_> = generalized.iter().copied().filter(|&x| x * a * x == *x).collect();
        let greatest =
            |solutions: &[&BoolMat]| solutions.iter().map(|&x| x.clone()).reduce(|x, y| x.union(&y).unwrap());
        let penrose = reflexive.iter().copied().find(|&x| (a * x).is_symmetric() && (x * a).is_symmetric());
        assert_eq!(a.greatest_generalized_inverse(), greatest(&generalized));
        assert_eq!(a.greatest_inverse(), greatest(&reflexive));
        assert_eq!(a.moore_penrose_inverse().as_ref(), penrose);
        assert_eq!(verdicts(a), [!generalized.is_empty()].into());
        if let Some(e) = a.reduced_idempotent().unwrap() {
            assert!(e.is_idempotent() && e.is_reduced() && e.is_d_related(a, &Control::new()).unwrap());
        }
    }
}

#[test]
fn the_criteria_agree_on_b_4() {
    let regular = slow::all(4).filter(|a| {
        assert_eq!(verdicts(a), [a.is_regular()].into(), "{a}");
        a.is_regular()
    });
    assert_eq!(slow::table("regular_elements", 4).unwrap(), regular.count().to_string());
}

#[test]
fn properties_are_as_frequent_in_b_3_as_they_should_be() {
    let infos: Vec<_> = slow::all(3).map(|a| testkit::json(a.info(&Control::new()).unwrap())).collect();
    // A row trim matrix lists an antichain of three sets, of which there are two. A sorted one lists up to three
    // of the seven nonzero rows, with repeats.
    let expected = "idempotent 123 reflexive 64 symmetric 64 antisymmetric 216 transitive 171 preorder 29 \
        partial_order 19 equivalence 5 total 343 onto 343 transformation 27 permutation 6 hall 247 \
        row_trim 12 column_trim 12 trim 12 sorted 120 regular 470";
    for pair in expected.split(' ').collect::<Vec<_>>().chunks(2) {
        assert_eq!(
            infos.iter().filter(|info| info[pair[0]] == true).count().to_string(),
            pair[1],
            "{}",
            pair[0]
        );
    }
    assert!(matrix("10/10").is_total() && !matrix("10/10").is_onto());
    assert!(matrix("101/011").is_row_trim() && !matrix("101/011").is_trim());
}

#[test]
fn closures_are_least() {
    type Kind = (fn(&BoolMat) -> bool, fn(&BoolMat) -> Result<BoolMat, boolmat::Error>);
    let kinds: [Kind; 4] = [
        (BoolMat::is_reflexive, BoolMat::reflexive_closure),
        (BoolMat::is_symmetric, BoolMat::symmetric_closure),
        (BoolMat::is_preorder, BoolMat::preorder_closure),
        (BoolMat::is_equivalence, BoolMat::equivalence_closure),
    ];
    for (holds, close) in kinds {
        let closed: Vec<_> = slow::all(3).filter(holds).collect();
        for a in slow::all(3) {
            let least = closed.iter().filter(|b| a.is_subset(b)).min_by_key(|b| b.count_ones());
            assert_eq!(close(&a).ok().as_ref(), least);
        }
    }
}

#[test]
fn large_structured_spaces_are_counted_within_a_small_budget() {
    let size = |a: BoolMat| a.row_space_size(&Control::new().with_budget(2_000_000)).unwrap();
    assert_eq!(size(square(300, |i, j| i <= j)), 301u32.into());
    assert_eq!(size(square(100, |i, j| i != j)), 102u32.into());
    assert_eq!(size(square(100, |i, j| i == j || i == 0)), (BigUint::from(1u8) << 99) + 1u8);
    // The down-sets of a fence are counted by the Fibonacci numbers.
    let fence = square(88, |i, j| i == j || (i % 2 == 0 && i.abs_diff(j) == 1));
    assert_eq!(size(fence), 2_880_067_194_370_816_120u64.into());
}

#[test]
fn a_poset_says_which_law_fails() {
    let message = |text: &str| text.parse::<Poset>().unwrap_err().to_string();
    assert!(message("10/00").contains("entry (2, 2) is 0"));
    assert!(message("11/11").contains("points 1 and 2"));
    assert!(message("110/011/001").contains("entry (1, 3) is 0"));
    assert!(Poset::from_pairs(3, [(0, 1), (1, 2), (2, 0)]).is_err());
}

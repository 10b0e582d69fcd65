//! The counts, against published values and against the definitions.

use boolmat::jobs::Stopped;
use boolmat::{BigUint, BoolMat, Control, Error, count, limits};

type Count = fn(usize, &Control) -> Result<BigUint, Error>;

/// Each count, its table, and how far the ordinary tests and the long ones take it.
const COUNTS: [(Count, &str, usize, usize); 6] = [
    (count::posets, "labelled_posets", 13, 15),
    (count::preorders, "preorders", 12, 14),
    (count::reduced_idempotents, "reduced_idempotents", 12, 14),
    (count::transitive_relations, "transitive_relations", 7, 7),
    (count::idempotents, "idempotents", 9, 10),
    (count::regular_elements, "regular_elements", 9, 12),
];

fn check_table(count: Count, name: &str, sizes: std::ops::RangeInclusive<usize>) {
    let table = &testkit::vectors("boolmat")["tables"][name];
    let first: usize = testkit::read(&table["first_n"]);
    for n in sizes.filter(|&n| n >= first) {
        let found = count(n, &Control::new().with_threads(1 + n % 2)).unwrap();
        assert_eq!(found.to_string(), table["values"][n - first], "{name} {n}");
    }
}

#[test]
fn counts_match_the_tables() {
    COUNTS.into_iter().for_each(|(count, name, short, _)| check_table(count, name, 0..=short));
}

#[test]
#[ignore = "long"]
fn large_counts_match_the_tables() {
    COUNTS.into_iter().for_each(|(count, name, short, long)| check_table(count, name, short + 1..=long));
}

#[test]
fn counts_match_the_definitions() {
    let tests: [fn(&BoolMat) -> bool; 6] = [
        |a| a.is_reflexive() && a.is_transitive() && a.is_antisymmetric(),
        |a| a.is_reflexive() && a.is_transitive(),
        |a| a * a == *a && a.is_reduced(),
        BoolMat::is_transitive,
        |a| a * a == *a,
        BoolMat::is_regular,
    ];
    for n in 0..=3 {
        let matrix =
            |bits: u32| BoolMat::from_fn(n, n, |row, column| bits >> (n * row + column) & 1 == 1).unwrap();
        for ((count, name, ..), test) in COUNTS.into_iter().zip(tests) {
            let expected = (0..1 << (n * n)).map(matrix).filter(test).count();
            assert_eq!(count(n, &Control::new()), Ok(expected.into()), "{name} {n}");
        }
    }
}

#[test]
fn posets_by_down_sets_match_the_vectors() {
    for (n, expected) in testkit::vectors("boolmat")["listing"]["ideal_histogram"].as_object().unwrap() {
        let found = count::posets_by_down_sets(n.parse().unwrap(), &Control::new()).unwrap();
        let found: serde_json::Map<_, _> =
            found.iter().map(|(d, posets)| (d.to_string(), posets.to_string().into())).collect();
        assert_eq!(&found, expected.as_object().unwrap());
    }
}

#[test]
fn limits_budgets_and_cancelling_stop_a_count() {
    let cancelled = Control::new();
    cancelled.cancel();
    for (count, name, short, _) in COUNTS {
        for n in [limits::MAX_POSET_COUNT_POINTS + 1, usize::MAX] {
            assert!(matches!(count(n, &Control::new()), Err(Error::TooLarge(_))), "{name}");
        }
        assert_eq!(count(short, &cancelled), Err(Stopped::Cancelled.into()));
        assert_eq!(
            count(short, &Control::new().with_budget(1)),
            Err(Stopped::OutOfBudget { steps: 1 }.into())
        );
    }
    assert!(count::idempotents(limits::MAX_IDEMPOTENT_COUNT_POINTS + 1, &Control::new()).is_err());
    assert!(count::regular_elements(limits::MAX_REGULAR_COUNT_POINTS + 1, &Control::new()).is_err());
}

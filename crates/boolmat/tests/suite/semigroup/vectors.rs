//! The monoids and the faults of the vectors.

use boolmat::semigroup::{Family, Info, Method};
use boolmat::{BoolMat, Control, Error, Listing, Semigroup};
use serde_json::Value;
use testkit::read;

use super::{METHODS, cases, fault, named, structures};

/// The monoids whose sizes lie in a range.
fn monoids(sizes: std::ops::Range<u64>) -> impl Iterator<Item = (Semigroup, Value)> {
    let chosen = cases("monoids").into_iter().filter(move |case| sizes.contains(&read(&case["size"])));
    chosen.map(|case| (read(&case), case))
}

#[test]
fn small_monoids_by_both_methods() {
    let control = Control::new();
    for (semigroup, case) in monoids(0..100_000) {
        for structure in structures(&semigroup) {
            assert_eq!(structure.info(), read::<Info>(&case), "{} by {:?}", case["id"], structure.method());
        }
        assert_eq!(semigroup.size(&control).unwrap(), read::<Info>(&case).size);
        if let Some(rules) = case.get("froidure_pin_rules") {
            assert_eq!(semigroup.enumerate(&control).unwrap().rule_count(), read::<usize>(rules));
        }
    }
}

#[test]
fn large_monoids_by_the_method_chosen() {
    for (semigroup, case) in monoids(100_000..100_000_000) {
        let structure = semigroup.structure(&Control::new()).unwrap();
        assert_eq!(structure.info(), read::<Info>(&case), "{}", case["id"]);
        assert_eq!(structure.method() == Method::FroidurePin, case["id"] == "gossip_6");
    }
}

#[test]
fn the_choice_follows_the_size_of_the_classes() {
    let method = |family, n| named(family, n).structure(&Control::new()).unwrap().method();
    assert_eq!(method(Family::Triangular, 5), Method::FroidurePin);
    assert_eq!(method(Family::Full, 4), Method::Orbit);
}

#[test]
fn named_monoids_have_the_generators_of_the_vectors() {
    for (semigroup, case) in monoids(0..u64::MAX) {
        let (family, n) = case["id"].as_str().unwrap().rsplit_once('_').unwrap();
        assert_eq!(named(family.parse().unwrap(), n.parse().unwrap()), semigroup, "{}", case["id"]);
    }
}

#[test]
fn named_monoids_in_the_least_dimensions() {
    for &family in Family::ALL {
        let has_zero = [Family::Full, Family::RegularGenerated, Family::Triangular].contains(&family);
        let sizes = [0, 1].map(|n| named(family, n).size(&Control::new()).unwrap());
        assert_eq!(sizes, [1, 1 + u8::from(has_zero)].map(Into::into), "{family}");
        assert_eq!(testkit::json(family), family.name());
        let refusal = Semigroup::named(family, family.max_dimension() + 1, &Control::new());
        assert!(matches!(refusal, Err(Error::TooLarge(_))));
    }
    assert!("hal".parse::<Family>().unwrap_err().to_string().contains("full, hall,"));
}

#[test]
#[ignore = "long"]
fn the_largest_named_generating_sets_have_the_published_sizes() {
    assert_eq!(named(Family::Full, 7).generators().len(), 2142);
    let reflexive = named(Family::Reflexive, 5);
    assert_eq!(reflexive.generators().len(), 1415);
}

#[test]
fn faults_in_counting() {
    let ids = ["repeated-generator", "no-identity-added", "dimension-9", "dimension-17", "dimension-65"];
    for case in ids.into_iter().chain(["trivial", "regular-in-B-n-only"]).map(fault) {
        for structure in structures(&read(&case["input"])) {
            assert_eq!(structure.info(), read::<Info>(&case["expected"]), "{}", case["id"]);
        }
    }
}

#[test]
fn fault_mixed_dimensions() {
    let generators: Vec<BoolMat> = read(&fault("mixed-dimensions")["input"]["generators"]);
    let message = Semigroup::new(generators).unwrap_err().to_string();
    assert_eq!(message, "generator g1 is 3 x 3, but g0 is 2 x 2");
    assert!(serde_json::from_value::<Semigroup>(fault("mixed-dimensions")["input"].clone()).is_err());
    assert_eq!(Semigroup::new(Vec::<BoolMat>::new()), Err(Error::NoGenerators));
    assert!(matches!("101/010".parse::<Semigroup>(), Err(Error::NotSquare { .. })));
}

#[test]
fn faults_in_relations() {
    for case in ["related-in-B-n-only", "h-implies-d"].map(fault) {
        let (a, b) = (read(&case["input"]["a"]), read(&case["input"]["b"]));
        for structure in structures(&read(&case["input"])) {
            let found = testkit::json(structure.relations(&a, &b, &Control::new()).unwrap());
            for (relation, expected) in case["expected"]["in_S"].as_object().unwrap() {
                assert_eq!(&found[relation], expected, "{relation} in {}", case["id"]);
            }
        }
    }
}

#[test]
fn fault_regular_in_b_n_only() {
    let case = fault("regular-in-B-n-only");
    let (semigroup, a): (Semigroup, BoolMat) = (read(&case["input"]), read(&case["input"]["a"]));
    assert_eq!(a.is_regular(), case["expected"]["regular_in_B_n"]);
    for structure in structures(&semigroup) {
        assert_eq!(structure.d_class_of(&a).unwrap().regular, case["expected"]["regular_in_S"]);
    }
    assert_eq!(semigroup.enumerate(&Control::new()).unwrap().inverses(&a), Ok(vec![]));
}

#[test]
fn fault_trivial() {
    let (case, control) = (fault("trivial"), Control::new());
    let semigroup: Semigroup = read(&case["input"]);
    let inverses = semigroup.enumerate(&control).unwrap().inverses(&semigroup.generators()[0]).unwrap();
    assert_eq!(testkit::json(inverses), case["expected"]["inverses"]);
    for structure in structures(&semigroup) {
        let egg_box = structure.egg_box(0, &control).unwrap();
        assert_eq!((egg_box.rows, egg_box.columns, egg_box.groups.len()), (1, 1, 1));
    }
}

#[test]
fn fault_j_order_of_b_3() {
    let (case, control) = (fault("j-order-B3"), Control::new());
    let matrices: Vec<BoolMat> = read(&case["input"]);
    for structure in structures(&named(Family::Full, 3)) {
        let below = |b| {
            (0..matrices.len()).filter(|&a| structure.leq_j(&matrices[a], b, &control).unwrap()).collect()
        };
        let found: Vec<Vec<usize>> = matrices.iter().map(below).collect();
        assert_eq!(testkit::json(found), case["expected"]["below_or_equal"]);
    }
}

#[test]
fn the_classes_of_b_4_are_those_of_the_census() {
    for method in METHODS {
        let structure = named(Family::Full, 4).structure_by(method, &Control::new()).unwrap();
        for expected in testkit::vectors("boolmat")["d_classes"]["4"].as_array().unwrap() {
            let found = testkit::json(structure.d_class_of(&read(&expected["canonical"])).unwrap());
            for key in ["size", "L", "R", "H_size"] {
                assert_eq!(found[key], expected[key].to_string(), "{key} of {expected}");
            }
            assert_eq!(found["regular"], expected["regular"]);
        }
        let digest = structure.idempotents().digest(boolmat::Shard::ALL, &Control::new());
        assert_eq!(
            digest,
            boolmat::Idempotents::new(4).unwrap().digest(boolmat::Shard::ALL, &Control::new())
        );
    }
}

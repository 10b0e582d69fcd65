//! A∞-algebras: identities, tensor products and rings.

use diagonal::*;
use serde_json::Value;
use testkit::{json, read};

use crate::{assert_refused, cases};

fn algebra(text: &str) -> Algebra {
    text.parse().unwrap()
}

fn holds(algebra: &Algebra) -> bool {
    algebra.check(None, &Control::new()).unwrap().holds
}

fn tensor(first: &Algebra, second: &Algebra, max_arity: usize) -> Algebra {
    first.tensor(second, max_arity, &Control::new()).unwrap()
}

fn assert_same_tables(algebra: &Algebra, expected: &Value) {
    let found = json(algebra);
    assert_eq!((&found["degrees"], &found["m"]), (&expected["degrees"], &expected["m"]));
}

#[test]
fn products_are_those_of_the_vectors_over_every_ring() {
    for case in cases("a_infinity") {
        let (first, second, max_arity): (Algebra, Algebra, usize) =
            (read(&case["A"]), read(&case["B"]), read(&case["max_arity"]));
        assert_eq!(holds(&first), case["factors_complete"]);
        assert!(first.check(Some(max_arity), &Control::new()).unwrap().holds);
        let product = tensor(&first, &second, max_arity);
        assert_same_tables(&product, &case["product"]);
        assert!(holds(&product));
        for ring in ["Q", "F2", "F3", "F4294967291"].map(|ring| ring.parse().unwrap()) {
            let reduced = tensor(&first.over(ring).unwrap(), &second, max_arity);
            assert_eq!(reduced, product.over(ring).unwrap());
            assert!(holds(&reduced));
        }
    }
}

#[test]
fn madsen_follows_its_formula() {
    assert_same_tables(&Algebra::madsen(3, 3).unwrap(), &cases("a_infinity")[0]["A"]);
    assert_same_tables(&Algebra::madsen(4, 3).unwrap(), &cases("a_infinity")[1]["A"]);
    for (order, max_degree) in (2..=6).flat_map(|order| (0..=9).map(move |degree| (order, degree))) {
        assert!(holds(&Algebra::madsen(order, max_degree).unwrap()), "order {order}, degree {max_degree}");
    }
    let cyclic = Algebra::madsen(3, 9).unwrap();
    for inputs in (0..1000).map(|number| [number / 100, number / 10 % 10, number % 10]) {
        let output = inputs
            .iter()
            .sum::<usize>()
            .checked_sub(1)
            .filter(|&sum| sum <= 9 && inputs.iter().all(|degree| degree % 2 == 1));
        assert_eq!(
            cyclic.apply(&inputs),
            Ok(Vec::from_iter(output.map(|output| (output, BigInt::from(1).into()))))
        );
    }
    assert_eq!(cyclic.element("xy^4"), Ok(9));
    assert_eq!(Algebra::madsen(2, 2).unwrap().apply(&[1, 1]), Ok(vec![(2, BigInt::from(1).into())]));
    assert_eq!(Algebra::madsen(27, 3).unwrap().info().arities, [2, 27]);
    assert!(holds(&tensor(&Algebra::madsen(3, 5).unwrap(), &Algebra::madsen(4, 4).unwrap(), 6)));
}

#[test]
fn a_failure_names_its_first_inputs() {
    let check = |text: &str, arity| algebra(text).check(arity, &Control::new()).unwrap().to_string();
    let skew = "|a| = 0, |b| = 0, m2(b, b) = b, m2(a, b) = 2*a";
    assert_eq!(check(skew, None), "the Stasheff identity of arity 3 fails on (a, b, b): it gives 2*a, not 0");
    assert_eq!(check(skew, Some(2)), "the Stasheff identities hold up to arity 2");
    assert_eq!(check(&format!("{skew}, ring = F2"), None), "the Stasheff identities hold in every arity");
    assert!(check("|a| = 0, |b| = 1, |c| = 2, m1(a) = b, m1(b) = c", None).contains("arity 1 fails on (a)"));
}

#[test]
fn one_wrong_sign_in_a_product_breaks_the_identities() {
    let case = &cases("a_infinity")[4];
    for arity in ["1", "2", "3"] {
        let mut product = case["product"].clone();
        product["max_arity"] = 5.into();
        product["m"][arity][3][2] = (-read::<i64>(&product["m"][arity][3][2])).into();
        assert!(!holds(&read(&product)), "arity {arity}");
    }
}

#[test]
fn coefficients_are_exact_at_any_size() {
    let large = algebra("|x| = 0, m2(x, x) = -9223372036854775808*x");
    assert_eq!(json(tensor(&large, &large, 2))["m"]["2"][0][2], "85070591730234615865843651857942052864");
    let (half, two) = (algebra("|x| = 0, m2(x, x) = 1/2*x"), algebra("|y| = 0, m2(y, y) = 2*y"));
    assert_eq!(tensor(&half, &two, 2), algebra("ring = Q, max_arity = 2, |x⊗y| = 0, m2(x⊗y, x⊗y) = x⊗y"));
    assert!(holds(&large) && holds(&half));
    assert_eq!(half.over(Ring::prime_field(7).unwrap()), Ok(algebra("ring = F7, |x| = 0, m2(x, x) = -3*x")));
    assert_refused(half.over(Ring::INTEGERS), "m2(x, x) = 1/2*x has no value in Z");
    assert_refused(half.over(Ring::prime_field(2).unwrap()), "has no value in F2");
    let over_three = two.over(Ring::prime_field(3).unwrap()).unwrap();
    assert_refused(over_three.over(Ring::INTEGERS), "cannot be taken over Z");
    assert_refused(over_three.tensor(&half, 2, &Control::new()), "over F3 and the other over Q");
}

#[test]
fn homological_grading_has_the_same_signs() {
    let negated = |algebra: &Value| {
        let mut algebra = algebra.clone();
        algebra["degrees"] = read::<Vec<i64>>(&algebra["degrees"]).iter().map(|degree| -degree).collect();
        algebra["grading"] = "homological".into();
        algebra
    };
    let case = &cases("a_infinity")[3];
    let (first, second) = (read(&negated(&case["A"])), read(&negated(&case["B"])));
    assert_same_tables(&tensor(&first, &second, 7), &negated(&case["product"]));
    assert_refused(first.tensor(&read(&case["B"]), 2, &Control::new()), "graded homologically");
}

#[test]
fn associative_factors_cost_nothing_in_high_arities() {
    let polynomials = Algebra::madsen(2, 4).unwrap();
    let product = polynomials.tensor(&polynomials, 16, &Control::new().with_budget(1000)).unwrap();
    assert_eq!(product.info().arities, [2]);
}

#[test]
fn faulty_algebras_are_refused_by_name() {
    for (text, cause) in [
        (
            r#"{"degrees": [1, 2], "names": ["x", "y"], "m": {"2": [[["x", "y"], 1, 3]]}}"#,
            "m2(x, y) = 3*y has the wrong degree",
        ),
        (r#"{"degrees": [0], "m": {"2": [[[0, 1], 0, 1]]}}"#, "1 is not one of them"),
        (r#"{"degrees": [0], "m": {"2": [[[0, -1], 0, 1]]}}"#, "counted from 0"),
        (r#"{"degrees": [0], "m": {"2": [[[0, "z"], 0, 1]]}}"#, "named `z`"),
        (r#"{"degrees": [0], "m": {"2": [[[0], 0, 1]]}}"#, "constant 1 of m2 has 1 inputs"),
        (r#"{"degrees": [2], "m": {"0": [[[], 0, 1]]}}"#, "arities start at 1"),
        (r#"{"degrees": [0], "m": {"2": [[[0, 0], 0, 1]], "2": [[[0, 0], 0, 2]]}}"#, "given twice"),
        (r#"{"degrees": [0], "m": {"2": [[[0, 0], 0, 0.1]]}}"#, "exact coefficient"),
        (r#"{"degrees": [0], "m": {"2": [[[0, 0], 0, 100000000000000000001]]}}"#, "in quotes"),
        (r#"{"degrees": [0], "m": {"2": [[[0, 0], 0, "1/0"]]}}"#, "not an integer or a fraction"),
        (r#"{"degrees": [0], "max_arity": 1, "m": {"2": [[[0, 0], 0, 1]]}}"#, "known up to arity 1"),
        (r#"{"degrees": [0], "names": ["a", "b"], "m": {}}"#, "1 degrees but 2 names"),
        (r#"{"degrees": [0], "field": "F2", "m": {}}"#, "unknown field `field`"),
        (r#"{"degrees": [0], "ring": "F9", "m": {}}"#, "9 is not a prime"),
        (r#"{"degrees": [0], "names": ["a "], "m": {}}"#, "ends with a space"),
        ("|x| = 0, |x| = 1", "two elements of the basis are named `x`"),
        ("|x| = 0\nm2(x, x) = 2z", "line 2, column 12"),
        ("|x| = 0, m2(x) = x", "m2 has 2 inputs, not 1"),
        ("ring = Z\nring = Q", "given twice"),
        ("", "expected a name"),
    ] {
        assert_refused(text.parse::<Algebra>(), cause);
    }
    let cut = algebra("max_arity = 3, |x| = 0");
    assert_refused(cut.tensor(&cut, 4, &Control::new()), "needs arity 4");
    assert_refused(cut.check(Some(4), &Control::new()), "needs arity 4");
    assert_refused(cut.apply(&[0; 4]), "needs arity 4");
}

const UNITAL: &str = "|1|=0,|x|=1,|y|=2, m2(1,1)=1, m2(1,x)=x, m2(x,1)=x, m2(1,y)=y, m3(x,x,x)=y";

#[test]
fn the_last_operation_of_a_minimal_algebra_is_tested() {
    let check = |text: &str, arity| algebra(text).check(arity, &Control::new()).unwrap();
    let wrong = format!("max_arity=3, {UNITAL}");
    for arity in [None, Some(3)] {
        assert!(check(&wrong, arity).to_string().contains("arity 4 fails on (x, x, x, 1)"));
    }
    assert_eq!(
        json(check(&format!("{wrong}, m2(y,1)=y"), None)),
        serde_json::json!({"holds": true, "max_arity": 3, "failure": null, "extended_arity": 4})
    );
    // Without a product, m3 first meets itself in arity 5.
    let ternary = "max_arity=3, |a|=1, |b|=2, |c|=3, m3(a,a,a)=b, m3(b,a,a)=c";
    assert!(check(ternary, None).to_string().contains("arity 5 fails on (a, a, a, a, a)"));
    // With a differential, the next identity needs an unknown operation.
    let with_differential = check(&format!("{wrong}, |u|=7, |v|=8, m1(u)=v"), None);
    assert!(with_differential.holds && with_differential.extended_arity.is_none());
    assert!(check(UNITAL, Some(3)).holds);
    assert!(algebra(UNITAL).check_warning(Some(3)).unwrap().to_string().starts_with("m3 was not tested"));
    assert_eq!(algebra(UNITAL).check_warning(Some(4)), None);

    let stored = serde_json::json!({"holds": true, "max_arity": 3, "failure": null});
    assert_eq!(json(read::<StasheffCheck>(&stored)), stored);
    assert_eq!(read::<StasheffCheck>(&json(check(&wrong, None))), check(&wrong, None));
}

#[test]
fn madsen_warns_unless_the_order_is_a_power_of_the_prime() {
    for (order, ring, warns) in [
        (6, "F2", true),
        (2, "F3", true),
        (3, "F5", true),
        (8, "F2", false),
        (9, "F3", false),
        (6, "Z", false),
    ] {
        let madsen = Algebra::madsen(order, 4).unwrap().over(ring.parse().unwrap()).unwrap();
        assert_eq!(algebra(&madsen.to_string()).ring_warning().is_some(), warns, "{order} over {ring}");
    }
}

#[test]
fn a_product_warns_of_its_factors() {
    let warnings = |first: &Algebra, second: &Algebra| {
        Vec::from_iter(first.tensor_warnings(second, 8, &Control::new()).iter().map(Warning::to_string))
    };
    let [cut, deeper, polynomials] =
        [(4, 3), (4, 4), (2, 3)].map(|(k, top)| Algebra::madsen(k, top).unwrap());
    assert!(tensor(&cut, &cut, 8).arities().eq([2, 4, 6]));
    assert!(tensor(&deeper, &deeper, 8).arities().eq([2, 4, 6, 8]));
    assert!(matches!(&warnings(&deeper, &cut)[..], [only] if only.contains("cut above degree 3")));
    assert!(warnings(&Algebra::madsen(4, 1).unwrap(), &polynomials)[0].contains("cut above degree 1"));
    assert!(warnings(&polynomials, &polynomials).is_empty());
    let skew = algebra("|a| = 0, |b| = 0, m2(b, b) = b, m2(a, b) = 2*a");
    assert!(
        matches!(&warnings(&polynomials, &skew)[..], [only] if only.starts_with("the second factor is not"))
    );
    assert!(warnings(&polynomials.over("F2".parse().unwrap()).unwrap(), &skew).is_empty());
}

#[test]
fn threads_change_no_answer() {
    let (madsen, threads) = (Algebra::madsen(3, 9).unwrap(), Control::new().with_threads(3));
    assert_eq!(madsen.tensor(&madsen, 4, &threads), Ok(tensor(&madsen, &madsen, 4)));
    let wrong = algebra("|a|=0, |b|=1, |c|=2, |d|=2, |e|=0, m1(a)=b, m1(e)=b, m1(b)=c-d");
    assert!(wrong.check(None, &threads).unwrap().to_string().ends_with("on (a): it gives c - d, not 0"));
}

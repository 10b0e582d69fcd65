//! The reference values in the fixtures.

use bandgroup::{BigUint, Calculator, Context, Control, Diagonal, Element, Letter, Quotient};
use serde_json::Value;
use testkit::{json, read};

use crate::{element, shown};

pub(crate) fn cases(key: &str) -> Vec<Value> {
    read(&testkit::vectors("bandgroup")[key])
}

pub(crate) fn generators(case: &Value) -> Vec<Element> {
    read::<Vec<String>>(&case["generators"]).iter().map(|text| element(text)).collect()
}

fn at(case: &Value, key: &str) -> Element {
    element(case[key].as_str().unwrap())
}

fn group(case: &Value) -> Quotient {
    Quotient::new(read(&case["k"]), &generators(case), &Control::new()).unwrap()
}

#[test]
fn expressions() {
    for case in ["examples", "cases", "lazy_cases"].into_iter().flat_map(cases) {
        let setting = |key: &str| case[key].as_u64().unwrap_or(0);
        let context = Context::new().with_precinv(setting("precinv")).with_trall(setting("trall"));
        for text in ["expr", "equivalent"].iter().filter_map(|key| case[key].as_str()) {
            let value = Calculator::new().with_context(context).evaluate(text, &Control::new());
            assert_eq!(value.map_or("error".into(), |value| value.to_string()), case["expected"], "{text}");
        }
    }
}

#[test]
fn small_functions() {
    for case in cases("helper_examples") {
        let (call, argument) = (case["call"].as_str().unwrap(), case["arg"].to_string());
        let text = match call {
            "extract" | "comb" => format!("{call}({})", &argument[1..argument.len() - 1]),
            _ if case["arg"].is_null() => call.into(),
            _ => format!("{call}({argument})"),
        };
        let found = shown(&text)
            .replace("matrix", "")
            .replace(['(', ')'], "")
            .replace('\'', "\"")
            .replace("None", "null");
        assert_eq!(serde_json::from_str::<Value>(&found).unwrap(), case["expected"], "{text}");
    }
}

#[test]
fn generators_and_their_inverses() {
    let vectors = testkit::vectors("bandgroup");
    for letter in Letter::all() {
        let table = &vectors[if letter.is_inverse() { "generator_inverses" } else { "generators" }];
        let expected = element(&table[format!("x{}", letter.generator())].to_string());
        assert_eq!(*letter.element(), expected);
        assert_eq!(letter.inverse().element().inverse().unwrap(), expected);
    }
    let rows =
        read::<[[u8; 9]; 9]>(&vectors["x0_polynomial_matrix"]["rows"]).map(|row| row.map(BigUint::from));
    assert_eq!(element("x0").polynomial_matrix().unwrap(), rows);
    assert_eq!(Element::from_polynomial_matrix(&rows).unwrap(), element("x0"));
}

#[test]
fn named_diagonals() {
    for (case, (name, diagonal)) in cases("named").iter().zip(Diagonal::named()) {
        assert_eq!((&json(name), &json(diagonal)), (&case["name"], &case["triple"]));
        assert_eq!(at(case, "leading_diagonal_of").leading_diagonal(), Some(diagonal));
    }
    for case in cases("lincomb") {
        let diagonal: Diagonal = read(&case["triple"]);
        assert_eq!(json(diagonal.linear_combination()), case["name"]);
        assert_eq!(case["name"].as_str().unwrap().parse(), Ok(diagonal));
    }
}

#[test]
fn determinants() {
    for case in cases("determinants") {
        let (g, control) = (at(&case, "element"), Control::new());
        let info = g.info(&control).unwrap();
        assert_eq!(info.det_bits, Some(read::<u8>(&case["det_bits"]).into()), "{case}");
        for found in [
            info.exact_inverse.unwrap(),
            g.has_exact_inverse(&control).unwrap(),
            g.inverse().unwrap().is_exact(),
        ] {
            assert_eq!(found, case["exact_inverse"], "{case}");
        }
    }
}

#[test]
fn quotient_orders() {
    let orders = &testkit::vectors("bandgroup")["quotient_orders"];
    for (name, count) in [("Gamma", 7), ("G", 2)] {
        let expected: Vec<usize> = read(&orders[name]);
        let group = |k| Quotient::new(k, &Element::generators()[..count], &Control::new()).unwrap();
        (1..=20).for_each(|k| assert_eq!(group(k).log2_order(), expected[k - 1]));
        let widths = group(100).widths();
        assert_eq!((1..=100).map(|k| widths[..k].iter().sum()).collect::<Vec<usize>>(), expected);
    }
}

#[test]
fn subgroups_members_and_conjugates() {
    let control = Control::new();
    for case in cases("subgroups") {
        let info = json(group(&case).info());
        assert_eq!((&info["log2_order"], &info["widths"]), (&case["log2_order"], &case["widths"]), "{case}");
    }
    for case in cases("membership") {
        assert_eq!(group(&case).contains(&at(&case, "element")).unwrap(), case["member"], "{case}");
    }
    for case in cases("element_orders") {
        assert_eq!(
            at(&case, "element").order_modulo(read(&case["k"]), &control).unwrap(),
            case["order"],
            "{case}"
        );
    }
    for case in cases("conjugacy") {
        let answer = group(&case).conjugacy(&at(&case, "a"), &at(&case, "b"), &control).unwrap();
        assert_eq!(answer.conjugate, case["conjugate"], "{case}");
    }
}

#[test]
fn beauville_structures() {
    let (vectors, control) = (&testkit::vectors("bandgroup")["beauville"], &Control::new());
    let test =
        |k| Quotient::gamma(k, control).unwrap().beauville(&element("x0"), &element("x1"), control).unwrap();
    assert_eq!(json((1..=34).filter(|&k| !test(k).beauville).collect::<Vec<_>>()), vectors["fails_for_k"]);
    for case in vectors["by_enumeration"].as_array().unwrap() {
        let found = test(read(&case["k"]));
        assert_eq!(
            (found.disjoint, found.involution_outside),
            (case["meet"] == 1, case["involution_outside"] == true)
        );
    }
}

#[test]
fn spheres_of_the_infinite_group() {
    let mut seen = std::collections::HashSet::from([Element::identity()]);
    let mut sphere = vec![Element::identity()];
    for (radius, size) in cases("sphere_sizes").iter().enumerate().skip(1) {
        let steps = sphere.iter().flat_map(|g| Letter::all().map(move |letter| g * letter.element()));
        sphere = steps.filter(|g| seen.insert(g.clone())).collect();
        assert_eq!(sphere.len(), *size);
        for g in &sphere {
            assert_eq!(g.top(), Some((3 * radius + 2).into()));
            assert_eq!(g.to_word(&Control::new()).unwrap().unwrap().letters().len(), radius);
        }
    }
}

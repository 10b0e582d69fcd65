//! The entries of `faults` in the vectors that concern single matrices. The rest are in `semigroup`.

use boolmat::{BoolMat, BoolMat8, Control, Error, Listing, ReducedIdempotents};
use serde_json::{Value, json};
use testkit::read;

use crate::slow;

/// The input and the expected result.
fn fault(id: &str) -> (Value, Value) {
    let vectors = testkit::vectors("boolmat");
    let fault = vectors["faults"].as_array().unwrap().iter().find(|fault| fault["id"] == id).unwrap();
    (fault["input"].clone(), fault["expected"].clone())
}

/// Compares the keys expected with those of `info`, under the names that the vectors use.
#[track_caller]
fn check(a: &BoolMat, expected: &Value) {
    let control = &Control::new().with_budget(100_000);
    let mut found = testkit::json(a.info(control).unwrap());
    found["H_size_in_B_n"] = found["h_class_size"].clone();
    found["algorithm_3_3"] = found["reduced_idempotent"].clone();
    found["column_space_size"] = a.transpose().row_space_size(control).unwrap().to_string().into();
    found["NumberBooleanMat"] = a.gap_number().unwrap().to_string().into();
    found["identity"] = json!(BoolMat::identity(a.rows()).unwrap());
    found["reduced_idempotents_in_B_0"] = ReducedIdempotents::new(0).unwrap().iter().count().into();
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(
            found[key].to_string().trim_matches('"'),
            value.to_string().trim_matches('"'),
            "{key} of {a}"
        );
    }
}

#[test]
fn facts_about_one_matrix() {
    for id in
        "trim-1 trim-2 trim-3 trim-4 units dimension-0 ranks-differ equal-rows wielandt gap-number".split(' ')
    {
        let (input, expected) = fault(id);
        check(&read(&input), &expected);
    }
}

#[test]
fn long_period() {
    let (input, expected) = fault("long-period");
    let lengths: Vec<usize> = read(&input["permutation_matrix_with_cycle_lengths"]);
    let cycle = |length| slow::square(length, |i, j| (i + 1) % length == j);
    check(&lengths.into_iter().map(cycle).reduce(|a, b| slow::direct_sum(&a, &b)).unwrap(), &expected);
}

#[test]
fn huge_group() {
    let (input, expected) = fault("huge-group");
    check(&BoolMat::identity(read(&input["identity_of_size"])).unwrap(), &expected);
}

#[test]
fn identity_too_large() {
    assert!(matches!(BoolMat8::identity(read(&fault("identity-too-large").0["n"])), Err(Error::TooLarge(_))));
}

#[test]
fn padding() {
    let (input, expected) = fault("padding");
    let complement = read::<BoolMat8>(&input["matrix"]).complement();
    assert_eq!(json!({"rows": complement, "word": format!("{:#x}", complement.word())}), expected);
}

#[test]
fn bad_text() {
    let inputs: Vec<Vec<String>> = read(&fault("bad-text").0);
    let message =
        |rows| BoolMat::from_row_strings(rows).and_then(|a| a.info(&Control::new())).unwrap_err().to_string();
    let expected = [
        "row 2 has length 1, but row 1 has length 2",
        "row 2, column 2: `2` is not 0 or 1",
        "the matrix must be square, but it is 2 x 3",
    ];
    assert_eq!(Vec::from_iter(inputs.iter().map(message)), expected);
    for rows in inputs {
        assert!(
            rows.join("/").parse::<BoolMat8>().is_err()
                && serde_json::from_value::<BoolMat8>(json!(rows)).is_err()
        );
    }
}

#[test]
fn relations_in_b_n() {
    for id in ["related-in-B-n-only", "h-implies-d"] {
        let (input, expected) = fault(id);
        let found = read::<BoolMat>(&input["a"]).compare(&read(&input["b"]), &Control::new()).unwrap();
        assert_eq!(json!({"L": found.l, "R": found.r, "D": found.d}), expected["in_B_n"]);
    }
    let (input, expected) = fault("regular-in-B-n-only");
    assert_eq!(expected["regular_in_B_n"], read::<BoolMat>(&input["a"]).is_regular());
}

#[test]
fn multiplier() {
    let (input, expected) = fault("multiplier");
    let (a, b): (BoolMat, BoolMat) = (read(&input["a"]), read(&input["b"]));
    assert_eq!(
        json!({"R": a.is_r_related(&b).unwrap(), "greatest_y_with_a_y_equal_b": b.leq_r(&a).unwrap()}),
        expected
    );
}

#[test]
fn j_order_of_b_3() {
    let (input, expected) = fault("j-order-B3");
    let classes: Vec<BoolMat> = read(&input);
    let ideal = |b| Vec::from_iter((0..classes.len()).filter(|&at| crate::green::below(&classes[at], b)));
    assert_eq!(json!(Vec::from_iter(classes.iter().map(ideal))), expected["below_or_equal"]);
}

#[test]
fn inverses() {
    let (input, expected) = fault("inverses");
    assert_eq!(json!(read::<BoolMat>(&input).inverses()), expected);
}

//! Text, JSON, LaTeX, figures and listings.

use boolmat::notation::ToLatex;
use boolmat::semigroup::{Family, Side};
use boolmat::{Control, Error, Semigroup};
use proptest::prelude::*;
use testkit::json;

use super::{matrix, named, semigroup, structures};

fn pin(name: &str, text: impl std::fmt::Display) {
    testkit::pin("boolmat/semigroup", name, text);
}

#[test]
fn semigroups_come_back_from_every_form() {
    let samples = [0, 1, 2, 3, 11].map(|n| named(Family::RegularGenerated, n));
    for sample in samples.into_iter().chain(["1", "10/11"].map(semigroup)) {
        testkit::assert_round_trips(&sample);
        assert_eq!(semigroup(&format!("{sample:#}")), sample);
        assert_eq!(semigroup(&sample.to_latex()), sample);
    }
}

#[test]
fn generators_as_people_paste_them() {
    for text in [
        "01\n10\n\n10\n11\n",
        "01/10, 10/11",
        "[[[0, 1], [1, 0]], [[1, 0], [1, 1]]]",
        "[ Matrix(IsBooleanMat, [[0, 1], [1, 0]]), Matrix(IsBooleanMat, [[1, 0], [1, 1]]) ]",
        "Semigroup(BooleanMat([[0, 1], [1, 0]]), BooleanMat([[true, false], [true, true]]));",
    ] {
        assert_eq!(semigroup(text), semigroup("01/10 10/11"), "{text}");
    }
    // GAP's monoid has an identity that it does not list.
    assert_eq!(semigroup("Monoid(BooleanMat([[0, 1], [0, 0]]));"), semigroup("10/01 01/00"));
}

#[test]
fn results_keep_their_forms() {
    let (control, full) = (Control::new(), named(Family::Full, 2));
    let (structure, all) = (full.structure(&control).unwrap(), full.enumerate(&control).unwrap());
    let (a, b) = (matrix("10/11"), matrix("11/10"));
    let (egg_box, word) = (structure.egg_box(1, &control).unwrap(), all.word(4).unwrap());
    let rule = all.rules().into_iter().nth(2).unwrap();
    let values = [
        json(&full),
        json(structure.info()),
        json(structure.method()),
        json(structure.membership(&a)),
        json(structure.relations(&a, &b, &control).unwrap()),
        json(structure.d_order(&control).unwrap()),
        json(&egg_box),
        json(&word),
        json(&rule),
        json(all.cayley_graph(Side::Left, &control).unwrap()),
    ];
    pin("json", values.map(|value| value.to_string()).join("\n"));
    pin("text", format!("{full}\n{word}\n{rule}\n{egg_box}"));
    pin(
        "latex",
        [&full as &dyn ToLatex, &word, &rule, &egg_box.d_class, &egg_box].map(ToLatex::to_latex).join("\n"),
    );
}

#[test]
fn results_are_checked_as_they_are_read() {
    fn check<T: serde::Serialize + serde::de::DeserializeOwned + PartialEq>(
        value: &T,
        damage: &[(&str, &str)],
    ) {
        let text = json(value).to_string();
        assert!(serde_json::from_str::<T>(&text).unwrap() == *value);
        for (from, to) in damage {
            assert!(serde_json::from_str::<T>(&text.replacen(from, to, 1)).is_err(), "{to} in {text}");
        }
    }
    let (control, full) = (Control::new(), named(Family::Full, 2));
    let (structure, all) = (full.structure(&control).unwrap(), full.enumerate(&control).unwrap());
    check(
        structure.d_order(&control).unwrap(),
        &[("[]", "[0]"), ("[]", "[4]"), ("[1]", "[1,2]"), ("[1]", "[1,1]")],
    );
    check(all.cayley_graph(Side::Left, &control).unwrap(), &[("[3,", "[16,"), ("[3,", "[")]);
    let too_wide = (r#""L":"2""#, r#""L":"99999999999999999999""#);
    check(&structure.egg_box(1, &control).unwrap(), &[(r#""row":1"#, r#""row":2"#), too_wide]);
}

#[test]
fn figures_keep_their_forms() {
    let control = Control::new();
    let structure = named(Family::Full, 2).structure(&control).unwrap();
    pin("egg-boxes.svg", structure.figure(&control).unwrap().to_svg());
    pin("egg-boxes.dot", structure.diagram(&control).unwrap().to_dot());
    pin("egg-box.tikz", structure.egg_box(2, &control).unwrap().figure().unwrap().to_tikz());
    pin("order.dot", structure.d_order(&control).unwrap().diagram().to_dot());
    let all = semigroup("01/10 10/11").enumerate(&control).unwrap();
    pin("cayley.dot", all.cayley_graph(Side::Right, &control).unwrap().diagram().unwrap().to_dot());
    let large = named(Family::Full, 4).structure(&control).unwrap();
    assert!(matches!(large.figure(&control), Err(Error::TooLarge(_))));
}

#[test]
fn listings_obey_the_laws() {
    let hall = named(Family::Hall, 3);
    let all = hall.enumerate(&Control::new()).unwrap();
    assert_eq!(testkit::assert_listing_laws(&all.elements()).len(), 247);
    assert_eq!(testkit::assert_listing_laws(&all.words()).len(), 247);
    assert_eq!(testkit::assert_listing_laws(&all.rules()).len(), 115);
    for structure in structures(&hall) {
        assert_eq!(testkit::assert_listing_laws(&structure.idempotents()).len(), 29);
        assert_eq!(testkit::assert_listing_laws(&structure.d_classes()).len(), 15);
    }
}

#[cfg(feature = "petgraph")]
#[test]
fn graphs_go_to_petgraph() {
    let (control, hall) = (Control::new(), named(Family::Hall, 3));
    let (all, structure) = (hall.enumerate(&control).unwrap(), hall.structure(&control).unwrap());
    let right = all.cayley_graph(Side::Right, &control).unwrap().to_graph();
    assert_eq!((right.edge_count(), boolmat::petgraph::algo::kosaraju_scc(&right).len()), (4 * 247, 51));
    let order = structure.d_order(&control).unwrap().to_graph();
    assert_eq!(boolmat::petgraph::algo::toposort(&order, None).unwrap()[0].index(), 0);
}

proptest! {
    #![proptest_config(testkit::seeded_cases(500))]

    #[test]
    fn damaged_text_never_panics(text in testkit::damaged(&["01/10 10/11", r#"{"generators":[["01","10"]]}"#, "Monoid([[1]])"])) {
        if let Ok(semigroup) = text.parse::<Semigroup>() {
            testkit::assert_round_trips(&semigroup);
        }
    }
}

//! Text, JSON, LaTeX, pictures, and the types of other crates.

use boolmat::notation::ToLatex;
use boolmat::{
    BoolMat, BoolMat8, BoolVec, Control, Criterion, DClasses, Listing, Poset, Posets, reference, strategies,
};
use proptest::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use testkit::assert_round_trips;

use crate::slow::matrix;

const SAMPLES: &[&str] = &[
    "110/011/001",
    "1 1 0\r\n0 1 1\r\n0 0 1\r\n",
    "[[1, 1, 0], [0, 1, 1], [0, 0, 1]]",
    r#"["110", "011", "001"]"#,
    "BooleanMat([[1, 2], [2, 3], [3]])",
    r"\begin{pmatrix} 1 & 1 & 0 \\ 0 & 1 & 1 \\ 0 & 0 & 1 \end{pmatrix}",
];

#[test]
fn pasted_forms_read_alike() {
    assert!(SAMPLES.iter().all(|text| matrix(text).to_string() == SAMPLES[0]));
}

proptest! {
    #![proptest_config(testkit::seeded_cases(300))]

    #[test]
    fn values_read_back(
        a in (0..4usize, prop_oneof![0..4usize, 60..70usize]).prop_flat_map(|(m, n)| strategies::matrix(m, n)),
        small in strategies::matrix8(),
        poset in strategies::poset(0..=12),
    ) {
        assert_round_trips(&a);
        assert_round_trips(&small);
        assert_round_trips(&poset);
        (0..a.rows()).for_each(|row| assert_round_trips(&a.row(row)));
        assert_eq!([matrix(&a.to_latex()), matrix(&format!("{a:#}"))], [a.clone(), a]);
        assert_eq!((small.to_latex().parse(), poset.to_latex().parse()), (Ok(small), Ok(poset)));
    }

    #[test]
    fn damaged_text_is_read_or_refused(text in testkit::damaged(SAMPLES)) {
        text.parse::<BoolMat>().iter().for_each(assert_round_trips);
        text.parse::<BoolMat8>().iter().for_each(assert_round_trips);
        text.parse::<BoolVec>().iter().for_each(assert_round_trips);
        text.parse::<Poset>().iter().for_each(assert_round_trips);
    }
}

#[test]
fn serde_validates() {
    assert!(serde_json::from_str::<Poset>(r#"["11", "11"]"#).is_err());
    assert!(serde_json::from_str::<BoolVec>(r#""012""#).is_err());
    assert!(serde_json::from_value::<BoolMat8>(testkit::json(BoolMat::identity(9).unwrap())).is_err());
}

#[test]
fn json_forms() {
    fn line<T: Serialize + DeserializeOwned + PartialEq + std::fmt::Debug>(value: T) -> String {
        let json = testkit::json(&value);
        assert_eq!(testkit::read::<T>(&json), value);
        json.to_string()
    }
    let (a, control) = (matrix("110/010/000"), &Control::new());
    let lines = [
        line(a.clone()),
        line(a.row(0)),
        line(a.info(control).unwrap()),
        line(a.compare(&matrix("100/010/000"), control).unwrap()),
        line(a.d_class(control).unwrap()),
        line(DClasses::new(2).unwrap().iter().last().unwrap()),
        line(a.index_and_period(control).unwrap()),
        line(a.inverses()),
        line(a.space_info(control).unwrap()),
        line(reference::algorithm_3_3(&matrix("001/101/110")).unwrap()),
        line(Criterion::ALL.to_vec()),
        line([reference::LoopOrder::ZOuterVInner, reference::LoopOrder::VOuterZInner]),
    ];
    testkit::pin("boolmat", "json", lines.join("\n"));
    assert!(Criterion::ALL.iter().all(|criterion| criterion.to_string().parse() == Ok(*criterion)));
}

#[test]
fn pictures() {
    let poset = Poset::from_pairs(4, [(0, 2), (1, 2), (1, 3)]).unwrap();
    testkit::pin("boolmat", "hasse-svg", poset.figure().unwrap().to_svg());
    testkit::pin("boolmat", "hasse-tikz", poset.figure().unwrap().to_tikz());
    testkit::pin("boolmat", "hasse-dot", poset.diagram().unwrap().to_dot());
    testkit::pin("boolmat", "relation-svg", matrix("110/001/100").figure().unwrap().to_svg());
    let posets =
        |size| Vec::from_iter(Posets::new(size).unwrap().iter().map(|order| Poset::new(order).unwrap()));
    testkit::pin("boolmat", "sheet-svg", Poset::sheet(&posets(2)).unwrap().to_svg());
    assert!(Poset::sheet(&posets(5)).is_err());
}

#[test]
#[cfg(feature = "petgraph")]
fn petgraph_graphs() {
    let poset: Poset = "111/011/001".parse().unwrap();
    let hasse = poset.to_graph();
    assert_eq!(BoolMat::from_graph(&hasse).unwrap(), matrix("010/001/000"));
    assert_eq!(Poset::from_graph(&hasse).unwrap(), poset);
    let cycle = matrix("01/10").to_graph().unwrap();
    assert!(cycle.edge_count() == 2 && Poset::from_graph(&cycle).is_err());
}

#[test]
#[cfg(feature = "nalgebra")]
fn nalgebra_matrices() {
    use boolmat::nalgebra::DMatrix;
    let a = matrix("110/001");
    assert_eq!(DMatrix::<u8>::from(&a), DMatrix::from_row_slice(2, 3, &[1, 1, 0, 0, 0, 1]));
    assert_eq!(BoolMat::try_from(&DMatrix::<f64>::from(&a)).unwrap(), a);
    let error = BoolMat::try_from(&DMatrix::from_row_slice(2, 2, &[1, 2, 0, 0])).unwrap_err();
    assert_eq!(error.to_string(), "row 1, column 2: `2` is not 0 or 1");
}

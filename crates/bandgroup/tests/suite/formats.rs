//! Round trips, and snapshots of every serde format and figure.

use bandgroup::notation::ToLatex;
use bandgroup::{
    Block, Calculator, CayleyGraph, Context, Control, Diagonal, Element, Quotient, SeriesKind, strategies,
};
use proptest::prelude::*;
use testkit::{assert_round_trips, json, pin, read};

use crate::element;

#[test]
fn serde_formats() {
    let (control, x) = (&Control::new(), Element::generators());
    let (gamma, graph) =
        (Quotient::gamma(3, control).unwrap(), CayleyGraph::new(2, &x[..2], control).unwrap());
    let outputs: Vec<_> = Calculator::new().run("x0.k; print 'a'", control).map(Result::unwrap).collect();
    let forms = [
        json(Block::IDENTITY),
        json(x[0].leading_diagonal()),
        json(Context::new().with_precinv(5)),
        json(element("M(0,[11,11,11])").info(control).unwrap()),
        json(element("x0.trunc(1)**(2**70)").info(control).unwrap()),
        json(Element::identity().info(control).unwrap()),
        json(element("x0**2*x2**-1").to_word(control).unwrap()),
        json(outputs),
        json(&gamma),
        json(gamma.info()),
        json(gamma.membership(&element("M(0,[11,11,11])")).unwrap()),
        json(gamma.conjugacy(&x[0], &element("x2.conj(x0)"), control).unwrap()),
        json(gamma.series(SeriesKind::ExponentTwo, control).unwrap()),
        json(gamma.beauville(&x[0], &x[1], control).unwrap()),
        json(&graph),
        json(graph.info(control).unwrap()),
    ];
    pin("bandgroup", "serde", forms.map(|form| form.to_string()).join("\n"));
    assert_eq!(read::<Quotient>(&json(&gamma)), gamma);
    assert_eq!(read::<CayleyGraph>(&json(&graph)), graph);
}

#[test]
fn serde_validates() {
    for text in
        [r#""x0**9""#, r#""M_0 ([[1, 2, 512]])""#, r#""M_-1 ([])""#, "[[1, 2, 3]]", r#""M_0 ([]), 1""#]
    {
        assert!(serde_json::from_str::<Element>(text).is_err(), "{text}");
    }
    assert!(serde_json::from_str::<Diagonal>("[1, 2, 512]").is_err());
    let mut entries = element("x0").polynomial_matrix().unwrap();
    entries[1][0] += 1u8;
    assert!(Element::from_polynomial_matrix(&entries).is_err());
}

#[test]
fn every_value_reads_back_from_text_and_latex() {
    let value = |text: &str| {
        Calculator::new().evaluate(text, &Control::new()).unwrap_or_else(|error| panic!("{error}"))
    };
    let texts = [
        "x0.trunc(2)**4",
        "Id",
        "-5",
        "1<2",
        "alpha1*-12",
        "x0.trunc(2).l",
        "x0.ext(2,3)",
        "lincomb(x0)",
        "(x0+x1).det()",
        "(x0*x0).word()",
    ];
    let values = texts.map(value);
    for found in &values {
        assert_eq!((&value(&found.to_string()), &value(&found.to_latex())), (found, found));
    }
    assert_eq!(value(&values[4].printed()), values[4]);
    pin("bandgroup", "latex", values.map(|value| value.to_latex()).join("\n"));
}

#[test]
fn figures() {
    let figure = element("x0.trunc(2)").corner_figure(5).unwrap();
    // Diagonals 3 and 4 have three blocks in this corner.
    assert_eq!(figure.to_svg().matches('?').count(), 3);
    pin("bandgroup", "band-svg", figure.to_svg());
    pin("bandgroup", "band-tikz", element("MX(0,[11,0,0])").corner_figure(3).unwrap().to_tikz());
    let graph = CayleyGraph::new(1, &["x0", "M(0,[1,2,3])"].map(element), &Control::new()).unwrap();
    pin("bandgroup", "cayley-dot", graph.diagram().unwrap().to_dot());
}

proptest! {
    #![proptest_config(testkit::seeded_cases(200))]

    #[test]
    fn values_round_trip(g in prop_oneof![strategies::exact(6), strategies::truncated(6)], diagonal in strategies::diagonal(), word in strategies::word(9)) {
        assert_round_trips(&g);
        assert_round_trips(&diagonal);
        assert_round_trips(&diagonal.blocks()[0]);
        assert_round_trips(&word);
        for text in [g.to_latex(), g.to_matrix_form(), json(g.info(&Control::new())?).to_string()] {
            prop_assert_eq!(&element(&text), &g);
        }
        prop_assert_eq!(diagonal.to_latex().parse(), Ok(diagonal));
        prop_assert_eq!(diagonal.blocks()[1].to_latex().parse(), Ok(diagonal.blocks()[1]));
        prop_assert_eq!(word.to_latex().parse(), Ok(word));
        #[cfg(feature = "nalgebra")]
        {
            use bandgroup::nalgebra::{Matrix3, SMatrix};
            let (wide, block) = (SMatrix::<u8, 3, 9>::from(diagonal), Matrix3::from(diagonal.blocks()[1]));
            prop_assert_eq!((wide.try_into(), block.try_into()), (Ok(diagonal), Ok(diagonal.blocks()[1])));
            let corner = Element::exact(0u8, &[diagonal])?.corner_matrix(2, 3)?;
            prop_assert_eq!(corner.fixed_view::<3, 3>(3, 6).into_owned(), block);
            prop_assert!(Block::try_from(block.add_scalar(2)).is_err());
        }
    }
}

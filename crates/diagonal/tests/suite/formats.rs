//! Text, JSON, LaTeX and figures.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use diagonal::notation::ToLatex;
use diagonal::*;
use proptest::prelude::*;
use serde::{Serialize, de::DeserializeOwned};
use testkit::{damaged, json, pin, read};

use crate::{LA, SU, assert_refused, cases};

#[track_caller]
fn assert_comes_back<T>(value: &T)
where
    T: Display + FromStr<Err = Error> + Serialize + DeserializeOwned + PartialEq + Debug + ToLatex,
{
    testkit::assert_round_trips(value);
    for text in [value.to_latex(), format!("$ {} $", value.to_latex()), format!("{value:#}")] {
        assert_eq!(text.parse::<T>().as_ref(), Ok(value), "from {text}");
    }
}

#[test]
fn algebras_come_back() -> Result<(), Error> {
    cases("a_infinity").iter().for_each(|case| assert_comes_back(&read::<Algebra>(&case["product"])));
    let madsen = Algebra::madsen(3, 5)?;
    assert_comes_back(&madsen.tensor(&madsen.over(Ring::prime_field(3)?)?, 4, &Control::new())?);
    let names = ["0", "α", "a b", r#"50% \of "x" #1"#, "[a,b]", "x_1^2", "a–b", "m2", "⊗", "x^y", "ж"];
    let builder = Algebra::builder([-1; 11]).names(names).grading(Grading::Homological);
    let fraction = BigRational::new((-3).into(), BigInt::from(10).pow(30));
    assert_comes_back(&builder.build()?);
    let builder = Algebra::builder([0; 11]).names(names);
    assert_comes_back(
        &(0..11)
            .fold(builder, |builder, name| {
                builder.constant([name, name], name, fraction.clone()).constant(
                    [name, name],
                    (name + 1) % 11,
                    BigInt::from(1),
                )
            })
            .build()?,
    );
    assert_comes_back(&Algebra::builder([]).build()?);
    Ok(())
}

#[test]
fn algebras_are_read_as_people_write_them() -> Result<(), Error> {
    let expected: Algebra = "|x| = 1, |β| = 1, |y| = 2, m3(x, β, x) = -2*y".parse()?;
    for text in [
        "|x|=|β|=1, |y|=2, m_3(x⊗β⊗x) = -2y",
        "|x|=|β|=1 |y|=2 m₃(x ⊗ β ⊗ x) = -2 y",
        r"ring = Z\; \lvert x \rvert = |\beta| = 1,\; |y| = 2 \qquad m_{3}(x\,\otimes\,\beta\otimes x) \;=\; -2\,y",
    ] {
        assert_eq!(text.parse().as_ref(), Ok(&expected), "{text}");
    }
    let value = |names: &str, value: &str| format!("{names} = 0, m2(y, y) = {value}").parse::<Algebra>();
    for (names, written, meant) in [
        ("|y|", "1/2y", "1/2*y"),
        ("|y|", r"\frac{1}{2} y", "1/2*y"),
        ("|y| = |2y|", "2y", "1*2y"),
        ("|y| = |2y|", "3 2y", "3*2y"),
        ("|y| = |1|", "1 m2(1, 1) = 1 ring = Z", "1*1, m2(1, 1) = 1"),
        ("|y| = |1⊗y|", "1⊗y", r#""1⊗y""#),
    ] {
        assert_eq!(value(names, written)?, value(names, meant)?, "{written}");
    }
    assert_refused(value("|y| = |2y|", "32y"), "where this coefficient ends");
    assert_refused(value("|y|", "2*3y"), "3y");
    assert_refused(value("|y|", r#""2y""#), "2y");
    assert_refused("|x⊗y| = 0, m2(x⊗y⊗x⊗y) = x⊗y".parse::<Algebra>(), "put commas");
    Ok(())
}

#[test]
fn sums_are_read_as_people_write_them() -> Result<(), Error> {
    let expected = Chain::from(Face::top(2)?).diagonal(SU)?;
    for text in [
        "Δ(12) = 1|2 ⊗ 12 + 12 ⊗ 2|1",
        "1|2@12+12@2|1",
        "1|2 ⊗ 12\n\n12 ⊗ 2|1\n",
        r"sage: \( 1|2\;\otimes\;12 \qquad+~ 12 \otimes\ 2|1\, \)",
        "+ 1|2 ⊗ 12\r\n+ 12 ⊗ 2|1\r\n",
        "2 * 1|2 ⊗ 12 − 1|2 ⊗ 12 + 12 ⊗ 2|1  # two terms",
        r"\[ 1 \mid 2 \otimes 12 + 12 \otimes 2 \mid 1. \]",
        "[1,[[1],[2]],[[1,2]]]\n[1,[[1,2]],[[2],[1]]]\n",
        "[[[1],[2]],[[1,2]]]\n[[[1,2]],[[2],[1]]]\n",
        r#"{"chain": [[1, [[1], [2]], [[1, 2]]], ["1", [[1, 2]], [[2], [1]]]]}"#,
    ] {
        assert_eq!(text.parse(), Ok(expected.clone()), "{text}");
    }
    for text in ["[[1], [2]]", "[[1, 2], [3]]", "[[1, 2, 3]]"] {
        assert_eq!(text.parse(), Ok(Chain::from(text.parse::<Face>()?)));
    }
    assert_refused("12 + ".parse::<AnyChain>(), "column 5: a face or a tree is missing");
    assert_refused("12 + 1|1".parse::<AnyChain>(), "occurs twice");
    assert_refused("12 + 12 ⊗ 12".parse::<AnyChain>(), "expected one face or tree");
    assert_refused("1/2*12".parse::<AnyChain>(), "are integers");
    assert_refused(r"2\quad 1|3".parse::<AnyChain>(), "2*13");
    assert_refused("2 13".parse::<AnyChain>(), "2*13");
    assert_refused("- 2|13 ⊗ 23|1\n12|3 ⊗ 23|1".parse::<AnyChain>(), "line 2");
    assert_refused("12 ⊗ 123".parse::<Pair<Face>>(), "2 letters and the other 3");
    assert_refused("- 1 ⊗ 1".parse::<Pair<Face>>(), "no sign");
    assert_refused("2*1 ⊗ 1".parse::<Term<Face>>(), "1 or -1");
    assert_refused("1 ⊗ 1 + 1 ⊗ 1".parse::<Term<Face>>(), "not a sum");
    Ok(())
}

#[test]
fn pairs_on_multiplihedra_write_themselves_as_pairs_do() -> Result<(), Error> {
    for pair in MultiplihedronTerms::new(4)?.iter() {
        let (mut text, mut line) = (Vec::new(), Vec::new());
        pair.write_text(&mut text);
        pair.write_json(&mut line);
        assert_eq!((text, line), (pair.to_string().into(), json(pair).to_string().into()));
    }
    Ok(())
}

#[test]
fn serde_formats() -> Result<(), Error> {
    let control = Control::new();
    let (step, term): (StepMatrix, Term<Face>) = ("312".parse()?, "- 1|23 ⊗ 3|12".parse()?);
    let algebra: Algebra =
        "grading = homological, max_arity = 3, |a| = 0, |b| = 0, m2(b, b) = b, m2(a, b) = 1/2*a".parse()?;
    let formats = serde_json::json!({
        "Algebra": algebra,
        "AlgebraInfo": algebra.info(),
        "Chain": "(xxx) - 9007199254740992*(xx)".parse::<Chain<PlanarTree>>()?,
        "ChainMapCheck": ChainMapCheck::associahedron(4, &control)?,
        "Comparison": tamari::compare(&"((xx)x)".parse()?, &"(xxx)".parse()?)?,
        "Convention": [SU, LA],
        "Counts": Counts::permutahedron(3)?,
        "DerivedMatrix": step.matrix(),
        "Info": term.pair().info(SU),
        "Lattice": tamari::Lattice::new(3)?,
        "Pair": term.pair(),
        "Projection": Projection::new(&"23|14".parse()?)?,
        "StasheffCheck": algebra.check(None, &control)?,
        "StepMatrixInfo": step.info(),
        "Term": term,
    });
    let lines: Vec<_> =
        formats.as_object().unwrap().iter().map(|(name, value)| format!("{name} {value}")).collect();
    pin("diagonal", "serde", lines.join("\n"));
    Ok(())
}

#[test]
fn latex_and_figures() -> Result<(), Error> {
    let (hexagon, step) = (Chain::from(Face::top(3)?).diagonal(SU)?, "32514".parse::<StepMatrix>()?);
    let madsen = Algebra::madsen(3, 2)?.over(Ring::prime_field(3)?)?;
    pin(
        "diagonal",
        "latex",
        [hexagon.to_latex(), hexagon.tonks().to_latex(), step.to_latex(), madsen.to_latex()].join("\n\n"),
    );
    let interval = Chain::from(Face::top(2)?).diagonal(SU)?;
    pin("diagonal", "figure-permutahedron", interval.figure()?.to_tikz());
    pin("diagonal", "figure-associahedron", interval.tonks().figure()?.to_svg());
    pin("diagonal", "figure-derived", step.matrix().shift_right(&[5])?.figure()?.to_svg());
    pin("diagonal", "figure-tamari", tamari::Lattice::new(4)?.diagram()?.to_dot());
    Ok(())
}

const SAMPLES: &[&str] = &[
    r"|x|=|\beta|=1,\;|y|=|2y|=2, m_3(x⊗\beta⊗x)=3y-\frac{1}{2}\,2y",
    "1|2 ⊗ 12,\\allowbreak\n12\\quad⊗ 2|1",
    "2*12|3 ⊗ 2|13 - 1|23 ⊗ 3|12",
    "- ((xx)xx) @ (xx(xx))",
    r#"[[1,"(xxx)"],[-2,"(x(xx))"]]"#,
    "[-1,[[1],[2,3]],[[3],[1,2]]]",
    ". 1 4\n2 5 .\n3 . .",
    "[[0,1],[2,3]]",
    r"\begin{pmatrix} 1 & 2 \\ 3 & \cdot \end{pmatrix}",
    r#"{"degrees":[1,2],"names":["x","é"],"m":{"3":[[[0,0,"x"],1,"1/2"]]}}"#,
    "ring = F3\n|x| = 1, |\"é y\"| = 2\nm3(x, x, x) = -2*\"é y\"",
    r"|\text{\#(U+0436)}| = 0, |x \otimes y^{2}| = 0 \\ & m_{2}(x \otimes y^{2}, x \otimes y^{2}) = 2 \cdot \text{\#ж}",
];

proptest! {
    #![proptest_config(testkit::seeded_cases(3000))]

    #[test]
    fn damaged_text_is_refused_or_comes_back(text in damaged(SAMPLES)) {
        text.parse::<Algebra>().iter().for_each(testkit::assert_round_trips);
        text.parse::<StepMatrix>().iter().for_each(assert_comes_back);
        text.parse::<DerivedMatrix>().iter().for_each(assert_comes_back);
        text.parse::<PackedTerm<PlanarTree>>().iter().for_each(assert_comes_back);
        if let Ok(chain) = text.parse::<AnyChain>() {
            prop_assert_eq!(chain.to_string().parse(), Ok(chain));
        }
    }
}

proptest! {
    #![proptest_config(testkit::seeded_cases(40))]

    #[test]
    fn terms_come_back(faces in strategies::permutahedron_term(14, SU), trees in strategies::associahedron_term(17)) {
        assert_comes_back(&faces);
        assert_comes_back(faces.pair());
        assert_comes_back(&PackedTerm::try_from(&faces)?);
        assert_comes_back(&trees);
        assert_comes_back(trees.pair());
        assert_comes_back(&PackedTerm::try_from(&trees)?);
    }

    #[test]
    fn chains_come_back(faces in strategies::face_chain(11), trees in strategies::tree_chain(7)) {
        assert_comes_back(&faces.boundary()?);
        assert_comes_back(&(faces * u64::MAX));
        assert_comes_back(&trees.diagonal()?);
        assert_comes_back(&trees);
    }
}

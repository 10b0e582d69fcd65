use partitions::notation::ToLatex;
use partitions::{Corollas, Face, LevelTree, Partition, PlanarTree, strategies};
use proptest::prelude::*;
use testkit::assert_round_trips;

use crate::partition;

#[test]
fn every_usual_form_gives_one_partition() {
    let forms = [
        "21|0|3",
        " 12 | ∅ | 3\r\n",
        "\u{feff}# a note\n12\u{a0}|{}|3",
        r"$12 \mid \emptyset \mid 3$",
        r"\[ \{1,2\} \,\vert\, \varnothing \,\vert\, \{3\} \]",
        "{1, 2}|0|{3}",
        "1,2|0|3",
        r"\quad 12 \quad|\qquad 0 \bigm| 3\;",
        r"sage: \( 12~|\enspace 0|3 \quad.\)",
        "partition  [[1,2],[],[3]]\nlength     3\n",
        "1 2 | 0 | 3",
        "[[1, 2], [], [3]]",
        "gap> [ [ 1, 2 ], [ ], [ 3 ] ];",
        "{{1, 2}, {}, {3}}",
        "[{1, 2}, set(), {3}]",
        "((1, 2), (), (3,))",
        "OrderedSetPartition([[2, 1], [], [3]])",
        r#"{"partition": [[1, 2], [], [3]], "text": "12|0|3"}"#,
    ];
    for form in forms {
        assert_eq!(partition(form).blocks(), [vec![1, 2], vec![], vec![3]], "{form}");
    }
    assert_eq!(partition("1,12|3").to_string(), "{1,12}|{3}");
}

#[test]
fn doubtful_text_is_refused_with_its_cause() {
    let texts = [
        "",
        "12||3",
        "10|2",
        "11|2",
        "{1,12}|34",
        "1 2 3",
        "1|2\n3|4",
        "{1,2",
        "1|-2",
        "{99999999999}",
        "[1, 2]",
        "1|2|1",
    ];
    let messages = texts.map(|text| format!("{text:?}\n{}", text.parse::<Partition>().unwrap_err()));
    testkit::pin("partitions", "errors", messages.join("\n\n"));
    for bracket in ["[", "{", "("].map(|bracket| bracket.repeat(100_000)) {
        assert!(bracket.parse::<Partition>().is_err() && bracket.parse::<PlanarTree>().is_err());
        assert!(bracket.parse::<Corollas>().is_err() && bracket.parse::<LevelTree>().is_err());
    }
    assert!("(1^⊗4000000000 ⊗ θ^2)θ^2".parse::<Corollas>().is_err());
}

#[test]
fn binary_trees_are_read_as_sagemath_prints_them() {
    for text in ["[[., .], .]\n", "[[None, None], None]", r"\left(\left(x\;x\right)\quad x\right)"] {
        assert_eq!(text.parse::<PlanarTree>().unwrap().to_string(), "((xx)x)");
    }
    assert!("[[], .]".parse::<PlanarTree>().unwrap_err().to_string().contains("a leaf or a vertex"));
}

#[test]
fn a_face_and_its_corollas_must_agree() {
    let text = r"1|2 \leftrightarrow (\theta^{2} \otimes 1)\theta^{2}";
    assert_eq!(partition(text), partition("1|2"));
    assert!(text.replace("1|2", "2|1").parse::<Face>().unwrap_err().to_string().contains("not the corollas"));
}

const SAMPLES: &[&str] = &[
    "[[., .], .]",
    r"1\quad|\;2 \leftrightarrow (θ^2 ⊗ 1)θ^2",
    "face  1|2\ntree  ((xx)_1x)_2\nshape  ((xx)x)",
    "5|13|24",
    r"\{1,12\} \mid 0",
    "1 2|3,4",
    "[[1,2],set(),[3]]",
    "((xx)_1x)_{2}",
    "[[[],[]],[]]",
    "(1^⊗2 ⊗ θ^2)θ^3",
    "θ^2 ∘_5 ((θ^2,θ^2) ∘_{1,2} θ^3)",
    r#"{"shape":"(xx)","levels":[1]}"#,
];

proptest! {
    #![proptest_config(testkit::seeded_cases(1500))]

    #[test]
    fn damaged_text_is_refused_or_read_as_a_value(text in testkit::damaged(SAMPLES)) {
        text.parse::<Partition>().iter().for_each(assert_round_trips);
        text.parse::<PlanarTree>().iter().for_each(assert_round_trips);
        text.parse::<LevelTree>().iter().for_each(assert_round_trips);
        text.parse::<Corollas>().iter().filter(|read| read.to_face().letters() < 100).for_each(assert_round_trips);
    }

    #[test]
    fn every_printed_form_reads_back(partition in strategies::partition(13, 5), face in strategies::face(12)) {
        assert_round_trips(&partition);
        assert_round_trips(&face);
        assert_round_trips(&face.tonks());
        assert_round_trips(&face.level_tree());
        assert_round_trips(&face.corollas());
        prop_assert_eq!(partition.to_latex().parse(), Ok(partition));
        prop_assert_eq!(face.tonks().to_latex().parse(), Ok(face.tonks()));
        prop_assert_eq!(face.level_tree().to_latex().parse(), Ok(face.level_tree()));
        prop_assert_eq!(face.corollas().to_latex().parse(), Ok(face.corollas()));
        prop_assert_eq!(face.corollas().partial_compositions().parse(), Ok(face.corollas()));
        prop_assert_eq!(face.to_latex().parse::<Face>(), Ok(face));
    }
}

use bpm::notation::ToLatex;
use bpm::{Bpm, Dividers, Factorization, GeneralizedBpm, strategies};
use proptest::prelude::*;
use testkit::assert_round_trips;

use crate::{free, matrix};

#[test]
fn every_usual_form_gives_one_matrix() {
    let forms = [
        "1|2/3|0 12/4; 5/3 0|5/4|0",
        "[1|2/3|0, 12/4; 5/3, 0|5/4|0]",
        "\u{feff}# a note\r\n1|2/3|0\t12/4\r\n\r\n5/3\t0|5/4|0\r\n",
        "C = ( 1 | 2 / 3 | ∅   {1, 2}/{4} ;\n 5/3\u{a0}∅|5 / 4|∅ ).",
        r"$\begin{bmatrix} \frac{1 \mid 2}{3 \mid \emptyset} & \dfrac{12}{4} \\[2pt] \frac53 & 0|5/4|0 \\ \end{bmatrix}$",
        r"\[ C = \left(\begin{array}{cc} \tfrac {1|2} {3|0} & \frac{\{1,2\}}{4} \\ \frac{5}{3} & \frac{0|5}{4|0} \end{array}\right) \]",
        r"\frac{1|2}{3|0} & \frac{12}{4} \\ \frac{5}{3} & \frac{0|5}{4|0}",
        ">>> b = [[[[[3], []], [[1], [2]]], [[[4]], [[2, 1]]]],\n [[[[3]], [[5]]], [[[4], []], [[], [5]]]]]",
        "{{{{{3}, {}}, {{1}, {2}}}, {{{4}}, {{1, 2}}}}, {{{{3}}, {{5}}}, {{{4}, {}}, {{}, {5}}}}}",
        r#"{"pi": [[[[[3],[]],[[1],[2]]],[[[4]],[[1,2]]]],[[[[3]],[[5]]],[[[4],[]],[[],[5]]]]]}"#,
    ];
    for form in forms {
        assert_eq!(matrix(form).to_string(), "(1|2/3|0 12/4; 5/3 0|5/4|0)", "{form}");
    }
    assert_eq!(matrix("{1,12}|0/{10}|{3}").output_set(), [1, 12]);
}

#[test]
fn a_refusal_names_the_place_and_the_rule() {
    let texts = [
        "",
        "(1/1 1/2; 2/1)",
        "(1/1 1|2/2)",
        "(1/1 1|1/2|0)",
        "(1/1 2/2)",
        "(2/1; 1/1)",
        "(1/1 12)",
        "(1/1 10/2)",
        "(1/1,,1/2)",
        "(1/1",
        "(1/1) x",
        r"\begin{pmatrix} \frac{1}{1} \frac{1}{2} \end{pmatrix}",
        r"\begin{pmatrix} \frac{1}{1} & \frac{2}{1} \end{pmatrix}^T",
        "[[[[[1]], [[1]], [[1]]]]]",
        "((0/12)(1/0 1/0 1/0))",
        "((0/2; 0/2)(1/0 1/1))",
        "((0/1; 0/2)(1/0 1/0))",
        "((0/1) (0/0 0/0))",
    ];
    let messages = texts.map(|text| format!("{text}\n{}", text.parse::<GeneralizedBpm>().unwrap_err()));
    testkit::pin("bpm", "errors", messages.join("\n\n"));
    assert!("((0/1)(0/0 0/0))".parse::<Bpm>().unwrap_err().to_string().contains("rule `plain`"));
    for opening in ["[", "(", "{", r"\begin{pmatrix}", r"\frac{", r#"[[{"product":["#]
        .map(|opening| opening.repeat(100_000))
    {
        assert!(opening.parse::<GeneralizedBpm>().is_err() && opening.parse::<Dividers>().is_err());
        assert!(serde_json::from_str::<GeneralizedBpm>(&opening).is_err());
    }
}

const SAMPLES: &[&str] = &[
    "(1|2/3|0 12/4; 5/3 0|5/4|0)",
    "((0|0/1|2; 0/12)(1/0 1/0 1/0) {1}/{13})",
    r"\begin{pmatrix} \frac{1 \mid 2}{3|0} & \frac{12}4 \end{pmatrix}",
    r#"[[{"product":[[[[[[1]],[[]]]]],[[[[[]],[[]]],[[[]],[[]]]]]]}]]"#,
    "({} {1,3}; 2 {1})",
];

proptest! {
    #![proptest_config(testkit::seeded_cases(3000))]

    #[test]
    fn damaged_text_is_refused_or_read_as_a_value(text in testkit::damaged(SAMPLES)) {
        text.parse::<GeneralizedBpm>().iter().for_each(assert_round_trips);
        text.parse::<Factorization<GeneralizedBpm>>().iter().for_each(assert_round_trips);
        text.parse::<Dividers>().iter().for_each(assert_round_trips);
    }
}

proptest! {
    #![proptest_config(testkit::seeded_cases(150))]

    #[test]
    fn every_printed_form_reads_back(matrix in strategies::matrix(3, 4, 7)) {
        let (entry, factors, equalizer) = (matrix.get(0, 0).unwrap(), matrix.factorization(&free())?, matrix.maximal_equalizer());
        assert_round_trips(&matrix);
        assert_round_trips(&entry);
        assert_round_trips(&factors);
        assert_round_trips(&equalizer);
        prop_assert_eq!(matrix.to_latex().parse(), Ok(matrix));
        prop_assert_eq!(entry.to_latex().parse(), Ok(entry));
        prop_assert_eq!(factors.to_latex().parse(), Ok(factors));
        prop_assert_eq!(equalizer.to_latex().parse(), Ok(equalizer));
    }
}

#[test]
fn a_divider_past_every_matrix_is_refused_in_each_form() {
    let largest = bpm::limits::MAX_SIZE;
    assert_round_trips(&Dividers::new(vec![vec![vec![largest]]]).unwrap());
    for divider in [largest as u64 + 1, 5_555_555_555] {
        let lists = format!("[[[{divider}]]]");
        assert!(matches!(lists.parse::<Dividers>(), Err(bpm::Error::TooLarge(_))));
        assert!(serde_json::from_str::<Dividers>(&lists).is_err());
        assert!(format!("({{{divider}}})").parse::<Dividers>().is_err());
    }
}

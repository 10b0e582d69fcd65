//! The worked examples of Freeman and Umble, in the paper's order. Those on partitions alone are in that crate.

use bpm::{Bipartition, Bpm, Control, Dimension, Dividers, Equalizers, Error, GeneralizedBpm, Listing, Rule};

const EXAMPLE_3: &str = "(1|2/3|0 12/4; 5|6|7|8/3|0|0|0 5|67|8/0|0|4)";
const EXAMPLE_10: &str = "(1|2|0/3|0|4 1|2/5|0; 6|7|8|9/0|3|0|4 6|7|8|9/0|5|0|0)";
const EXAMPLE_15: &str = "(2|3|0|4/1|3|2|0 23|0|4/7|5|6; 7|56|0/13|0|2 7|0|56/5|7|6)";

fn pin(id: &str, text: impl std::fmt::Display) {
    testkit::pin_example("bpm", id, text);
}

fn matrix(text: &str) -> Bpm {
    text.parse().unwrap()
}

fn parts(dimension: Dimension) -> [u64; 4] {
    [dimension.row, dimension.column, dimension.entry, dimension.total]
}

fn broken_rule(text: &str) -> (Rule, String) {
    let Err(Error::Invalid(violation)) = text.parse::<Bpm>() else { panic!("{text} breaks no rule") };
    (violation.rule, violation.to_string())
}

#[test]
fn example_2_is_a_bipartition() {
    let bipartition: Bipartition = r"b := \frac{56|0|0}{1|2|4}".parse().unwrap();
    assert_eq!(bipartition, "$$[[[1], [2], [4]], [[5, 6], [], []]].$$".parse().unwrap());
    assert_eq!(
        (bipartition.length(), bipartition.input_set(), bipartition.output_set()),
        (3, &[1, 2, 4][..], &[5, 6][..])
    );
    pin("example-2", bipartition);
}

#[test]
fn definition_5_orders_inputs_across_columns() {
    let (rule, message) = broken_rule("(1/2 1/1)");
    assert_eq!(rule, Rule::ColumnOrder);
    pin("definition-5", message);
}

#[test]
fn example_3_is_valid_as_a_list_but_not_as_displayed() {
    let list = "[[[[[3], []], [[1], [2]]], [[[4]], [[1, 2]]]], [[[[3], [], [], []], [[5], [6], [7], [8]]], [[[], [], [4]], [[5], [6, 7], [8]]]]]";
    assert_eq!(matrix(list).to_string(), EXAMPLE_3);
    pin("example-3", matrix(list));
    let (rule, message) = broken_rule(&EXAMPLE_3.replace("67", "6|7"));
    assert_eq!(rule, Rule::Length);
    pin("example-3-display", message);
}

#[test]
fn example_4_is_a_heptagon() {
    // Every bipartition of the inputs 1, 2 and the output 1 without an empty biblock, from a face of P_3.
    let split = |face: bpm::partitions::Face| {
        let side = |set: &[u32], word| bpm::Partition::from_level_word(set, word, face.length()).unwrap();
        Bipartition::new(side(&[1, 2], &face.level_word()[..2]), side(&[1], &face.level_word()[2..]))
            .unwrap()
            .to_string()
    };
    let mut faces: Vec<_> = bpm::partitions::Faces::new(3).unwrap().iter().map(split).collect();
    faces.retain(|face| face != "0|1/12|0");
    faces.extend(
        ["(0|0/1|2; 0/12)", "(0/12; 0|0/2|1)", "(0|0/1|2; 0|0/2|1)"]
            .map(|left| format!("{left}(1/0 1/0 1/0)")),
    );
    let dimension = |face: &&String| {
        face.parse::<GeneralizedBpm>().unwrap().dimensions(&Control::new()).unwrap().dimension.total
    };
    let by_dimension = [0, 1, 2]
        .map(|wanted| Vec::from_iter(faces.iter().filter(|face| dimension(face) == wanted).cloned()));
    assert_eq!(by_dimension.each_ref().map(Vec::len), [7, 7, 1]);
    for (id, faces) in ["example-4-vertex", "example-4-edge", "example-4-cell"].iter().zip(by_dimension) {
        pin(id, faces.join("\n"));
    }
}

#[test]
fn example_6_has_three_factors() {
    let factors = "0|34|5/1|0|2".parse::<Bipartition>().unwrap().factorization().unwrap();
    assert_eq!(factors.to_string(), "(0/1; 0/1; 0/1; 0/1)(34/0 34/0; 0/0 0/0)(5/0 5/2)");
    pin("example-6", factors);
}

#[test]
fn examples_7_to_10_equalize() {
    let examples = [
        (
            "example-7",
            EXAMPLE_3,
            "({} {}; {1,3} {1,2})",
            "(12/3 12/4; 5|67|8/3|0|0 5|67|8/0|0|4)",
            (true, false),
        ),
        ("example-8", EXAMPLE_3, "({1} {}; {1} {})", "(1|2/3|0 12/4; 5|678/3|0 5678/4)", (false, true)),
        ("example-9", EXAMPLE_3, "({} {}; {} {})", "(12/3 12/4; 5678/3 5678/4)", (true, true)),
        (
            "example-10",
            EXAMPLE_10,
            "({1} {1}; {2} {2})",
            "(1|2/3|4 1|2/5|0; 67|89/3|4 67|89/5|0)",
            (true, true),
        ),
    ];
    for (id, given, kept, merged, agreement) in examples {
        let result = matrix(given).equalize(&kept.parse().unwrap()).unwrap();
        assert_eq!((result.is_row_equalizer, result.is_column_equalizer), agreement);
        assert_eq!(result.equalization, matrix(merged));
        pin(id, result.equalization);
    }
}

#[test]
fn example_11_has_only_the_null_equalizer() {
    assert!(matrix(EXAMPLE_3).maximal_equalizer().is_null());
    assert_eq!(Equalizers::new(&matrix(EXAMPLE_3)).iter().count(), 1);
    pin("example-11", matrix(EXAMPLE_3).maximal_equalizer());
}

#[test]
fn example_12_breaks_a_tie() {
    let given =
        ["({1,2} {2,3}; {1,3} {1,2})", "({1} {2}; {2} {1})", "({1,2} {1,3}; {1,3} {1,2})", "({} {}; {} {})"];
    let maximal = Dividers::maximal(given.map(|text| text.parse().unwrap())).unwrap();
    assert_eq!(maximal.to_string(), given[2]);
    pin("example-12", maximal);
}

#[test]
fn example_13_has_a_third_equalizer() {
    let all: Vec<_> =
        Equalizers::new(&matrix(EXAMPLE_10)).iter().map(|equalizer| equalizer.to_string()).collect();
    assert_eq!(all, ["({} {}; {} {})", "({1} {1}; {2} {2})", "({1} {1}; {3} {3})"]);
    assert_eq!(matrix(EXAMPLE_10).maximal_equalizer().to_string(), all[1]);
    pin("example-13", &all[1]);
    pin("example-13-list", all.join("\n"));
}

#[test]
fn a_left_factor_can_be_decomposable() {
    let matrix = matrix("(1|34|2/0|0|0 0|14|3|2/0|0|0|0)");
    let left = matrix.factorization(&Control::new()).unwrap().into_factors().remove(0);
    assert_eq!(left.least_cut().unwrap().to_string(), "({1} {2}; {1} {1})");
    pin("left-factor", matrix.full_factorization(&Control::new()).unwrap());
}

#[test]
fn examples_14_and_15_factor() {
    let factors = matrix(EXAMPLE_3).factorization(&Control::new()).unwrap();
    assert_eq!(factors.factors(), [matrix(EXAMPLE_3)]);
    pin("example-14", factors);
    let factors = matrix(EXAMPLE_15).factorization(&Control::new()).unwrap();
    let left = "(2|3/1|3 23|0/7|5; 0|0/1|3 0|0/7|5; 0/13 0|0/5|7; 0/13 0|0/5|7; 7/13 7|0/5|7)";
    let right = "(0|4/0|0 0|4/2|0 0|4/0|0 4/0 4/6 4/0; 56|0/0|0 56|0/0|2 56|0/0|0 56/0 56/6 56/0)";
    assert_eq!(factors.factors(), [matrix(left), matrix(right)]);
    pin("example-15", factors);
}

#[test]
fn the_dimension_with_pi_depends_on_the_tie_break() {
    let matrix = matrix("(0|0/12|0 0|0|0/0|3|0)");
    let (left, right) = matrix.transverse_decomposition(&"({1} {2})".parse().unwrap()).unwrap();
    let total = |matrix: &Bpm| matrix.dimension_with_pi().unwrap().total;
    assert_eq!((total(&matrix), total(&left) + total(&right)), (1, 2));
    pin("unique-factorization", format!("{}\n{left}{right}", matrix.factorization(&Control::new()).unwrap()));
}

#[test]
fn examples_16_to_19_have_their_printed_dimensions_without_pi() {
    let display = |number| {
        std::fs::read_to_string(testkit::root().join(format!("fixtures/bpm/example-{number}.tex"))).unwrap()
    };
    let examples = [
        (16, EXAMPLE_3.to_owned(), [0, 1, 5, 6], [0, 1, 5, 6]),
        (17, display(17), [4, 10, 23, 37], [4, 13, 23, 40]),
        (18, display(18), [6, 12, 28, 46], [10, 18, 28, 56]),
        (19, display(19), [6, 7, 23, 36], [6, 10, 23, 39]),
    ];
    for (number, text, printed, with_pi) in examples {
        let dimensions = matrix(&text).dimensions(&Control::new()).unwrap();
        assert_eq!((parts(dimensions.dimension), parts(dimensions.dimension_with_pi)), (printed, with_pi));
        assert_eq!(matrix(&text).is_decomposable(), number == 17 || number == 18);
        pin(&format!("example-{number}"), dimensions);
    }
}

#[test]
fn definition_11_applies_pi_and_the_printed_values_do_not() {
    let column = matrix("(2/0; 4/0; 6/0; 8|0|0/0|0|0)");
    assert_eq!((column.dimension().unwrap().column, column.dimension_with_pi().unwrap().column), (0, 3));
    pin("definition-11", column.explain(&Control::new()).unwrap());
}

#[test]
fn algorithm_3_needs_unions_and_not_corners() {
    let bipartition: Bipartition = "2|1/0|0".parse().unwrap();
    let factors = bipartition.factorization().unwrap();
    assert!(
        factors.factors()[0].get(0, 0).unwrap().output_set().is_empty(),
        "the corner misses the output 2"
    );
    assert_eq!(factors.recover().as_ref(), Ok(&bipartition));
    pin("algorithm-3", format!("{factors} = {bipartition}"));
}

#[test]
fn the_transpose_rotation_need_not_swap_dimensions() {
    let rotated = matrix(EXAMPLE_3).transpose_rotation();
    assert_eq!(parts(rotated.dimension().unwrap()), [3, 0, 5, 8]);
    pin("transpose-rotation", format!("{rotated}\n{}", rotated.dimension().unwrap()));
}

#[test]
fn the_program_miscounts_two_small_matrices() {
    let unsorted = matrix("(0|0/123|0; 13|2/12|3)").dimension().unwrap();
    let short = matrix("(12/0; 0|0/0|0)").dimension().unwrap();
    assert_eq!((unsorted.entry, short.column), (5, 1));
    pin("program-unsorted-union", unsorted);
    pin("program-short-entry", short);
}

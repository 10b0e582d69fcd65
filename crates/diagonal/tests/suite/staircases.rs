//! Staircase matrices, shifts and derived matrices.

use diagonal::jobs::Digest;
use diagonal::jobs::laws::{assert_ranked, assert_sampled};
use diagonal::*;
use proptest::prelude::*;
use testkit::{assert_listing_laws, json, read};

use crate::{assert_refused, cases, sorted};

#[test]
fn the_worked_permutations_are_those_of_the_vectors() {
    for case in cases("worked") {
        let matrix = StepMatrix::new(&read::<Vec<u32>>(&case["permutation"])).unwrap();
        let info = json(matrix.info());
        for key in ["permutation", "step_matrix", "left", "right", "left_reach", "right_reach"] {
            assert_eq!(info[key], case[key]);
        }
        let derived =
            assert_listing_laws(&matrix.derived()).into_iter().map(|matrix| json(matrix).to_string());
        assert_eq!(
            sorted(derived),
            sorted(case["derived"].as_array().unwrap().iter().map(ToString::to_string))
        );
    }
}

#[test]
fn each_derived_matrix_knows_its_staircase_and_the_digests_add_up() {
    let (mut digest, control) = (Digest::default(), Control::new());
    for permutation in reference::permutations(7).unwrap() {
        let matrix = StepMatrix::new(&permutation).unwrap();
        assert_eq!(matrix.permutation(), permutation);
        assert!(matrix.derived().iter().all(|derived| derived.step_matrix() == matrix));
        digest += matrix.derived().digest(Shard::ALL, &control).unwrap();
    }
    assert_eq!(PermutahedronTerms::new(7).unwrap().digest(Shard::ALL, &control), Ok(digest));
}

#[test]
fn a_derived_matrix_has_a_position_under_its_own_staircase_only() -> Result<(), Error> {
    let mut staircases = Vec::new();
    for letters in 1..=4 {
        for permutation in reference::permutations(letters)? {
            staircases.push(StepMatrix::new(&permutation)?);
        }
    }
    assert_eq!(sorted(staircases.iter().rev().cloned()), staircases);
    for own in &staircases {
        assert_ranked(&own.derived());
        for other in staircases.iter().filter(|&other| other != own) {
            own.derived()
                .iter()
                .for_each(|matrix| assert_refused(other.derived().position(&matrix), "another staircase"));
        }
    }
    let derived = "3265147".parse::<StepMatrix>()?.derived();
    assert_ranked(&derived);
    assert_sampled(&derived);
    Ok(())
}

#[test]
fn a_shift_that_breaks_a_rule_names_it() -> Result<(), Error> {
    let step: StepMatrix = "2143".parse()?;
    let matrix = step.matrix();
    assert_eq!(matrix.shift_right(&[])?, *matrix);
    assert_eq!(matrix.shift_down(&[4])?.term().right().to_string(), "24|1|3");
    assert_refused(matrix.shift_right(&[2, 3]), "do not lie in one column");
    assert_refused(matrix.shift_right(&[9]), "do not lie in one column");
    assert_refused(matrix.shift_right(&[4]), "no next column");
    assert_refused(matrix.shift_right(&[2]), "2 is smaller than 4");
    assert_refused(matrix.shift_down(&[3]), "3 is the least of its row");
    // Once 5 has left the second column, 4 is larger than all that is there.
    assert_refused(
        "41523".parse::<StepMatrix>()?.matrix().shift_right(&[5])?.shift_right(&[4]),
        "out of turn",
    );
    Ok(())
}

#[test]
fn matrices_are_read_in_every_usual_form() {
    let expected = StepMatrix::new(&[3, 2, 5, 1, 4]);
    for text in [
        "32514",
        "3 2 5 1 4",
        "3,2,5,1,4",
        "(3 2 5 1 4)",
        "[3, 2, 5, 1, 4] # a permutation",
        ".14/25./3..",
        "0 1 4; 2 5 0; 3 0 0",
        "\u{feff}. 1 4\r\n2 5 .\r\n\r\n3 . .\r\n",
        ",1,4\n2,5,\n3,,",
        ",,1,4,\n,2,5,,\n,,,,\n,3,,,",
        ";1;4\n2;5;\n3;;",
        "\t1\t4\n2\t5\t\n3\t\t\n",
        "array([[0, 1, 4], [2, 5, 0], [3, 0, 0]])",
        "{{0, 1, 4}, {2, 5, 0}, {3, 0, 0}}",
        r"$\begin{bmatrix} & 1 & 4 \\ 2 & 5 & \\ 3 & & \end{bmatrix}$",
    ] {
        assert_eq!(text.parse(), expected, "{text}");
    }
    assert_refused("3251".parse::<StepMatrix>(), "the letter 4 is missing");
    assert_refused("1 1".parse::<StepMatrix>(), "the letter 2 is missing");
    assert_refused("1 a".parse::<StepMatrix>(), "`a` is not a letter");
    assert_refused("1 2\n3".parse::<StepMatrix>(), "row 2 has 1 cells");
    assert_refused("1 2\n. .".parse::<StepMatrix>(), "has no letter");
    assert_refused(".14/2../3.5".parse::<StepMatrix>(), "not a staircase");
    assert_refused("1 2\n3 4".parse::<DerivedMatrix>(), "not a term");
    let wrong_sign = r#"{"matrix": [[1]], "term": [-1, [[1]], [[1]]]}"#;
    assert!(serde_json::from_str::<DerivedMatrix>(wrong_sign).is_err());
}

proptest! {
    #![proptest_config(testkit::seeded_cases(100))]

    #[test]
    fn matrices_come_back(step in strategies::step_matrix(16), seed: u64) {
        use diagonal::notation::ToLatex;
        let count = step.derived().count();
        let derived = step.derived().shard(Shard::new(seed % count, count)?).next().unwrap();
        testkit::assert_round_trips(&step);
        testkit::assert_round_trips(&derived);
        prop_assert_eq!(&derived.step_matrix(), &step);
        prop_assert_eq!(&derived.to_latex().parse::<DerivedMatrix>()?, &derived);
        prop_assert_eq!(&format!("{derived:#}").parse::<DerivedMatrix>()?, &derived);
        #[cfg(feature = "nalgebra")]
        {
            prop_assert_eq!(DerivedMatrix::try_from(&nalgebra::DMatrix::from(&derived))?, derived);
            prop_assert_eq!(StepMatrix::try_from(&nalgebra::DMatrix::from(&step))?, step);
        }
    }
}

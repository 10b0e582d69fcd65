//! Yordzhev, "On an application of multidimensional arrays", from top to bottom.

use testkit::pin_example;
use tori::reference::{Repairs, Sieved, sieve, tuple_sieve};
use tori::{
    Along, BigUint, BoolMat, Classes, Control, Family, Listing, Orbit, Selection, Sequence, Shift, Table,
};

fn matrix() -> BoolMat {
    "1011/0010/1110".parse().unwrap()
}

fn tuple(matrix: &BoolMat) -> Vec<u32> {
    tori::tuple(matrix).iter().map(|row| row.try_into().unwrap()).collect()
}

fn sieved(side: usize, repairs: Repairs) -> Sieved {
    tuple_sieve(side, side, repairs, &Control::new()).unwrap()
}

#[test]
fn algorithm_1_2_keeps_the_first_of_each_class() {
    let matrix = |word: usize| tori::from_word(2, 2, &word.into()).unwrap();
    let class =
        |word| Orbit::new(&matrix(word)).unwrap().iter().map(|other| tori::word(&other).try_into().unwrap());
    let kept = sieve(16, class).unwrap();
    assert_eq!(kept, [0, 1, 3, 5, 6, 7, 15]);
    pin_example(
        "tori",
        "algorithm-1-2",
        kept.iter().map(|&word| format!("{}\n", matrix(word))).collect::<String>(),
    );
}

#[test]
fn equation_1_1_is_the_sum_of_the_class_sizes() {
    let size = |class: tori::Representative| tori::info(&class.into()).unwrap().orbit_size;
    assert_eq!(Classes::new(3, 4).unwrap().iter().map(size).sum::<u64>(), 1 << 12);
}

#[test]
fn problem_1_3_has_a_closed_answer() {
    let table = Table::new(3, 4, &Selection::new(), &Control::new()).unwrap();
    assert_eq!(table.to_csv(), "m\\n,1,2,3,4\n1,2,3,4,6\n2,3,7,14,40\n3,4,14,64,352\n");
    pin_example("tori", "problem-1-3", table);
}

#[test]
fn section_1_permutation_matrices() {
    let selection = Selection::new().with_family(Family::Permutations);
    let sequence = Sequence::new(Along::Squares, 6, &selection, &Control::new()).unwrap();
    assert_eq!(sequence.values, [1u8, 1, 2, 3, 8, 24].map(BigUint::from));
    pin_example("tori", "permutation-matrices", sequence);
}

#[test]
fn theorem_2_1_encodes_rows_as_numbers() {
    assert_eq!(tuple(&matrix()), [11, 2, 14]);
    assert_eq!(tori::from_tuple(&tori::tuple(&matrix()), 4), Ok(matrix()));
    assert_eq!(tori::word(&matrix()), 2862u16.into());
    pin_example("tori", "theorem-2-1", format!("{} = {:?}", matrix(), tuple(&matrix())));
}

#[test]
fn proposition_2_1_bounds_the_numbers_of_a_tuple() {
    assert_eq!(tuple(&tori::from_tuple(&[15u8.into()], 4).unwrap()), [15]);
    let refusal = tori::from_tuple(&[0u8.into(), 16u8.into()], 4).unwrap_err().to_string();
    assert_eq!(refusal, "row 2 needs 5 bits, and there is room for 4");
}

#[test]
fn equation_2_3_rotates_a_row() {
    let rows = tori::from_tuple(&[0u8, 1, 2, 3, 4, 5, 6, 7].map(BigUint::from), 3).unwrap();
    let rotated = tuple(&Shift::COLUMN.apply(&rows));
    assert_eq!(rotated, [0, 4, 1, 5, 2, 6, 3, 7]);
    pin_example("tori", "equation-2-3", format!("{rotated:?}"));
}

#[test]
fn theorem_2_2_moves_the_last_row_or_column_first() {
    for (id, shift, expected) in
        [("theorem-2-2-rows", Shift::ROW, [14, 11, 2]), ("theorem-2-2-columns", Shift::COLUMN, [13, 1, 7])]
    {
        assert_eq!(tuple(&shift.apply(&matrix())), expected);
        pin_example("tori", id, shift.apply(&matrix()));
    }
}

#[test]
fn proposition_2_2_full_turns_change_nothing() {
    let repeat = |shift: Shift, times| (0..times).fold(matrix(), |matrix, _| shift.apply(&matrix));
    assert_eq!([repeat(Shift::ROW, 3), repeat(Shift::COLUMN, 4)], [matrix(), matrix()]);
    assert_eq!(Shift::new(3, 4).apply(&matrix()), matrix());
    pin_example("tori", "proposition-2-2", Shift::new(3, 4).apply(&matrix()));
}

#[test]
fn algorithm_2_3_as_printed_keeps_every_matrix() {
    for (side, right, printed) in [(2, 7, 16), (3, 64, 512), (4, 4156, 65536)] {
        assert_eq!(
            [Repairs::Both, Repairs::None].map(|repairs| sieved(side, repairs).count),
            [Some(right), Some(printed)]
        );
    }
    pin_example("tori", "algorithm-2-3-step-5", sieved(2, Repairs::Both));
}

#[test]
fn algorithm_2_3_needs_the_second_repair_too() {
    assert_eq!([2, 3, 4].map(|side| sieved(side, Repairs::Step5).count), [None, Some(230), None]);
    pin_example("tori", "algorithm-2-3-steps-9-11", sieved(3, Repairs::Both));
}

#[test]
fn section_3_prints_twelve_right_terms() {
    let sequence = Sequence::new(Along::Squares, 12, &Selection::new(), &Control::new()).unwrap();
    assert_eq!(testkit::json(&sequence)["values"], testkit::vectors("tori")["A179043"]["values"]);
    pin_example("tori", "a179043", sequence);
}

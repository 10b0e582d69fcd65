use proptest::prelude::*;
use testkit::{assert_listing_laws, json, read, seeded_cases};
use tori::reference::least_of_all_shifts;
use tori::strategies::{group, symmetry, tiling};
use tori::{BoolMat, Group, Orbit, Shift, Symmetry};

use crate::{cases, matrix, shapes};

fn shifts(matrix: &BoolMat) -> impl Iterator<Item = Shift> {
    (0..matrix.rows()).flat_map(|down| (0..matrix.columns()).map(move |right| Shift::new(down, right)))
}

#[track_caller]
fn assert_canonical(matrix: &BoolMat) {
    let form = tori::canonical(matrix, Group::SHIFTS).unwrap();
    assert_eq!((form.canonical, form.witness), least_of_all_shifts(matrix).unwrap(), "{matrix}");
    let fixing: Vec<_> = shifts(matrix).filter(|shift| shift.apply(matrix) == *matrix).collect();
    assert_eq!(form.stabiliser_order, fixing.len() as u64);
    assert_eq!(form.orbit_size as usize * fixing.len(), matrix.rows() * matrix.columns());
    let across = fixing.iter().find(|shift| shift.down == 0 && shift.right > 0);
    let generators = across.into_iter().chain(fixing.iter().find(|shift| shift.down > 0));
    assert!(generators.eq(&tori::stabiliser(matrix).unwrap().generators));
}

#[test]
fn examples() {
    for case in cases("examples") {
        let info = json(tori::info(&read(&case["rows"])).unwrap());
        for (key, value) in case.as_object().unwrap().iter().filter(|(key, _)| *key != "name") {
            assert_eq!(&info[key], value, "{key} of {}", case["name"]);
        }
    }
}

#[test]
fn all_small_matrices() {
    for (rows, columns) in shapes(10).chain([(2, 6), (3, 4)]) {
        (0..1u32 << (rows * columns))
            .for_each(|word| assert_canonical(&tori::from_word(rows, columns, &word.into()).unwrap()));
    }
}

#[test]
fn rows_of_mixed_periods_across_word_boundaries() {
    for columns in [60, 63, 64, 65, 128, 132] {
        let periods: Vec<usize> = (1..=columns).filter(|&period| columns % period == 0).collect();
        for seed in 0..30usize {
            let entry = |row: usize, column: usize| {
                let period = periods[(seed + row * (seed / 5 + 1)) % periods.len()];
                ((column + row * seed) % period).pow(2) % 7 < 2 + seed % 3
            };
            assert_canonical(&BoolMat::from_fn(1 + seed % 5, columns, entry).unwrap());
        }
    }
}

#[test]
fn symmetries_put_the_stated_entries() {
    for (name, image) in [
        ("flip_rows", "001/110"),
        ("flip_cols", "011/100"),
        ("half_turn", "100/011"),
        ("transpose", "10/10/01"),
        ("quarter_turn", "01/01/10"),
        ("flip_cols+complement", "100/011"),
    ] {
        assert_eq!(name.parse::<Symmetry>().unwrap().apply(&matrix("110/001")), matrix(image), "{name}");
    }
}

#[test]
fn other_shapes_are_not_equivalent() {
    assert!(!tori::compare(&matrix("01"), &matrix("0/1"), Group::SHIFTS).unwrap().equivalent);
    assert_eq!(Shift::wrapping(&matrix("011/000"), -1, -7), Shift::new(1, 2));
}

proptest! {
    #![proptest_config(seeded_cases(200))]

    #[test]
    fn tilings(matrix in prop_oneof![tiling(12, 12), tiling(4, 130), tiling(70, 4)]) {
        assert_canonical(&matrix);
        prop_assert_eq!(tori::from_tuple(&tori::tuple(&matrix), matrix.columns())?, matrix.clone());
        prop_assert_eq!(tori::from_word(matrix.rows(), matrix.columns(), &tori::word(&matrix))?, matrix);
    }

    #[test]
    fn products_of_symmetries(matrix in tiling(5, 70), a in symmetry(), b in symmetry()) {
        prop_assert_eq!((a * b).apply(&matrix), b.apply(&a.apply(&matrix)));
    }

    #[test]
    fn comparison_gives_the_least_shift(from in tiling(8, 8), down in 0..9usize, right in 0..9usize) {
        let to = Shift::new(down, right).apply(&from);
        let least = shifts(&from).find(|shift| shift.apply(&from) == to);
        prop_assert_eq!(tori::compare(&from, &to, Group::SHIFTS)?.shift, least);
    }

    #[test]
    fn larger_groups(tile in tiling(6, 6), group in group(), other in symmetry()) {
        let matrix = BoolMat::from_fn(tile.rows(), tile.rows(), |row, column| tile[(row, column % tile.columns())])?;
        let images = group.symmetries().flat_map(|symmetry| shifts(&matrix).map(move |shift| (symmetry, shift)));
        let class: std::collections::BTreeSet<_> = images.map(|(symmetry, shift)| shift.apply(&symmetry.apply(&matrix))).collect();
        let form = tori::canonical(&matrix, group)?;
        prop_assert_eq!((Some(&form.canonical), form.orbit_size), (class.first(), class.len() as u64));
        prop_assert_eq!(form.witness.apply(&form.symmetry.apply(&matrix)), form.canonical);
        let to = Shift::new(1, 2).apply(&other.apply(&matrix));
        let comparison = tori::compare(&matrix, &to, group)?;
        prop_assert_eq!(comparison.equivalent, class.contains(&to));
        let reached = comparison.symmetry.zip(comparison.shift).map(|(symmetry, shift)| shift.apply(&symmetry.apply(&matrix)));
        prop_assert_eq!(reached, comparison.equivalent.then_some(to));
    }

    #[test]
    fn orbits_hold_each_shift_once(matrix in tiling(6, 6)) {
        let mut expected: Vec<BoolMat> = Vec::new();
        for image in shifts(&matrix).map(|shift| shift.apply(&matrix)) {
            if !expected.contains(&image) {
                expected.push(image);
            }
        }
        prop_assert_eq!(assert_listing_laws(&Orbit::new(&matrix)?), expected);
    }
}

use serde_json::Value;
use testkit::{json, read, vectors};
use tori::{Along, BigUint, Control, Family, Group, Selection, Sequence, Table};

use crate::{cases, count, groups, shape, shapes};

fn assert_table(case: &Value, selection: Selection) {
    let size = case["values"].as_array().unwrap().len();
    assert_eq!(
        json(Table::new(size, size, &selection, &Control::new()).unwrap())["values"],
        case["values"],
        "{selection:?}"
    );
}

fn assert_sequence(case: &Value, along: Along, selection: Selection) {
    let terms = case["values"].as_array().unwrap().len();
    assert_eq!(
        json(Sequence::new(along, terms, &selection, &Control::new()).unwrap())["values"],
        case["values"],
        "{selection:?}"
    );
}

fn under(case: &Value) -> Selection {
    Selection::new().with_symmetry(read(&case["group"]))
}

#[test]
fn tables() {
    for case in cases("tables") {
        let family = case["what"].as_str().unwrap().split(' ').next().unwrap().replace("classes", "all");
        let colours = case["colours"].as_u64().unwrap_or(2);
        assert_table(&case, Selection::new().with_family(family.parse().unwrap()).with_colours(colours));
    }
    cases("group_tables").iter().for_each(|case| assert_table(case, under(case)));
}

#[test]
fn sequences() {
    cases("group_squares").iter().for_each(|case| assert_sequence(case, Along::Squares, under(case)));
    let vectors = vectors("tori");
    assert_sequence(
        &vectors["permutation_matrices"],
        Along::Squares,
        Selection::new().with_family(Family::Permutations),
    );
    let case = &vectors["weaves_m_by_4_with_flips"];
    assert_sequence(case, Along::Columns(4), under(case).with_family(Family::Weaves));
}

#[test]
fn sequences_run_along_the_right_shapes() {
    // This group tells m x n from n x m.
    let selection = Selection::new().with_symmetry("flip_cols".parse().unwrap());
    let values = |along, terms| Sequence::new(along, terms, &selection, &Control::new()).unwrap().values;
    let shapes = (2..7).flat_map(|sum| (1..sum).map(move |rows| count(rows, sum - rows, selection)));
    assert_eq!(values(Along::Antidiagonals, 15), shapes.collect::<Vec<_>>());
    assert_eq!(values(Along::Rows(2), 3), [3u8, 7, 13].map(BigUint::from));
    assert_eq!(values(Along::Columns(2), 3), [3u8, 7, 14].map(BigUint::from));
}

#[test]
fn by_ones() {
    for case in cases("by_ones") {
        let (rows, columns) = shape(&case);
        let counts = (0..=rows * columns)
            .map(|ones| count(rows, columns, Selection::new().with_ones(ones)).to_string());
        assert_eq!(json(counts.collect::<Vec<_>>()), case["values"]);
    }
    assert_eq!(count(2, 2, Selection::new().with_ones(usize::MAX)), BigUint::ZERO);
}

#[test]
fn weaves() {
    for case in cases("weave_counts") {
        let side = read(&case["n"]);
        for (key, family) in [
            ("weave_classes", Family::Weaves),
            ("fabric_classes", Family::Fabrics),
            ("self_mirrored", Family::SelfMirrored),
            ("rotation_stable", Family::RotationStable),
        ] {
            assert_eq!(
                count(side, side, Selection::new().with_family(family)).to_string(),
                case[key],
                "{key} {side}"
            );
        }
    }
}

#[test]
fn counts_by_ones_add_up_under_every_group_that_keeps_them() {
    for group in
        groups().into_iter().filter(|group| !group.symmetries().any(|symmetry| symmetry.complements()))
    {
        for side in [5, 6, 8, 9] {
            let selection = Selection::new().with_symmetry(group);
            let parts = (0..=side * side).map(|ones| count(side, side, selection.with_ones(ones)));
            assert_eq!(parts.sum::<BigUint>(), count(side, side, selection));
        }
    }
}

#[test]
fn three_colours_agree_with_the_sieve() {
    for (rows, columns) in shapes(6) {
        let cells = (rows * columns) as u32;
        let image = |word: usize, flips: bool, down: usize, right: usize| {
            (0..rows * columns).rev().fold(0, |image, cell| {
                let (row, column) = ((cell / columns + down) % rows, (cell % columns + right) % columns);
                let row = if flips { rows - 1 - row } else { row };
                let colour = word / 3usize.pow((row * columns + column) as u32) % 3;
                3 * image + if flips { 2 - colour } else { colour }
            })
        };
        let class = |word| {
            (0..2 * rows * columns).map(move |g| image(word, g % 2 == 1, g / 2 / columns, g / 2 % columns))
        };
        let group: Group = "flip_rows+complement".parse().unwrap();
        let expected = tori::reference::sieve(3usize.pow(cells), class).unwrap().len();
        assert_eq!(
            count(rows, columns, Selection::new().with_colours(3).with_symmetry(group)),
            expected.into()
        );
    }
}

#[test]
fn large_counts_ignore_transposition() {
    for family in [Family::All, Family::Aperiodic, Family::Weaves, Family::Fabrics] {
        let selection = Selection::new().with_family(family);
        assert_eq!(count(12, 18, selection), count(18, 12, selection));
    }
}

use serde_json::Value;
use testkit::{assert_listing_laws, json, vectors};
use tori::reference::{Repairs, tuple_sieve, word_sieve};
use tori::{BigUint, BoolMat, Classes, Control, Family, Group, Listing, Representative, Selection, Shard};

use crate::{FAMILIES, cases, count, groups, shape, shapes};

fn tuple(class: Representative) -> Vec<u32> {
    let row = |row| (class.low_word() >> (row * class.columns())) as u32 % (1 << class.columns());
    (0..class.rows()).rev().map(row).collect()
}

fn assert_enumeration(case: &Value) {
    let (rows, columns) = shape(case);
    let classes = Classes::new(rows, columns).unwrap();
    let digest = classes.digest(Shard::ALL, &Control::new()).unwrap();
    let hash = classes
        .iter()
        .fold(0u64, |hash, class| hash.wrapping_mul(1099511628211).wrapping_add(class.low_word()));
    let found = [digest.count().to_string(), digest.sum().to_string(), hash.to_string()];
    assert_eq!(json(found), json([&case["count"], &case["sum"], &case["hash"]]), "{rows} x {columns}");
}

fn is_long(case: &Value) -> bool {
    shape(case).0 * shape(case).1 > 25
}

#[test]
fn sums_and_hashes() {
    cases("enumeration").iter().filter(|case| !is_long(case)).for_each(assert_enumeration);
}

#[test]
#[ignore = "long"]
fn sums_and_hashes_up_to_6_by_6() {
    cases("enumeration").iter().filter(|case| is_long(case)).for_each(assert_enumeration);
}

#[test]
fn representatives() {
    let vectors = vectors("tori");
    let listed =
        |rows, columns, family| Classes::new(rows, columns).unwrap().with_family(family).unwrap().iter();
    for (rows, columns) in [(2, 2), (2, 3), (3, 2), (3, 3)] {
        let tuples: Vec<_> = listed(rows, columns, Family::All).map(tuple).collect();
        assert_eq!(json(tuples), vectors["representatives"][format!("{rows}x{columns}")]);
    }
    assert_eq!(json(listed(3, 3, Family::Weaves).map(tuple).collect::<Vec<_>>()), vectors["weaves_3x3"]);
    let loose =
        listed(4, 4, Family::Weaves).filter(|class| !tori::hangs_together(&class.to_matrix()).unwrap());
    assert_eq!(json(loose.map(tuple).collect::<Vec<_>>()), vectors["weaves_4x4_that_fall_apart"]);
}

#[test]
fn the_listing_is_the_sieve() {
    let control = Control::new();
    for (rows, columns) in shapes(20) {
        let classes = Classes::new(rows, columns).unwrap();
        let words: Vec<_> = classes.iter().map(|class| class.low_word()).collect();
        assert!(words.is_sorted_by(|a, b| a < b));
        assert_eq!(
            classes.digest(Shard::ALL, &control).unwrap(),
            word_sieve(rows, columns, &control).unwrap()
        );
        if rows * columns <= 15 {
            let kept = tuple_sieve(rows, columns, Repairs::Both, &control).unwrap().representatives;
            assert!(classes.iter().map(tuple).eq(kept), "{rows} x {columns}");
        }
    }
}

/// Every selection that fits the shape, with no number of ones or with one of `ones`.
fn listings(rows: usize, columns: usize, ones: &[usize]) -> impl Iterator<Item = Classes> {
    let kinds = groups()
        .into_iter()
        .flat_map(|group| FAMILIES.map(|family| Selection::new().with_symmetry(group).with_family(family)));
    let selections =
        kinds.flat_map(move |all| ones.iter().map(move |&ones| all.with_ones(ones)).chain([all]));
    selections.flat_map(move |selection| Classes::of(rows, columns, &selection))
}

#[test]
fn every_selection_agrees_with_its_definition() {
    for (rows, columns) in [(1, 1), (2, 2), (1, 6), (3, 3), (4, 2), (3, 4), (2, 7), (14, 1), (5, 3), (4, 4)] {
        // The least of a class under any group is least under shifts.
        let all: Vec<_> = Classes::new(rows, columns).unwrap().iter().collect();
        let facts =
            |matrix: BoolMat| (matrix.count_ones(), FAMILIES.map(|family| family.contains(&matrix).unwrap()));
        let facts: Vec<_> = all.iter().map(|class| facts(class.to_matrix())).collect();
        let mut images = std::collections::HashMap::new();
        for classes in listings(rows, columns, &[rows, rows * columns / 2]) {
            let selection = classes.selection();
            let mut least = vec![true; all.len()];
            for symmetry in selection.symmetry.symmetries() {
                let not_less = |class: &Representative| {
                    Representative::new(&symmetry.apply(&class.to_matrix())).unwrap() >= *class
                };
                let not_less =
                    images.entry(symmetry).or_insert_with(|| all.iter().map(not_less).collect::<Vec<_>>());
                least.iter_mut().zip(not_less).for_each(|(least, not_less)| *least &= *not_less);
            }
            let family = FAMILIES.iter().position(|&family| family == selection.family).unwrap();
            let wanted = |&at: &usize| {
                least[at] && facts[at].1[family] && selection.ones.is_none_or(|ones| ones == facts[at].0)
            };
            let expected: Vec<_> = (0..all.len()).filter(wanted).map(|at| all[at].clone()).collect();
            assert_eq!(
                count(rows, columns, selection),
                expected.len().into(),
                "{rows} x {columns} {selection:?}"
            );
            assert!(classes.iter().eq(expected), "{rows} x {columns} {selection:?}");
        }
    }
}

fn assert_formulas_count_the_listings(rows: usize, columns: usize) {
    for classes in listings(rows, columns, &[rows * columns / 2]) {
        if let Some(total) = classes.total() {
            let listed = classes.digest(Shard::ALL, &Control::new()).unwrap().count();
            assert_eq!(total, listed.into(), "{rows} x {columns} {:?}", classes.selection());
        }
    }
}

#[test]
fn formulas_count_the_listings() {
    assert_formulas_count_the_listings(4, 5);
    assert_formulas_count_the_listings(6, 3);
    let permutations = Classes::new(8, 8).unwrap().with_family(Family::Permutations).unwrap();
    assert_eq!(permutations.iter().count(), 640);
}

#[test]
#[ignore = "long"]
fn formulas_count_larger_listings() {
    assert_formulas_count_the_listings(5, 5);
    assert_formulas_count_the_listings(4, 6);
    for family in FAMILIES {
        let classes = Classes::new(6, 6).unwrap().with_family(family).unwrap();
        assert_eq!(
            classes.total(),
            Some(classes.digest(Shard::ALL, &Control::new()).unwrap().count().into())
        );
    }
}

#[test]
fn shards_make_up_the_whole() {
    for (rows, columns) in [(1, 1), (2, 2), (3, 5), (1, 14), (7, 2)] {
        assert_listing_laws(&Classes::new(rows, columns).unwrap());
    }
    let square = || Classes::new(4, 4).unwrap();
    assert_listing_laws(&square().with_family(Family::Fabrics).unwrap());
    assert_listing_laws(&square().with_symmetry("quarter_turn,complement".parse().unwrap()).unwrap());
    assert_listing_laws(&Classes::new(1, 1).unwrap().with_family(Family::Weaves).unwrap());
    // These are too large to be cut by rank.
    assert_listing_laws(&Classes::new(2, 40).unwrap().with_ones(3).unwrap());
    assert_listing_laws(&Classes::new(11, 12).unwrap().with_ones(130).unwrap());
}

#[test]
fn shards_are_balanced() {
    let sizes =
        |classes: Classes| Shard::all(7).map(|shard| classes.shard(shard).count()).collect::<Vec<_>>();
    assert!(sizes(Classes::new(4, 5).unwrap()).iter().all(|size| [7498, 7499].contains(size)));
    let (all, square) = (Selection::new(), |side| (side, side));
    for ((rows, columns), selection) in [
        ((4, 5), all.with_symmetry("flip_rows,flip_cols,complement".parse().unwrap())),
        ((4, 5), all.with_family(Family::Fabrics)),
        (square(5), all.with_ones(19)),
        (square(9), all.with_family(Family::Permutations)),
        ((2, 30), all.with_ones(4)),
    ] {
        let sizes = sizes(Classes::of(rows, columns, &selection).unwrap());
        let mean = sizes.iter().sum::<usize>() / 7;
        assert!(sizes.iter().all(|size| size.abs_diff(mean) < mean / 3), "{selection:?}: {sizes:?}");
    }
}

#[test]
fn estimated_cuts_stay_where_they_are() {
    let first = |classes: Classes| classes.shard(Shard::new(3, 7).unwrap()).next().unwrap();
    let weaves = first(Classes::new(5, 5).unwrap().with_family(Family::Weaves).unwrap());
    testkit::pin("tori", "cuts", format!("{weaves}\n{}", first(Classes::new(2, 30).unwrap())));
}

#[test]
fn a_shard_of_a_million_starts_at_its_rank() {
    let classes = Classes::new(7, 7).unwrap();
    let shard = Shard::new(654_321, 1_000_000).unwrap();
    let start = shard.big_range(&classes.total().unwrap()).start;
    for (class, offset) in classes.shard(shard).take(5001).zip(0u32..).step_by(1000) {
        assert_eq!(classes.rank(&class.into()), Ok(&start + offset));
    }
}

#[test]
fn large_shapes_list_least_matrices_without_gaps() {
    for (rows, columns) in [(8, 8), (1, 64), (5, 13), (9, 9), (1, 100), (2, 70), (70, 2), (20, 20)] {
        for shard in [Shard::ALL, Shard::new(1, 3).unwrap()] {
            let listed: Vec<_> = Classes::new(rows, columns).unwrap().shard(shard).take(100).collect();
            let words =
                (0..300u32).map(|step| listed[0].word() + step).filter(|word| *word <= listed[99].word());
            let is_least = |word: &BigUint| {
                Representative::try_from(tori::from_word(rows, columns, word).unwrap()).is_ok()
            };
            assert!(words.filter(is_least).zip(&listed).all(|(word, class)| word == class.word()));
            for class in listed.iter().step_by(9) {
                assert_eq!(
                    tori::canonical(&class.to_matrix(), Group::SHIFTS).unwrap().canonical.to_string(),
                    class.to_string()
                );
                assert_eq!(json(class), json(class.to_matrix()));
            }
        }
    }
}

#[test]
fn filtered_listings_of_large_shapes_start() {
    for family in [Family::Aperiodic, Family::Weaves, Family::Fabrics, Family::Permutations] {
        let listed = Classes::new(12, 12).unwrap().with_family(family).unwrap().iter().take(20);
        assert_eq!(listed.filter(|class| family.contains(&class.to_matrix()).unwrap()).count(), 20);
    }
}

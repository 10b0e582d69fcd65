//! The worked examples of Konieczny, "Reduced idempotents in the semigroup of Boolean matrices", in order.

use std::fmt::Display;

use boolmat::reference::{self, LoopOrder};
use boolmat::{BigUint, BoolMat, BoolVec, Control, Criterion, Listing, ReducedIdempotents};

fn matrix(text: &str) -> BoolMat {
    text.parse().unwrap()
}

fn spaced(items: impl IntoIterator<Item: Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(" ")
}

fn pin(id: &str, text: impl Display) {
    testkit::pin_example("boolmat", id, text);
}

/// An example's entry in the vectors.
fn example(id: &str) -> serde_json::Value {
    let vectors = testkit::vectors("boolmat");
    vectors["worked_examples"].as_array().unwrap().iter().find(|example| example["id"] == id).unwrap().clone()
}

#[test]
fn b_n_is_regular_only_below_3() {
    let regular = |size: usize| {
        let all =
            (1..=1u32 << (size * size)).map(|number| BoolMat::from_gap_number(size, &number.into()).unwrap());
        all.filter(BoolMat::is_regular).count()
    };
    assert_eq!([regular(2), regular(3)], [16, 470]);
    pin("s1-not-regular", format!("B_2: {} of 16 regular\nB_3: {} of 512 regular", regular(2), regular(3)));
}

#[test]
fn the_two_orders_on_vectors() {
    let [u, v, w] = ["0011", "0110", "1011"].map(|text| text.parse::<BoolVec>().unwrap());
    assert!(u <= v && v <= w && u.is_subset(&w) && !u.is_subset(&v));
    pin("s2-vector-orders", format!("{u} <= {v} <= {w}\n{u} is included in {w}"));
}

#[test]
fn the_zero_matrix_has_rank_0() {
    let zero = BoolMat::zero(3, 3).unwrap();
    assert_eq!((zero.row_basis(), zero.row_rank()), (vec![], 0));
    pin(
        "s2-zero-matrix",
        format!("V = {}, rank {}", spaced(zero.row_space(&Control::new()).unwrap()), zero.row_rank()),
    );
}

#[test]
fn row_space_and_basis() {
    let a = matrix("1010/0101/1100/1110");
    let (space, basis) = (spaced(a.row_space(&Control::new()).unwrap()), spaced(a.row_basis()));
    assert_eq!((&*space, &*basis, a.row_rank()), ("0000 0101 1010 1100 1101 1110 1111", "1100 1010 0101", 3));
    pin("s2-row-space", format!("V = {space}\nr = {basis}\nrow rank {}", a.row_rank()));
}

#[test]
fn sorted_and_row_reduced() {
    let a = matrix("0101/1010/1101/0000");
    let found = [a.is_sorted(), a.is_row_reduced(), a.is_column_reduced()];
    assert_eq!(found, [true, true, false]);
    pin(
        "s2-sorted",
        format!("{a}: sorted {}, row reduced {}, column reduced {}", found[0], found[1], found[2]),
    );
}

#[test]
fn the_top_one_of_a_column() {
    let tops = reference::pivots(&matrix("1000/0110/1011/0011")).pivot_rows;
    let m = |column: usize| tops[column - 1].unwrap();
    assert_eq!([m(1), m(4), m(3)], [1, 3, 2]);
    pin("s3-m", format!("m_31 = {}, m_34 = {}, m_43 = {}", m(1), m(4), m(3)));
}

#[test]
fn a_matrix_that_is_not_regular() {
    let pivots = reference::pivots(&matrix("001/101/110"));
    assert!(pivots.reduced && pivots.sorted && pivots.condition_1 && !pivots.condition_2);
    let fault = pivots.fails_at.unwrap();
    assert_eq!((fault.i, fault.j, fault.h), (3, 1, 2));
    pin("s3-not-regular", testkit::json(pivots));
}

#[test]
fn the_older_criteria_agree() {
    let verdict = |&criterion: &Criterion| {
        let regular = matrix("001/101/110").is_regular_by(criterion, &Control::new()).unwrap();
        assert!(!regular);
        format!("{criterion}:{regular}")
    };
    pin("s3-criteria", spaced(Criterion::ALL.iter().map(verdict)));
}

#[test]
fn algorithm_3_3() {
    let steps = reference::algorithm_3_3(&matrix("0111/1111/0100/1110")).unwrap();
    assert_eq!(testkit::json(&steps), example("s3-algorithm-3.3")["expected"]);
    let (epsilon, p) = (steps.epsilon.unwrap(), spaced(steps.p.unwrap()));
    assert_eq!(reference::algorithm_3_2(&steps.alpha_3).unwrap(), epsilon);
    let alphas = spaced([steps.alpha_1, steps.alpha_2, steps.alpha_3]);
    pin("s3-algorithm-3-3", format!("{alphas}\nk = {}, p = {p}\nepsilon = {epsilon}", steps.k));
}

#[test]
fn one_extension() {
    let found = reference::extensions(&matrix("0100/0110/0000/0000"), LoopOrder::ZOuterVInner).unwrap();
    assert!(found.extensions.contains(&matrix("0100/0110/1110/0000")));
    assert!(found.row_space.contains(&"0110".parse().unwrap()) && found.zero_columns.contains(&1));
    pin("s4-extension", spaced(found.extensions));
}

#[test]
fn all_extensions() {
    let found = reference::extensions(&matrix("1000/1010/0000/0000"), LoopOrder::ZOuterVInner).unwrap();
    assert_eq!(testkit::json(&found), example("s4-all-extensions")["expected"]);
    let parts = [spaced(found.row_space), spaced(found.zero_columns), spaced(found.extensions)];
    pin("s4-all-extensions", format!("V = {}\nM = {}\n{}", parts[0], parts[1], parts[2]));
}

#[test]
fn the_reduced_idempotents_of_b_6() {
    let count = ReducedIdempotents::new(6).unwrap().iter().count();
    assert_eq!(count, 159_126);
    pin("s4-count-B6", count);
}

#[test]
fn all_matrices_of_b_6() {
    let last = BoolMat::zero(6, 6).unwrap().complement().gap_number().unwrap();
    assert_eq!(last, BigUint::from(68_719_476_736u64));
    pin("s4-size-B6", last);
}

#[test]
fn storage_depends_on_the_order_of_the_loops() {
    for (id, order, key) in [
        ("s4-stored-B6-v-outer", LoopOrder::VOuterZInner, "v_outer_z_inner"),
        ("s4-stored-B6", LoopOrder::ZOuterVInner, "z_outer_v_inner"),
    ] {
        let storage = testkit::json(reference::storage(6, order, &Control::new()).unwrap());
        assert_eq!(storage, example("s4-stored-B6")["expected"][key]);
        pin(id, storage);
    }
}

#[test]
fn the_lists_for_b_3() {
    let (idempotents, control) = (ReducedIdempotents::new(3).unwrap(), &Control::new());
    for (letter, listing, lists) in [
        ("L", idempotents.clone().with_sorted_rows(), reference::algorithm_4_2(3, control).unwrap()),
        ("E", idempotents, reference::algorithm_4_3(3, control).unwrap()),
    ] {
        for (rank, list) in lists.into_iter().enumerate() {
            let id = format!("s4-{letter}{rank}");
            assert_eq!(testkit::json(&list), example(&id)["expected"]);
            assert_eq!(Vec::from_iter(listing.clone().with_rank(rank).unwrap().iter()), list);
            pin(&id, spaced(list).replace(' ', "\n"));
        }
    }
}

#[test]
fn the_printed_l_3_disagrees_with_the_printed_e_3_in_two_places() {
    let printed = |id| testkit::read::<Vec<BoolMat>>(&example(id)["printed"]);
    let (sorted, idempotents) = (printed("s4-L3"), printed("s4-E3"));
    let wrong: Vec<_> =
        (1..=19).filter(|place| idempotents[place - 1].sorted() != sorted[place - 1]).collect();
    assert_eq!(wrong, [6, 7]);
}

#[test]
fn filling_zero_lines_gives_more_than_the_idempotents() {
    let filling = reference::fill_zero_lines(3, &Control::new()).unwrap();
    let counts = [filling.outputs, filling.distinct, filling.idempotent, filling.not_idempotent];
    assert_eq!((filling.row_reduced_idempotents, counts), (62, [170, 150, 123, 27]));
    let [reduced, first, second, square] = filling.example.clone().unwrap();
    assert!(reduced.is_reduced() && reduced.is_idempotent() && first.is_idempotent());
    assert!(&second * &second == square && square != second);
    pin("s4-last-paragraph", testkit::json(filling));
}

//! Boundaries, diagonals and the Tonks projection.

use diagonal::partitions::Faces;
use diagonal::*;
use proptest::prelude::*;
use testkit::{json, read};

use crate::{LA, SU, assert_refused, cases};

#[test]
fn boundaries_and_diagonals_are_those_of_the_vectors() {
    let face = |case: &serde_json::Value| Chain::from(read::<Face>(&case["face"]));
    let tree = |case: &serde_json::Value| Chain::from(read::<PlanarTree>(&case["tree"]));
    cases("boundary_p")
        .iter()
        .for_each(|case| assert_eq!(face(case).boundary(), Ok(read(&case["boundary"]))));
    cases("boundary_k")
        .iter()
        .for_each(|case| assert_eq!(tree(case).boundary(), Ok(read(&case["boundary"]))));
    cases("face_diagonal_p")
        .iter()
        .for_each(|case| assert_eq!(face(case).diagonal(SU), Ok(read(&case["terms"]))));
    cases("face_diagonal_k")
        .iter()
        .for_each(|case| assert_eq!(tree(case).diagonal(), Ok(read(&case["terms"]))));
}

#[test]
fn projections_are_those_of_the_vectors() {
    for case in cases("tonks") {
        let projection = json(Projection::new(&read(&case["face"])).unwrap());
        ["face", "shape", "levels", "sign"]
            .into_iter()
            .for_each(|key| assert_eq!(projection[key], case[key]));
    }
}

#[test]
fn the_projection_commutes_with_boundary_and_diagonal() -> Result<(), Error> {
    for face in Faces::new(5)?.iter().map(Chain::from) {
        assert!(face.boundary()?.boundary()?.is_empty());
        assert_eq!(face.boundary()?.tonks(), face.tonks().boundary()?);
        assert_eq!(face.diagonal(SU)?.tonks(), face.tonks().diagonal()?);
    }
    Ok(())
}

fn check_chain_maps(letters: usize, faces: usize, leaves: usize, trees: usize) {
    let control = Control::new().with_threads(2);
    let checks =
        [SU, LA].map(|convention| (ChainMapCheck::permutahedron(letters, convention, &control), faces));
    for (check, cells) in checks.into_iter().chain([(ChainMapCheck::associahedron(leaves, &control), trees)])
    {
        assert_eq!(json(check.unwrap()), serde_json::json!({"holds": true, "cells": cells, "failure": null}));
    }
}

#[test]
fn the_diagonals_are_chain_maps() {
    check_chain_maps(1, 1, 2, 1);
    check_chain_maps(5, 541, 7, 903);
}

#[test]
#[ignore = "long"]
fn the_diagonals_are_chain_maps_up_to_the_limits() {
    check_chain_maps(7, 47_293, 10, 103_049);
}

#[test]
fn chains_form_a_group() -> Result<(), Error> {
    let chain: Chain<Face> = "2*12 - 1|2 + 12".parse()?;
    assert_eq!(chain.coefficient(&"12".parse()?), 3.into());
    assert_eq!(chain.coefficient(&"2|1".parse()?), 0.into());
    assert_eq!((chain.clone() * 2 - chain.clone(), -chain.clone()), (chain.clone(), "1|2 - 3*12".parse()?));
    assert_eq!((chain.clone() * u64::MAX).to_string(), "55340232221128654845*12 - 18446744073709551615*1|2");
    assert_eq!(std::ops::Mul::mul(chain, 0).to_string(), "0");
    Ok(())
}

#[test]
fn chains_add_by_reference_and_iterate() -> Result<(), Error> {
    let [a, b, sum, difference] =
        ["2*12 - 1|2", "12 + 1|2", "3*12", "12 - 2*1|2"].map(|text| text.parse::<Chain<Face>>().unwrap());
    assert_eq!(
        [&a + &b, a.clone() + b.to_string().parse()?, &a + b.clone(), [&a, &b].into_iter().sum()],
        [&sum; 4].map(Chain::clone)
    );
    assert_eq!(
        [&a - &b, a.clone() - b.clone(), &a - b.clone(), -&b + a.clone()],
        [&difference; 4].map(Chain::clone)
    );
    let mut chain = &a * 2;
    chain += b.clone();
    chain -= a.clone();
    chain *= -1;
    assert_eq!(chain, -sum);
    assert_eq!(Vec::from_iter(a.clone()), [(2.into(), "12".parse()?), ((-1).into(), "1|2".parse()?)]);
    assert!((&a).into_iter().eq(a.iter()));
    Ok(())
}

#[test]
fn a_chain_of_any_kind_offers_what_its_cells_allow() -> Result<(), Error> {
    let any = |text: &str| text.parse::<AnyChain>();
    assert_eq!(any("12")?.diagonal(SU)?.tonks()?, any("(xxx)")?.diagonal(LA)?);
    assert_eq!(any("12")?.sum(any("12")? * -1)?, any("(xx) - (xx)")?);
    assert_eq!(any("0")?.sum(any("(xx)")?)?, any("[[], []]")?);
    assert_refused(any("1")?.sum(any("(xx)")?), "one kind");
    assert_refused(any("1 @ 1")?.diagonal(SU), "not pairs");
    assert_refused(any("(xx)")?.tonks(), "not trees");
    Ok(())
}

proptest! {
    #![proptest_config(testkit::seeded_cases(40))]

    #[test]
    fn the_identities_hold_on_sums_of_faces(chain in strategies::face_chain(8)) {
        prop_assert_eq!(chain.diagonal(LA)?.boundary()?, chain.boundary()?.diagonal(LA)?);
    }

    #[test]
    fn the_identities_hold_on_sums_of_trees(chain in strategies::tree_chain(14)) {
        prop_assert!(chain.boundary()?.boundary()?.is_empty());
        prop_assert_eq!(chain.diagonal()?.boundary()?, chain.boundary()?.diagonal()?);
    }
}

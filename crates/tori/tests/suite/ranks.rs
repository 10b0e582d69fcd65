use std::collections::BTreeMap;

use testkit::{json, read};
use tori::jobs::laws;
use tori::jobs::random::seeded;
use tori::{
    BigUint, Classes, Control, Error, Family, Listing, Ranked, Sampled, Sampler, Selection, Shard, Shift,
};

use crate::{cases, shape, shapes};

#[test]
fn vectors() {
    for case in cases("ranks") {
        let classes = Classes::new(shape(&case).0, shape(&case).1).unwrap();
        let rank: BigUint = case["rank"].as_str().unwrap().parse().unwrap();
        assert_eq!(json(classes.unrank(&rank, &Control::new()).unwrap()), case["rows"]);
        assert_eq!(classes.rank(&Shift::new(1, 2).apply(&read(&case["rows"]))), Ok(rank));
    }
}

#[test]
fn ranks_are_places_in_the_listing() {
    for (rows, columns) in shapes(18) {
        let classes = Classes::new(rows, columns).unwrap();
        let step = (1 << (rows * columns)) / (40 * rows * columns) + 1;
        for (rank, class) in classes.iter().enumerate().step_by(step) {
            assert_eq!(classes.unrank(&rank.into(), &Control::new()).as_ref(), Ok(&class));
            assert_eq!(classes.rank(&class.into()), Ok(rank.into()));
        }
        let past = classes.unrank(&classes.total().unwrap(), &Control::new());
        assert!(matches!(past, Err(Error::NoSuchRank { .. })));
    }
}

#[test]
fn ranks_of_wide_shapes_and_past_128_bits() {
    for (rows, columns) in [(2, 17), (11, 12), (10, 12), (1, 70)] {
        let classes = Classes::new(rows, columns).unwrap();
        let last = classes.total().unwrap() - 1u8;
        assert_eq!(classes.rank(&tori::BoolMat::zero(rows, columns).unwrap().complement()), Ok(last));
        let listed = classes.shard("2/3".parse().unwrap()).step_by(500).take(3);
        let ranks: Vec<_> = listed.map(|class| classes.rank(&class.into()).unwrap()).collect();
        assert_eq!(ranks[1..], [&ranks[0] + 500u32, &ranks[0] + 1000u32]);
    }
}

#[test]
fn samples_are_flat() {
    const EACH: usize = 200;
    let group = |name: &str| Selection::new().with_symmetry(name.parse().unwrap());
    for (rows, columns, selection) in [
        (2, 2, Selection::new()),
        (3, 3, Selection::new()),
        (2, 4, group("flip_cols+complement")),
        (3, 3, group("quarter_turn,flip_rows")),
        (2, 2, group("transpose+complement")),
        (3, 3, Selection::new().with_family(Family::Weaves)),
    ] {
        let listed = Classes::of(rows, columns, &selection).unwrap().iter();
        let mut drawn: BTreeMap<_, usize> = listed.map(|class| (class.to_matrix(), 0)).collect();
        let (sampler, mut rng) = (Sampler::new(rows, columns, &selection).unwrap(), seeded(6));
        for _ in 0..EACH * drawn.len() {
            *drawn.get_mut(&sampler.sample(&mut rng).unwrap()).expect("a sample is listed") += 1;
        }
        // Four standard deviations.
        assert!(drawn.values().all(|times| times.abs_diff(EACH) <= 56), "{selection:?}: {drawn:?}");
    }
}

#[test]
fn samples_depend_on_the_seed_alone() {
    let classes = Classes::new(9, 70).unwrap();
    let draw = |seed| classes.sample(&mut seeded(seed)).unwrap();
    assert!(draw(1) == draw(1) && draw(1) != draw(2));
}

#[test]
fn the_traits_keep_their_laws_and_the_draws_of_a_seed() {
    for (rows, columns) in [(1, 1), (1, 6), (2, 3), (3, 3)] {
        laws::assert_ranked(&Classes::new(rows, columns).unwrap());
    }
    let weaves = |rows| Classes::new(rows, 3).unwrap().with_family(Family::Weaves).unwrap();
    for classes in [Classes::new(2, 3).unwrap(), weaves(3), weaves(1)] {
        laws::assert_sampled(&classes);
        let (mut own, mut other) = (seeded(5), seeded(5));
        for draw in classes.draws(5).take(20) {
            assert!(draw == classes.sample(&mut own) && draw == classes.draw(&mut other));
        }
    }
    let weave = weaves(3).iter().next().unwrap();
    assert!(matches!(weaves(3).position(&weave), Err(Error::Unsupported(_))));
    assert!(matches!(Classes::new(2, 3).unwrap().position(&weave), Err(Error::WrongShape { .. })));
    assert!(matches!(Shard::new(2, 2).map_err(Error::from), Err(Error::Shard(_))));
}

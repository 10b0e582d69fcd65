use tori::jobs::Stopped;
use tori::jobs::random::seeded;
use tori::reference::{self, Repairs};
use tori::{
    Along, BoolMat, Classes, Control, Error, Family, Group, Listing, Sampler, Selection, Sequence, Shard,
    Table,
};

use crate::matrix;

fn only(family: Family) -> Selection {
    Selection::new().with_family(family)
}

fn under(group: &str) -> Selection {
    Selection::new().with_symmetry(group.parse().unwrap())
}

#[test]
fn requests_past_a_limit_are_refused() {
    let (all, control) = (Selection::new(), Control::new());
    let count = |rows, columns, selection| tori::count(rows, columns, &selection, &control).err();
    let unrank = |rows, columns| Classes::new(rows, columns).unwrap().unrank(&1u8.into(), &control).err();
    let refusals = [
        count(usize::MAX, usize::MAX, all),
        count(1025, 1024, all),
        count(200, 200, all.with_colours(u64::MAX)),
        count(1000, 1000, all.with_ones(500_000)),
        count(257, 256, only(Family::Weaves)),
        count(65, 64, only(Family::Fabrics)),
        count(7, 7, only(Family::Weaves).with_ones(24)),
        count(13, 13, under("transpose").with_family(Family::Permutations)),
        Table::new(1000, 1000, &all, &control).err(),
        Table::new(usize::MAX, 2, &all, &control).err(),
        Sequence::new(Along::Antidiagonals, usize::MAX, &all, &control).err(),
        Classes::new(65, 64).err(),
        unrank(17, 16),
        unrank(2, 25),
        Sampler::new(20_000, 20_000, &all).err(),
        Sampler::new(1, 40_000, &all).err(),
        reference::tuple_sieve(6, 6, Repairs::Both, &control).err(),
        reference::word_sieve(6, 6, &control).err(),
        reference::sieve(usize::MAX, |element| [element]).err(),
        tori::sheet(Classes::new(5, 5).unwrap().iter()).err(),
        tori::figure(&BoolMat::zero(251, 2).unwrap()).err(),
    ];
    for (index, refusal) in refusals.iter().enumerate() {
        assert!(matches!(refusal, Some(Error::TooLarge(_))), "{index}: {refusal:?}");
    }
}

#[test]
fn questions_without_a_meaning_are_refused() {
    let count = |rows, columns, selection| tori::count(rows, columns, &selection, &Control::new()).err();
    let classes = || Classes::new(2, 3).unwrap();
    for (refusal, message) in [
        (count(0, 3, Selection::new()), "at least one row"),
        (tori::info(&BoolMat::default()).err(), "at least one row"),
        (count(2, 3, under("transpose")), "`transpose` needs a square, and this is 2 x 3"),
        (count(2, 3, only(Family::Permutations)), "needs a square"),
        (count(2, 3, only(Family::RotationStable)), "needs a square"),
        (tori::canonical(&matrix("01"), "quarter_turn".parse().unwrap()).err(), "needs a square"),
        (count(2, 2, Selection::new().with_colours(0)), "at least one colour"),
        (count(2, 2, only(Family::Weaves).with_colours(3)), "two colours only"),
        (count(2, 2, under("complement").with_ones(1)), "changes the number of ones"),
        (count(2, 2, under("complement").with_family(Family::Permutations)), "does not keep"),
        (count(2, 2, under("transpose").with_family(Family::SelfMirrored)), "does not keep"),
        (classes().rank(&matrix("01/10")).err(), "expected 2 x 3, and the matrix is 2 x 2"),
        (classes().with_ones(2).unwrap().rank(&matrix("000/011")).err(), "without filters"),
        (classes().with_ones(2).unwrap().sample(&mut seeded(0)).err(), "any number of ones"),
        (Sampler::new(1, 5, &only(Family::Weaves)).err(), "no weave"),
        ("10/01".parse::<tori::Representative>().err(), "not the least"),
        ("flip_rows,flop".parse::<Group>().err(), "column 11: `flop` is not a symmetry"),
    ] {
        let refusal = refusal.unwrap_or_else(|| panic!("accepted: {message}")).to_string();
        assert!(refusal.contains(message), "{refusal}");
    }
}

#[test]
fn long_work_can_be_cancelled() {
    let control = Control::new();
    control.cancel();
    let classes = Classes::new(9, 9).unwrap();
    assert_eq!(classes.digest(Shard::ALL, &control), Err(Stopped::Cancelled));
    assert_eq!(classes.unrank(&1u8.into(), &control), Err(Stopped::Cancelled.into()));
    assert_eq!(tori::count(64, 64, &only(Family::Fabrics), &control), Err(Stopped::Cancelled.into()));
}

#[test]
fn a_budget_bounds_the_classes_that_are_searched() {
    let (within, fabrics) = (|steps| Control::new().with_budget(steps), only(Family::Fabrics).with_ones(8));
    let spent = |steps| Error::Stopped(Stopped::OutOfBudget { steps });
    let searched = Classes::new(4, 4).unwrap().with_ones(8).unwrap().iter().count() as u64;
    let found = Classes::of(4, 4, &fabrics).unwrap().iter().count();
    assert_eq!(tori::count(4, 4, &fabrics, &within(searched)), Ok(found.into()));
    assert_eq!(tori::count(4, 4, &fabrics, &within(searched - 1)), Err(spent(searched - 1)));
    assert_eq!(tori::count(3, 3, &Selection::new(), &within(0)), Ok(64u8.into()));
    assert_eq!(reference::tuple_sieve(3, 3, Repairs::Both, &within(63)), Err(spent(63)));
    assert_eq!(reference::word_sieve(3, 3, &within(63)), Err(spent(63)));
    assert_eq!(reference::word_sieve(3, 3, &within(64)).unwrap().count(), 64);
}

#[test]
fn an_endless_list_in_a_serde_form_is_refused() {
    #[track_caller]
    fn check<T: serde::de::DeserializeOwned + std::fmt::Debug>(start: &str, item: &str) {
        // The text never closes its list, so only a reader that stops at the limit names the limit.
        let text = start.to_owned() + &item.repeat(2_200_000);
        let error = serde_json::from_str::<T>(&text).unwrap_err().to_string();
        assert!(error.contains("longer than the limit"), "{error}");
    }
    check::<tori::Threads>(r#"{"picks":["#, "0,");
    check::<tori::Encoding>(r#"{"tuple":["#, "0,");
    check::<Table>(r#"{"values":[["#, "0,");
    check::<Table>(r#"{"values":["#, "[],");
    check::<Sequence>(r#"{"values":["#, "0,");
    check::<reference::Sieved>(r#"{"representatives":[["#, "0,");
    check::<reference::Sieved>(r#"{"representatives":["#, "[],");
    assert!(matches!(tori::Encoding::parse(&"0 ".repeat(40_000), 1), Err(Error::TooLarge(_))));
}

//! Shards, threads, digests and cancelling, on a listing of plain numbers.

use std::ops::{ControlFlow, Range};
use std::time::Duration;

use combimat_jobs::{
    BigUint, Control, Cursor, Digest, Listing, Shard, Stopped, laws, map_tasks, random, stream,
};

/// The numbers below a bound that 3 does not divide, so that shards differ in length.
struct Numbers(u64);
struct Rest(Range<u64>);

impl Cursor for Rest {
    type Item = u64;

    fn advance(&mut self, visit: impl FnMut(u64)) -> bool {
        self.0.by_ref().take(100).filter(|number| number % 3 != 0).for_each(visit);
        !self.0.is_empty()
    }
}

impl Listing for Numbers {
    type Item = u64;
    type Cursor = Rest;

    fn total(&self) -> Option<BigUint> {
        Some((self.0 - self.0.div_ceil(3)).into())
    }

    fn cursor(&self, shard: Shard) -> Rest {
        Rest(shard.range(self.0))
    }

    fn key(&self, number: &u64) -> u64 {
        number.wrapping_mul(u64::MAX / 3)
    }
}

fn line(number: &u64, chunk: &mut Vec<u8>) {
    chunk.extend(format!("{number}\n").bytes());
}

#[test]
fn shards_and_digests_obey_their_laws() {
    assert_eq!(testkit::assert_listing_laws(&Numbers(5)), [1, 2, 4]);
    assert_eq!(testkit::assert_listing_laws(&Numbers(300_000)).len(), 200_000);
    assert!(testkit::assert_listing_laws(&Numbers(0)).is_empty());
}

#[test]
fn an_iterator_can_change_to_the_fast_loop_midway() {
    let mut numbers = Numbers(1000).iter();
    assert_eq!(numbers.nth(2), Some(4));
    let rest = numbers.fold(Vec::new(), |seen, number| [seen, vec![number]].concat());
    assert_eq!(rest, Vec::from_iter((5..1000).filter(|number| number % 3 != 0)));
}

#[test]
fn output_does_not_depend_on_the_threads() {
    let (listing, shard) = (Numbers(1_000_000), Shard::new(1, 2).unwrap());
    let mut expected = Vec::new();
    listing.shard(shard).for_each(|number| line(&number, &mut expected));
    for threads in [1, 2, 5] {
        let (control, mut written) = (Control::new().with_threads(threads), Vec::new());
        let write = |chunk: &[u8]| {
            written.extend_from_slice(chunk);
            ControlFlow::<()>::Continue(())
        };
        assert_eq!(stream(&listing, shard, &control, line, write), Ok(ControlFlow::Continue(())));
        assert!(written == expected, "{threads} threads");
        assert_eq!(control.progress().done, listing.shard(shard).count() as u64);
    }
}

#[test]
fn endless_work_stops_when_asked() {
    let (endless, control) = (Numbers(u64::MAX), Control::new().with_threads(3));
    assert_eq!(
        stream(&endless, Shard::ALL, &control, line, |_| ControlFlow::Break(7)),
        Ok(ControlFlow::Break(7))
    );
    std::thread::scope(|scope| {
        let control = Control::new().with_threads(3);
        let watched = control.clone();
        let work = scope.spawn(move || endless.digest(Shard::ALL, &control));
        while watched.progress().done == 0 {
            std::thread::yield_now();
        }
        watched.cancel();
        assert_eq!(work.join().unwrap(), Err(Stopped::Cancelled));
    });
}

#[test]
fn the_last_of_the_most_shards_is_the_last_number() {
    let (last, control) = (Shard::new(u64::MAX - 1, u64::MAX).unwrap(), Control::new().with_threads(2));
    assert_eq!(Numbers(u64::MAX).shard(last).collect::<Vec<_>>(), [u64::MAX - 1]);
    assert_eq!(Numbers(u64::MAX).digest(last, &control).unwrap().count(), 1);
}

#[test]
fn tasks_come_back_in_order_or_with_an_error() {
    let control = Control::new().with_threads(4);
    assert_eq!(map_tasks(100, &control, Ok::<_, Stopped>), Ok((0..100).collect()));
    let failing = |task| if task == 9 { Err(Stopped::OutOfBudget { steps: 9 }) } else { Ok(()) };
    assert_eq!(map_tasks(100, &control, failing), Err(Stopped::OutOfBudget { steps: 9 }));
}

#[test]
fn serde_forms_are_fixed_and_checked() {
    let digest = serde_json::json!({"count": "7", "digest": "00000000000000ff"});
    assert_eq!((testkit::json(Digest::new(7, 255)), testkit::read(&digest)), (digest, Digest::new(7, 255)));
    assert_eq!(testkit::json(Shard::new(1, 4).unwrap()), "1/4");
    assert!(serde_json::from_str::<Digest>(r#"{"count": "7", "digest": "+0000000000000ff"}"#).is_err());
    assert!(["4/4", "0/0", "-1/2", "1", "1/2/3"].iter().all(|text| text.parse::<Shard>().is_err()));
}

#[test]
fn draws_are_uniform_and_repeat_with_their_seed() {
    let draws = |seed| {
        let mut rng = random::seeded(seed);
        Vec::from_iter((0..5000).map(|_| random::below(&mut rng, &5u8.into()).unwrap()))
    };
    assert!(draws(1) == draws(1) && draws(1) != draws(2));
    let first = draws(1);
    assert!(
        (0..5u8).all(|value| first.iter().filter(|&draw| *draw == value.into()).count().abs_diff(1000) < 120)
    );
    assert_eq!(random::below(&mut random::seeded(1), &BigUint::ZERO), None);
}

#[test]
fn filters_and_maps_are_listings_with_the_same_shards() {
    let all = laws::assert_listing(&Numbers(1000));
    let even = Numbers(1000).filter(|number| number % 2 == 0);
    assert!(laws::assert_listing(&even).iter().eq(all.iter().filter(|number| *number % 2 == 0)));
    let shard = Shard::new(2, 7).unwrap();
    assert!(even.shard(shard).eq(Numbers(1000).shard(shard).filter(|number| number % 2 == 0)));
    let words = Numbers(1000).map(|number| number.to_string());
    assert_eq!(laws::assert_listing(&words), Vec::from_iter(all.iter().map(u64::to_string)));
    assert_eq!(words.total(), Some(all.len().into()));
    let halves = Numbers(10).filter_map(|number| (number % 2 == 0).then_some(number / 2)).keyed(|half| *half);
    assert_eq!(laws::assert_listing(&halves), [1, 2, 4]);
    assert_eq!(halves.digest(Shard::ALL, &Control::new()), Ok(Digest::new(3, 7)));
}

#[test]
fn a_fold_does_not_depend_on_the_threads() {
    let harmonic = |threads| {
        let control = Control::new().with_threads(threads);
        let step = |sum: &mut f64, number| *sum += 1.0 / number as f64;
        Numbers(300_000).fold(&control, || 0.0, step, |sum, part| *sum += part).unwrap().to_bits()
    };
    assert_eq!([2, 3, 8].map(harmonic), [harmonic(1); 3]);
    let control = Control::new().with_threads(4);
    let gathered = Numbers(5000).fold(&control, Vec::new, Vec::push, |all, part| all.extend(part));
    assert_eq!(gathered, Ok(Numbers(5000).iter().collect()));
    assert_eq!(control.progress().done, 3333);
    assert_eq!(Numbers(12).histogram(&control, |number| number % 3), Ok([(1, 4), (2, 4)].into()));
    assert_eq!(Numbers(0).histogram(&control, |number| number), Ok([].into()));
}

#[test]
fn a_fold_stops_at_its_budget_or_at_an_error() {
    let count = |budget| Numbers(3000).histogram(&Control::new().with_threads(2).with_budget(budget), drop);
    assert_eq!(count(2000), Ok([((), 2000)].into()));
    assert_eq!(count(1999), Err(Stopped::OutOfBudget { steps: 1999 }));
    let step = |_: &mut (), number| if number == 700 { Err(Stopped::Cancelled) } else { Ok(()) };
    let fold = |shard| Numbers(1000).try_fold(shard, &Control::new(), || (), step, |_, ()| ());
    assert!(Shard::all(2).map(fold).eq([Ok(()), Err(Stopped::Cancelled)]));
}

#[test]
fn a_deadline_ends_work_that_would_take_years() {
    let control = Control::new().with_threads(2).with_timeout(Duration::from_millis(20));
    assert_eq!(Numbers(u64::MAX / 2).digest(Shard::ALL, &control), Err(Stopped::OutOfTime));
    let mut meter = Control::new().with_timeout(Duration::from_millis(20)).meter();
    assert_eq!(std::iter::repeat_with(|| meter.tick()).find_map(Result::err), Some(Stopped::OutOfTime));
    assert_eq!(meter.tick(), Err(Stopped::OutOfTime));
    assert_eq!(Control::new().with_timeout(Duration::MAX).check(), Ok(()));
}

#[cfg(feature = "rayon")]
#[test]
fn rayon_gets_the_items_in_order() {
    use combimat_jobs::rayon::prelude::*;

    assert_eq!(Numbers(100_000).par_iter().collect::<Vec<_>>(), Vec::from_iter(Numbers(100_000).iter()));
}

#[test]
#[should_panic(expected = "the total is the number of items")]
fn the_laws_find_a_wrong_total() {
    struct Miscounted;
    impl Listing for Miscounted {
        type Item = u64;
        type Cursor = Rest;

        fn total(&self) -> Option<BigUint> {
            Some(10u8.into())
        }

        fn cursor(&self, shard: Shard) -> Rest {
            Rest(shard.range(10))
        }

        fn key(&self, _: &u64) -> u64 {
            0
        }
    }
    laws::assert_listing(&Miscounted);
}

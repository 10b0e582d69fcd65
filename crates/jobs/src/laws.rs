//! The laws of listings as assertions, for the tests of a listing of your own.
//!
//! Each goes through the whole listing several times, so give it a small one.

use std::fmt::Debug;

use crate::{Control, Digest, Listing, Ranked, Sampled, Shard};

/// Asserts the laws of [`Listing`], and returns the items.
///
/// The total is the number of items, the shards in turn are the whole, a shard is its sub-shards, and the digest
/// is that of the items however it is cut up.
#[track_caller]
pub fn assert_listing<L: Listing<Item: PartialEq + Debug>>(listing: &L) -> Vec<L::Item> {
    // One at a time, as the other ways through an iterator are tried below.
    let mut iter = listing.iter();
    let items: Vec<_> = std::iter::from_fn(move || iter.next()).collect();
    if let Some(total) = listing.total() {
        assert_eq!(total, items.len().into(), "the total is the number of items");
    }
    let shards = |count: u64, range: std::ops::Range<usize>| {
        let mut items = Vec::new();
        for shard in Shard::all(count).take(range.end).skip(range.start) {
            listing.shard(shard).for_each(|item| items.push(item));
        }
        items
    };
    for count in [1, 2, 7, 60] {
        assert!(shards(count, 0..60) == items, "{count} shards make up the whole");
    }
    assert!(shards(3, 1..2) == shards(15, 5..10), "a shard is its sub-shards");
    let expected: Digest = items.iter().map(|item| Digest::new(1, listing.key(item))).sum();
    let control = Control::new().with_threads(3);
    let digest = |shard| listing.digest(shard, &control).expect("nothing cancels it");
    assert_eq!(digest(Shard::ALL), expected, "the digest is that of the items");
    assert_eq!(Shard::all(5).map(digest).sum::<Digest>(), expected, "the digests of shards add up");
    items
}

/// Asserts that the place of each item is its place in the listing, and that there is none past the end.
#[track_caller]
pub fn assert_ranked<L: Ranked<Item: PartialEq + Debug>>(listing: &L) {
    let (control, mut place) = (Control::new(), num_bigint::BigUint::ZERO);
    for item in listing.iter() {
        assert_eq!(listing.position(&item).ok().as_ref(), Some(&place), "the position of {item:?}");
        assert_eq!(listing.item_at(&place, &control).ok(), Some(item), "the item at {place}");
        place += 1u8;
    }
    assert!(listing.item_at(&place, &control).is_err(), "there is no item past the end");
}

/// Asserts that draws are listed items, about equally often. It makes 100 draws for each item, with a fixed seed.
#[track_caller]
pub fn assert_sampled<L: Sampled<Item: PartialEq + Debug>>(listing: &L) {
    const EACH: usize = 100;
    let items: Vec<_> = listing.iter().collect();
    let mut counts = vec![0usize; items.len()];
    assert_eq!(
        listing.draws(0).next().is_some_and(|draw| draw.is_ok()),
        !items.is_empty(),
        "whether it draws"
    );
    for draw in listing.draws(0).take(EACH * items.len()) {
        let draw = draw.expect("a listing with items has draws");
        let place = items.iter().position(|item| *item == draw);
        counts[place.unwrap_or_else(|| panic!("{draw:?} is drawn but not listed"))] += 1;
    }
    // Pearson's statistic has a mean of about n and a variance of about 2n.
    let statistic: f64 = counts.iter().map(|count| count.abs_diff(EACH).pow(2) as f64 / EACH as f64).sum();
    let freedom = items.len() as f64;
    assert!(statistic <= freedom + 6.0 * (2.0 * freedom).sqrt() + 10.0, "the draws are uneven: {counts:?}");
}

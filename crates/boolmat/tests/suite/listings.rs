//! The listings against the vectors and against brute force.

use std::collections::BTreeSet;

use boolmat::{
    BoolMat, BoolMat8, Control, DClass, DClass8, DClasses, Idempotents, Listing, Posets, ReducedIdempotents,
    Shard, reference,
};
use jobs::Digest;
use testkit::{assert_listing_laws, json, read};

use crate::slow;

fn sorted(mut matrices: Vec<BoolMat>) -> Vec<BoolMat> {
    matrices.sort();
    matrices
}

fn digest(listing: &impl Listing) -> Digest {
    listing.digest(Shard::ALL, &Control::new().with_threads(2)).unwrap()
}

#[test]
fn small_listings_hold_what_they_should() {
    for size in 0..=4 {
        let idempotents = sorted(slow::all(size).filter(BoolMat::is_idempotent).collect());
        let those =
            |keep: &dyn Fn(&BoolMat) -> bool| Vec::from_iter(idempotents.iter().filter(|e| keep(e)).cloned());
        assert_eq!(sorted(assert_listing_laws(&Idempotents::new(size).unwrap())), idempotents);
        assert_eq!(
            sorted(assert_listing_laws(&ReducedIdempotents::new(size).unwrap())),
            those(&BoolMat::is_reduced)
        );
        assert_eq!(
            sorted(assert_listing_laws(&Posets::new(size).unwrap())),
            those(&BoolMat::is_partial_order)
        );
        for rank in 0..=size {
            let listing = Idempotents::new(size).unwrap().with_rank(rank).unwrap();
            assert_eq!(sorted(assert_listing_laws(&listing)), those(&|e| e.row_rank() == rank));
        }
        assert!(ReducedIdempotents::new(size).unwrap().with_rank(size + 1).is_err());
    }
}

#[test]
fn the_order_is_that_of_the_papers_algorithms() {
    let (listing, control) = (ReducedIdempotents::new(5).unwrap(), &Control::new());
    assert!(assert_listing_laws(&listing) == reference::algorithm_4_3(5, control).unwrap().concat());
    assert!(
        assert_listing_laws(&listing.with_sorted_rows())
            == reference::algorithm_4_2(5, control).unwrap().concat()
    );
    for case in testkit::vectors("boolmat")["listing"]["order"].as_array().unwrap() {
        let size = read(&case["n"]);
        let of_rank = |rank| ReducedIdempotents::new(size).unwrap().with_rank(rank).unwrap().iter().count();
        assert_eq!(json(Vec::from_iter((0..=size).map(of_rank))), case["by_rank"]);
        let posets = Vec::from_iter(Posets::new(size).unwrap().iter());
        for (position, rows) in case["full_rank_at_position"].as_object().unwrap() {
            assert_eq!(json(&posets[position.parse::<usize>().unwrap()]), *rows);
        }
    }
}

fn check_reduced_idempotents(size: usize) {
    let (listing, expected) =
        (ReducedIdempotents::new(size).unwrap(), &testkit::vectors("boolmat")["listing"]);
    let found = json(digest(&listing));
    assert_eq!(found["digest"], expected["digest"][size.to_string()]);
    assert_eq!(found["count"], slow::table("reduced_idempotents", size).unwrap());
    if let Some(expected) = expected["sum_of_squares"].get(size.to_string()) {
        let words = listing.iter().map(|e| BoolMat8::try_from(e).unwrap().word());
        assert_eq!(
            *expected,
            words.fold(0u64, |sum, word| sum.wrapping_add(word.wrapping_mul(word))).to_string()
        );
    }
}

fn check_idempotents(size: usize) {
    assert_eq!(
        json(digest(&Idempotents::new(size).unwrap()))["count"],
        slow::table("idempotents", size).unwrap()
    );
}

fn check_d_classes(size: usize) {
    let mut sums = [0u64; 6];
    let (mut by_rank, mut by_space) = (vec![0; size + 1], vec![0; 1 << size]);
    DClasses::new(size).unwrap().iter().for_each(|class| {
        let regular = u64::from(class.regular);
        let terms = [
            1,
            regular,
            regular * class.size,
            class.l_classes,
            class.r_classes,
            class.l_classes * class.r_classes,
        ];
        sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
        by_rank[class.row_rank] += class.size;
        by_space[class.row_space_size - 1] += class.size;
    });
    let names = ["d_classes", "regular_d_classes", "regular_elements", "l_classes", "l_classes", "h_classes"];
    for (name, sum) in names.into_iter().zip(sums) {
        assert_eq!(slow::table(name, size).unwrap(), sum.to_string(), "{name} of B_{size}");
    }
    for (name, sums) in [("matrices_by_row_rank", by_rank), ("matrices_by_row_space_size", by_space)] {
        assert_eq!(slow::table(name, size).unwrap(), json(Vec::from_iter(sums.iter().map(u64::to_string))));
    }
}

#[test]
fn counts_and_checksums() {
    (1..=7).for_each(check_reduced_idempotents);
    (0..=6).for_each(check_idempotents);
    (1..=6).for_each(check_d_classes);
}

#[test]
#[ignore = "long"]
fn the_largest_counts_and_checksums() {
    check_reduced_idempotents(8);
    check_idempotents(7);
    check_d_classes(7);
}

#[test]
fn the_idempotents_of_b_5_are_idempotent_and_distinct() {
    let distinct: BTreeSet<_> = Idempotents::new(5).unwrap().iter().filter(BoolMat::is_idempotent).collect();
    assert_eq!(distinct.len(), 73_023);
}

#[test]
fn idempotents_of_low_rank_are_listed_without_visiting_the_rest() {
    let count = |size, rank| digest(&Idempotents::new(size).unwrap().with_rank(rank).unwrap()).count();
    assert_eq!((0..=5).map(|rank| count(5, rank)).sum::<u128>(), 73_023);
    // One of rank 1 is a column times a row that meets it.
    assert_eq!([count(12, 0), count(8, 1)], [1, 4u128.pow(8) - 3u128.pow(8)]);
}

#[test]
fn d_classes_are_those_of_the_vectors() {
    for (size, expected) in testkit::vectors("boolmat")["d_classes"].as_object().unwrap() {
        let mut expected: Vec<DClass8> = read(expected);
        let mut found = assert_listing_laws(&DClasses::new(size.parse().unwrap()).unwrap());
        expected.sort_by_key(|class| class.canonical);
        found.sort_by_key(|class| class.canonical);
        assert_eq!(found, expected);
    }
    assert_eq!(Vec::from_iter(DClasses::new(0).unwrap().iter().map(|class| class.size)), [1]);
}

#[test]
fn listed_d_classes_agree_with_those_of_single_matrices() {
    let shards = |size, count| {
        let listing = DClasses::new(size).unwrap();
        Shard::all(count).flat_map(move |shard| listing.shard(shard).take(1000 / count as usize))
    };
    let mut rng = jobs::random::seeded(9);
    for class in shards(5, 1).chain(shards(7, 5)).chain(shards(8, 5)) {
        let member = slow::shuffled(&class.canonical.into(), &mut rng);
        assert_eq!(member.d_class(&Control::new()).unwrap(), DClass::from(class));
    }
}

/// Also pins which items a shard holds, on which saved work depends.
#[test]
fn one_shard_of_a_vast_listing_is_quick_and_does_not_change() {
    fn visit<L: Listing>(listing: L, shards: u64, is_right: impl Fn(&L::Item) -> bool) -> String {
        let shard = Shard::new(shards / 7 * 3, shards).unwrap();
        let keys = listing
            .shard(shard)
            .inspect(|item| assert!(is_right(item)))
            .map(|item| Digest::new(1, listing.key(&item)));
        let digest = listing.digest(shard, &Control::new()).unwrap();
        assert!(digest == keys.sum() && digest.count() > 0);
        format!("{shard} {digest}")
    }
    let lines = [
        visit(Posets::new(9).unwrap(), 10_000_000, BoolMat::is_partial_order),
        visit(ReducedIdempotents::new(12).unwrap(), 100_000_000_000_000, |e| {
            e.is_idempotent() && e.is_reduced()
        }),
        visit(Idempotents::new(10).unwrap(), 100_000_000_000, BoolMat::is_idempotent),
        visit(DClasses::new(8).unwrap(), 1_000_000, |class| class.canonical.row_rank() == class.row_rank),
    ];
    testkit::pin("boolmat", "shards", lines.join("\n"));
}

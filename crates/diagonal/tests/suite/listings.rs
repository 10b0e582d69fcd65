//! The listings against the vectors, and their shards, filters, ranks and samples.

use std::collections::{HashMap, HashSet};

use diagonal::jobs::laws::{assert_ranked, assert_sampled};
use diagonal::jobs::{Digest, random::seeded};
use diagonal::*;
use proptest::prelude::*;
use testkit::{assert_listing_laws, json, read};

use crate::{LA, SU, VECTORS, assert_refused, by_size, cases, sorted};

fn permutahedron(letters: usize, convention: Convention) -> PermutahedronTerms {
    PermutahedronTerms::new(letters).unwrap().with_convention(convention)
}

fn associahedron(leaves: usize) -> AssociahedronTerms {
    AssociahedronTerms::new(leaves).unwrap()
}

#[test]
fn the_terms_are_those_of_the_vectors() {
    for (key, convention) in [("permutahedron", SU), ("permutahedron_la", LA)] {
        for (letters, terms) in by_size(&VECTORS[key]) {
            assert_eq!(
                sorted(permutahedron(letters, convention).iter().map(Term::from)),
                sorted(read::<Vec<_>>(terms))
            );
        }
    }
    for (leaves, terms) in by_size(&VECTORS["associahedron"]) {
        assert_eq!(sorted(associahedron(leaves).iter().map(Term::from)), sorted(read::<Vec<_>>(terms)));
    }
}

fn check_checksums(letters: std::ops::RangeInclusive<usize>, leaves: std::ops::RangeInclusive<usize>) {
    fn check<C: Factor>(listing: impl Listing<Item = PackedTerm<C>>, expected: &serde_json::Value) {
        let digest = listing.digest(Shard::ALL, &Control::new()).unwrap();
        assert_eq!(json(digest)["digest"], expected["sum"]);
        assert_eq!(listing.total(), Some(digest.count().into()));
        assert_eq!(listing.iter().filter(|term| term.sign().is_minus()).count(), expected["negative_terms"]);
    }
    let checksums = &VECTORS["checksums"];
    letters.for_each(|size| check(permutahedron(size, SU), &checksums["permutahedron"][size.to_string()]));
    leaves.for_each(|size| check(associahedron(size), &checksums["associahedron"][size.to_string()]));
}

#[test]
fn checksums() {
    check_checksums(2..=9, 3..=13);
}

#[test]
#[ignore = "long"]
fn checksums_of_the_largest_sizes() {
    check_checksums(10..=10, 14..=16);
}

#[test]
fn counts() {
    let check = |counts: Counts,
                 expected: &serde_json::Value,
                 listed: &dyn Fn(usize, usize) -> Option<u64>| {
        assert_eq!(counts, read(expected));
        for (left, count) in counts.refined.iter().enumerate() {
            assert!(
                listed(left, counts.refined.len() - 1 - left).is_none_or(|listed| *count == listed.into())
            );
        }
    };
    for (letters, expected) in by_size(&VECTORS["counts"]["permutahedron"]) {
        let listed = |a, b| Some(permutahedron(letters, SU).with_dimensions(a, b).unwrap().count());
        check(Counts::permutahedron(letters).unwrap(), expected, &listed);
    }
    for (leaves, expected) in by_size(&VECTORS["counts"]["associahedron"]) {
        let listed =
            |a, b| Some(AssociahedronTerms::new(leaves).ok()?.with_dimensions(a, b).unwrap().count());
        check(Counts::associahedron(leaves).unwrap(), expected, &listed);
    }
    assert_eq!(Counts::permutahedron(1000).unwrap().total, BigUint::from(1001u32).pow(998) * 2u8);
    let [below, at] = [999, 1000].map(|leaves| Counts::associahedron(leaves).unwrap().total);
    assert_eq!(at * (1999u64 * 1998 * 1000), below * (2997u64 * 2996 * 2995));
    assert_eq!(permutahedron(16, LA).count(), 2 * 17u64.pow(14));
}

#[test]
fn the_conventions_share_some_terms_and_differ_on_multiplihedra() {
    for (letters, common) in by_size(&VECTORS["counts"]["common_to_su_and_la"]) {
        let su: HashSet<_> = permutahedron(letters, SU).iter().collect();
        assert_eq!(permutahedron(letters, LA).iter().filter(|term| su.contains(term)).count(), *common);
    }
    for (letters, counts) in by_size(&VECTORS["counts"]["multiplihedron_su_la"]) {
        let listing = |convention| MultiplihedronTerms::new(letters).unwrap().with_convention(convention);
        assert_eq!(json([SU, LA].map(|convention| assert_listing_laws(&listing(convention)).len())), *counts);
    }
}

#[test]
fn multiplihedra_keep_the_faces_whose_blocks_are_not_cut() {
    let uncut = |face: &Face| {
        let level = |letter: u32| face.level_word()[letter as usize - 1];
        let uncut = |block: &Vec<u32>| {
            (block[0]..block[block.len() - 1]).all(|inside| level(inside) <= level(block[0]))
        };
        face.blocks().iter().all(|block| block.contains(&5) || uncut(block))
    };
    let terms =
        permutahedron(5, SU).with_dimensions(1, 3).unwrap().iter().map(|term| term.to_term().pair().clone());
    let expected: Vec<_> = terms.filter(|pair| uncut(pair.left()) && uncut(pair.right())).collect();
    let listing = MultiplihedronTerms::new(5).unwrap().with_dimensions(1, 3).unwrap();
    assert_eq!(listing.iter().map(|pair| pair.to_pair()).collect::<Vec<_>>(), expected);
}

#[test]
fn filters_and_shards_keep_the_order() {
    fn check<C: Factor, L: Listing<Item = PackedTerm<C>>>(
        all: &L,
        dimension: usize,
        filtered: impl Fn(usize, usize) -> L,
    ) {
        let terms = assert_listing_laws(all);
        for (left, right) in (0..=dimension).map(|left| (left, dimension - left)) {
            let expected =
                terms.iter().copied().filter(|term| term.to_term().pair().dimensions() == (left, right));
            assert_eq!(assert_listing_laws(&filtered(left, right)), expected.collect::<Vec<_>>());
        }
    }
    for (letters, convention) in [(1, SU), (2, LA), (5, SU), (6, LA)] {
        let all = permutahedron(letters, convention);
        check(&all, letters - 1, |left, right| all.with_dimensions(left, right).unwrap());
    }
    for leaves in [2, 3, 6, 9] {
        let all = associahedron(leaves);
        check(&all, leaves - 2, |left, right| all.clone().with_dimensions(left, right).unwrap());
    }
}

/// Small shards of listings that are too long to finish, against the membership test and the plain writers.
#[test]
fn slices_of_the_largest_listings_are_signed_terms() {
    fn check<C: Factor>(
        listing: &impl Listing<Item = PackedTerm<C>>,
        sign: impl Fn(&Pair<C>) -> Option<Sign>,
    ) {
        let shards = u64::try_from(listing.total().unwrap()).unwrap() / 12;
        for step in 0..=60 {
            let shard = Shard::new((u128::from(shards - 1) * step / 60) as u64, shards).unwrap();
            let terms: HashSet<_> = listing.shard(shard).collect();
            let digest: Digest = terms.iter().map(|term| Digest::new(1, listing.key(term))).sum();
            assert_eq!(listing.digest(shard, &Control::new()), Ok(digest));
            for term in terms {
                assert_eq!(sign(term.to_term().pair()), Some(term.sign()), "{term}");
                let (mut text, mut line) = (b"> ".to_vec(), Vec::new());
                term.write_text(&mut text);
                term.write_json(&mut line);
                assert_eq!(String::from_utf8(text).unwrap(), format!("> {term}"));
                assert_eq!(String::from_utf8(line).unwrap(), json(term).to_string());
            }
        }
    }
    for size in 4..=16 {
        for convention in [SU, LA] {
            check(&permutahedron(size, convention), |pair| pair.diagonal_sign(convention));
        }
        check(&associahedron(size + 1), |pair| pair.diagonal_sign());
    }
}

#[test]
fn ranks_are_those_of_the_vectors() {
    for case in cases("unrank_p") {
        let (listing, rank) = (permutahedron(read(&case["n"]), SU), read::<u64>(&case["rank"]).into());
        assert_eq!(listing.unrank(&rank), Ok(read(&case["term"])));
        assert_eq!(listing.rank(&read(&case["term"])), Ok(rank));
    }
    for case in cases("unrank_k") {
        let (listing, rank) = (associahedron(read(&case["leaves"])), read::<u64>(&case["rank"]).into());
        let term = listing.unrank(&rank).unwrap();
        assert_eq!(json(term), case["term"]);
        let word = |ends| read::<Vec<u64>>(ends).iter().rev().fold(0, |word, end| (word << 4) | (end - 1));
        assert_eq!(term.words(), (word(&case["ends_left"]), word(&case["ends_right"])));
        assert_eq!(listing.rank(&read(&case["term"])), Ok(rank));
    }
}

#[test]
fn a_rank_on_an_associahedron_is_a_place_in_the_listing() {
    let listing = associahedron(8);
    let terms: Vec<_> = listing.iter().collect();
    for (place, term) in terms.iter().enumerate() {
        assert_eq!((listing.rank(term), listing.unrank(&place.into())), (Ok(place.into()), Ok(*term)));
    }
    let nibbles = |term: &PackedTerm<_>| {
        [6, 5, 4, 3, 2, 1, 0]
            .map(|node| [term.words().1, term.words().0].map(|word| (word >> (4 * node)) & 15))
    };
    assert!(terms.is_sorted_by_key(nibbles));
}

#[test]
fn positions_are_places_in_the_listing() {
    for letters in 1..=6 {
        let bidegrees = || (0..letters).map(|left| (left, letters - 1 - left));
        for all in [SU, LA].map(|convention| permutahedron(letters, convention)) {
            assert_ranked(&all);
            bidegrees().for_each(|(left, right)| assert_ranked(&all.with_dimensions(left, right).unwrap()));
        }
        let all = associahedron(letters + 1);
        assert_ranked(&all);
        bidegrees()
            .for_each(|(left, right)| assert_ranked(&all.clone().with_dimensions(left, right).unwrap()));
    }
    assert_eq!(
        permutahedron(3, SU).with_dimensions(1, 1).unwrap().position(&"+ 12|3 ⊗ 23|1".parse().unwrap()),
        Ok(4u8.into())
    );
}

#[test]
fn positions_in_the_largest_listings_are_those_of_the_shards() {
    fn check<C: Factor>(listing: &impl Ranked<Item = PackedTerm<C>, Error = Error>) {
        let total = u64::try_from(listing.total().unwrap()).unwrap();
        for step in 0..=37 {
            let place = (u128::from(total - 1) * step / 37) as u64;
            let term = listing.shard(Shard::new(place, total).unwrap()).next().unwrap();
            assert_eq!(listing.position(&term), Ok(place.into()));
            assert_eq!(listing.item_at(&place.into(), &Control::new()), Ok(term));
        }
    }
    for letters in 7..=16 {
        for all in [SU, LA].map(|convention| permutahedron(letters, convention)) {
            check(&all);
            check(&all.with_dimensions(3, letters - 4).unwrap());
        }
    }
    check(&associahedron(17));
    check(&associahedron(17).with_dimensions(3, 12).unwrap());
}

#[test]
fn only_what_is_listed_has_a_position() -> Result<(), Error> {
    let faces = permutahedron(4, LA).with_dimensions(1, 2)?;
    for stranger in ["- 12|3|4 ⊗ 24|13", "- 1|2|3|4 ⊗ 1234", "+ 1234 ⊗ 1234", "+ 1|2 ⊗ 12"] {
        assert_refused(faces.position(&stranger.parse()?), "not a term");
    }
    assert_refused(faces.position(&"+ 1|2|3|4 ⊗ 1234".parse()?), "dimensions asked for");
    let trees = associahedron(4).with_dimensions(1, 1)?;
    for stranger in ["+ ((xx)xx) ⊗ (xx(xx))", "+ (xx) ⊗ (xx)", "+ (xxxxx) ⊗ (x(x(x(xx))))"] {
        assert_refused(trees.position(&stranger.parse()?), "not a term");
    }
    assert_refused(trees.position(&"+ (xxxx) ⊗ (x(x(xx)))".parse()?), "dimensions asked for");
    let wraps_to_zero = BigUint::from(1u8) << 64;
    assert_refused(faces.item_at(&wraps_to_zero, &Control::new()), "there are 24 terms");
    assert_refused(trees.item_at(&wraps_to_zero, &Control::new()), "there are 4 terms");
    Ok(())
}

#[test]
fn draws_are_the_samples() -> Result<(), Error> {
    let (faces, trees) = (permutahedron(4, LA).with_dimensions(1, 2)?, associahedron(5));
    assert_sampled(&faces);
    assert_sampled(&trees);
    let [first, second] = &mut [seeded(7), seeded(7)];
    assert!(faces.draws(7).take(20).all(|draw| draw == Ok(faces.sample(first))));
    assert!(trees.draws(7).take(20).all(|draw| draw == Ok(trees.sample(second))));
    Ok(())
}

#[test]
fn packed_terms_sort_as_unpacked_ones() {
    assert!(sorted(permutahedron(4, SU).iter()).into_iter().map(Term::from).is_sorted());
    assert!(sorted(associahedron(6).iter()).into_iter().map(Term::from).is_sorted());
    assert!(sorted(MultiplihedronTerms::new(4).unwrap().iter()).iter().map(PackedPair::to_pair).is_sorted());
}

#[test]
fn samples_are_uniform() {
    fn check<T: Eq + std::hash::Hash>(terms: usize, sample: impl FnMut() -> T) {
        let mut tally = HashMap::new();
        std::iter::repeat_with(sample)
            .take(400 * terms)
            .for_each(|term| *tally.entry(term).or_insert(0) += 1);
        assert!(tally.len() == terms && tally.values().all(|times| (320..480).contains(times)));
    }
    let rng = &mut seeded(1);
    check(50, || Term::sample(4, SU, rng).unwrap());
    check(24, || permutahedron(4, LA).with_dimensions(1, 2).unwrap().sample(rng));
    check(22, || associahedron(5).sample(rng));
    let filtered = associahedron(6).with_dimensions(3, 1).unwrap();
    check(20, || filtered.sample(rng));
}

proptest! {
    #![proptest_config(testkit::seeded_cases(60))]

    #[test]
    fn ranks_come_back_past_the_packed_sizes(term in strategies::permutahedron_term(80, LA)) {
        let info = term.pair().info(LA);
        prop_assert_eq!(info.sign, Some(term.sign()));
        prop_assert_eq!(Term::unrank(term.left().letters(), LA, &info.rank.unwrap()), Ok(term));
    }

    #[test]
    fn ranks_of_trees_come_back(term in strategies::associahedron_term(17)) {
        let rank = term.pair().info().rank.unwrap();
        prop_assert_eq!(associahedron(term.left().leaves()).unrank(&rank).map(Term::from), Ok(term));
    }
}

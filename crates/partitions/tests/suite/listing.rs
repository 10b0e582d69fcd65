use std::collections::BTreeMap;

use partitions::jobs::{Stopped, laws, random::seeded};
use partitions::{
    BigUint, Error, Face, Faces, Listing, Sampled, Shard, associahedron_f_vector, f_vector, limits,
};

use crate::{face, faces};

/// Every word over 0..n that is a level word, sorted.
fn by_brute_force(letters: u32) -> Vec<Face> {
    let word = |number: u32| Vec::from_iter((0..letters).map(|at| number / letters.pow(at) % letters));
    let mut all: Vec<_> =
        (0..letters.pow(letters)).filter_map(|number| Face::from_level_word(&word(number)).ok()).collect();
    all.sort();
    all
}

fn assert_lists(listing: &Faces, expected: impl Iterator<Item = Face>) {
    let items = testkit::assert_listing_laws(listing);
    assert_eq!(items, Vec::from_iter(expected));
    for (rank, face) in items.iter().enumerate() {
        assert_eq!(listing.rank(face), Ok(rank.into()));
        assert_eq!(listing.unrank(&rank.into()).as_ref(), Ok(face));
    }
    assert_eq!(listing.unrank(&listing.count()), Err(Error::Rank { count: items.len().into() }));
}

#[test]
fn listings_ranks_and_filters_agree_with_brute_force() {
    for letters in 1..=6 {
        let (listing, all) = (Faces::new(letters).unwrap(), by_brute_force(letters as u32));
        assert_lists(&listing, all.iter().cloned());
        for dimension in 0..letters {
            let expected = all.iter().filter(|face| face.dimension() == dimension).cloned();
            assert_lists(&listing.clone().with_dimension(dimension).unwrap(), expected);
        }
        for sizes in all[all.len() - 1].fatter().map(|face| face.block_sizes()) {
            let expected = all.iter().filter(|face| face.block_sizes() == sizes).cloned();
            assert_lists(&listing.clone().with_block_sizes(&sizes).unwrap(), expected);
        }
    }
}

#[test]
fn counts_are_the_known_ones() {
    for (letters, fubini) in
        [(7, 47_293u64), (8, 545_835), (10, 102_247_563), (18, 3_385_534_663_256_845_323)]
    {
        assert_eq!(Faces::new(letters).unwrap().count(), fubini.into());
    }
    assert_eq!(f_vector(5).unwrap(), [120u8, 240, 150, 30, 1].map(BigUint::from));
    assert_eq!(associahedron_f_vector(7).unwrap(), [132u16, 330, 300, 120, 20, 1].map(BigUint::from));
}

#[test]
fn a_shard_of_a_long_listing_starts_at_its_rank() {
    for letters in [12, 16, 17, 90] {
        let (listing, shard) = (Faces::new(letters).unwrap(), Shard::new(777_777, 1_000_000).unwrap());
        let start = shard.big_range(&listing.count()).start;
        for (offset, face) in listing.shard(shard).take(40).enumerate() {
            assert_eq!(listing.rank(&face), Ok(&start + offset));
        }
    }
}

#[test]
fn samples_are_uniform_and_seeded() {
    let (listing, mut rng, mut counts) = (Faces::new(3).unwrap(), seeded(1), BTreeMap::new());
    (0..13_000).for_each(|_| *counts.entry(listing.sample(&mut rng)).or_insert(0) += 1);
    assert!(
        counts.keys().eq(&faces(3)) && counts.values().all(|count| (880..1120).contains(count)),
        "{counts:?}"
    );
    let large = Faces::new(200).unwrap();
    assert_eq!(large.sample(&mut seeded(2)), large.sample(&mut seeded(2)));
}

#[test]
fn faces_obey_the_laws_of_ranks_and_draws() {
    let all = Faces::new(4).unwrap();
    for listing in
        [all.clone().with_dimension(1).unwrap(), all.clone().with_block_sizes(&[1, 2, 1]).unwrap(), all]
    {
        laws::assert_ranked(&listing);
        laws::assert_sampled(&listing);
        let mut rng = seeded(5);
        assert!(listing.draws(5).take(20).all(|draw| draw == Ok(listing.sample(&mut rng))));
    }
}

#[test]
fn errors_of_jobs_convert_with_their_messages() {
    let refused = Shard::new(3, 2).unwrap_err();
    assert_eq!(Error::from(refused.clone()).to_string(), refused.to_string());
    assert_eq!(Error::from(Stopped::OutOfTime).to_string(), Stopped::OutOfTime.to_string());
}

#[test]
fn trees_and_corollas_are_ordered_as_their_faces() {
    let listed = [faces(3), faces(4)].concat();
    assert!(listed.iter().map(Face::level_tree).is_sorted_by(|a, b| a < b));
    assert!(listed.iter().map(Face::corollas).is_sorted_by(|a, b| a < b));
}

#[test]
fn impossible_requests_are_refused() {
    let four = || Faces::new(4).unwrap();
    assert_eq!(Faces::new(0), Err(Error::NoLetters));
    assert!(matches!(Faces::new(limits::MAX_LISTED_LETTERS + 1), Err(Error::TooLarge(_))));
    assert!(matches!(Face::top(usize::MAX), Err(Error::TooLarge(_))));
    assert_eq!(four().with_dimension(4), Err(Error::Dimension { dimension: 4, letters: 4 }));
    assert!(four().with_dimension(1).unwrap().with_block_sizes(&[2, 2]).is_err());
    assert!(four().with_block_sizes(&[1, 3]).unwrap().with_block_sizes(&[2, 2]).is_err());
    assert!(four().with_block_sizes(&[usize::MAX, 5]).is_err());
    assert_eq!(four().with_block_sizes(&[4, 0]), Err(Error::EmptyBlock { block: 2 }));
    assert_eq!(four().rank(&face("1|2")), Err(Error::NotListed));
    assert_eq!(four().with_block_sizes(&[1, 3]).unwrap().rank(&face("12|34")), Err(Error::NotListed));
}

use bpm::EqualizerKind::{Column, Row, TwoSided};
use bpm::jobs::Stopped;
use bpm::jobs::random::seeded;
use bpm::{Equalizers, Error, Listing, Sampler, Shard, reference, strategies};
use proptest::prelude::*;

use crate::{free, matrix};

proptest! {
    #![proptest_config(testkit::seeded_cases(400))]

    #[test]
    fn listings_and_counts_agree_with_exhaustive_search(matrix in prop_oneof![strategies::matrix(3, 3, 3), strategies::matrix(2, 5, 3)]) {
        for kind in [TwoSided, Row, Column] {
            let (listing, mut all) = (Equalizers::new(&matrix).with_kind(kind), reference::equalizers(&matrix, kind, &free())?);
            prop_assert_eq!(listing.count(&free())?, all.len().into());
            let mut listed = if all.len() < 30 { testkit::assert_listing_laws(&listing) } else { listing.iter().collect() };
            listed.sort();
            all.sort();
            prop_assert_eq!(listed, all);
        }
        prop_assert_eq!(matrix.maximal_equalizer(), reference::maximal_equalizer(&matrix, &free())?);
    }

    #[test]
    fn the_maximal_equalizer_of_a_large_matrix_equalizes(seed in any::<u64>(), cuts in 0..5usize) {
        let matrix = Sampler::new(5, 6)?.with_lengths(1..=9)?.with_cuts(cuts)?.sample(&mut seeded(seed));
        let maximal = matrix.maximal_equalizer();
        prop_assert!(matrix.equalize(&maximal)?.is_equalizer() && maximal.as_rows()[0][0].len() >= cuts);
        prop_assert_eq!(bpm::Bpm::new(matrix.to_rows())?, matrix);
    }
}

#[test]
fn a_null_matrix_is_counted_in_few_steps_and_sharded_at_once() {
    let null = Sampler::new(4, 4)
        .unwrap()
        .with_lengths(5..=5)
        .unwrap()
        .with_elements(0..=0)
        .unwrap()
        .sample(&mut seeded(0));
    let listing = Equalizers::new(&null);
    assert_eq!(listing.count(&free().with_budget(2000)), Ok(2_829_699_842_050u64.into()));
    assert_eq!(
        listing.count(&free().with_budget(10)),
        Err(Error::Stopped(Stopped::OutOfBudget { steps: 10 }))
    );
    let late = listing.shard(Shard::new(400_000, 1_000_000).unwrap()).next().unwrap();
    assert!(null.equalize(&late).unwrap().is_equalizer() && late.as_rows()[0][0][0] == 2);
}

#[test]
fn dividers_that_do_not_fit_are_refused() {
    let matrix = matrix("(1|2/3|0 12/4)");
    let error = |kept: &str| kept.parse().and_then(|kept| matrix.equalize(&kept)).unwrap_err().to_string();
    assert!(error("({1} {1})").starts_with("row 1, column 2: divider 1"));
    assert!(error("({1}; {})").contains("2 x 1"));
    assert!(["[[[0],[]]]", "[[[1,1],[]]]"].iter().all(|kept| error(kept).contains("rule `dividers`")));
    assert!(matrix.transverse_decomposition(&"({1} {})".parse().unwrap()).is_err());
    assert!(crate::matrix("(1|2/0|0 2|1/0|0)").transverse_decomposition(&"(1 1)".parse().unwrap()).is_err());
}

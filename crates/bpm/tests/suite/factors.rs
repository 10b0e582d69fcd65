use bpm::{Bipartition, Bpm, Equalizers, Error, Factorization, Listing, Partition, Sampler, strategies};
use proptest::prelude::*;

use crate::{free, matrix};

proptest! {
    #![proptest_config(testkit::seeded_cases(500))]

    #[test]
    fn factors_are_valid_and_compose_back(matrix in prop_oneof![strategies::matrix(3, 6, 3), strategies::matrix(2, 9, 4)]) {
        let (paper, full) = (matrix.factorization(&free())?, matrix.full_factorization(&free())?);
        prop_assert!(paper.factors().len() > matrix.maximal_equalizer().as_rows()[0][0].len());
        prop_assert!(full.factors().iter().all(|factor| !factor.is_decomposable()));
        for product in [paper, full] {
            prop_assert_eq!(&product.compose(&free())?, &matrix);
            for factor in product.factors() {
                prop_assert_eq!(&Bpm::new(factor.to_rows())?, factor);
            }
            for pair in product.factors().windows(2) {
                prop_assert_eq!(pair[0].rows(), pair[1].rows() + pair[1].output_set().len());
                prop_assert_eq!(pair[1].columns(), pair[0].columns() + pair[0].input_set().len());
            }
            let dimensions = product.factors().iter().map(|factor| factor.dimension_with_pi().unwrap());
            prop_assert_eq!(dimensions.sum::<bpm::Dimension>(), matrix.dimension_with_pi()?);
        }
    }

    #[test]
    fn composing_inverts_the_split_at_any_cut(matrix in strategies::matrix(2, 4, 3)) {
        for cut in Equalizers::new(&matrix).iter().filter(|cut| cut.as_rows()[0][0].len() == 1) {
            let (left, right) = matrix.transverse_decomposition(&cut)?;
            prop_assert_eq!(&left.compose(&right)?, &matrix);
        }
    }

    #[test]
    fn algorithm_1_is_the_factorization_of_one_entry(single in strategies::matrix(1, 6, 6)) {
        let entry = single.get(0, 0).unwrap();
        prop_assert_eq!(entry.factorization()?, single.factorization(&free())?);
        prop_assert_eq!(entry.factorization()?.recover()?, entry);
    }
}

#[test]
fn factors_that_do_not_fit_are_refused() {
    for text in [
        "(0/1)(1/0 1/0)",
        "(0/1; 0/1)(1/0)",
        "(0/1; 0/1)(1/2 1/0)",
        "(0/1; 0|0/1|0)(1/0 1/0)",
        "(0/1)(0/1 0/0)",
    ] {
        let result = text.parse::<Factorization>().unwrap().compose(&free());
        assert!(matches!(result, Err(Error::NotComposable { factor: 1, .. })), "{text}: {result:?}");
    }
    assert!("(0|0/1|2; 0/12)(1/0 1/0 1/0)".parse::<Factorization>().unwrap().recover().is_err());
}

#[test]
fn large_results_are_refused_before_they_are_built() {
    let set = Vec::from_iter(1..=20_000);
    let entry =
        Bipartition::new(Partition::new([&set[..], &[]]).unwrap(), Partition::new([&[], &set[..]]).unwrap())
            .unwrap();
    assert!(matches!(entry.factorization(), Err(Error::TooLarge(_))));
    let single = Bpm::try_from(entry).unwrap();
    assert!(matches!(single.factorization(&free()), Err(Error::TooLarge(_))));
    assert_eq!(single.info(&free()).unwrap().dimensions.dimension.total, 2 * 20_001 * 19_999);
    assert!(matches!(Sampler::new(usize::MAX, 2), Err(Error::TooLarge(_))));
    let cancelled = free();
    cancelled.cancel();
    assert!(matches!(matrix("1|2/3|4").factorization(&cancelled), Err(Error::Stopped(_))));
}

#[test]
#[cfg(feature = "nalgebra")]
fn nalgebra_holds_the_same_entries() {
    let matrix = matrix("(1/1 1|0/0|2)");
    let dense = bpm::nalgebra::DMatrix::from(&matrix);
    assert_eq!(Some(&dense[(0, 1)]), matrix.get(0, 1).as_ref());
    assert_eq!(Bpm::try_from(&dense), Ok(matrix));
    assert!(Bpm::try_from(&dense.transpose()).is_err());
}

#[test]
fn a_full_factorization_may_need_another_bracketing() {
    let matrix = matrix("(1|34|2/0|0|0 0|14|3|2/0|0|0|0)");
    let full = matrix.full_factorization(&free()).unwrap();
    assert!(full.factors()[1].compose(&full.factors()[2]).is_err());
    assert_eq!(full.compose(&free()), Ok(matrix));
}

use bpm::jobs::random::seeded;
use bpm::notation::ToLatex;
use bpm::{Bipartition, Bpm, Dimension, Entry, Error, GeneralizedBpm, Partition, strategies};
use proptest::prelude::*;
use rand::{Rng, RngExt};

use crate::free;

/// Writes entries as their products of Algorithm 1; with a generator, only some, and refines the factors.
fn expanded(matrix: &Bpm, depth: usize, rng: &mut Option<impl Rng>) -> GeneralizedBpm {
    let mut expand = |entry: Bipartition| {
        if entry.is_elementary() || depth == 0 || rng.as_mut().is_some_and(|rng| rng.random_range(0..3) == 0)
        {
            return Entry::Bipartition(entry);
        }
        let factors = entry.factorization().unwrap().into_factors();
        Entry::Product(factors.iter().map(|factor| expanded(&refined(factor, rng), depth - 1, rng)).collect())
    };
    GeneralizedBpm::new(
        matrix.to_rows().into_iter().map(|row| row.into_iter().map(&mut expand).collect()).collect(),
    )
    .unwrap()
}

/// A matrix with the same sets and random blocks.
fn refined(matrix: &Bpm, rng: &mut Option<impl Rng>) -> Bpm {
    let Some(rng) = rng else { return matrix.clone() };
    let mut refine = |entry: Bipartition| {
        let length = rng.random_range(1..=2);
        let mut side = |set: &[u32]| {
            let word = Vec::from_iter(set.iter().map(|_| rng.random_range(0..length)));
            Partition::from_level_word(set, &word, length as usize).unwrap()
        };
        Bipartition::new(side(entry.input_set()), side(entry.output_set())).unwrap()
    };
    Bpm::new(matrix.to_rows().into_iter().map(|row| row.into_iter().map(&mut refine).collect()).collect())
        .unwrap()
}

/// Definition 11 with pi really applied, for the row dimension.
fn row_dimension(matrix: &GeneralizedBpm) -> u64 {
    let of = |rows| row_dimension(&GeneralizedBpm::new(rows).unwrap());
    if let Some(cut) = matrix.skeleton().least_cut() {
        let (left, right) = matrix.transverse_decomposition(&cut).unwrap();
        return row_dimension(&left) + row_dimension(&right);
    }
    if matrix.skeleton().rows() > 1 {
        return matrix.to_rows().into_iter().map(|row| of(vec![row])).sum();
    }
    let row = matrix.pi();
    match row.skeleton() {
        plain if plain.is_elementary() => plain.dimension().unwrap().row,
        _ => row.to_rows().remove(0).into_iter().map(|entry| of(vec![vec![entry]])).sum(),
    }
}

proptest! {
    #![proptest_config(testkit::seeded_cases(200))]

    #[test]
    fn writing_entries_as_products_changes_no_dimension(plain in strategies::matrix(3, 4, 3)) {
        let products = expanded(&plain, 1, &mut Some(seeded(0)).filter(|_| false));
        prop_assert_eq!(products.skeleton(), &plain);
        prop_assert_eq!(products.dimensions(&free())?, plain.dimensions(&free())?);
    }

    #[test]
    fn nested_products_obey_the_laws(plain in strategies::matrix(2, 4, 3), seed in any::<u64>()) {
        let matrix = expanded(&plain, 2, &mut Some(seeded(seed)));
        let dimensions = matrix.dimensions(&free())?;
        prop_assert_eq!(matrix.explain(&free())?.dimensions, dimensions);
        prop_assert_eq!(row_dimension(&matrix), dimensions.dimension_with_pi.row);
        let factors = matrix.full_factorization(&free())?.into_factors();
        let sum: Dimension = factors.iter().map(|factor| factor.dimensions(&free()).unwrap().dimension).sum();
        prop_assert_eq!(sum, dimensions.dimension);
        for derived in factors.into_iter().chain([matrix.pi(), matrix.transpose_rotation()]) {
            prop_assert_eq!(GeneralizedBpm::new(derived.to_rows())?, derived);
        }
        prop_assert_eq!(&matrix.transpose_rotation().transpose_rotation(), &matrix);
        testkit::assert_round_trips(&matrix);
        prop_assert_eq!(matrix.to_latex().parse(), Ok(matrix));
    }
}

#[test]
fn nesting_is_limited() {
    let nested = |depth| {
        (0..depth).fold("(0/0)".to_owned(), |inner, _| format!("({inner}(0/0))")).parse::<GeneralizedBpm>()
    };
    let deepest = nested(bpm::limits::MAX_NESTING).unwrap();
    testkit::assert_round_trips(&deepest);
    assert!(matches!(nested(bpm::limits::MAX_NESTING + 1), Err(Error::TooLarge(_))));
    assert!(matches!(
        GeneralizedBpm::new(vec![vec![Entry::Product(vec![deepest; 2])]]),
        Err(Error::TooLarge(_))
    ));
}

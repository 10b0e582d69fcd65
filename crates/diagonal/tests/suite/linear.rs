//! The sparse elimination, against dense methods that follow the definitions.

use diagonal::jobs::Stopped;
use diagonal::linear::{Echelon, SparseMatrix, SparseVector};
use diagonal::{BigInt, BigRational, BigUint, Control, Error, Ring, limits};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use proptest::prelude::*;

use crate::assert_refused;

type Dense = Vec<Vec<BigInt>>;

fn minor(matrix: &Dense, rows: &[usize], columns: &[usize]) -> BigInt {
    let Some((&row, rows)) = rows.split_first() else { return BigInt::one() };
    (0..columns.len()).rev().fold(BigInt::ZERO, |later, place| {
        let others = [&columns[..place], &columns[place + 1..]].concat();
        &matrix[row][columns[place]] * minor(matrix, rows, &others) - later
    })
}

/// The k-th invariant factor is the quotient of the greatest common divisors of the minors of sizes k and k - 1.
fn factors_by_minors(matrix: &Dense) -> Vec<BigUint> {
    let subsets = |count: usize, size: usize| {
        let members = move |set: u32| Vec::from_iter((0..count).filter(|member| (set >> member) & 1 == 1));
        (0..1 << count).map(members).filter(move |set| set.len() == size)
    };
    let divisor = |size| {
        let minors = subsets(matrix.len(), size).flat_map(|rows| {
            subsets(matrix[0].len(), size).map(move |columns| minor(matrix, &rows, &columns))
        });
        minors.fold(BigInt::ZERO, |divisor, minor| divisor.gcd(&minor)).into_parts().1
    };
    let divisors: Vec<_> = (0..).map(divisor).take_while(|divisor| !divisor.is_zero()).collect();
    divisors.windows(2).map(|pair| &pair[1] / &pair[0]).collect()
}

/// Gauss's elimination without division: the rank, and over Q the last pivot, which is a minor of that size.
fn gauss(mut rows: Dense, ring: Ring) -> (usize, BigInt) {
    let prime = BigInt::from(ring.characteristic());
    let reduce =
        |entry: BigInt, previous: &BigInt| if prime.is_zero() { entry / previous } else { entry % &prime };
    rows.iter_mut().flatten().for_each(|entry| *entry = reduce(entry.clone(), &BigInt::one()));
    let (mut rank, mut previous) = (0, BigInt::one());
    for column in 0..rows.first().map_or(0, Vec::len) {
        let Some(found) = rows.iter().position(|row| !row[column].is_zero()) else { continue };
        let pivot = rows.swap_remove(found);
        for row in &mut rows {
            let cleared = |(entry, above)| reduce(entry * &pivot[column] - above * &row[column], &previous);
            *row =
                row.iter().zip(&pivot).map::<BigInt, _>(|pair: (&BigInt, &BigInt)| cleared(pair)).collect();
        }
        (rank, previous) = (rank + 1, pivot[column].clone());
    }
    (rank, previous)
}

fn rings() -> [Ring; 5] {
    let [two, three, large] = [2, 3, 4_294_967_291].map(|prime| Ring::prime_field(prime).unwrap());
    [Ring::INTEGERS, Ring::RATIONALS, two, three, large]
}

/// Small matrices with many zeros and common divisors, and entries at the ends of a machine word.
fn matrices() -> impl Strategy<Value = Dense> {
    let entry = prop_oneof![6 => Just(0), 6 => -4..=4i64, 4 => (-3..=3i64).prop_map(|n| 6 * n), 1 => prop::sample::select(vec![i64::MIN, i64::MAX])];
    (1..=4usize, 2..=5usize).prop_flat_map(move |(rows, columns)| {
        prop::collection::vec(prop::collection::vec(entry.clone().prop_map(BigInt::from), columns), rows)
    })
}

proptest! {
    #![proptest_config(testkit::seeded_cases(150))]

    #[test]
    fn invariant_factors_are_those_of_the_minors(dense in matrices()) {
        let (matrix, expected) = (SparseMatrix::from_rows(dense.clone())?, factors_by_minors(&dense));
        prop_assert_eq!(&matrix.invariant_factors(&Control::new())?, &expected);
        prop_assert_eq!(&matrix.transpose().invariant_factors(&Control::new())?, &expected);
        prop_assert_eq!(&testkit::read::<SparseMatrix>(&testkit::json(&matrix)), &matrix);
    }

    #[test]
    fn ranks_kernels_and_images_agree_with_gauss(dense in matrices()) {
        let (matrix, control) = (SparseMatrix::from_rows(dense.clone())?, Control::new());
        let (rows, columns) = matrix.shape();
        for ring in rings() {
            let rank = gauss(dense.clone(), ring).0;
            prop_assert_eq!(matrix.rank(ring, &control)?, rank);

            let kernel = SparseMatrix::from_columns(columns, matrix.kernel(ring, &control)?)?;
            prop_assert_eq!((kernel.shape().1, kernel.rank(ring, &control)?), (columns - rank, columns - rank));
            for vector in kernel.columns() {
                prop_assert!(matrix.apply(vector)?.over(ring)?.is_empty());
            }
            // A Z-basis of the whole kernel leaves no torsion.
            prop_assert!(ring.is_field() || kernel.invariant_factors(&control)?.iter().all(One::is_one));

            let image = matrix.image(ring, &control)?;
            let reversed = SparseMatrix::from_columns(rows, matrix.columns().iter().rev().cloned())?;
            prop_assert_eq!((image.len(), &image), (rank, &reversed.image(ring, &control)?));
            for vector in &image {
                prop_assert!(matrix.solve(vector, ring, &control)?.is_some());
            }
        }
    }

    /// A system has a solution exactly when its right side changes neither the rank nor, over Z, the factors.
    #[test]
    fn systems_are_solved_when_they_can_be(augmented in matrices()) {
        let left: Dense = augmented.iter().map(|row| row[1..].to_vec()).collect();
        let target = SparseVector::from_dense(augmented.iter().map(|row| row[0].clone()));
        let matrix = SparseMatrix::from_rows(left.clone())?;
        for ring in rings() {
            let is_solvable = gauss(left.clone(), ring).0 == gauss(augmented.clone(), ring).0
                && (ring.is_field() || factors_by_minors(&left) == factors_by_minors(&augmented));
            let solution = matrix.solve(&target, ring, &Control::new())?;
            prop_assert_eq!(solution.is_some(), is_solvable);
            if let Some(solution) = solution {
                prop_assert_eq!(&solution.over(ring)?, &solution);
                prop_assert_eq!(matrix.apply(&solution)?.over(ring)?, target.over(ring)?);
            }
        }
    }
}

#[test]
fn entries_stay_small_on_a_dense_matrix() -> Result<(), Error> {
    use diagonal::jobs::rand::RngExt;
    let mut rng = diagonal::jobs::random::seeded(1);
    let dense: Dense = (0..40).map(|_| (0..40).map(|_| rng.random_range(-9..=9).into()).collect()).collect();
    let factors = SparseMatrix::from_rows(dense.clone())?.invariant_factors(&Control::new())?;
    let (rank, determinant) = gauss(dense, Ring::RATIONALS);
    assert!(rank == 40 && determinant.bits() > 128);
    assert_eq!(BigInt::from(factors.iter().product::<BigUint>()), determinant.abs());
    Ok(())
}

#[test]
fn a_span_grows_and_gives_normal_forms() -> Result<(), Error> {
    let vector = |entries: [i32; 2]| SparseVector::from_dense(entries);
    let (mut lattice, meter) = (Echelon::new(Ring::INTEGERS), &mut Control::new().meter());
    assert!(lattice.insert(&vector([4, 1]), meter)? && lattice.insert(&vector([6, 0]), meter)?);
    assert_eq!(lattice.basis(meter)?, [vector([2, 2]), vector([0, 3])]);
    assert_eq!(lattice.reduce(&vector([-1, 0]), meter)?, vector([1, 2]));
    assert_eq!(lattice.torsion(meter)?, [6u32.into()]);
    assert!(!lattice.insert(&vector([1, 1]), meter)? && lattice.contains(&vector([1, 4]), meter)?);
    assert_refused(lattice.express(&vector([1, 1]), meter), "keeps no record");
    Ok(())
}

#[test]
fn an_insertion_that_is_stopped_changes_nothing() -> Result<(), Error> {
    let (mut lattice, meter) = (Echelon::recording(Ring::INTEGERS), &mut Control::new().meter());
    for row in [[4, 1, 0], [0, 5, 1], [0, 0, 7]] {
        lattice.insert(&SparseVector::from_dense(row), meter)?;
    }
    let (before, vector) = (format!("{lattice:?}"), SparseVector::from_dense([6, 0, 3]));
    let mut steps = 0;
    while let Err(error) = lattice.insert(&vector, &mut Control::new().with_budget(steps).meter()) {
        assert_eq!((error, &format!("{lattice:?}")), (Stopped::OutOfBudget { steps }.into(), &before));
        steps += 1;
    }
    assert!(steps > 20 && lattice.relations()?.len() == 1);
    Ok(())
}

#[test]
fn bad_matrices_and_vectors_are_refused() -> Result<(), Error> {
    let (matrix, control) = (SparseMatrix::from_rows([[1, 2]])?, Control::new());
    let unit = |index| SparseVector::from_integers([(index, 1)]);
    let half = SparseVector::from_iter([(0, BigRational::new(1.into(), 2.into()))]);
    assert_refused(SparseMatrix::from_rows([vec![1], vec![1, 2]]), "one row has 1 entries and another 2");
    assert_refused(SparseMatrix::from_columns(1, [unit(1)]), "has 1 rows");
    assert_refused(SparseMatrix::from_columns(usize::MAX, []), "above the limit");
    assert_refused(SparseMatrix::from_columns(1 << 20, [unit(0)])?.to_rows(), "sparse form");
    assert_refused(matrix.apply(&unit(2)), "has 2 columns");
    assert_refused(matrix.solve(&half, Ring::INTEGERS, &control), "no meaning in Z");
    assert_refused(matrix.solve(&half, Ring::prime_field(2)?, &control), "no meaning in F2");
    assert_eq!(matrix.solve(&half, Ring::prime_field(3)?, &control)?, Some(SparseVector::from_dense([2])));
    let huge = SparseVector::from_dense([BigInt::one() << limits::MAX_ENTRY_BITS]);
    for vector in [unit(usize::MAX), huge] {
        assert_refused(Echelon::new(Ring::INTEGERS).insert(&vector, &mut control.meter()), "above the limit");
    }
    control.cancel();
    assert_eq!(matrix.rank(Ring::RATIONALS, &control), Err(Stopped::Cancelled.into()));
    Ok(())
}

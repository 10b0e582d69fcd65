//! The small functions of Bianchi's script that work on integers.

use jobs::TooLarge;
use num_bigint::BigUint;

use crate::{Error, limits};

/// The largest m with 2^m <= `number`. Fails for 0.
#[doc(alias = "p2")]
pub fn floor_log2(number: &BigUint) -> Result<u64, Error> {
    number.bits().checked_sub(1).ok_or_else(|| Error::invalid("the number must be positive"))
}

/// The exponents of the powers of 2 that add up to `number`, descending. Fails for 0.
///
/// ```
/// assert_eq!(bandgroup::integers::binary_exponents(&100u8.into())?, [6, 5, 2]);
/// # Ok::<(), bandgroup::Error>(())
/// ```
#[doc(alias = "impp2")]
pub fn binary_exponents(number: &BigUint) -> Result<Vec<u64>, Error> {
    Ok((0..=floor_log2(number)?).rev().filter(|&bit| number.bit(bit)).collect())
}

/// The inverse modulo `modulus` of an upper triangular matrix with ones on its diagonal, by back substitution.
///
/// A matrix of 3 x 3 blocks with identities on the diagonal is one. Cubic time. Fails for any other matrix, for
/// modulus 0, and past [`limits::MAX_MATRIX_ROWS`].
///
/// ```
/// assert_eq!(bandgroup::integers::unitriangular_inverse(&[vec![1, 2], vec![0, 1]], 5)?, [[1, 3], [0, 1]]);
/// # Ok::<(), bandgroup::Error>(())
/// ```
#[doc(alias = "inversebigmatrix")]
pub fn unitriangular_inverse(rows: &[Vec<i64>], modulus: u32) -> Result<Vec<Vec<i64>>, Error> {
    let size = rows.len();
    TooLarge::check("the number of rows", size, limits::MAX_MATRIX_ROWS)?;
    if modulus == 0 {
        return Err(Error::invalid("the modulus must be positive"));
    }
    let reduce = |entry: i64| entry.rem_euclid(modulus.into()).unsigned_abs();
    for (index, row) in rows.iter().enumerate() {
        if row.len() != size {
            return Err(Error::invalid(format!(
                "the matrix must be square, but row {} has {} entries and there are {size} rows",
                index + 1,
                row.len()
            )));
        }
        if let Some(column) =
            (0..=index).find(|&column| reduce(row[column]) != reduce((column == index).into()))
        {
            let place = format!("entry ({}, {}) is {}", index + 1, column + 1, row[column]);
            return Err(Error::invalid(format!(
                "the matrix must be upper triangular with ones on its diagonal, but {place}"
            )));
        }
    }
    let mut inverse = vec![vec![0; size]; size];
    for (index, row) in rows.iter().enumerate().rev() {
        let mut sums = vec![0u128; size];
        sums[index] = 1;
        for later in index + 1..size {
            let factor = u64::from(modulus) - reduce(row[later]);
            for (sum, &entry) in sums.iter_mut().zip(&inverse[later]).skip(later) {
                *sum += u128::from(factor * entry as u64);
            }
        }
        inverse[index] = sums.into_iter().map(|sum| (sum % u128::from(modulus)) as i64).collect();
    }
    Ok(inverse)
}

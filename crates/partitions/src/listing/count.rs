use jobs::TooLarge;
use num_bigint::BigUint;
use num_traits::One;

use crate::Error;
use crate::limits::MAX_LISTED_LETTERS;

/// The number of faces of the permutahedron `P_n` in each dimension from 0: k! S(n, k) with k = n - dimension.
///
/// n²/2 operations on big integers.
///
/// ```
/// assert_eq!(partitions::f_vector(4)?, [24u8, 36, 14, 1].map(Into::into));
/// # Ok::<(), partitions::Error>(())
/// ```
pub fn f_vector(letters: usize) -> Result<Vec<BigUint>, Error> {
    check_listed(letters)?;
    let mut stirling = vec![BigUint::ZERO; letters + 1];
    stirling[1] = BigUint::one();
    for size in 2..=letters {
        for length in (1..=size).rev() {
            let (shorter, rest) = stirling.split_at_mut(length);
            rest[0] *= length;
            rest[0] += &shorter[length - 1];
        }
    }
    let mut orders = BigUint::one();
    for (length, count) in stirling.iter_mut().enumerate().skip(1) {
        orders *= length;
        *count *= &orders;
    }
    Ok(stirling.into_iter().skip(1).rev().collect())
}

/// The number of faces of the associahedron with `leaves` leaves in each dimension from 0.
///
/// With n = leaves - 1 there are C(n - 1, v - 1) C(n + v, v - 1) / v trees of v vertices.
pub fn associahedron_f_vector(leaves: usize) -> Result<Vec<BigUint>, Error> {
    let n = leaves.saturating_sub(1);
    check_listed(n)?;
    let mut counts = vec![BigUint::one()];
    for v in 1..n {
        counts.push(&counts[v - 1] * ((n - v) * (n + v + 1)) / (v * (v + 1)));
    }
    counts.reverse();
    Ok(counts)
}

pub(crate) fn check_listed(letters: usize) -> Result<(), Error> {
    TooLarge::check("the number of letters", letters, MAX_LISTED_LETTERS)?;
    crate::face::check_letters(letters)
}

/// The number of words with these block sizes.
pub(crate) fn multinomial(sizes: &[usize]) -> BigUint {
    let places = sizes.iter().flat_map(|&size| 1..=size);
    (1usize..).zip(places).fold(BigUint::one(), |count, (letters, place)| count * letters / place)
}

//! The matrices that every generating set of `B_n`, or of its reflexive matrices, needs.

use std::cmp::Reverse;

use jobs::{Control, Cursor, Listing, Shard};

use crate::matrix::packed;
use crate::semigroup::Element;
use crate::semigroup::boolean::matrix::{Matrix, Packed};
use crate::{BoolMat, DClasses, Error};

/// No row of the `n` lies inside another, and no column.
fn is_trim(matrix: u64, n: usize) -> bool {
    [Packed(matrix), Packed(matrix).transposed()]
        .iter()
        .all(|side| side.inclusions(side).0 & packed::corner(n) == packed::identity(n))
}

/// The canonical matrix of each prime D-class of `B_n`, ascending.
///
/// A prime is not a permutation, and in each factorization of it one factor is. These are the trim matrices
/// whose row space lies in no larger one but the whole; any such larger one lies in a prime's.
pub(crate) fn primes(n: usize, control: &Control) -> Result<Vec<BoolMat>, Error> {
    let (mut cursor, mut candidates) = (DClasses::new(n)?.cursor(Shard::ALL), Vec::new());
    let mut meter = control.meter();
    control.begin("trim matrices", None);
    let is_candidate = |&matrix: &u64| is_trim(matrix, n) && matrix != packed::identity(n);
    while cursor.advance(|class| candidates.extend(Some(class.canonical.word()).filter(is_candidate))) {
        meter.tick()?;
    }
    candidates.sort_by_cached_key(|&matrix| Reverse(Packed(matrix).height()));
    control.begin("trim matrices", Some(candidates.len() as u64));
    // For each vector, the set of the primes so far that have it in their row space.
    let (mut primes, mut holders) = (Vec::new(), Vec::<[u64; 256]>::new());
    let permutations = permutations(n);
    for candidate in candidates {
        meter.tick()?;
        control.advance(1);
        let lies_in_a_prime = |permutation: &u64| {
            let rows = &packed::product(candidate, *permutation).to_be_bytes()[..n];
            holders
                .iter()
                .any(|block| rows.iter().fold(u64::MAX, |all, &row| all & block[usize::from(row)]) != 0)
        };
        if !permutations.iter().any(lies_in_a_prime) {
            holders.resize(primes.len() / 64 + 1, [0; 256]);
            for vector in packed::row_space(candidate).iter() {
                holders[primes.len() / 64][usize::from(vector)] |= 1 << (primes.len() % 64);
            }
            primes.push(candidate);
        }
    }
    Ok(ascending(primes, n))
}

fn permutations(n: usize) -> Vec<u64> {
    (0..n).fold(vec![0], |partial, row| {
        let extensions = |matrix: u64| {
            let free = (0..n).filter(move |&column| matrix & (packed::EACH_ROW << (7 - column)) == 0);
            free.map(move |column| matrix | packed::at_row(0x80 >> column, row))
        };
        partial.into_iter().flat_map(extensions).collect()
    })
}

/// The reflexive matrices other than the identity that are no product of two others, ascending.
///
/// A row inside another splits off a factor with one entry beside the diagonal, so all the rest are trim. A
/// factor lies inside the product, so it is enough to try those found before.
pub(crate) fn reflexive(n: usize, control: &Control) -> Result<Vec<BoolMat>, Error> {
    let (identity, mut found) = (packed::identity(n), Vec::<u64>::new());
    let free = packed::corner(n) & !identity;
    let subsets =
        std::iter::successors(Some(0), |&set: &u64| (set != free).then(|| set.wrapping_sub(free) & free));
    let mut meter = control.meter();
    for extra in subsets.skip(1) {
        meter.tick()?;
        let matrix = identity | extra;
        let ends_with = |&factor: &u64| {
            let quotient = || Packed(factor).inclusions(&Packed(matrix)).transposed();
            factor & !matrix == 0 && quotient().times(&Packed(factor)).0 == matrix
        };
        if extra.is_power_of_two() || (is_trim(matrix, n) && !found.iter().any(ends_with)) {
            found.push(matrix);
        }
    }
    Ok(ascending(found, n))
}

fn ascending(mut matrices: Vec<u64>, n: usize) -> Vec<BoolMat> {
    matrices.sort_unstable();
    matrices.iter().map(|&matrix| Packed(matrix).unpack(n)).collect()
}

//! Chooses, at run time, between the vector kernels and their portable twins.
#![allow(unsafe_code)]

mod dense;
mod last_rows;
pub(crate) mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use jobs::Digest;

pub(crate) use self::last_rows::{LastTwoRows, Pairs};
use crate::BoolMat;

/// Returns the result of an x86-64 kernel, if the processor has the features named.
macro_rules! prefer {
    ($kernel:ident($($argument:expr),*) if $($feature:tt),+) => {
        #[cfg(target_arch = "x86_64")]
        if $(is_x86_feature_detected!($feature))&&+ {
            // SAFETY: each use names all features that its kernel enables, and they were just detected.
            return unsafe { x86::$kernel($($argument),*) };
        }
    };
}

/// The product of two words.
#[inline]
pub(crate) fn product(left: u64, right: u64) -> u64 {
    prefer!(product(left, right) if "avx2");
    portable::product(left, right)
}

/// The basis rows of a word, greatest first, and then zero rows.
#[inline]
pub(crate) fn row_basis(word: u64) -> u64 {
    prefer!(row_basis(word) if "avx2");
    portable::row_basis(word)
}

pub(crate) fn dense_product(left: &BoolMat, right: &BoolMat) -> BoolMat {
    prefer!(dense_product_avx512(left, right) if "avx512f", "bmi1", "popcnt");
    dense_product_without_avx512(left, right)
}

fn dense_product_without_avx512(left: &BoolMat, right: &BoolMat) -> BoolMat {
    prefer!(dense_product_avx2(left, right) if "avx2", "bmi1", "popcnt");
    portable_dense_product(left, right)
}

fn portable_dense_product(left: &BoolMat, right: &BoolMat) -> BoolMat {
    dense::product(left, right, dense::Line::union)
}

#[inline]
pub(crate) fn digest_last_two_rows(rows: &LastTwoRows<'_>, pairs: &mut Pairs) -> Digest {
    prefer!(digest_avx512(rows, pairs) if "avx512f", "avx512dq", "avx512bw", "avx512vbmi2", "bmi1", "bmi2", "popcnt");
    digest_without_avx512(rows, pairs)
}

#[inline]
fn digest_without_avx512(rows: &LastTwoRows<'_>, pairs: &mut Pairs) -> Digest {
    prefer!(digest_avx2(rows, pairs) if "avx2", "bmi1", "bmi2", "popcnt");
    last_rows::digest(rows, pairs)
}

#[cfg(test)]
mod tests {
    use rand::{Rng, RngExt};

    use super::*;
    use crate::matrix::{bits, packed};

    #[test]
    fn word_kernels_equal_their_portable_twins() {
        let mut rng = jobs::random::seeded(1);
        for round in 0..100_000 {
            let mut draw = || (0..=round % 4).fold(u64::MAX, |word, _| word & rng.next_u64());
            let (left, right) = (draw(), draw());
            assert_eq!(product(left, right), portable::product(left, right));
            assert_eq!(row_basis(left), portable::row_basis(left));
        }
    }

    #[test]
    fn the_digest_kernels_equal_their_portable_twin() {
        let mut rng = jobs::random::seeded(3);
        for length in 1..=64 {
            let space: Vec<u16> = (0..length).map(|_| rng.random::<u16>() & 0xbb00).collect();
            let places = [length % 8, (length + 3) % 8];
            let word = places.iter().fold(rng.next_u64(), |word, &place| word & !packed::at_row(0xff, place));
            let pivots = if length % 2 == 0 { [0x4000, 0x0400] } else { [0x0400, 0x4000] };
            let rows = LastTwoRows { word, space: &space, last: space[0], pivots, places };
            for kernel in [digest_last_two_rows, digest_without_avx512] {
                assert_eq!(kernel(&rows, &mut [0; _]), last_rows::digest(&rows, &mut [0; _]));
            }
        }
    }

    #[test]
    fn dense_kernels_unite_the_selected_rows() {
        let mut rng = jobs::random::seeded(2);
        // Light rows, rows that fill up, heavy rows by tables, and too few heavy rows for tables.
        for (rows, left, right) in [(130, 0.02, 0.05), (130, 0.5, 0.5), (130, 0.6, 0.002), (40, 0.6, 0.002)] {
            let left = BoolMat::from_fn(rows, 601, |_, _| rng.random_bool(left)).unwrap();
            let right = BoolMat::from_fn(601, 700, |_, _| rng.random_bool(right)).unwrap();
            let mut expected = BoolMat::blank(rows, 700);
            for (row, selection) in expected.word_rows_mut().zip(left.word_rows()) {
                bits::ones(selection).for_each(|inner| bits::unite(row, right.row_words(inner)));
            }
            for kernel in [dense_product, dense_product_without_avx512, portable_dense_product] {
                assert!(kernel(&left, &right) == expected);
            }
        }
    }
}

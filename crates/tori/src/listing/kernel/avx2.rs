//! The kernel for AVX2.

use std::arch::x86_64::*;

use jobs::Digest;

use crate::listing::search::Tails;

/// Adds the words of a block four at a time, with each lane's bit shifted up to be its sign.
#[target_feature(enable = "avx2,popcnt")]
pub(super) fn digest(start: u64, tails: &Tails) -> Digest {
    let (zero, mut count) = (_mm256_setzero_si256(), 0);
    let mut sums = [zero; 4];
    for (index, &block) in tails.iter().enumerate().filter(|(_, block)| **block != 0) {
        count += u64::from(block.count_ones());
        let bits = _mm256_sllv_epi64(_mm256_set1_epi64x(block as i64), _mm256_setr_epi64x(3, 2, 1, 0));
        let first = _mm256_add_epi64(
            _mm256_set1_epi64x((start + 64 * index as u64) as i64),
            _mm256_setr_epi64x(0, 1, 2, 3),
        );
        for part in 0..16 {
            let mask =
                _mm256_cmpgt_epi64(zero, _mm256_sllv_epi64(bits, _mm256_set1_epi64x(60 - 4 * part as i64)));
            let words = _mm256_add_epi64(first, _mm256_set1_epi64x(4 * part as i64));
            sums[part % 4] = _mm256_add_epi64(sums[part % 4], _mm256_and_si256(words, mask));
        }
    }
    let sum = sums.into_iter().fold(zero, |sum, part| _mm256_add_epi64(sum, part));
    let lanes = [
        _mm256_extract_epi64::<0>(sum),
        _mm256_extract_epi64::<1>(sum),
        _mm256_extract_epi64::<2>(sum),
        _mm256_extract_epi64::<3>(sum),
    ];
    Digest::new(count, lanes.into_iter().fold(0, i64::wrapping_add) as u64)
}

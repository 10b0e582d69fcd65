//! The kernel for AVX-512.

use std::arch::x86_64::*;

use jobs::Digest;

use crate::listing::search::Tails;

/// Forms the words of a block eight at a time, and adds them under the block's bits as a mask.
#[target_feature(enable = "avx512f,popcnt")]
pub(super) fn digest(start: u64, tails: &Tails) -> Digest {
    let first = _mm512_add_epi64(_mm512_set1_epi64(start as i64), _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7));
    let mut words: [_; 8] =
        std::array::from_fn(|part| _mm512_add_epi64(first, _mm512_set1_epi64(8 * part as i64)));
    let (mut count, mut sums) = (0, [_mm512_setzero_si512(); 8]);
    for block in tails {
        count += u64::from(block.count_ones());
        for (part, mask) in block.to_le_bytes().into_iter().enumerate() {
            sums[part] = _mm512_mask_add_epi64(sums[part], mask, sums[part], words[part]);
            words[part] = _mm512_add_epi64(words[part], _mm512_set1_epi64(64));
        }
    }
    let sum = sums.into_iter().fold(_mm512_setzero_si512(), |sum, part| _mm512_add_epi64(sum, part));
    Digest::new(count, _mm512_reduce_add_epi64(sum) as u64)
}

//! Adding the words of a set of tails into a digest, with vector instructions where the processor has them.
#![allow(unsafe_code)]

use jobs::Digest;

use super::cube::members;
use super::search::Tails;

/// The digest of the words `start` + t, for each t in `tails`.
pub(super) fn digest(start: u64, tails: &Tails) -> Digest {
    #[cfg(target_arch = "x86_64")]
    if let Some(digest) = x86::avx512(start, tails).or_else(|| x86::avx2(start, tails)) {
        return digest;
    }
    let (mut count, mut sum) = (0, 0u64);
    words(start, tails).for_each(|word| (count, sum) = (count + 1, sum.wrapping_add(word)));
    Digest::new(count, sum)
}

/// The words `start` + t, for each t in `tails`, in order.
#[inline]
pub(super) fn words(start: u64, tails: &Tails) -> impl Iterator<Item = u64> {
    tails.iter().enumerate().flat_map(move |(index, &block)| {
        let start = start + 64 * index as u64;
        members(block).map(move |tail| start + tail as u64)
    })
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::is_x86_feature_detected as has;
    use std::arch::x86_64::*;

    use super::{Digest, Tails};

    /// Forms the words of a block eight at a time, and adds them under the block's bits as a mask.
    #[target_feature(enable = "avx512f,popcnt")]
    fn by_eights(start: u64, tails: &Tails) -> Digest {
        let first =
            _mm512_add_epi64(_mm512_set1_epi64(start as i64), _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7));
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

    /// The same four at a time, with each lane's bit shifted up to be its sign.
    #[target_feature(enable = "avx2,popcnt")]
    fn by_fours(start: u64, tails: &Tails) -> Digest {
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
                let mask = _mm256_cmpgt_epi64(
                    zero,
                    _mm256_sllv_epi64(bits, _mm256_set1_epi64x(60 - 4 * part as i64)),
                );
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

    pub(super) fn avx512(start: u64, tails: &Tails) -> Option<Digest> {
        // SAFETY: the kernel runs only if the processor has its features.
        (has!("avx512f") && has!("popcnt")).then(|| unsafe { by_eights(start, tails) })
    }

    pub(super) fn avx2(start: u64, tails: &Tails) -> Option<Digest> {
        // SAFETY: the kernel runs only if the processor has its features.
        (has!("avx2") && has!("popcnt")).then(|| unsafe { by_fours(start, tails) })
    }

    #[test]
    fn kernels_agree_with_the_plain_loop() {
        use rand::Rng;

        let mut rng = jobs::random::seeded(1);
        for start in [0, 1 << 40, u64::MAX << 12] {
            let tails: Tails = std::array::from_fn(|index| [0, u64::MAX, rng.next_u64()][index % 3]);
            let expected: Digest = super::words(start, &tails).map(|word| Digest::new(1, word)).sum();
            assert!(
                [avx512(start, &tails), avx2(start, &tails)]
                    .into_iter()
                    .flatten()
                    .all(|found| found == expected)
            );
        }
    }
}

//! Adding the words of a set of tails into a digest, with vector instructions where the processor has them.
#![allow(unsafe_code)]

use jobs::Digest;

use super::search::Tails;
use crate::cube::members;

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

    use super::{Digest, Tails};

    /// Forms every word of a block and adds it under a mask, which the compiler turns into vector code.
    #[inline(always)]
    fn masked(start: u64, tails: &Tails) -> Digest {
        let (mut count, mut sums) = (0, [0u64; 8]);
        for (index, &block) in tails.iter().enumerate().filter(|(_, block)| **block != 0) {
            count += u64::from(block.count_ones());
            for tail in 0..64 {
                let word = start.wrapping_add((64 * index + tail) as u64);
                sums[tail % 8] = sums[tail % 8].wrapping_add(if block & 1 << tail != 0 { word } else { 0 });
            }
        }
        Digest::new(count, sums.into_iter().fold(0, u64::wrapping_add))
    }

    pub(super) fn avx512(start: u64, tails: &Tails) -> Option<Digest> {
        #[target_feature(enable = "avx512f,popcnt")]
        fn kernel(start: u64, tails: &Tails) -> Digest {
            masked(start, tails)
        }
        // SAFETY: the kernel runs only if the processor has its features.
        (has!("avx512f") && has!("popcnt")).then(|| unsafe { kernel(start, tails) })
    }

    pub(super) fn avx2(start: u64, tails: &Tails) -> Option<Digest> {
        #[target_feature(enable = "avx2,popcnt")]
        fn kernel(start: u64, tails: &Tails) -> Digest {
            masked(start, tails)
        }
        // SAFETY: the kernel runs only if the processor has its features.
        (has!("avx2") && has!("popcnt")).then(|| unsafe { kernel(start, tails) })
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

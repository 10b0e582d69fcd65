//! The keys of eight terms at once with AVX-512.

use std::arch::x86_64::*;
use std::mem::transmute;

use primitives::Feature;

use super::vector::{LOW_NIBBLES, bit_operators};
use crate::run::{Decoder, Run, Word, combine, in_low_nibbles, scramble};

pub(super) const FEATURES: &[Feature] =
    &[Feature::Avx512f, Feature::Avx512bw, Feature::Avx512dq, Feature::Avx512vpopcntdq];

#[target_feature(enable = "avx512bw,avx512dq,avx512vpopcntdq")]
pub(super) fn sum_keys<D: Decoder>(run: &Run<'_, D>) -> u64 {
    let run = *run;
    let (mut sums, mut keys) = (_mm512_setzero_si512(), _mm512_setzero_si512());
    for (entries, parities) in run.entries.as_chunks().0.iter().zip(run.parities.as_chunks().0) {
        let (left, right) = run.decoder.decode(Eight::new(*entries));
        let parities = Eight::new(*parities) & left.constant(in_low_nibbles(run.mask));
        let sign = Eight(_mm512_popcnt_epi64(parities.0)) << 63;
        (sums, keys) = (_mm512_add_epi64(sums, keys), scramble(combine(left, right ^ sign)).0);
    }
    // Only the last group can reach into the padding.
    let inside = u8::MAX >> (run.len.wrapping_neg() & 7);
    _mm512_reduce_add_epi64(_mm512_mask_add_epi64(sums, inside, sums, keys)) as u64
}

/// Eight words. One exists only on a processor that has AVX-512 with its BW and DQ parts.
#[derive(Clone, Copy)]
struct Eight(__m512i);

impl Eight {
    #[inline]
    #[target_feature(enable = "avx512bw,avx512dq")]
    fn new(words: [u64; 8]) -> Self {
        // SAFETY: both types are any 64 bytes.
        Self(unsafe { transmute::<[u64; 8], __m512i>(words) })
    }
}

/// For the methods of `Eight` alone.
macro_rules! eight {
    ($vector:expr) => {
        // SAFETY: there is an `Eight`, so the processor has these instructions; no memory is touched.
        Eight(unsafe { $vector })
    };
}

impl Word for Eight {
    #[inline(always)]
    fn constant(self, value: u64) -> Self {
        eight!(_mm512_set1_epi64(value as i64))
    }

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        eight!(_mm512_add_epi64(self.0, other.0))
    }

    #[inline(always)]
    fn wrapping_sub(self, other: Self) -> Self {
        eight!(_mm512_sub_epi64(self.0, other.0))
    }

    #[inline(always)]
    fn wrapping_mul(self, factor: u64) -> Self {
        eight!(_mm512_mullo_epi64(self.0, self.constant(factor).0))
    }

    #[inline(always)]
    fn swap_bytes(self) -> Self {
        let (low, high) = (0x0001_0203_0405_0607, 0x0809_0A0B_0C0D_0E0F);
        eight!(_mm512_shuffle_epi8(self.0, _mm512_setr4_epi64(low, high, low, high)))
    }

    #[inline(always)]
    fn pick_nibbles(self, table: u64) -> Self {
        let (even, odd) = (self.constant(table & LOW_NIBBLES), self.constant((table >> 4) & LOW_NIBBLES));
        let picked = eight!(_mm512_shuffle_epi8(_mm512_unpacklo_epi8(even.0, odd.0), self.0));
        let pairs = eight!(_mm512_maddubs_epi16(picked.0, _mm512_set1_epi16(0x1001)));
        eight!(_mm512_madd_epi16(pairs.0, _mm512_set1_epi32(0x0100_0001)))
    }
}

bit_operators!(
    Eight,
    eight,
    _mm512_and_si512,
    _mm512_or_si512,
    _mm512_xor_si512,
    _mm512_sll_epi64,
    _mm512_srl_epi64
);

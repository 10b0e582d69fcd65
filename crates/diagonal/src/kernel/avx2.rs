//! Four terms at once with AVX2, which lacks the products and bit counts that a compiler would need to do so.

use std::arch::x86_64::*;
use std::mem::{MaybeUninit, transmute};

use primitives::Feature;

use super::vector::{LOW_NIBBLES, bit_operators};
use crate::run::{Decoded, Decoder, ROTATION, Run, SCRAMBLER, Word, combine, in_low_nibbles};

pub(super) const FEATURES: &[Feature] = &[Feature::Avx2];

const GROUPS_AT_ONCE: usize = 64;

#[target_feature(enable = "avx2")]
pub(super) fn sum_keys<D: Decoder>(run: &Run<'_, D>) -> u64 {
    let run = *run;
    let [mut products, mut high_parts, mut product] = [Four::new([0; 4]); 3];
    // A rotation is two shifts, and the one to the left can wait for the sum.
    let mut add = |product: Four| {
        (products, high_parts) =
            (products.wrapping_add(product), high_parts.wrapping_add(product >> (64 - ROTATION)));
    };
    // Each half of a key is a long chain of instructions, so each has a loop of its own.
    let mut halves = [MaybeUninit::<Four>::uninit(); GROUPS_AT_ONCE];
    let (entries, parities) = groups(&run);
    for (entries, parities) in entries.chunks(GROUPS_AT_ONCE).zip(parities.chunks(GROUPS_AT_ONCE)) {
        for (half, (entries, parities)) in halves.iter_mut().zip(entries.iter().zip(parities)) {
            let [left, right, sign] = terms(&run, entries, parities);
            half.write(combine(left, right ^ sign));
        }
        for half in &halves[..entries.len()] {
            add(product);
            // SAFETY: there are as many parities as entries, so the loop above wrote this one.
            product = unsafe { half.assume_init() }.wrapping_mul(SCRAMBLER);
        }
    }
    // Only the last group can reach into the padding.
    let last = _mm256_set1_epi64x(run.len.wrapping_sub(1) as i64 & 3);
    let padding = _mm256_cmpgt_epi64(_mm256_setr_epi64x(0, 1, 2, 3), last);
    add(Four(_mm256_andnot_si256(padding, product.0)));
    (products << ROTATION).wrapping_add(high_parts).words().into_iter().fold(0, u64::wrapping_add)
}

#[target_feature(enable = "avx2")]
pub(super) fn decode<D: Decoder>(run: &Run<'_, D>, decoded: &mut Decoded) {
    let run = *run;
    let (entries, parities) = groups(&run);
    for (start, (entries, parities)) in
        (0..Decoded::ROOM / 4).map(|group| 4 * group).zip(entries.iter().zip(parities))
    {
        let [left, right, sign] = terms(&run, entries, parities);
        decoded.left[start..start + 4].copy_from_slice(&left.words());
        decoded.right[start..start + 4].copy_from_slice(&right.words());
        decoded.sign[start..start + 4].copy_from_slice(&sign.words());
    }
}

/// The entries and the parities by fours, equally many.
#[inline(always)]
fn groups<'a, D>(run: &Run<'a, D>) -> (&'a [[u64; 4]], &'a [[u64; 4]]) {
    let count = run.len.div_ceil(4);
    (&run.entries.as_chunks().0[..count], &run.parities.as_chunks().0[..count])
}

/// The left and right cells, and the signs in the top bits.
#[inline]
#[target_feature(enable = "avx2")]
fn terms<D: Decoder>(run: &Run<'_, D>, entries: &[u64; 4], parities: &[u64; 4]) -> [Four; 3] {
    let (left, right) = run.decoder.decode(Four::new(*entries));
    let nibbles = Four::new(*parities) & left.constant(in_low_nibbles(run.mask));
    let odd = _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 1, 1, 0));
    let ones = _mm256_sad_epu8(_mm256_shuffle_epi8(odd, nibbles.0), _mm256_setzero_si256());
    [left, right, Four(ones) << 63]
}

/// Four words. One exists only on a processor that has AVX2.
#[derive(Clone, Copy)]
struct Four(__m256i);

impl Four {
    #[inline]
    #[target_feature(enable = "avx2")]
    fn new(words: [u64; 4]) -> Self {
        // SAFETY: both types are any 32 bytes.
        Self(unsafe { transmute::<[u64; 4], __m256i>(words) })
    }

    #[inline(always)]
    fn words(self) -> [u64; 4] {
        // SAFETY: both types are any 32 bytes.
        unsafe { transmute::<__m256i, [u64; 4]>(self.0) }
    }
}

/// For the methods of `Four` alone.
macro_rules! four {
    ($vector:expr) => {
        // SAFETY: there is a `Four`, so the processor has AVX2; no memory is touched.
        Four(unsafe { $vector })
    };
}

impl Four {
    #[inline(always)]
    fn low_halves_product(self, factor: u64) -> Self {
        four!(_mm256_mul_epu32(self.0, self.constant(factor).0))
    }
}

impl Word for Four {
    #[inline(always)]
    fn constant(self, value: u64) -> Self {
        four!(_mm256_set1_epi64x(value as i64))
    }

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        four!(_mm256_add_epi64(self.0, other.0))
    }

    #[inline(always)]
    fn wrapping_sub(self, other: Self) -> Self {
        four!(_mm256_sub_epi64(self.0, other.0))
    }

    #[inline(always)]
    fn wrapping_mul(self, factor: u64) -> Self {
        let crossed =
            (self >> 32).low_halves_product(factor).wrapping_add(self.low_halves_product(factor >> 32));
        self.low_halves_product(factor).wrapping_add(crossed << 32)
    }

    #[inline(always)]
    fn swap_bytes(self) -> Self {
        let (low, high) = (0x0001_0203_0405_0607, 0x0809_0A0B_0C0D_0E0F);
        four!(_mm256_shuffle_epi8(self.0, _mm256_setr_epi64x(low, high, low, high)))
    }

    #[inline(always)]
    fn pick_nibbles(self, table: u64) -> Self {
        let (even, odd) = (self.constant(table & LOW_NIBBLES), self.constant((table >> 4) & LOW_NIBBLES));
        let picked = four!(_mm256_shuffle_epi8(_mm256_unpacklo_epi8(even.0, odd.0), self.0));
        let pairs = four!(_mm256_maddubs_epi16(picked.0, _mm256_set1_epi16(0x1001)));
        four!(_mm256_madd_epi16(pairs.0, _mm256_set1_epi32(0x0100_0001)))
    }
}

bit_operators!(
    Four,
    four,
    _mm256_and_si256,
    _mm256_or_si256,
    _mm256_xor_si256,
    _mm256_sll_epi64,
    _mm256_srl_epi64
);

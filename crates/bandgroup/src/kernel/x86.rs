//! The base case with carry-less multiplication on vectors of 128, 256 or 512 bits.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use primitives::Feature;

use super::Limb;

/// Defines the kernel for vectors of `$words` words, and the list of the features that it needs.
///
/// The first eight columns fill whole vectors, and are sums of rows of the right factor. The ninth is a
/// scalar product with the last column of the right factor, which wastes no lane.
macro_rules! kernel {
    ($function:ident, $needs:ident = [$($feature:ident $name:tt),+], $words:literal, $vector:ty,
     $splat:ident, $xor:ident, $multiply:ident, $lows:ident, $highs:ident) => {
        pub(super) const $needs: &[Feature] = &[$(Feature::$feature),+];

        $(#[target_feature(enable = $name)])+
        pub(super) fn $function(left: &Limb, right: &Limb, low: &mut Limb, high: &mut Limb) {
            #[inline(always)]
            fn load(words: &[u64]) -> $vector {
                let words: [u64; $words] = *words.first_chunk().expect("a vector fits in a row");
                // SAFETY: the types have one size, and every bit pattern is valid for both.
                unsafe { transmute(words) }
            }

            #[inline(always)]
            fn words(vector: $vector) -> [u64; $words] {
                // SAFETY: as in `load`.
                unsafe { transmute(vector) }
            }

            let last_column: [u64; 8] = std::array::from_fn(|row| right[9 * row + 8]);
            let corner = _mm_cvtsi64_si128(right[80] as i64);
            for row in 0..9 {
                let factors = &left[9 * row..9 * row + 9];
                let mut last = $splat(0);
                for part in 0..8 / $words {
                    let column = part * $words;
                    let (mut even, mut odd) = ($splat(0), $splat(0));
                    for inner in 0..9 {
                        let factor = $splat(factors[inner] as i64);
                        let entries = load(&right[9 * inner + column..]);
                        even = $xor(even, $multiply::<0x00>(factor, entries));
                        odd = $xor(odd, $multiply::<0x10>(factor, entries));
                    }
                    let at = 9 * row + column..9 * row + column + $words;
                    let lows = $xor(load(&low[at.clone()]), $lows(even, odd));
                    let highs = $xor(load(&high[at.clone()]), $highs(even, odd));
                    low[at.clone()].copy_from_slice(&words(lows));
                    high[at].copy_from_slice(&words(highs));

                    let (factors, entries) = (load(&factors[column..]), load(&last_column[column..]));
                    last = $xor(last, $multiply::<0x00>(factors, entries));
                    last = $xor(last, $multiply::<0x11>(factors, entries));
                }
                let mut sum = _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(factors[8] as i64), corner);
                let last = words(last);
                for lane in 0..$words / 2 {
                    sum = _mm_xor_si128(sum, _mm_set_epi64x(last[2 * lane + 1] as i64, last[2 * lane] as i64));
                }
                low[9 * row + 8] ^= _mm_cvtsi128_si64(sum) as u64;
                high[9 * row + 8] ^= _mm_cvtsi128_si64(_mm_unpackhi_epi64(sum, sum)) as u64;
            }
        }
    };
}

#[rustfmt::skip]
kernel!(multiply_add_128, NEEDS_128 = [Pclmulqdq "pclmulqdq"], 2, __m128i,
    _mm_set1_epi64x, _mm_xor_si128, _mm_clmulepi64_si128, _mm_unpacklo_epi64, _mm_unpackhi_epi64);
#[rustfmt::skip]
kernel!(multiply_add_256, NEEDS_256 = [Pclmulqdq "pclmulqdq", Vpclmulqdq "vpclmulqdq", Avx2 "avx2"], 4, __m256i,
    _mm256_set1_epi64x, _mm256_xor_si256, _mm256_clmulepi64_epi128, _mm256_unpacklo_epi64, _mm256_unpackhi_epi64);
#[rustfmt::skip]
kernel!(multiply_add_512, NEEDS_512 = [Pclmulqdq "pclmulqdq", Vpclmulqdq "vpclmulqdq", Avx512f "avx512f"], 8, __m512i,
    _mm512_set1_epi64, _mm512_xor_si512, _mm512_clmulepi64_epi128, _mm512_unpacklo_epi64, _mm512_unpackhi_epi64);

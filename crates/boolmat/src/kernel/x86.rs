//! Kernels for x86-64. In the 8 x 8 kernels two 256-bit registers hold eight copies of a word, one for each row to be compared or
//! multiplied in.

use std::arch::x86_64::*;
use std::mem::transmute;

use jobs::Digest;

use super::LastTwoRows;
use super::dense::{self, Line};
use crate::BoolMat;
use crate::word::{EACH_ROW, KEY_MULTIPLIER};

#[target_feature(enable = "avx2")]
#[inline]
fn lanes(lane: impl Fn(u32) -> u64, first: u32) -> __m256i {
    let lane = |index| lane(first + index) as i64;
    _mm256_set_epi64x(lane(3), lane(2), lane(1), lane(0))
}

/// The union of the four lanes, in each lane.
#[target_feature(enable = "avx2")]
#[inline]
fn unite_lanes(vector: __m256i) -> __m256i {
    let halves = _mm256_or_si256(vector, _mm256_permute4x64_epi64::<0b01_00_11_10>(vector));
    _mm256_or_si256(halves, _mm256_shuffle_epi32::<0b01_00_11_10>(halves))
}

#[target_feature(enable = "avx2")]
#[inline]
fn first_lane(vector: __m256i) -> u64 {
    _mm_cvtsi128_si64(_mm256_castsi256_si128(vector)) as u64
}

/// Byte `first + k` of a broadcast word, all over lane k.
#[target_feature(enable = "avx2")]
#[inline]
fn spread_rows(word: __m256i, first: u32) -> __m256i {
    _mm256_shuffle_epi8(word, lanes(|byte| EACH_ROW * u64::from(byte), first))
}

#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn product(left: u64, right: u64) -> u64 {
    let (left, right) = (_mm256_set1_epi64x(left as i64), _mm256_set1_epi64x(right as i64));
    let terms = |first| {
        let column = lanes(|shift| EACH_ROW << shift, first);
        _mm256_and_si256(_mm256_cmpeq_epi8(_mm256_and_si256(left, column), column), spread_rows(right, first))
    };
    first_lane(unite_lanes(_mm256_or_si256(terms(0), terms(4))))
}

#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn row_basis(word: u64) -> u64 {
    let word = _mm256_set1_epi64x(word as i64);
    let rows_inside = |first| {
        let other = spread_rows(word, first);
        let inside = _mm256_cmpeq_epi8(_mm256_or_si256(other, word), word);
        // An equal row counts only if it stands higher, so that the first copy survives.
        let not_below = lanes(|byte| u64::MAX << (8 * byte), first);
        let excused = _mm256_and_si256(_mm256_cmpeq_epi8(other, word), not_below);
        _mm256_and_si256(other, _mm256_andnot_si256(excused, inside))
    };
    let inside = unite_lanes(_mm256_or_si256(rows_inside(0), rows_inside(4)));
    let basis = _mm256_andnot_si256(_mm256_cmpeq_epi8(inside, word), word);
    // The nonzero rows now differ, so the number of rows up to each gives its place in the sorted word.
    let placed = |first| {
        let row = spread_rows(basis, first);
        let up_to = _mm256_cmpeq_epi8(_mm256_max_epu8(row, basis), row);
        let bits = _mm256_sad_epu8(_mm256_and_si256(up_to, _mm256_set1_epi8(8)), _mm256_setzero_si256());
        _mm256_srlv_epi64(_mm256_slli_epi64::<56>(row), _mm256_sub_epi64(_mm256_set1_epi64x(64), bits))
    };
    first_lane(unite_lanes(_mm256_or_si256(placed(0), placed(4))))
}

#[target_feature(enable = "avx2,bmi1,popcnt")]
pub(super) fn dense_product_avx2(left: &BoolMat, right: &BoolMat) -> BoolMat {
    dense::product(left, right, |a, b| {
        // SAFETY: a line and two vectors are both 64 bytes, in which every pattern is valid.
        unsafe {
            let [[a0, a1], [b0, b1]] = transmute::<[Line; 2], [[__m256i; 2]; 2]>([a, b]);
            transmute::<[__m256i; 2], Line>([_mm256_or_si256(a0, b0), _mm256_or_si256(a1, b1)])
        }
    })
}

#[target_feature(enable = "avx512f,bmi1,popcnt")]
pub(super) fn dense_product_avx512(left: &BoolMat, right: &BoolMat) -> BoolMat {
    dense::product(left, right, |a, b| {
        // SAFETY: a line and a vector are both 64 bytes, in which every pattern is valid.
        unsafe {
            let [a, b] = transmute::<[Line; 2], [__m512i; 2]>([a, b]);
            transmute::<__m512i, Line>(_mm512_or_si512(a, b))
        }
    })
}

#[target_feature(enable = "avx512f,avx512dq,avx512bw,bmi2,popcnt")]
pub(super) fn digest_last_two_rows(rows: &LastTwoRows<'_>) -> Digest {
    let mut digest = Digest::default();
    for members in rows.space.chunks(32) {
        digest += match members.len() {
            ..=16 => digest_members::<2>(rows, members),
            17..=24 => digest_members::<3>(rows, members),
            _ => digest_members::<4>(rows, members),
        };
    }
    digest
}

/// Tries up to `8 * VECTORS` members at once as the second row. The first fold of a key is linear, so it is done
/// apart for the two rows.
#[target_feature(enable = "avx512f,avx512dq,avx512bw,bmi2,popcnt")]
#[inline]
fn digest_members<const VECTORS: usize>(rows: &LastTwoRows<'_>, members: &[u16]) -> Digest {
    let fold = |words| _mm512_xor_si512(words, _mm512_srli_epi64::<32>(words));
    let folded = |word: u64| _mm512_set1_epi64((word ^ (word >> 32)) as i64);
    let key =
        |a, b| fold(_mm512_mullo_epi64(_mm512_xor_si512(a, b), _mm512_set1_epi64(KEY_MULTIPLIER as i64)));
    let [first_pivot, second_pivot] = rows.pivots;
    let present = _bzhi_u32(u32::MAX, members.len() as u32);
    // SAFETY: the mask reads no more than the elements of the slice.
    let members = unsafe { _mm512_maskz_loadu_epi16(present, members.as_ptr().cast()) };
    let seconds = _mm512_or_si512(members, _mm512_set1_epi16(second_pivot as i16));
    let placed = [
        _mm512_extracti32x4_epi32::<0>(seconds),
        _mm512_extracti32x4_epi32::<1>(seconds),
        _mm512_extracti32x4_epi32::<2>(seconds),
        _mm512_extracti32x4_epi32::<3>(seconds),
    ]
    .map(|eight| {
        let top = _mm512_slli_epi64::<48>(_mm512_cvtepu16_epi64(eight));
        fold(_mm512_srl_epi64(top, _mm_cvtsi64_si128(8 * rows.places[1] as i64)))
    });
    let pivot_in_second = folded(rows.placed(1, first_pivot));
    let (mut count, mut sums) = (0, [_mm512_setzero_si512(); 2]);
    for &member in rows.admissible {
        let word = folded(rows.word ^ rows.placed(0, member | first_pivot));
        let words = [word, _mm512_xor_si512(word, pivot_in_second)];
        let [member, first] = [member, member | first_pivot].map(|row| _mm512_set1_epi16(row as i16));
        let greater = _mm512_mask_cmpgt_epu16_mask(present, seconds, first);
        let around = _mm512_mask_cmpeq_epi16_mask(present, _mm512_and_si512(members, member), member);
        for (kind, exists) in [greater, around].into_iter().enumerate() {
            count += u64::from(exists.count_ones());
            for (&seconds, exists) in placed[..VECTORS].iter().zip(exists.to_le_bytes()) {
                sums[kind] = _mm512_mask_add_epi64(sums[kind], exists, sums[kind], key(words[kind], seconds));
            }
        }
    }
    Digest::new(count, _mm512_reduce_add_epi64(_mm512_add_epi64(sums[0], sums[1])) as u64)
}

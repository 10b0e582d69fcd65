//! Kernels for x86-64. In the 8 x 8 kernels two 256-bit registers hold eight copies of a word, one for each row to be compared or
//! multiplied in.

mod last_rows;

use std::arch::x86_64::*;
use std::mem::transmute;

pub(super) use self::last_rows::{digest_avx2, digest_avx512};
use super::dense::{self, Line};
use crate::BoolMat;
use crate::matrix::packed::EACH_ROW;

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

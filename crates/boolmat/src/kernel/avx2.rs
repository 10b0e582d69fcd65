//! The kernels for AVX2. In those for 8 x 8 matrices, two registers hold eight copies of a word, one for each
//! row to be compared or multiplied in.

use std::arch::x86_64::*;
use std::mem::transmute;

use jobs::Digest;

use super::dense::{self, Line};
use super::{LastTwoRows, Pairs};
use crate::BoolMat;
use crate::matrix::packed::{EACH_ROW, KEY_MULTIPLIER};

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
pub(super) fn dense_product(left: &BoolMat, right: &BoolMat) -> BoolMat {
    dense::product(left, right, |a, b| {
        // SAFETY: a line and two vectors are both 64 bytes, in which every pattern is valid.
        unsafe {
            let [[a0, a1], [b0, b1]] = transmute::<[Line; 2], [[__m256i; 2]; 2]>([a, b]);
            transmute::<[__m256i; 2], Line>([_mm256_or_si256(a0, b0), _mm256_or_si256(a1, b1)])
        }
    })
}

/// For each set of eight 16-bit lanes, the shuffle that moves them to the front.
static COMPRESS: [[u16; 8]; 256] = {
    let (mut table, mut set) = ([[0; 8]; 256], 0);
    while set < 256 {
        let (mut rest, mut at) = (set as u8, 0);
        while rest != 0 {
            table[set][at] = 0x0100 + 0x0202 * rest.trailing_zeros() as u16;
            (rest, at) = (rest & (rest - 1), at + 1);
        }
        set += 1;
    }
    table
};

/// Gathers the pairs of rows eight members at a time, and then takes their keys four at a time.
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub(super) fn digest(rows: &LastTwoRows<'_>, pairs: &mut Pairs) -> Digest {
    let each = |row: u16| _mm_set1_epi16(row as i16);
    // SAFETY: the array is one 128-bit vector long.
    let load = |eight: &[u16; 8]| unsafe { _mm_loadu_si128(eight.as_ptr().cast()) };
    let mut count = 0;
    let mut gather = |exists: u8, candidates| {
        let (room, shuffle) = (&mut pairs[count..count + 8], load(&COMPRESS[usize::from(exists)]));
        // SAFETY: the slice has room for one vector.
        unsafe { _mm_storeu_si128(room.as_mut_ptr().cast(), _mm_shuffle_epi8(candidates, shuffle)) };
        count += exists.count_ones() as usize;
    };
    let (mut space, mut members, mut admissible) = ([0; 64], [0; 64], 0);
    for (copy, &member) in space.iter_mut().zip(rows.space) {
        (*copy, members[admissible % 64]) = (member, member);
        admissible += usize::from(member | rows.pivots[0] > rows.last);
    }
    let [first_pivot, second_pivot] = rows.pivots.map(each);
    for (start, others) in (0..rows.space.len()).step_by(8).zip(space.as_chunks().0) {
        let (others, present) = (load(others), _bzhi_u32(0xff, (rows.space.len() - start) as u32) as u8);
        let seconds = _mm_or_si128(others, second_pivot);
        for member in members[..admissible].iter().copied().map(each) {
            // The comparison is signed, so it takes the rows in the low bytes.
            let first = _mm_srli_epi16::<8>(_mm_or_si128(member, first_pivot));
            let greater = _mm_cmpgt_epi16(_mm_srli_epi16::<8>(seconds), first);
            let around = _mm_cmpeq_epi16(_mm_and_si128(others, member), member);
            let exists = _mm_movemask_epi8(_mm_packs_epi16(greater, around));
            gather(exists as u8 & present, _mm_or_si128(seconds, first));
            gather((exists >> 8) as u8 & present, _mm_or_si128(_mm_or_si128(seconds, first_pivot), first));
        }
    }

    let [lane, step] = rows.shuffle_to_rows();
    let shuffle = _mm256_setr_epi64x(lane, lane + step, lane + 2 * step, lane + 3 * step);
    let fold = |words| _mm256_xor_si256(words, _mm256_srli_epi64::<32>(words));
    let [word, low, high] =
        [rows.word, KEY_MULTIPLIER, KEY_MULTIPLIER >> 32].map(|word| _mm256_set1_epi64x(word as i64));
    let keys = |four: &[u16; 4]| {
        // SAFETY: the array is 64 bits long.
        let four = _mm256_broadcastq_epi64(unsafe { _mm_loadl_epi64(four.as_ptr().cast()) });
        let words = _mm256_or_si256(word, _mm256_shuffle_epi8(four, shuffle));
        let (folded, top) = (fold(words), _mm256_srli_epi64::<32>(words));
        let crossed = _mm256_add_epi64(_mm256_mul_epu32(top, low), _mm256_mul_epu32(folded, high));
        fold(_mm256_add_epi64(_mm256_mul_epu32(folded, low), _mm256_slli_epi64::<32>(crossed)))
    };
    let fours = pairs.as_chunks().0;
    let wanted = _mm256_cmpgt_epi64(_mm256_set1_epi64x(count as i64 % 4), _mm256_setr_epi64x(0, 1, 2, 3));
    let rest = _mm256_and_si256(wanted, keys(&fours[count / 4]));
    let sums = fours[..count / 4].iter().fold(rest, |sums, four| _mm256_add_epi64(sums, keys(four)));
    let sums = _mm_add_epi64(_mm256_castsi256_si128(sums), _mm256_extracti128_si256::<1>(sums));
    Digest::new(count as u64, _mm_cvtsi128_si64(sums).wrapping_add(_mm_extract_epi64::<1>(sums)) as u64)
}

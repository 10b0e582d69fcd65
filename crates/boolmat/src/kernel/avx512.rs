//! The kernels for AVX-512.

use std::arch::x86_64::*;
use std::mem::transmute;

use jobs::Digest;
use primitives::set_bits;

use super::dense::{self, Line};
use super::{LastTwoRows, Pairs};
use crate::BoolMat;
use crate::matrix::packed::KEY_MULTIPLIER;

#[target_feature(enable = "avx512f,bmi1,popcnt")]
pub(super) fn dense_product(left: &BoolMat, right: &BoolMat) -> BoolMat {
    dense::product(left, right, |a, b| {
        // SAFETY: a line and a vector are both 64 bytes, in which every pattern is valid.
        unsafe {
            let [a, b] = transmute::<[Line; 2], [__m512i; 2]>([a, b]);
            transmute::<__m512i, Line>(_mm512_or_si512(a, b))
        }
    })
}

/// Gathers the pairs of rows 32 members at a time, and then takes their keys eight at a time.
#[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vbmi2,bmi1,bmi2,popcnt")]
pub(super) fn digest(rows: &LastTwoRows<'_>, pairs: &mut Pairs) -> Digest {
    let each = |row: u16| _mm512_set1_epi16(row as i16);
    let load = |members: &[u16]| {
        let present = _bzhi_u32(u32::MAX, members.len() as u32);
        // SAFETY: the mask reads no more than the elements of the slice.
        (unsafe { _mm512_maskz_loadu_epi16(present, members.as_ptr().cast()) }, present)
    };
    let mut count = 0;
    let mut gather = |exists: u32, candidates| {
        let room = &mut pairs[count..count + 32];
        // SAFETY: the slice has room for one vector.
        unsafe {
            _mm512_storeu_si512(room.as_mut_ptr().cast(), _mm512_maskz_compress_epi16(exists, candidates))
        };
        count += exists.count_ones() as usize;
    };
    let [first_pivot, second_pivot] = rows.pivots.map(each);
    for members in rows.space.chunks(32) {
        let (vector, present) = load(members);
        let admissible =
            _mm512_mask_cmpgt_epu16_mask(present, _mm512_or_si512(vector, first_pivot), each(rows.last));
        for (others, present) in rows.space.chunks(32).map(load) {
            let seconds = _mm512_or_si512(others, second_pivot);
            for place in set_bits(admissible) {
                let member = each(members[place]);
                let first = _mm512_or_si512(member, first_pivot);
                let pairs = _mm512_or_si512(seconds, _mm512_srli_epi16::<8>(first));
                gather(_mm512_mask_cmpgt_epu16_mask(present, seconds, first), pairs);
                let around = _mm512_mask_cmpeq_epi16_mask(present, _mm512_and_si512(others, member), member);
                gather(around, _mm512_or_si512(pairs, first_pivot));
            }
        }
    }

    let [first_lane, step] = rows.shuffle_to_rows().map(|word| _mm512_set1_epi64(word));
    let shuffle =
        _mm512_add_epi64(first_lane, _mm512_mullo_epi64(step, _mm512_set_epi64(7, 6, 5, 4, 3, 2, 1, 0)));
    let fold = |words| _mm512_xor_si512(words, _mm512_srli_epi64::<32>(words));
    let [word, multiplier] = [rows.word, KEY_MULTIPLIER].map(|word| _mm512_set1_epi64(word as i64));
    let keys = |eight: &[u16; 8]| {
        // SAFETY: the array is one 128-bit vector long.
        let eight = _mm512_broadcast_i32x4(unsafe { _mm_loadu_si128(eight.as_ptr().cast()) });
        fold(_mm512_mullo_epi64(fold(_mm512_or_si512(word, _mm512_shuffle_epi8(eight, shuffle))), multiplier))
    };
    let eights = pairs.as_chunks().0;
    let rest = _mm512_maskz_mov_epi64((1 << (count % 8)) - 1, keys(&eights[count / 8]));
    let sums = eights[..count / 8].iter().fold(rest, |sums, eight| _mm512_add_epi64(sums, keys(eight)));
    Digest::new(count as u64, _mm512_reduce_add_epi64(sums) as u64)
}

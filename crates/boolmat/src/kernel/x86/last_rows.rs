//! The digest of the last two rows, for x86-64.

use std::arch::x86_64::*;

use jobs::Digest;

use crate::kernel::{LastTwoRows, Pairs};
use crate::matrix::packed::{self, EACH_ROW, KEY_MULTIPLIER};

/// Lane 0 of a shuffle, and the step to the next. Lane k takes bytes 2k and 2k + 1 to their rows, and clears the
/// other rows.
#[inline]
fn shuffle_to_rows(rows: &LastTwoRows<'_>) -> [i64; 2] {
    let [first, second] = rows.places.map(|place| packed::at_row(1, place));
    let clear = 0x80 * (EACH_ROW ^ first ^ second);
    [clear + second, 2 * (first + second)].map(|word| word as i64)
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
pub(crate) fn digest_avx2(rows: &LastTwoRows<'_>, pairs: &mut Pairs) -> Digest {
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

    let [lane, step] = shuffle_to_rows(rows);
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

/// Gathers the pairs of rows 32 members at a time, and then takes their keys eight at a time.
#[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vbmi2,bmi1,bmi2,popcnt")]
pub(crate) fn digest_avx512(rows: &LastTwoRows<'_>, pairs: &mut Pairs) -> Digest {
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
            let (seconds, mut rest) = (_mm512_or_si512(others, second_pivot), admissible);
            while rest != 0 {
                let member = each(members[rest.trailing_zeros() as usize]);
                rest &= rest - 1;
                let first = _mm512_or_si512(member, first_pivot);
                let pairs = _mm512_or_si512(seconds, _mm512_srli_epi16::<8>(first));
                gather(_mm512_mask_cmpgt_epu16_mask(present, seconds, first), pairs);
                let around = _mm512_mask_cmpeq_epi16_mask(present, _mm512_and_si512(others, member), member);
                gather(around, _mm512_or_si512(pairs, first_pivot));
            }
        }
    }

    let [first_lane, step] = shuffle_to_rows(rows).map(|word| _mm512_set1_epi64(word));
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

//! One term at a time, on any processor.

use crate::run::{Decoded, Decoder, Run, Words};

#[inline]
pub(super) fn sum_keys<D: Decoder>(run: &Run<'_, D>) -> u64 {
    run.terms().map(Words::key).fold(0, u64::wrapping_add)
}

pub(super) fn decode<D: Decoder>(run: &Run<'_, D>, decoded: &mut Decoded) {
    for (at, term) in (0..Decoded::ROOM).zip(run.terms()) {
        (decoded.left[at], decoded.right[at], decoded.sign[at]) =
            (term.left, term.right, term.negative.into());
    }
}

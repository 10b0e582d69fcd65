//! Works through a run: several terms at once where the processor can, and otherwise one by one.
#![allow(unsafe_code)]
#![cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod vector;

use primitives::Cpu;

use crate::run::{Decoded, Decoder, Run};

/// The wrapping sum of the keys of a run.
#[inline]
pub(crate) fn sum_keys<D: Decoder>(cpu: Cpu, run: &Run<'_, D>) -> u64 {
    #[cfg(target_arch = "x86_64")]
    if cpu.has(avx512::FEATURES) {
        // SAFETY: the processor has the kernel's parts of AVX-512.
        return unsafe { avx512::sum_keys(run) };
    } else if cpu.has(avx2::FEATURES) {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2::sum_keys(run) };
    }
    portable::sum_keys(run)
}

/// Puts the terms of a run of at most [`Decoded::ROOM`] at the start of `decoded`.
#[inline]
pub(crate) fn decode<D: Decoder>(cpu: Cpu, run: &Run<'_, D>, decoded: &mut Decoded) {
    #[cfg(target_arch = "x86_64")]
    if cpu.has(avx2::FEATURES) {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2::decode(run, decoded) };
    }
    portable::decode(run, decoded);
}

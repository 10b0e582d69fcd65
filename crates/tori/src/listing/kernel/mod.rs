//! Adding the words of a set of tails into a digest, with vector instructions where the processor has them.
#![allow(unsafe_code)]
#![cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;

use jobs::Digest;
#[cfg(target_arch = "x86_64")]
use primitives::Feature::*;
use primitives::{Cpu, set_bits};

use super::search::Tails;

/// The digest of the words `start` + t, for each t in `tails`.
pub(super) fn digest(cpu: Cpu, start: u64, tails: &Tails) -> Digest {
    #[cfg(target_arch = "x86_64")]
    if cpu.has(&[Avx512f, Popcnt]) {
        // SAFETY: the processor has the features that this kernel enables.
        return unsafe { avx512::digest(start, tails) };
    }
    #[cfg(target_arch = "x86_64")]
    if cpu.has(&[Avx2, Popcnt]) {
        // SAFETY: the processor has the features that this kernel enables.
        return unsafe { avx2::digest(start, tails) };
    }
    portable::digest(start, tails)
}

/// The words `start` + t, for each t in `tails`, in order.
#[inline]
pub(super) fn words(start: u64, tails: &Tails) -> impl Iterator<Item = u64> {
    tails.iter().enumerate().flat_map(move |(index, &block)| {
        let start = start + 64 * index as u64;
        set_bits(block).map(move |tail| start + tail as u64)
    })
}

#[test]
fn kernels_agree_with_the_plain_loop() {
    use rand::Rng;

    let mut rng = jobs::random::seeded(1);
    for start in [0, 1 << 40, u64::MAX << 12] {
        let tails: Tails = std::array::from_fn(|index| [0, u64::MAX, rng.next_u64()][index % 3]);
        let present = (0..64 * tails.len()).filter(|tail| tails[tail / 64] >> (tail % 64) & 1 == 1);
        let expected: Digest = present.map(|tail| Digest::new(1, start + tail as u64)).sum();
        for cpu in Cpu::all() {
            assert_eq!(digest(cpu, start, &tails), expected, "{}", cpu.name());
        }
    }
}

//! Chooses between the vector kernels and their portable twins.
#![allow(unsafe_code)]
#![cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod dense;
mod last_rows;
pub(crate) mod portable;
#[cfg(test)]
mod tests;

use jobs::Digest;
use primitives::Cpu;
#[cfg(target_arch = "x86_64")]
use primitives::Feature::*;

pub(crate) use self::last_rows::{LastTwoRows, Pairs};
use crate::BoolMat;

/// The product of two words.
#[inline]
pub(crate) fn product(cpu: Cpu, left: u64, right: u64) -> u64 {
    #[cfg(target_arch = "x86_64")]
    if cpu.has(&[Avx2]) {
        // SAFETY: the processor has the features that this kernel enables.
        return unsafe { avx2::product(left, right) };
    }
    portable::product(left, right)
}

/// The basis rows of a word, greatest first, and then zero rows.
#[inline]
pub(crate) fn row_basis(cpu: Cpu, word: u64) -> u64 {
    #[cfg(target_arch = "x86_64")]
    if cpu.has(&[Avx2]) {
        // SAFETY: the processor has the features that this kernel enables.
        return unsafe { avx2::row_basis(word) };
    }
    portable::row_basis(word)
}

/// The product of large matrices whose shapes fit.
pub(crate) fn dense_product(cpu: Cpu, left: &BoolMat, right: &BoolMat) -> BoolMat {
    #[cfg(target_arch = "x86_64")]
    if cpu.has(&[Avx512f, Bmi1, Popcnt]) {
        // SAFETY: the processor has the features that this kernel enables.
        return unsafe { avx512::dense_product(left, right) };
    }
    #[cfg(target_arch = "x86_64")]
    if cpu.has(&[Avx2, Bmi1, Popcnt]) {
        // SAFETY: the processor has the features that this kernel enables.
        return unsafe { avx2::dense_product(left, right) };
    }
    portable::dense_product(left, right)
}

/// The digest of all ways to complete a reduced idempotent that lacks two rows.
#[inline]
pub(crate) fn digest_last_two_rows(cpu: Cpu, rows: &LastTwoRows<'_>, pairs: &mut Pairs) -> Digest {
    #[cfg(target_arch = "x86_64")]
    if cpu.has(&[Avx512f, Avx512dq, Avx512bw, Avx512vbmi2, Bmi1, Bmi2, Popcnt]) {
        // SAFETY: the processor has the features that this kernel enables.
        return unsafe { avx512::digest(rows, pairs) };
    }
    #[cfg(target_arch = "x86_64")]
    if cpu.has(&[Avx2, Bmi1, Bmi2, Popcnt]) {
        // SAFETY: the processor has the features that this kernel enables.
        return unsafe { avx2::digest(rows, pairs) };
    }
    portable::digest(rows, pairs)
}

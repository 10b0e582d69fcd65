//! The numbers of surjections and of set partitions.

use num_bigint::BigUint;
use primitives::{binomial, factorial};

/// The maps from `n` points into `targets` values that take each of `needed` given values.
pub(super) fn covering_maps(n: usize, targets: usize, needed: usize) -> BigUint {
    let term = |missed| BigUint::from(targets - missed).pow(n as u32) * binomial(needed, missed);
    let sum = |parity| (parity..=needed).step_by(2).map(term).sum::<BigUint>();
    sum(0) - sum(1)
}

/// The partitions of `n` points into `blocks` blocks.
pub(super) fn stirling(n: usize, blocks: usize) -> BigUint {
    covering_maps(n, blocks, blocks) / factorial(blocks)
}

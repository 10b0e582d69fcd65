//! Counts far past listing: posets, preorders, idempotents and regular elements of `B_n`.
//!
//! Every number is computed, from a census of small posets in which one weighted shape stands for all its
//! labellings. The work is spread over the threads of the [`Control`]; a step of its budget is one shape.
//!
//! ```
//! use boolmat::{Control, count};
//!
//! assert_eq!(count::posets(10, &Control::new())?.to_string(), "6611065248783");
//! assert_eq!(count::idempotents(6, &Control::new())?.to_string(), "3494057");
//! # Ok::<(), boolmat::Error>(())
//! ```

mod census;
mod covers;
mod down_sets;
pub(crate) mod limits;
mod numbers;
mod shape;

use std::collections::BTreeMap;

use jobs::{Control, TooLarge};
use num_bigint::BigUint;
use primitives::{binomial, factorial};

use self::limits::{MAX_IDEMPOTENT_COUNT_POINTS, MAX_POSET_COUNT_POINTS, MAX_REGULAR_COUNT_POINTS};
use self::numbers::{covering_maps, stirling};
use crate::Error;

const POINTS: &str = "the number of points";

/// `sum of P(k) ways(k)` over `k` in `0..=n`, where `P` counts labelled posets.
fn sum_over_posets(n: usize, control: &Control, ways: impl Fn(usize) -> BigUint) -> Result<BigUint, Error> {
    TooLarge::check(POINTS, n, MAX_POSET_COUNT_POINTS)?;
    Ok(down_sets::posets(n, control)?.into_iter().enumerate().map(|(k, posets)| posets * ways(k)).sum())
}

/// The partial orders on `n` labelled points, `P(n)` (OEIS A001035).
///
/// Erné's formulas give it from the posets on `n - 3` points; each further point takes some 20 times as long.
/// Fails above [`MAX_POSET_COUNT_POINTS`].
pub fn posets(n: usize, control: &Control) -> Result<BigUint, Error> {
    sum_over_posets(n, control, |k| u8::from(k == n).into())
}

/// The preorders, or topologies, on `n` labelled points (OEIS A000798): a poset on the blocks of a partition.
///
/// Costs and fails as [`posets`] does.
pub fn preorders(n: usize, control: &Control) -> Result<BigUint, Error> {
    sum_over_posets(n, control, |k| stirling(n, k))
}

/// The transitive relations on `n` labelled points (OEIS A006905): a preorder, less the loops at any points
/// that are alone in their classes.
///
/// Costs and fails as [`posets`] does.
pub fn transitive_relations(n: usize, control: &Control) -> Result<BigUint, Error> {
    sum_over_posets(n, control, |k| {
        (0..=k).map(|bare| stirling(n - bare, k - bare) * binomial(n, bare)).sum()
    })
}

/// The reduced idempotents of `B_n` (OEIS A354847): a poset on a subset of the points.
///
/// Costs and fails as [`posets`] does.
pub fn reduced_idempotents(n: usize, control: &Control) -> Result<BigUint, Error> {
    sum_over_posets(n, control, |k| binomial(n, k))
}

/// All idempotents of `B_n`, by Schein's description: a preorder, less the loops at some points that are alone
/// in their classes and of which none covers another.
///
/// Visits the posets on `n - 1` points. Fails above [`MAX_IDEMPOTENT_COUNT_POINTS`].
pub fn idempotents(n: usize, control: &Control) -> Result<BigUint, Error> {
    TooLarge::check(POINTS, n, MAX_IDEMPOTENT_COUNT_POINTS)?;
    let mut total = BigUint::ZERO;
    for (k, by_size) in covers::independent_sets(n, control)?.into_iter().enumerate() {
        for (bare, pairs) in by_size.into_iter().enumerate() {
            total += stirling(n - bare, k - bare) * (pairs / binomial(k, bare)) * binomial(n, bare);
        }
    }
    Ok(total)
}

/// The regular elements of `B_n`.
///
/// A poset on `r` points with `d` down-sets and `g` automorphisms gives a D-class of `X² / g` elements, where
/// `X` counts the maps from the `n` rows to the down-sets that take all `r` principal ones. It has `r! / g`
/// labellings, so `g` is never needed. Costs as much as [`posets`] for `n + 3`. Fails above
/// [`MAX_REGULAR_COUNT_POINTS`].
pub fn regular_elements(n: usize, control: &Control) -> Result<BigUint, Error> {
    TooLarge::check(POINTS, n, MAX_REGULAR_COUNT_POINTS)?;
    let of_rank = |(rank, histogram): (usize, Vec<u128>)| {
        let term = |(down_sets, posets)| covering_maps(n, down_sets, rank).pow(2) * posets;
        occurring(histogram).map(term).sum::<BigUint>() / factorial(rank)
    };
    Ok(down_sets::histograms(n, control)?.into_iter().enumerate().map(of_rank).sum())
}

/// For each number of down-sets that occurs, how many posets on `n` labelled points have that many.
///
/// Costs and fails as [`regular_elements`] does.
pub fn posets_by_down_sets(n: usize, control: &Control) -> Result<BTreeMap<usize, BigUint>, Error> {
    TooLarge::check(POINTS, n, MAX_REGULAR_COUNT_POINTS)?;
    let histogram = down_sets::histograms(n, control)?.swap_remove(n);
    Ok(occurring(histogram).map(|(down_sets, posets)| (down_sets, posets.into())).collect())
}

fn occurring(histogram: Vec<u128>) -> impl Iterator<Item = (usize, u128)> {
    histogram.into_iter().enumerate().filter(|&(_, posets)| posets != 0)
}

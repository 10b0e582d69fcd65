//! Counting equalizers without listing them.

use std::borrow::Cow;

use jobs::{Meter, Stopped};
use num_bigint::BigUint;
use num_traits::One;
use primitives::binomial;
use rustc_hash::FxHashMap;

use crate::Bpm;
use crate::equalizer::cut::{Cut, Cutter};
use crate::matrix::{Axis, Levels};

/// What storing a state costs beyond its cut, so that a budget bounds the memory too.
const STATE_STEPS: u64 = 64;

fn words(number: &BigUint) -> u64 {
    1 + number.bits() / 64
}

/// Lines are independent, and so are the prefix sets of a line: for each, every entry keeps equally many of its
/// dividers with that prefix.
pub(super) fn one_sided(matrix: &Bpm, axis: Axis, meter: &mut Meter) -> Result<BigUint, Stopped> {
    let mut count = BigUint::one();
    for line in (0..matrix.sets(axis).len()).map(|line| matrix.line(axis, line)) {
        meter.spend(line.size() as u64)?;
        let first = axis.pick(line.cell(0).outputs, line.cell(0).inputs);
        let mut order: Vec<_> = (0..first.len()).collect();
        order.sort_by_key(|&element| first[element]);
        let dividers: Vec<_> = line
            .cells()
            .map(|cell| dividers_by_prefix(axis.pick(cell.outputs, cell.inputs), cell.length, &order))
            .collect();
        for prefix in 0..=order.len() {
            let (mut choices, mut term) = (BigUint::one(), BigUint::one());
            for kept in 0..dividers.iter().map(|entry| entry[prefix]).min().unwrap_or(0) {
                meter.spend(dividers.len() as u64 * words(&term))?;
                term = dividers.iter().fold(term, |term, entry| term * (entry[prefix] - kept) / (kept + 1));
                choices += &term;
            }
            if !choices.is_one() {
                meter.spend(words(&count))?;
                count *= choices;
            }
        }
    }
    Ok(count)
}

/// For each initial part of `order`, the number of dividers that have exactly those elements before them.
fn dividers_by_prefix(word: &[u32], length: u32, order: &[usize]) -> Vec<u32> {
    let mut last_divider = vec![length - 1; order.len() + 1];
    (0..order.len()).rev().for_each(|at| last_divider[at] = last_divider[at + 1].min(word[order[at]]));
    let mut highest = 0;
    for (at, dividers) in last_divider.iter_mut().enumerate() {
        *dividers = dividers.saturating_sub(highest);
        highest = order.get(at).map_or(highest, |&element| highest.max(word[element]));
    }
    last_divider
}

/// A run is a maximal set of an entry's dividers with only empty biblocks between them.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Run {
    first: u32,
    last: u32,
}

/// The run of each divider; divider 0, the start of every chain, is a run of its own.
fn runs(entry: Levels<'_>) -> Vec<Run> {
    let mut occupied = vec![false; entry.length as usize];
    entry.all().for_each(|level| occupied[level as usize] = true);
    let (mut runs, mut first) = (vec![Run { first: 0, last: 0 }], 1);
    for last in (1..entry.length).filter(|&divider| occupied[divider as usize] || divider + 1 == entry.length)
    {
        runs.resize(last as usize + 1, Run { first, last });
        first = last + 1;
    }
    runs
}

/// A chain whose extensions are being added up.
struct Open {
    cut: Cut,
    extension: Option<Cut>,
    count: BigUint,
}

struct Weights {
    runs: Vec<Vec<Run>>,
    binomials: FxHashMap<(u32, u32), BigUint>,
}

impl Weights {
    /// The ways to place the dividers in the runs that a chain leaves on going from `cut` to `next`.
    fn leaving(&mut self, cut: &[u32], next: Option<&[u32]>, meter: &mut Meter) -> Result<BigUint, Stopped> {
        let mut ways = BigUint::one();
        for (cell, &divider) in cut.iter().enumerate() {
            let run = self.runs[cell][divider as usize];
            if divider == run.last || next.is_some_and(|next| next[cell] <= run.last) {
                continue;
            }
            let (size, kept) = (run.last - run.first + 1, divider - run.first + 1);
            if !self.binomials.contains_key(&(size, kept)) {
                meter.spend(u64::from(kept) * (1 + u64::from(size) / 64))?;
            }
            ways *= &*self
                .binomials
                .entry((size, kept))
                .or_insert_with(|| binomial(size as usize, kept as usize));
            meter.spend(words(&ways))?;
        }
        Ok(ways)
    }
}

/// Counts only the chains that use the first dividers of each run, each weighted by the ways to spread those
/// over the run. What can follow a chain depends on its last cut alone, which is therefore the state.
pub(super) fn two_sided(matrix: &Bpm, meter: &mut Meter) -> Result<BigUint, Stopped> {
    let mut cutter = Cutter::new(Cow::Borrowed(matrix));
    let mut weights = Weights { runs: matrix.cells().map(runs).collect(), binomials: FxHashMap::default() };
    let open = |cut: Cut, cutter: &mut Cutter<'_>, weights: &mut Weights, meter: &mut Meter| {
        meter.spend(cutter.size() + STATE_STEPS)?;
        let extension = cutter.least(|cell| cut[cell] + 1).map(<[u32]>::to_vec);
        Ok::<_, Stopped>(Open { extension, count: weights.leaving(&cut, None, meter)?, cut })
    };
    let (mut counts, mut shorter) = (FxHashMap::<Cut, BigUint>::default(), Vec::new());
    let mut chain = open(vec![0; matrix.cells().len()], &mut cutter, &mut weights, meter)?;
    loop {
        match chain.extension.as_ref().map(|next| (next, counts.get(next))) {
            Some((next, Some(count))) => {
                meter.spend(words(count))?;
                chain.count += weights.leaving(&chain.cut, Some(next), meter)? * count;
                let next_run = |cell: usize| weights.runs[cell][next[cell] as usize].last + 1;
                chain.extension = cutter.following(next, &chain.cut, next_run, |steps| meter.spend(steps))?;
            }
            Some((next, None)) => {
                let longer = open(next.clone(), &mut cutter, &mut weights, meter)?;
                shorter.push(std::mem::replace(&mut chain, longer));
            }
            None => {
                let Some(parent) = shorter.pop() else { return Ok(chain.count) };
                let finished = std::mem::replace(&mut chain, parent);
                counts.insert(finished.cut, finished.count);
            }
        }
    }
}

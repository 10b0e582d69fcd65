//! The left side of one Stasheff identity: its size, and its first value that is not zero.

use std::collections::BTreeMap;

use jobs::{Control, TooLarge};
use rustc_hash::FxHashMap;

use super::Algebra;
use super::table::{Inputs, Row, Sum, most_rows};
use crate::Error;

/// What an identity costs, found without computing it.
#[derive(Default)]
pub(super) struct Cost {
    /// The products of two constants.
    pub(super) products: u64,
    /// The pairs of inputs and output that these fall on are at least so many.
    terms: u64,
    /// The products for each output.
    by_output: FxHashMap<u16, u64>,
}

impl Cost {
    /// Refuses an identity with more terms than `allowance` algebras could have constants.
    pub(super) fn check(&self, arity: usize, allowance: u64) -> Result<(), TooLarge> {
        let limit = allowance * most_rows(arity) as u64;
        if self.terms <= limit {
            return Ok(());
        }
        let what = format!("the number of terms in the identity of arity {arity}");
        Err(TooLarge::new(what, format!("at least {}", self.terms), limit)
            .with_help("ask for a lower arity or degree"))
    }
}

/// The constants of one operation by their outputs.
struct Operation<'a> {
    giving: FxHashMap<u16, Vec<&'a Row>>,
    /// The most outputs on one tuple of inputs.
    widest: u64,
}

impl<'a> Operation<'a> {
    fn new(rows: &'a [Row]) -> Self {
        let mut giving = FxHashMap::<_, Vec<_>>::default();
        rows.iter().for_each(|row| giving.entry(row.output).or_default().push(row));
        let values = rows.chunk_by(|first, second| first.inputs == second.inputs);
        Self { giving, widest: values.map(<[Row]>::len).max().unwrap_or(1) as u64 }
    }

    fn giving(&self, output: u16) -> &[&'a Row] {
        self.giving.get(&output).map_or(&[], Vec::as_slice)
    }
}

pub(super) struct Identities<'a> {
    algebra: &'a Algebra,
    operations: BTreeMap<usize, Operation<'a>>,
}

impl<'a> Identities<'a> {
    pub(super) fn new(algebra: &'a Algebra) -> Self {
        let operations = algebra.operations.iter().map(|(&arity, rows)| (arity, Operation::new(rows)));
        Self { algebra, operations: operations.collect() }
    }

    /// The arity s of each inner operation, with that operation and the outer one.
    fn composites(&self, arity: usize) -> impl Iterator<Item = (usize, &Operation<'a>, &Operation<'a>)> {
        let inner = self.operations.range(..=arity);
        inner.filter_map(move |(&s, inner)| Some((s, inner, self.operations.get(&(arity + 1 - s))?)))
    }

    pub(super) fn cost(&self, arity: usize) -> Cost {
        let mut cost = Cost::default();
        for (s, inner, outer) in self.composites(arity) {
            let mut by_place = vec![0; arity + 1 - s];
            for (&output, rows) in &outer.giving {
                let for_output = cost.by_output.entry(output).or_default();
                for row in rows {
                    for (for_place, &fed) in by_place.iter_mut().zip(&row.inputs) {
                        let products = inner.giving(fed).len() as u64;
                        *for_place += products;
                        *for_output += products;
                    }
                }
            }
            cost.products += by_place.iter().sum::<u64>();
            // At one place, two products fall on one term only if they differ in the element fed in.
            cost.terms = by_place.iter().fold(cost.terms, |most, products| most.max(products / inner.widest));
        }
        cost
    }

    /// The value on the first inputs where it is not zero, by outputs. Each output is a task of its own.
    pub(super) fn first_value(
        &self,
        arity: usize,
        cost: &Cost,
        control: &Control,
    ) -> Result<Vec<Row>, Error> {
        let outputs: Vec<_> = cost.by_output.iter().filter(|&(_, &products)| products > 0).collect();
        // All threads together hold no more than one may.
        let largest = cost.by_output.values().fold(1, |most, &products| products.max(most));
        let threads = (most_rows(arity) as u64 / largest).clamp(1, control.threads() as u64);
        let firsts =
            jobs::map_tasks(outputs.len() as u64, &control.clone().with_threads(threads as usize), |task| {
                self.first_row(arity, *outputs[task as usize].0, control)
            })?;
        let mut rows: Vec<_> = firsts.into_iter().flatten().collect();
        rows.sort_unstable_by(Row::by_inputs);
        rows.truncate(rows.partition_point(|row| row.inputs == rows[0].inputs));
        Ok(rows)
    }

    fn first_row(&self, arity: usize, output: u16, control: &Control) -> Result<Option<Row>, Error> {
        let ring = self.algebra.ring;
        let mut sum = Sum::new(ring);
        for (s, inner, outer) in self.composites(arity) {
            for outer in outer.giving(output) {
                control.check()?;
                let mut odd_before = 0;
                for (r, &fed) in outer.inputs.iter().enumerate() {
                    let (before, after) = (&outer.inputs[..r], &outer.inputs[r + 1..]);
                    let odd = (r + s * (after.len() + odd_before)) % 2 == 1;
                    let coefficient = ring.signed(outer.coefficient.clone(), odd);
                    for row in inner.giving(fed) {
                        let inputs: Inputs = before.iter().chain(&row.inputs).chain(after).copied().collect();
                        sum.add(inputs, output, &ring.multiply(&coefficient, &row.coefficient))?;
                    }
                    odd_before += usize::from(self.algebra.is_odd(fed));
                }
            }
        }
        Ok(sum.rows().min_by(Row::by_inputs))
    }
}

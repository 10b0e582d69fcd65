//! The Stasheff identities.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use jobs::{Control, Meter};
use serde::{Deserialize, Serialize};

use super::Algebra;
use super::table::{ByOutput, Inputs, Row, Sum};
use crate::Error;

/// Whether an algebra satisfies the Stasheff identities.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StasheffCheck {
    /// Whether all the identities that were checked hold.
    pub holds: bool,
    /// The arity up to which they were to be checked; `None` for all of them.
    pub max_arity: Option<usize>,
    /// The first place where one fails.
    pub failure: Option<StasheffFailure>,
}

/// The first inputs, by arity and then lexicographically, on which a Stasheff identity fails.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StasheffFailure {
    /// The inputs, as places in the basis.
    pub inputs: Vec<usize>,
    /// Their names.
    pub names: Vec<String>,
    /// What the identity gives on them instead of 0, such as `2*y - z`.
    pub value: String,
}

impl fmt::Display for StasheffCheck {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.failure, self.max_arity) {
            (Some(StasheffFailure { names, value, .. }), _) => {
                let (arity, names) = (names.len(), names.join(", "));
                write!(
                    f,
                    "the Stasheff identity of arity {arity} fails on ({names}): it gives {value}, not 0"
                )
            }
            (None, Some(arity)) => write!(f, "the Stasheff identities hold up to arity {arity}"),
            (None, None) => f.write_str("the Stasheff identities hold in every arity"),
        }
    }
}

impl Algebra {
    /// Checks the Stasheff identities up to `max_arity`, or else as far as the operations are known.
    ///
    /// The identity of arity n says that the sum over r + s + t = n of
    /// (-1)^(r + st + s(|a_1| + ... + |a_r|)) m_(r+1+t)(a_1, ..., a_r, m_s(a_(r+1), ..., a_(r+s)), ..., a_n) is 0.
    /// A step of the budget is one product of two constants; tuples on which every summand is 0 cost nothing.
    pub fn check(&self, max_arity: Option<usize>, control: &Control) -> Result<StasheffCheck, Error> {
        max_arity.map_or(Ok(()), |arity| self.require_arity(arity))?;
        let max_arity = max_arity.or(self.max_arity);
        let composites = self.arities().flat_map(|outer| self.arities().map(move |inner| outer + inner - 1));
        let arities: BTreeSet<_> =
            composites.filter(|&arity| max_arity.is_none_or(|most| arity <= most)).collect();
        let inner =
            self.operations.iter().map(|(&arity, rows)| (arity, ByOutput::new(rows.clone()))).collect();
        let mut meter = control.meter();
        control.begin("identities", Some(arities.len() as u64));
        for arity in arities {
            let rows = self.identity(arity, &inner, &mut meter)?;
            if let Some(value) = rows.chunk_by(|first, second| first.inputs == second.inputs).next() {
                let inputs = value[0].to_constant().inputs;
                let names = inputs.iter().map(|&input| self.names[input].clone()).collect();
                let failure = StasheffFailure { inputs, names, value: self.describe_value(value) };
                return Ok(StasheffCheck { holds: false, max_arity, failure: Some(failure) });
            }
            control.advance(1);
        }
        Ok(StasheffCheck { holds: true, max_arity, failure: None })
    }

    /// The left side of the identity of one arity.
    fn identity(
        &self,
        arity: usize,
        inner: &BTreeMap<usize, ByOutput>,
        meter: &mut Meter,
    ) -> Result<Vec<Row>, Error> {
        let mut sum = Sum::new(self.ring);
        for (&s, inner) in inner.range(..=arity) {
            for outer in self.operation(arity + 1 - s) {
                let mut odd_before = 0;
                for (r, &fed) in outer.inputs.iter().enumerate() {
                    let (before, after) = (&outer.inputs[..r], &outer.inputs[r + 1..]);
                    let odd = (r + s * (after.len() + odd_before)) % 2 == 1;
                    let coefficient = self.ring.signed(outer.coefficient.clone(), odd);
                    for row in inner.giving(fed) {
                        meter.tick()?;
                        let inputs: Inputs = before.iter().chain(&row.inputs).chain(after).copied().collect();
                        sum.add(inputs, outer.output, &self.ring.multiply(&coefficient, &row.coefficient))?;
                    }
                    odd_before += usize::from(self.is_odd(fed));
                }
            }
        }
        Ok(sum.by_inputs())
    }
}

//! The Stasheff identities.

use std::collections::BTreeSet;
use std::fmt;

use jobs::Control;
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Algebra;
use super::identity::Identities;
use crate::Error;
use crate::limits::CHEAP_CHECK_STEPS;

/// How many times larger than the others an identity past `max_arity` may be. It is never held whole.
const EXTENDED_ALLOWANCE: u64 = 16;

/// Whether an algebra satisfies the Stasheff identities.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StasheffCheck {
    /// Whether all the identities that were checked hold.
    pub holds: bool,
    /// The arity up to which they were to be checked; `None` for all of them.
    pub max_arity: Option<usize>,
    /// The first place where one fails.
    pub failure: Option<StasheffFailure>,
    /// The arity up to which the check went on past `max_arity`, to test the last operations of an algebra with
    /// m_1 = 0. Its key is left out if there is none, and a serde format without keys does not keep it.
    pub extended_arity: Option<usize>,
}

impl Serialize for StasheffCheck {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Stored data without keys has exactly three fields.
        let extended = self.extended_arity.filter(|_| serializer.is_human_readable());
        let mut fields = serializer.serialize_struct("StasheffCheck", 3 + usize::from(extended.is_some()))?;
        fields.serialize_field("holds", &self.holds)?;
        fields.serialize_field("max_arity", &self.max_arity)?;
        fields.serialize_field("failure", &self.failure)?;
        extended.map(|arity| fields.serialize_field("extended_arity", &Some(arity))).transpose()?;
        fields.end()
    }
}

impl<'de> Deserialize<'de> for StasheffCheck {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(remote = "StasheffCheck", rename = "StasheffCheck")]
        struct WithKeys {
            holds: bool,
            max_arity: Option<usize>,
            failure: Option<StasheffFailure>,
            extended_arity: Option<usize>,
        }
        #[derive(Deserialize)]
        #[serde(remote = "StasheffCheck", rename = "StasheffCheck")]
        struct WithoutKeys {
            holds: bool,
            max_arity: Option<usize>,
            failure: Option<StasheffFailure>,
            #[serde(skip)]
            extended_arity: Option<usize>,
        }
        match deserializer.is_human_readable() {
            true => WithKeys::deserialize(deserializer),
            false => WithoutKeys::deserialize(deserializer),
        }
    }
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

impl fmt::Display for StasheffFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (arity, names, value) = (self.names.len(), self.names.join(", "), &self.value);
        write!(f, "the Stasheff identity of arity {arity} fails on ({names}): it gives {value}, not 0")
    }
}

impl fmt::Display for StasheffCheck {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.failure, self.max_arity) {
            (Some(failure), _) => failure.fmt(f),
            (None, Some(arity)) => {
                write!(f, "the Stasheff identities hold up to arity {arity}")?;
                self.extended_arity.map_or(Ok(()), |last| write!(f, " and, as m1 = 0, up to arity {last}"))
            }
            (None, None) => f.write_str("the Stasheff identities hold in every arity"),
        }
    }
}

impl Algebra {
    /// Checks the Stasheff identities up to `max_arity`, or else as far as the operations are known.
    ///
    /// A check that reaches the last known operation m_N goes on until it has tested it. If m_k is the first
    /// operation that is not zero, m_N first occurs in the identity of arity N + k - 1, which needs no later one.
    ///
    /// The identity of arity n says that the sum over r + s + t = n of
    /// (-1)^(r + st + s(|a_1| + ... + |a_r|)) m_(r+1+t)(a_1, ..., a_r, m_s(a_(r+1), ..., a_(r+s)), ..., a_n) is 0.
    /// A step of the budget is one product of two constants; tuples on which every summand is 0 cost nothing.
    /// The control's threads share each identity.
    pub fn check(&self, max_arity: Option<usize>, control: &Control) -> Result<StasheffCheck, Error> {
        max_arity.map_or(Ok(()), |arity| self.require_arity(arity))?;
        let max_arity = max_arity.or(self.max_arity);
        let bound = max_arity.unwrap_or(usize::MAX);
        let last = if self.max_arity == Some(bound) { self.first_identity_with(bound) } else { bound };
        let failure = self.first_failure(bound, last, control)?;
        let reached = failure.as_ref().map_or(last, |failure| failure.inputs.len());
        let extended_arity = (reached > bound).then_some(reached);
        Ok(StasheffCheck { holds: failure.is_none(), max_arity, failure, extended_arity })
    }

    /// The arity of the first identity in which the operation of this arity can occur.
    pub(super) fn first_identity_with(&self, arity: usize) -> usize {
        arity.saturating_add(self.arities().next().unwrap_or(2) - 1)
    }

    /// Tries the identities up to `bound`, and their extension up to `last`.
    pub(super) fn first_failure(
        &self,
        bound: usize,
        last: usize,
        control: &Control,
    ) -> Result<Option<StasheffFailure>, Error> {
        let composites = self.arities().flat_map(|outer| self.arities().map(move |inner| outer + inner - 1));
        let arities: BTreeSet<_> = composites.filter(|&arity| arity <= last).collect();
        let identities = Identities::new(self);
        let too_large = arities.iter().find_map(|&arity| {
            let allowance = if arity > bound { EXTENDED_ALLOWANCE } else { 1 };
            control.check().ok()?;
            Some((arity, identities.cost(arity).check(arity, allowance).err()?))
        });
        let (mut meter, mut spent) = (control.meter(), 0);
        control.begin("identities", Some(arities.len() as u64));
        for arity in arities {
            let cost = identities.cost(arity);
            spent += cost.products;
            // A check that cannot be finished still looks briefly for a failure before it is refused.
            if let Some((first, error)) = &too_large
                && (arity == *first || spent > CHEAP_CHECK_STEPS)
            {
                return Err(error.clone().into());
            }
            meter.spend(cost.products)?;
            let value = identities.first_value(arity, &cost, control)?;
            if let Some(first) = value.first() {
                let inputs = first.to_constant().inputs;
                let names = inputs.iter().map(|&input| self.names[input].clone()).collect();
                return Ok(Some(StasheffFailure { inputs, names, value: self.describe_value(&value) }));
            }
            control.advance(1);
        }
        Ok(None)
    }
}

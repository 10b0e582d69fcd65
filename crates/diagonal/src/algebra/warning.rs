//! What a user should know beside a result that is itself right.

use std::fmt;

use jobs::Control;

use super::{Algebra, Ring, StasheffFailure};
use crate::limits::CHEAP_CHECK_STEPS;

/// A way in which a result about algebras is easily taken for more than it is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// Madsen's structure over F_p, for an order that is no power of p.
    #[non_exhaustive]
    NotGroupCohomology {
        /// The order of the group.
        order: usize,
        /// The characteristic p.
        prime: u32,
    },
    /// A factor of a tensor product is Madsen's structure, which is cut in degree.
    #[non_exhaustive]
    CutInDegree {
        /// The highest degree that it keeps.
        max_degree: usize,
    },
    /// A factor of a tensor product is not an A∞-algebra.
    #[non_exhaustive]
    FailingFactor {
        /// 0 for the first factor, and 1 for the second.
        factor: usize,
        /// Where an identity fails.
        failure: StasheffFailure,
    },
    /// A check stops before the first identity in which an operation below its bound occurs.
    #[non_exhaustive]
    Untested {
        /// The arity of the highest such operation.
        operation: usize,
        /// The arity of that identity.
        identity: usize,
    },
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotGroupCohomology { order, prime } => write!(
                f,
                "{order} is no power of {prime}, so this is the Ext algebra of F{prime}[t]/(t^{order}), \
                 not H*(C_{order}; F{prime})"
            ),
            Self::CutInDegree { max_degree } => write!(
                f,
                "a factor is cut above degree {max_degree}, which can hide operations of the product; \
                 a higher degree may show more"
            ),
            Self::FailingFactor { factor, failure } => {
                let which = if *factor == 0 { "first" } else { "second" };
                write!(f, "the {which} factor is not an A∞-algebra: {failure}")
            }
            Self::Untested { operation, identity } => {
                write!(f, "m{operation} was not tested: it first occurs in the identity of arity {identity}")
            }
        }
    }
}

impl Warning {
    /// The warning, if one is due, for [`Algebra::madsen`] of this order over this ring.
    pub fn for_madsen(order: usize, ring: Ring) -> Option<Self> {
        let prime = ring.characteristic();
        let base = prime as usize;
        let is_power = || order.checked_ilog(base).is_some_and(|exponent| base.pow(exponent) == order);
        (prime != 0 && !is_power()).then_some(Self::NotGroupCohomology { order, prime })
    }
}

impl Algebra {
    /// The warning, if one is due, for this algebra over its ring. Madsen's structure is known by its tables.
    ///
    /// ```
    /// # use diagonal::Algebra;
    /// let algebra = Algebra::madsen(6, 4)?.over("F2".parse()?)?;
    /// assert!(algebra.ring_warning().unwrap().to_string().starts_with("6 is no power of 2"));
    /// # Ok::<(), diagonal::Error>(())
    /// ```
    pub fn ring_warning(&self) -> Option<Warning> {
        (self.ring.characteristic() != 0).then(|| Warning::for_madsen(self.madsen_order()?, self.ring))?
    }

    /// The warning, if one is due, for a [`check`](Self::check) up to `max_arity` that holds.
    pub fn check_warning(&self, max_arity: Option<usize>) -> Option<Warning> {
        let bound = max_arity.filter(|_| max_arity != self.max_arity)?;
        let operation = self.arities().take_while(|&arity| arity <= bound).last()?;
        let identity = self.first_identity_with(operation);
        (identity > bound).then_some(Warning::Untested { operation, identity })
    }

    /// The warnings for the [`tensor`](Self::tensor) product with these arguments.
    ///
    /// Each factor is checked over the product's ring, in the identities that its operations up to `max_arity`
    /// decide, for [`CHEAP_CHECK_STEPS`] steps, which the budget does not count. So the absence of a warning
    /// proves nothing.
    pub fn tensor_warnings(&self, other: &Self, max_arity: usize, control: &Control) -> Vec<Warning> {
        let Ok(ring) = self.ring.join(other.ring) else { return Vec::new() };
        let cheap = control.clone().with_budget(CHEAP_CHECK_STEPS);
        let (mut warnings, mut cuts) = (Vec::new(), Vec::new());
        for (factor, algebra) in [self, other].into_iter().enumerate() {
            if let Some(order) = algebra.madsen_order() {
                warnings.extend(Warning::for_madsen(order, ring));
                cuts.extend((order > 2).then(|| algebra.dimension() - 1));
            } else if algebra.is_madsen_below_degree_two() {
                cuts.push(algebra.dimension() - 1);
            } else if let Ok(algebra) = algebra.over(ring)
                && algebra.require_arity(max_arity).is_ok()
                && let Ok(Some(failure)) =
                    algebra.first_failure(max_arity, algebra.first_identity_with(max_arity), &cheap)
            {
                warnings.push(Warning::FailingFactor { factor, failure });
            }
        }
        warnings.dedup();
        let lowest = cuts.into_iter().min().filter(|_| max_arity > 2);
        warnings.extend(lowest.map(|max_degree| Warning::CutInDegree { max_degree }));
        warnings
    }
}

//! Operations on elements that are put off until it is known how many diagonals are wanted.
//!
//! Truncation is a homomorphism, so `(x0**(10**100)).trunc(40)` never needs more than 40 diagonals. Either way of
//! computing a formula gives the same value; the short way is taken wherever it is certain to.

use std::ops::Range;
use std::sync::Arc;

use jobs::Control;
use notation::SyntaxError;
use num_bigint::{BigInt, BigUint, Sign};

use crate::arithmetic::context::balanced_product;
use crate::{Context, Element, Error, limits};

#[derive(Debug)]
pub(super) struct Formula {
    pub(super) operation: Operation,
    pub(super) span: Range<usize>,
}

#[derive(Debug)]
pub(super) enum Operation {
    Known(Arc<Element>),
    Product(Vec<Formula>),
    Sum(Vec<Formula>),
    Power(Box<Formula>, BigInt),
    /// The receiver and the argument.
    Conjugate(Vec<Formula>),
    LeftCommutator(Vec<Formula>),
    RightCommutator(Vec<Formula>),
}

/// What is needed to compute a part of one text.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub(super) text: &'a str,
    pub(super) context: Context,
    pub(super) control: &'a Control,
}

impl Scope<'_> {
    pub(super) fn syntax(self, span: &Range<usize>, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.text, span.clone(), message)
    }

    /// Gives an error its place, unless it has one or was not the text's fault.
    pub(super) fn place(self, span: &Range<usize>, error: Error) -> Error {
        match error {
            Error::Syntax(_) | Error::Evaluation { .. } | Error::Stopped(_) => error,
            cause => {
                Error::Evaluation { place: self.syntax(span, cause.to_string()), cause: Box::new(cause) }
            }
        }
    }

    /// The value of a formula. If it is too large, the error spells out the truncation that is not.
    pub(super) fn in_full(self, formula: &Formula) -> Result<Arc<Element>, Error> {
        self.compute(formula).map_err(|error| match error {
            Error::Evaluation { place, cause }
                if matches!(*cause, Error::TooLarge(_)) && place.help().is_none() =>
            {
                let text =
                    Some(&self.text[formula.span.clone()]).filter(|text| text.len() <= 80).unwrap_or("...");
                Error::Evaluation { place: place.with_help(format!("ask for ({text}).trunc(1000)")), cause }
            }
            error => error,
        })
    }

    fn compute(self, formula: &Formula) -> Result<Arc<Element>, Error> {
        let value = match &formula.operation {
            Operation::Known(element) => return Ok(element.clone()),
            Operation::Power(base, exponent) => {
                self.context.power(&*self.compute(base)?, exponent, self.control)
            }
            Operation::LeftCommutator(_) | Operation::RightCommutator(_) => {
                self.combine(formula, |part| match self.context.trall() {
                    Some(precision) if self.is_exact(part)? => self.truncated(part, &precision.into()),
                    _ => self.compute(part).map(Arc::unwrap_or_clone),
                })
            }
            _ => self.combine(formula, |part| self.compute(part).map(Arc::unwrap_or_clone)),
        };
        value.map(Arc::new).map_err(|error| self.place(&formula.span, error))
    }

    /// The operation of `formula` on the values that `value` gives its parts.
    fn combine(
        self,
        formula: &Formula,
        value: impl Fn(&Formula) -> Result<Element, Error>,
    ) -> Result<Element, Error> {
        let Self { context, control, .. } = self;
        let all = |parts: &[Formula]| parts.iter().map(&value).collect::<Result<Vec<_>, _>>();
        match &formula.operation {
            Operation::Known(_) | Operation::Power(..) => self.compute(formula).map(Arc::unwrap_or_clone),
            Operation::Product(parts) => balanced_product(parts.iter().map(&value), control),
            Operation::Sum(parts) => {
                parts.iter().try_fold(Element::identity(), |sum, part| sum.sum(&value(part)?))
            }
            Operation::Conjugate(parts) => context.conjugate(&value(&parts[0])?, &value(&parts[1])?, control),
            Operation::LeftCommutator(parts) => context.left_commutator(&all(parts)?, control),
            Operation::RightCommutator(parts) => context.right_commutator(&all(parts)?, control),
        }
    }

    /// The value of a formula, truncated to `precision`.
    pub(super) fn truncated(self, formula: &Formula, precision: &BigUint) -> Result<Element, Error> {
        let value = match &formula.operation {
            Operation::Known(element) => element.truncate(precision.clone()),
            _ if *precision > limits::MAX_DIAGONALS.into() => self.compute(formula).map(Arc::unwrap_or_clone),
            Operation::Power(base, exponent) if exponent.sign() != Sign::NoSign => {
                let base = match self.is_exact(formula)? {
                    true => Arc::new(self.truncated(base, precision)?),
                    false => self.compute(base)?,
                };
                self.context.truncated_power(&base, exponent, precision, self.control)
            }
            operation
                if matches!(operation, Operation::Product(_) | Operation::Sum(_))
                    || self.is_exact(formula)? =>
            {
                self.combine(formula, |part| self.truncated(part, precision))
            }
            _ => self.compute(formula).map(Arc::unwrap_or_clone),
        };
        value
            .and_then(|value| value.truncate(precision.clone()))
            .map_err(|error| self.place(&formula.span, error))
    }

    /// True only if the value would be exact.
    fn is_exact(self, formula: &Formula) -> Result<bool, Error> {
        match &formula.operation {
            Operation::Known(element) => Ok(element.is_exact()),
            Operation::Product(parts) | Operation::Sum(parts) => all(parts, |part| self.is_exact(part)),
            Operation::Power(base, exponent) if exponent.sign() != Sign::Minus => self.is_exact(base),
            Operation::Conjugate(parts) => Ok(self.inverts_exactly(&parts[0])? && self.is_exact(&parts[1])?),
            _ => self.inverts_exactly(formula),
        }
    }

    /// True only if the value and its inverse would both be exact.
    fn inverts_exactly(self, formula: &Formula) -> Result<bool, Error> {
        match &formula.operation {
            _ if !self.context.finds_all_inverses() => Ok(false),
            Operation::Known(element) => Ok(element.is_exact() && element.has_exact_inverse(self.control)?),
            Operation::Sum(_) => Ok(false),
            Operation::Power(base, _) => self.inverts_exactly(base),
            Operation::LeftCommutator(_) | Operation::RightCommutator(_)
                if self.context.trall().is_some() =>
            {
                Ok(false)
            }
            Operation::Product(parts)
            | Operation::Conjugate(parts)
            | Operation::LeftCommutator(parts)
            | Operation::RightCommutator(parts) => all(parts, |part| self.inverts_exactly(part)),
        }
    }
}

fn all(parts: &[Formula], test: impl Fn(&Formula) -> Result<bool, Error>) -> Result<bool, Error> {
    parts.iter().map(test).find(|answer| !matches!(answer, Ok(true))).unwrap_or(Ok(true))
}

//! From the tree of an expression to its value.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use jobs::TooLarge;
use notation::quoted;

use super::formula::{Formula, Operation, Scope};
use super::syntax::{Expression, Kind, Operator, Prefix};
use super::value::rectangular;
use super::{Value, names, operators};
use crate::{Element, Error, limits};

/// A value, or an element that has not been computed yet.
pub(super) enum Operand {
    Ready(Value),
    Deferred(Operation),
}

pub(super) struct Evaluator<'a> {
    pub(super) scope: Scope<'a>,
    pub(super) variables: &'a BTreeMap<String, Value>,
    /// The bytes in the results that wait for the expression round them.
    pub(super) held: Cell<usize>,
}

impl Evaluator<'_> {
    pub(super) fn value(&self, expression: &Expression) -> Result<Value, Error> {
        let before = self.held.get();
        let value = self.settle(self.operand(expression)?, &expression.span)?;
        self.hold(before + value.own_bytes(), &expression.span)?;
        Ok(value)
    }

    fn hold(&self, bytes: usize, span: &Range<usize>) -> Result<(), Error> {
        self.held.set(bytes);
        limits::check_held(bytes).map_err(|error| self.scope.place(span, error.into()))
    }

    /// The value as `convert` reads it; an error of either points at the expression.
    pub(super) fn read<T>(
        &self,
        expression: &Expression,
        convert: impl Fn(&Value) -> Result<T, Error>,
    ) -> Result<T, Error> {
        convert(&self.value(expression)?).map_err(|error| self.scope.place(&expression.span, error))
    }

    pub(super) fn formula(&self, expression: &Expression) -> Result<Formula, Error> {
        self.defer(self.operand(expression)?, &expression.span)
    }

    fn settle(&self, operand: Operand, span: &Range<usize>) -> Result<Value, Error> {
        match operand {
            Operand::Ready(value) => Ok(value),
            Operand::Deferred(operation) => {
                self.scope.in_full(&Formula { operation, span: span.clone() }).map(Value::Element)
            }
        }
    }

    fn defer(&self, operand: Operand, span: &Range<usize>) -> Result<Formula, Error> {
        let operation = match operand {
            Operand::Deferred(operation) => operation,
            Operand::Ready(Value::Element(element)) => Operation::Known(element),
            Operand::Ready(other) => {
                let error = self.scope.syntax(span, other.mismatch("an element").to_string());
                return Err(match other {
                    Value::List(_) => error.with_help(
                        "write M(k, [a, b, c], ...) for an element, and g.comm(h) for a commutator",
                    ),
                    Value::Integer(_) => error.with_help(
                        "write Id for the identity, x0 to x6 for the generators, and g**n for a power",
                    ),
                    _ => error,
                }
                .into());
            }
        };
        Ok(Formula { operation, span: span.clone() })
    }

    pub(super) fn operand(&self, expression: &Expression) -> Result<Operand, Error> {
        self.scope.control.check()?;
        let before = self.held.get();
        let operand = self.unplaced(expression).map_err(|error| self.scope.place(&expression.span, error))?;
        // A ready value has let go of its parts; a deferred one still holds them.
        if let Operand::Ready(value) = &operand {
            self.hold(before + value.own_bytes(), &expression.span)?;
        }
        Ok(operand)
    }

    fn unplaced(&self, expression: &Expression) -> Result<Operand, Error> {
        let integer = |part| self.read(part, |value| value.integer().cloned());
        Ok(Operand::Ready(match &expression.kind {
            Kind::Integer(number) => Value::Integer(number.clone()),
            Kind::Text(text) => Value::Text(text.clone()),
            Kind::Name(name) => self.look_up(name, &expression.span)?,
            Kind::Matrix(rows) => Value::Matrix(rectangular(rows.as_slice().into())?),
            Kind::Triple(diagonal) => Value::from_numbers(diagonal.triple()),
            Kind::List(items) => {
                let triples = items.iter().filter(|item| matches!(item.kind, Kind::Triple(_))).count();
                TooLarge::check(
                    "the number of entries in the list",
                    items.len() + 3 * triples,
                    limits::MAX_ENTRIES,
                )?;
                Value::list(items.iter().map(|item| self.value(item)).collect::<Result<_, _>>()?)?
            }
            Kind::PrintForm { arguments, is_exact } => self.construct(arguments, *is_exact)?.into(),
            Kind::Prefix(Prefix::Not, inner) => Value::Boolean(!self.read(inner, Value::boolean)?),
            Kind::Prefix(Prefix::Minus, inner) => Value::Integer(-integer(inner)?),
            Kind::Prefix(Prefix::Plus, inner) => Value::Integer(integer(inner)?),
            Kind::Power(base, exponent) => match self.operand(base)? {
                Operand::Ready(Value::Integer(base)) => {
                    Value::Integer(operators::integer_power(&base, &integer(exponent)?)?)
                }
                other => {
                    let base = Box::new(self.defer(other, &base.span)?);
                    return Ok(Operand::Deferred(Operation::Power(base, integer(exponent)?)));
                }
            },
            Kind::Chain(first, rest) => return self.chain(first, rest),
            Kind::Call(function, arguments) => self.call(function, arguments)?,
            Kind::Attribute(receiver, name) => self.attribute(receiver, name)?,
            Kind::Method(receiver, method, arguments) => return self.method(receiver, method, arguments),
            Kind::Index(list, index) => operators::index(&self.value(list)?, &integer(index)?)?,
        }))
    }

    fn look_up(&self, name: &str, span: &Range<usize>) -> Result<Value, Error> {
        if name == "precinv" {
            return Ok(self
                .scope
                .context
                .precinv()
                .map_or(Value::None, |factor| Value::Integer(factor.into())));
        }
        self.variables.get(name).cloned().or_else(|| names::constant(name)).ok_or_else(|| {
            let error = self.scope.syntax(span, format!("{} is not defined", quoted(name)));
            let usage = names::FUNCTIONS.iter().find(|usage| names::name_of(usage) == name);
            let near =
                names::nearest(name, self.variables.keys().map(String::as_str).chain(names::constants()));
            Error::from(error.with_help(match (usage, near) {
                (Some(usage), _) => format!("it is a function: write {usage}"),
                (_, Some(near)) => format!("did you mean `{near}`?"),
                _ => "the generators are x0 to x6, and a variable is set with name = value".into(),
            }))
        })
    }

    fn chain(&self, first: &Expression, rest: &[(Operator, Expression)]) -> Result<Operand, Error> {
        use Operator::*;
        let truth = match rest.first().map_or(Times, |link| link.0) {
            connective @ (And | Or) => {
                let goes_on = connective == And;
                let mut truths = std::iter::once(first)
                    .chain(rest.iter().map(|link| &link.1))
                    .map(|part| self.read(part, Value::boolean));
                truths.find(|truth| *truth != Ok(goes_on)).unwrap_or(Ok(goes_on))?
            }
            Equal | Unequal | Less | AtMost | Greater | AtLeast => {
                let mut left = self.value(first)?;
                let held = self.held.get();
                for (operator, right) in rest {
                    self.held.set(held);
                    let right = self.value(right)?;
                    if !operators::compare(*operator, &left, &right)? {
                        return Ok(Operand::Ready(Value::Boolean(false)));
                    }
                    left = right;
                }
                true
            }
            Plus | Minus | Times | Juxtaposition | FloorDivision | Remainder => {
                return match self.operand(first)? {
                    Operand::Ready(left) if !matches!(left, Value::Element(_)) => {
                        let held = self.held.get();
                        let step = |left, (operator, right): &(Operator, _)| {
                            self.held.set(held);
                            operators::arithmetic(*operator, &left, &self.value(right)?)
                        };
                        rest.iter().try_fold(left, step).map(Operand::Ready)
                    }
                    element => self.element_chain(self.defer(element, &first.span)?, rest),
                };
            }
        };
        Ok(Operand::Ready(Value::Boolean(truth)))
    }

    fn element_chain(&self, first: Formula, rest: &[(Operator, Expression)]) -> Result<Operand, Error> {
        let mut parts = vec![first];
        for (operator, part) in rest {
            if let Operator::Minus | Operator::Remainder | Operator::FloorDivision = operator {
                let error =
                    self.scope.syntax(&part.span, format!("`{operator}` is not defined for elements"));
                return Err(error
                    .with_help("write g+h to add the diagonals, and g**-1 for an inverse")
                    .into());
            }
            parts.push(self.formula(part)?);
        }
        if rest.first().is_none_or(|link| link.0 != Operator::Plus) {
            return Ok(Operand::Deferred(Operation::Product(parts)));
        }
        // One value twice has one tail twice, so even a truncated one cancels.
        if let [Operation::Known(g), Operation::Known(h)] = [&parts[0].operation, &parts[1].operation]
            && Arc::ptr_eq(g, h)
        {
            parts.drain(..2);
        }
        Ok(Operand::Deferred(Operation::Sum(parts)))
    }

    /// `M` or `MX` of at least one argument.
    pub(super) fn construct(&self, arguments: &[Expression], is_exact: bool) -> Result<Element, Error> {
        let zeros = self.read(&arguments[0], Value::natural)?;
        let diagonal = |argument: &Expression| match argument.kind {
            Kind::Triple(diagonal) => Ok(diagonal),
            _ => {
                let held = self.held.get();
                self.read(argument, Value::diagonal).inspect(|_| self.held.set(held))
            }
        };
        let diagonals = arguments[1..].iter().map(diagonal).collect::<Result<Vec<_>, _>>()?;
        if is_exact { Element::exact(zeros, &diagonals) } else { Element::truncated(zeros, &diagonals) }
    }
}

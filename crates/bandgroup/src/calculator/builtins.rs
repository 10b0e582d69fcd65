//! The functions of Bianchi's script, and the methods and attributes of its classes.

use std::sync::Arc;

use jobs::TooLarge;
use notation::quoted;

use super::evaluator::{Evaluator, Operand};
use super::formula::Operation;
use super::syntax::{Callee, Expression};
use super::{Value, names};
use crate::io::info::polynomial_text;
use crate::{Block, Diagonal, Error, integers, limits};

impl Evaluator<'_> {
    pub(super) fn call(&self, function: &Callee, arguments: &[Expression]) -> Result<Value, Error> {
        let block = |argument| self.read(argument, Value::block);
        let diagonal = |argument| self.read(argument, Value::diagonal);
        Ok(match (function.name.as_str(), arguments) {
            (name @ ("M" | "MX"), [_, ..]) => self.construct(arguments, name == "M")?.into(),
            ("matrix" | "array", [rows]) => Value::Matrix(self.read(rows, Value::matrix)?),
            ("transfmn", [matrix]) => Value::Integer(block(matrix)?.number().into()),
            ("transfnm", [number]) => Value::from_bits(&block(number)?.rows()),
            ("numm", [triple]) => Value::from_bits(&diagonal(triple)?.rows()),
            ("matt", [matrix]) => Value::from_numbers(diagonal(matrix)?.triple()),
            ("comb", [a, b, c]) => {
                Value::from_bits(&Diagonal::from_blocks([block(a)?, block(b)?, block(c)?]).rows())
            }
            ("extract", [place, matrix]) => {
                let blocks = diagonal(matrix)?.blocks();
                let pick = |place: &Value| match usize::try_from(place.integer()?) {
                    Ok(place @ 1..=3) => Ok(blocks[place - 1]),
                    _ => Err(Error::invalid("a diagonal has the blocks 1, 2 and 3")),
                };
                Value::from_bits(&self.read(place, pick)?.rows())
            }
            ("lincomb", [argument]) => {
                let leading = |value: &Value| match value {
                    Value::Element(g) if g.is_identity() => Ok(Diagonal::ZERO),
                    Value::Element(g) => g
                        .leading_diagonal()
                        .ok_or_else(|| Error::invalid("no non-zero diagonal of this element is known")),
                    _ => value.diagonal(),
                };
                self.read(argument, leading)?.linear_combination().map_or(Value::None, Value::Text)
            }
            ("p2", [number]) => {
                Value::Integer(integers::floor_log2(&self.read(number, Value::natural)?)?.into())
            }
            ("impp2", [number]) => {
                Value::from_numbers(integers::binary_exponents(&self.read(number, Value::natural)?)?)
            }
            ("inversebigmatrix", [matrix, modulus]) => {
                let (rows, modulus) = (self.read(matrix, flat_matrix)?, self.read(modulus, Value::small)?);
                Value::Matrix(integers::unitriangular_inverse(&rows, modulus)?.into())
            }
            ("len", [list]) => Value::Integer(self.read(list, length)?.into()),
            ("trall", [_]) => {
                return Err(Error::invalid("trall(n) has no value, and must be a statement of its own"));
            }
            _ => return Err(self.misused(function, "function", &names::FUNCTIONS)),
        })
    }

    pub(super) fn attribute(&self, receiver: &Expression, name: &Callee) -> Result<Value, Error> {
        let g = self.scope.in_full(&self.formula(receiver)?)?;
        match name.name.as_str() {
            "k" => g
                .zero_diagonals()
                .map(|zeros| Value::Integer(zeros.into()))
                .ok_or_else(|| Error::invalid("Id has infinitely many zero diagonals")),
            "m" | "l" => {
                TooLarge::check(
                    "the number of entries in the list",
                    27 * g.diagonals().len(),
                    limits::MAX_ENTRIES,
                )?;
                Ok(Value::List(g.diagonals().map(|diagonal| Value::from_bits(&diagonal.rows())).collect()))
            }
            _ => Err(self.misused(name, "attribute", &names::MEMBERS)),
        }
    }

    pub(super) fn method(
        &self,
        receiver: &Expression,
        method: &Callee,
        arguments: &[Expression],
    ) -> Result<Operand, Error> {
        let (scope, control) = (self.scope, self.scope.control);
        let parts = || {
            std::iter::once(receiver)
                .chain(arguments)
                .map(|part| self.formula(part))
                .collect::<Result<_, _>>()
        };
        let element = || scope.in_full(&self.formula(receiver)?);
        let deferred = |operation| Ok(Operand::Deferred(operation));
        Ok(Operand::Ready(match (method.name.as_str(), arguments) {
            ("inv", []) => return deferred(Operation::Power(Box::new(self.formula(receiver)?), (-1).into())),
            ("conj", [_]) => return deferred(Operation::Conjugate(parts()?)),
            ("comm", [_, ..]) => return deferred(Operation::LeftCommutator(parts()?)),
            ("commr", [_, ..]) => return deferred(Operation::RightCommutator(parts()?)),
            ("trunc", [precision]) => {
                scope.truncated(&self.formula(receiver)?, &self.read(precision, Value::natural)?)?.into()
            }
            ("transfmn", []) => Value::Element(element()?),
            ("ext", [rows, columns]) => {
                let corner = element()?.corner(
                    self.read(rows, Value::small)? as usize,
                    self.read(columns, Value::small)? as usize,
                )?;
                Value::List(
                    corner
                        .into_iter()
                        .map(|row| Value::from_numbers(row.into_iter().map(Block::number)))
                        .collect(),
                )
            }
            ("det", []) => Value::Text(polynomial_text(&element()?.determinant(control)?)),
            ("order", []) => element()?
                .order(control)?
                .map_or_else(|| Value::Text("infinite".into()), |order| Value::Integer(order.into())),
            ("word", []) => {
                element()?.to_word(control)?.map_or(Value::None, |word| Value::Text(word.to_string()))
            }
            _ => return Err(self.misused(method, "method", &names::MEMBERS)),
        }))
    }

    /// The error for a name that is unknown, or is used with the wrong number of arguments.
    fn misused(&self, callee: &Callee, role: &str, usages: &[&'static str]) -> Error {
        let Callee { name, span } = callee;
        let names = || usages.iter().map(|usage| names::name_of(usage));
        let (message, help) = match usages.iter().find(|usage| names::name_of(usage) == name) {
            Some(usage) => (format!("{} is not used in this way", quoted(name)), format!("write {usage}")),
            None => (
                format!("there is no {role} {}", quoted(name)),
                match names::nearest(name, names()) {
                    Some(near) => format!("did you mean `{near}`?"),
                    None if role == "function" && self.variables.contains_key(name) => {
                        "write * between factors".into()
                    }
                    None => format!("there are {}", names().collect::<Vec<_>>().join(", ")),
                },
            ),
        };
        self.scope.syntax(span, message).with_help(help).into()
    }
}

fn length(value: &Value) -> Result<usize, Error> {
    match value {
        Value::List(items) => Ok(items.len()),
        Value::Matrix(rows) => Ok(rows.len()),
        _ => Err(value.mismatch("a list or a matrix")),
    }
}

/// A matrix of integers, or one of blocks as `ext` gives it, which its first entry gives away.
fn flat_matrix(value: &Value) -> Result<Arc<[Vec<i64>]>, Error> {
    let rows = value.items().unwrap_or_default();
    let first = rows.first().and_then(|row| row.items().ok()?.first());
    if first.is_none_or(|first| first.block() != Ok(Block::IDENTITY)) {
        return value.matrix();
    }
    let mut lines: Vec<Vec<i64>> = Vec::new();
    for row in rows {
        let blocks = row.items().map_err(|other| other.mismatch("a row of blocks"))?;
        let blocks = blocks.iter().map(Value::block).collect::<Result<Vec<_>, _>>()?;
        lines.extend(
            [0, 1, 2].map(|line| blocks.iter().flat_map(|block| block.rows()[line].map(i64::from)).collect()),
        );
    }
    Ok(lines.into())
}

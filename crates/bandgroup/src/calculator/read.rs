//! Reading single values: `FromStr` and serde, on top of the calculator's grammar.

use std::str::FromStr;
use std::sync::Arc;

use jobs::{Control, TooLarge};
use notation::SyntaxError;
use num_bigint::{BigInt, Sign};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::json::unwrap_json;
use super::parser::Parser;
use super::syntax::{Expression, Kind, Operator, Statement};
use super::{Calculator, Value, names};
use crate::{Block, Diagonal, Element, Error, Letter, limits};

impl Calculator {
    /// The one element that the text shows, after any assignments.
    ///
    /// It also reads the JSON forms: a print form in quotes, a list of triples from diagonal 1 on, and an object
    /// with the key `value` or `word`.
    pub fn element(&mut self, text: &str, control: &Control) -> Result<Element, Error> {
        only(text, self.read_elements(text, None, control)?)
    }

    /// [`Self::element`], truncated to `precision`. The later diagonals are not computed where that can be avoided.
    pub fn truncated_element(
        &mut self,
        text: &str,
        precision: usize,
        control: &Control,
    ) -> Result<Element, Error> {
        only(text, self.truncated_elements(text, precision, control)?)
    }

    /// The same for any number of elements: one on each line, between commas, or in a JSON object as `generators`.
    pub fn truncated_elements(
        &mut self,
        text: &str,
        precision: usize,
        control: &Control,
    ) -> Result<Vec<Element>, Error> {
        self.read_elements(text, Some(precision), control)
    }

    fn read_elements(
        &mut self,
        text: &str,
        precision: Option<usize>,
        control: &Control,
    ) -> Result<Vec<Element>, Error> {
        let unwrapped = unwrap_json(text)?;
        let text = unwrapped.as_deref().unwrap_or(text);
        let (mut parser, mut elements, mut is_shown) = (Parser::new(text), Vec::new(), false);
        let mut held = 0;
        while let Some(statement) = parser.statement() {
            let expression = match statement? {
                Statement::Show(expression) => expression,
                other => {
                    self.execute(other, text, control)?;
                    continue;
                }
            };
            is_shown = true;
            for part in element_expressions(expression, text)? {
                let evaluator = self.evaluator(text, control);
                let formula = evaluator.formula(&part)?;
                elements.push(match precision {
                    Some(precision) => evaluator.scope.truncated(&formula, &precision.into())?,
                    None => Arc::unwrap_or_clone(evaluator.scope.in_full(&formula)?),
                });
                held += elements.last().map_or(0, Element::bytes);
                limits::check_held(held)?;
                TooLarge::check("the number of elements", elements.len(), limits::MAX_GENERATORS)?;
            }
        }
        if !is_shown {
            return Err(SyntaxError::new(text, 0..0, "there is no expression").with_help("try x0*x1").into());
        }
        Ok(elements)
    }
}

fn only(text: &str, elements: Vec<Element>) -> Result<Element, Error> {
    let message = format!("expected one element, but found {}", elements.len());
    let [element] = elements.try_into().map_err(|_| SyntaxError::new(text, 0..text.len(), message))?;
    Ok(element)
}

/// A list of triples is one element, and any other list is several.
fn element_expressions(expression: Expression, text: &str) -> Result<Vec<Expression>, SyntaxError> {
    let span = expression.span.clone();
    Ok(match expression.kind {
        Kind::List(mut arguments)
            if matches!(
                arguments.first(),
                Some(Expression { kind: Kind::Triple(_) | Kind::List(_), .. })
            ) =>
        {
            arguments.insert(0, Expression::new(Kind::Integer(BigInt::ZERO), 0..0));
            vec![Expression::new(Kind::PrintForm { arguments, is_exact: true }, span)]
        }
        Kind::List(items)
            if items.len() > 1
                && text[span.clone()].starts_with('[')
                && text[span.clone()].ends_with(']')
                && items[0].span.start > span.start =>
        {
            let error = SyntaxError::new(text, span, "square brackets could mean a commutator or a list");
            return Err(error.with_help("write g.comm(h) for the commutator, and g, h for two elements"));
        }
        Kind::List(items) => items,
        _ => vec![expression],
    })
}

/// The one expression that the text consists of.
fn sole_expression(text: &str) -> Result<Expression, SyntaxError> {
    let mut parser = Parser::new(text);
    match (parser.statement().transpose()?, parser.statement()) {
        (Some(Statement::Show(expression)), None) => Ok(expression),
        _ => Err(SyntaxError::new(text, 0..text.len(), "expected a single expression")),
    }
}

fn read<T>(text: &str, convert: impl Fn(&Value) -> Result<T, Error>) -> Result<T, Error> {
    let value = sole_expression(text).map_err(Error::from).and_then(|expression| {
        Calculator::new().evaluator(text, &Control::new()).read(&expression, &convert)
    });
    value.or_else(|error| {
        let grid = notation::grid::parse(text).ok().filter(|grid| grid.rows() == 3).ok_or(error)?;
        convert(&Value::from_bits(&[0, 1, 2].map(|row| grid.row(row))))
    })
}

/// The letters of a product of powers of generators.
pub(crate) fn read_letters(text: &str) -> Result<Vec<Letter>, Error> {
    let unwrapped = unwrap_json(text)?;
    let text = unwrapped.as_deref().unwrap_or(text);
    let expression = sole_expression(text)?;
    let factors = match &expression.kind {
        Kind::Name(name) if name == "Id" => Vec::new(),
        Kind::Chain(first, rest)
            if rest.iter().all(|link| matches!(link.0, Operator::Times | Operator::Juxtaposition)) =>
        {
            std::iter::once(&**first).chain(rest.iter().map(|link| &link.1)).collect()
        }
        _ => vec![&expression],
    };
    let (calculator, control, mut letters) = (Calculator::new(), Control::new(), Vec::new());
    for factor in factors {
        let (base, exponent) = match &factor.kind {
            Kind::Power(base, exponent) => (
                &**base,
                calculator.evaluator(text, &control).read(exponent, |value| value.integer().cloned())?,
            ),
            _ => (factor, 1.into()),
        };
        let generator = if let Kind::Name(name) = &base.kind { names::generator(name) } else { None };
        let letter = generator.and_then(|index| Letter::all().nth(index));
        let letter = letter.ok_or_else(|| {
            SyntaxError::new(text, base.span.clone(), "a word is a product of powers of x0 to x6")
        })?;
        let length = limits::check(
            "the number of letters",
            &(exponent.magnitude() + letters.len()),
            limits::MAX_WORD_LETTERS,
        );
        letters.resize(length?, if exponent.sign() == Sign::Minus { letter.inverse() } else { letter });
    }
    Ok(letters)
}

impl FromStr for Element {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Calculator::new().element(text, &Control::new())
    }
}

impl FromStr for Diagonal {
    type Err = Error;

    /// Reads a triple, a 3 x 9 matrix, or a sum of named diagonals.
    fn from_str(text: &str) -> Result<Self, Error> {
        read(
            text,
            |value| if *value == Value::Integer(BigInt::ZERO) { Ok(Self::ZERO) } else { value.diagonal() },
        )
    }
}

impl FromStr for Block {
    type Err = Error;

    /// Reads a number or a 3 x 3 matrix.
    fn from_str(text: &str) -> Result<Self, Error> {
        read(text, Value::block)
    }
}

impl Serialize for Element {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Element {
    /// Takes only the print form, so that reading data never starts a long computation.
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let is_plain = |character: char| character.is_ascii_digit() || "[](),? ".contains(character);
        if text != "Id" && !text.strip_prefix("M_").is_some_and(|rest| rest.chars().all(is_plain)) {
            return Err(de::Error::custom(format!(
                "{} is not the print form of an element",
                notation::quoted(&text)
            )));
        }
        text.parse().map_err(de::Error::custom)
    }
}

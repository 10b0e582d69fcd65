//! Bianchi's session as a small language: Python's expressions, assignments and `print`.

mod builtins;
mod evaluator;
mod formula;
mod json;
mod lexer;
mod names;
mod operators;
mod parser;
mod read;
mod syntax;
mod value;

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt;

use jobs::Control;
use notation::{SyntaxError, quoted};
use serde::Serialize;

use self::evaluator::Evaluator;
use self::formula::Scope;
use self::parser::Parser;
pub(crate) use self::read::read_letters;
use self::syntax::{Callee, Expression, Kind, Statement};
pub use self::value::Value;
use crate::{Context, Error, limits};

/// Variables and a [`Context`], and the language of Bianchi's manual to work on them.
///
/// Statements are split by `;` or line breaks. In a text with prompts such as `>>>`, the lines that Python printed are
/// skipped, so a transcript runs as it stands. A statement that fails changes nothing.
///
/// ```
/// # use bandgroup::{Calculator, Control};
/// let mut calculator = Calculator::new();
/// let value = calculator.evaluate("c = x1.comm(x0, x0); lincomb(c.m[0])", &Control::new())?;
/// assert_eq!(value.to_string(), "'alpha3'");
/// # Ok::<(), bandgroup::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Calculator {
    context: Context,
    variables: BTreeMap<String, Value>,
    /// The bytes in the values of the variables.
    stored: usize,
}

/// What one statement shows. It prints as Python's prompt would print it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Output {
    /// The value; a list if `print` had several.
    pub value: Value,
    /// The text, if the statement was `print`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
}

impl fmt::Display for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.text {
            Some(text) => f.write_str(text),
            None => self.value.fmt(f),
        }
    }
}

impl Calculator {
    /// No variables, and the default context.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same variables in another context.
    #[must_use]
    pub fn with_context(self, context: Context) -> Self {
        Self { context, ..self }
    }

    /// The context, as `precinv = p` and `trall(n)` have left it.
    pub fn context(&self) -> Context {
        self.context
    }

    /// The variables that have been set, by name.
    pub fn variables(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.variables.iter().map(|(name, value)| (name.as_str(), value))
    }

    /// Runs the statements as the iterator is advanced, and yields what each shows or why it failed.
    pub fn run<'a>(
        &'a mut self,
        text: &'a str,
        control: &'a Control,
    ) -> impl Iterator<Item = Result<Output, Error>> + 'a {
        let text = json::reported_element(text).unwrap_or(text);
        let mut parser = Parser::new(text);
        let outputs = std::iter::from_fn(move || parser.statement())
            .map(move |statement| self.execute(statement?, text, control));
        let is_shown = |output: &Output| output.text.is_some() || output.value != Value::None;
        outputs.filter(move |output| output.as_ref().map_or(true, is_shown))
    }

    /// Runs the statements up to the first error, and returns the last value shown, or [`Value::None`].
    pub fn evaluate(&mut self, text: &str, control: &Control) -> Result<Value, Error> {
        self.run(text, control).try_fold(Value::None, |_, output| Ok(output?.value))
    }

    /// Whether the text ends inside brackets, so that a prompt should ask for another line.
    pub fn is_unfinished(text: &str) -> bool {
        let mut parser = Parser::new(text);
        while parser.statement().is_some() {}
        parser.wants_more
    }

    /// The byte at which the name that `line` ends with starts, and the sorted names that it may become.
    pub fn completions(&self, line: &str) -> (usize, Vec<String>) {
        let before = line.trim_end_matches(|last: char| last.is_alphanumeric() || last == '_');
        let opening = |usage: &&'static str| usage.split_inclusive('(').next().unwrap_or(usage);
        let names: Vec<&str> = if before.ends_with('.') {
            names::MEMBERS.iter().map(opening).collect()
        } else {
            let variables = self.variables.keys().map(String::as_str);
            variables
                .chain(names::constants())
                .chain(names::FUNCTIONS.iter().map(|usage| -> &str { opening(usage) }))
                .chain(["print"])
                .collect()
        };
        let mut names: Vec<String> = names
            .into_iter()
            .filter(|name| name.starts_with(&line[before.len()..]))
            .map(Into::into)
            .collect();
        names.sort();
        names.dedup();
        (before.len(), names)
    }

    fn evaluator<'a>(&'a self, text: &'a str, control: &'a Control) -> Evaluator<'a> {
        Evaluator {
            scope: Scope { text, context: self.context, control },
            variables: &self.variables,
            held: Cell::new(0),
        }
    }

    fn execute(&mut self, statement: Statement, text: &str, control: &Control) -> Result<Output, Error> {
        let evaluator = self.evaluator(text, control);
        match statement {
            Statement::Trall(precision) => {
                self.context = self.context.with_trall(evaluator.read(&precision, Value::small)?.into());
            }
            Statement::Show(expression) => {
                return Ok(Output { value: evaluator.value(&expression)?, text: None });
            }
            Statement::Print(expressions) => return print(&evaluator, &expressions),
            Statement::Assign(Callee { name, .. }, expression) if name == "precinv" => {
                let factor = |value: &Value| match value {
                    Value::None => Ok(0),
                    _ => Some(value.small()?)
                        .filter(|&factor| factor > 0)
                        .ok_or_else(|| Error::invalid("precinv is a positive integer, or None")),
                };
                self.context = self.context.with_precinv(evaluator.read(&expression, factor)?.into());
            }
            Statement::Assign(Callee { name, span }, _)
                if matches!(name.as_str(), "trall" | "Id" | "True" | "False" | "None") =>
            {
                let help = if name == "trall" { "write trall(n)" } else { "choose another name" };
                return Err(SyntaxError::new(text, span, format!("{} cannot be assigned to", quoted(&name)))
                    .with_help(help)
                    .into());
            }
            Statement::Assign(Callee { name, .. }, expression) => {
                let value = evaluator.value(&expression)?;
                let stored = self.stored - self.variables.get(&name).map_or(0, Value::bytes) + value.bytes();
                limits::check_held(stored)?;
                self.stored = stored;
                self.variables.insert(name, value);
            }
        }
        Ok(Output { value: Value::None, text: None })
    }
}

fn print(evaluator: &Evaluator, expressions: &[Expression]) -> Result<Output, Error> {
    let mut values =
        expressions.iter().map(|expression| evaluator.value(expression)).collect::<Result<Vec<_>, _>>()?;
    limits::check_held(values.iter().map(Value::bytes).sum())?;
    let texts = expressions.iter().zip(&values).map(|(expression, value)| match &expression.kind {
        Kind::Method(_, method, _) if method.name == "transfmn" => value.to_string(),
        _ => value.printed(),
    });
    let text = Some(texts.collect::<Vec<_>>().join(" "));
    Ok(Output { value: if values.len() == 1 { values.remove(0) } else { Value::list(values)? }, text })
}

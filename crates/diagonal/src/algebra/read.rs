//! An algebra from its JSON, or from its equations in text or LaTeX.

use std::str::FromStr;

use notation::text::Source;
use notation::{SyntaxError, quoted};

use super::builder::{no_such_name, places};
use super::json::Written;
use super::tokens::{Tokens, Word};
use super::{Algebra, AlgebraBuilder, Grading, Ring};
use crate::Error;
use crate::number::Number;

impl FromStr for Algebra {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let source = Source::new(text);
        if source.as_str().trim_start().starts_with(['{', '[']) {
            let written =
                serde_json::from_str::<Written>(text).or_else(|_| serde_json::from_str(source.as_str()));
            return written.map_err(|error| json_error(&source, &error))?.validate();
        }
        let mut tokens = Tokens::new(text, &source);
        let mut equations = Equations::default();
        loop {
            equations.read(&mut tokens)?;
            tokens.accept(&[",", ";", "."]);
            if tokens.is_empty() {
                return equations.validate(&tokens);
            }
        }
    }
}

fn json_error(source: &Source, error: &serde_json::Error) -> SyntaxError {
    let line = source.as_str().split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
    let column = (0..error.column()).rfind(|&column| line.is_char_boundary(column)).unwrap_or(0);
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
    source.error(&line[column..column], message.chars().take(200).collect::<String>())
}

/// m_n(inputs) = a sum of coefficients times outputs.
type Value<'a> = (Vec<Word<'a>>, Vec<(Number, Word<'a>)>);

#[derive(Default)]
struct Equations<'a> {
    names: Vec<String>,
    degrees: Vec<i64>,
    ring: Option<Ring>,
    grading: Option<Grading>,
    max_arity: Option<usize>,
    values: Vec<Value<'a>>,
}

impl<'a> Equations<'a> {
    fn read(&mut self, tokens: &mut Tokens<'a>) -> Result<(), Error> {
        if tokens.accept(&["|"]) {
            self.names.push(tokens.word()?.text);
            tokens.expect("|")?;
            tokens.expect("=")?;
            self.degrees.push(integer(tokens)?);
            return Ok(());
        }
        // In LaTeX the key `max_arity` has a backslash.
        let is_max_arity = tokens.accept(&["max_arity", r"{max\_arity}"]);
        if is_max_arity {
            tokens.expect("=")?;
            return set(&mut self.max_arity, integer(tokens)?, "max_arity");
        }
        let key = tokens.word()?;
        let arity = key.text.strip_prefix('m').and_then(|arity| arity.trim_start_matches('_').parse().ok());
        match (key.text.as_str(), arity) {
            (_, Some(arity)) => self.values.push(value(tokens, arity, &key)?),
            ("ring", _) => {
                tokens.expect("=")?;
                set(&mut self.ring, tokens.phrase().parse()?, "ring")?;
            }
            ("grading", _) => {
                tokens.expect("=")?;
                let word = tokens.word()?;
                let grading = serde_json::from_value(word.text.into());
                let unknown = |_| tokens.error(word.place, "the grading is `cohomological` or `homological`");
                set(&mut self.grading, grading.map_err(unknown)?, "grading")?;
            }
            _ => {
                let message = format!("{} does not start an equation of an algebra", quoted(&key.text));
                let help = "write |x| = 1, m2(x, x) = 3*y, ring = F3, grading = homological or max_arity = 5";
                return Err(tokens.error(key.place, message).with_help(help).into());
            }
        }
        Ok(())
    }

    fn validate(self, tokens: &Tokens) -> Result<Algebra, Error> {
        let places = places(&self.names);
        let place = |word: &Word| {
            let help = "give each element a degree, as |x| = 1, and write a multiple as 2*x";
            let unknown = || tokens.error(word.place, no_such_name(&word.text).to_string()).with_help(help);
            places.get(word.text.as_str()).copied().ok_or_else(unknown)
        };
        let mut builder = AlgebraBuilder::new(self.degrees).grading(self.grading.unwrap_or_default());
        for (inputs, outputs) in self.values {
            let inputs = inputs.iter().map(place).collect::<Result<Vec<_>, _>>()?;
            for (coefficient, output) in outputs {
                if output.text != "0" || places.contains_key("0") {
                    super::table::check_size(builder.constants.len(), inputs.len())?;
                    builder.constants.push((inputs.clone(), place(&output)?, coefficient));
                }
            }
        }
        (builder.names, builder.ring, builder.max_arity) = (Some(self.names), self.ring, self.max_arity);
        builder.build()
    }
}

fn set<T>(setting: &mut Option<T>, value: T, key: &str) -> Result<(), Error> {
    setting.replace(value).map_or(Ok(()), |_| Err(Error::Algebra(format!("`{key}` is given twice"))))
}

fn integer<T: FromStr>(tokens: &mut Tokens) -> Result<T, SyntaxError> {
    let sign = if tokens.accept(&["-"]) { "-" } else { "" };
    let word = tokens.word()?;
    let fault = |_| {
        tokens.error(
            word.place,
            format!("{} is not a whole number in the range allowed here", quoted(&word.text)),
        )
    };
    format!("{sign}{}", word.text).parse().map_err(fault)
}

fn value<'a>(tokens: &mut Tokens<'a>, arity: usize, key: &Word) -> Result<Value<'a>, Error> {
    jobs::TooLarge::check("the arity", arity, crate::limits::MAX_ARITY)?;
    tokens.expect("(")?;
    let mut inputs = vec![tokens.word()?];
    while tokens.accept(&[","]) {
        inputs.push(tokens.word()?);
    }
    tokens.expect(")")?;
    if inputs.len() != arity {
        return Err(tokens
            .error(key.place, format!("m{arity} has {arity} inputs, not {}", inputs.len()))
            .into());
    }
    tokens.expect("=")?;
    let mut outputs = Vec::new();
    loop {
        let sign = match tokens.accept(&["-"]) {
            true => "-",
            false if tokens.accept(&["+"]) || outputs.is_empty() => "",
            false => return Ok((inputs, outputs)),
        };
        let mut first = tokens.word()?;
        if tokens.accept(&["/"]) {
            first.text = format!("{}/{}", first.text, tokens.word()?.text);
        }
        let (size, output) =
            if tokens.accept(&["*", r"\cdot", "·"]) { (Some(first), tokens.word()?) } else { (None, first) };
        let coefficient = Number::parse(&format!("{sign}{}", size.as_ref().map_or("1", |size| &size.text)));
        outputs.push((
            coefficient
                .map_err(|message| tokens.error(size.map_or(output.place, |size| size.place), message))?,
            output,
        ));
    }
}

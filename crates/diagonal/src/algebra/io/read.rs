//! An algebra from its JSON, or from its equations in text or LaTeX.

use std::str::FromStr;

use jobs::TooLarge;
use notation::text::Source;
use notation::{SyntaxError, quoted, scan};
use rustc_hash::FxHashSet;

use super::json::Written;
use super::tokens::{Tokens, Word};
use crate::algebra::builder::{no_such_name, places};
use crate::algebra::table::check_size;
use crate::algebra::{Algebra, AlgebraBuilder, Grading, Ring};
use crate::number::Number;
use crate::{Error, limits};

impl FromStr for Algebra {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let source = Source::new(text);
        if source.as_str().trim_start().starts_with(['{', '[']) {
            let written =
                serde_json::from_str::<Written>(text).or_else(|_| serde_json::from_str(source.as_str()));
            return written.map_err(|error| json_error(&source, &error))?.validate();
        }
        // A degree may be given after its element is used, so the constants wait for a second reading.
        let mut count = 0;
        let basis = Equations::read_all(Tokens::new(text, &source), &mut |term| {
            count += usize::from(term.output.text != "0");
            Ok(check_size(count, term.inputs.len())?)
        })?;
        basis.with_constants(text, &source)
    }
}

fn json_error(source: &Source, error: &serde_json::Error) -> SyntaxError {
    let line = source.as_str().split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
    let column = (0..error.column()).rfind(|&column| line.is_char_boundary(column)).unwrap_or(0);
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
    source.error(&line[column..column], message.chars().take(200).collect::<String>())
}

/// One summand on the right of m_n(inputs) = ...
struct Summand<'a, 'b> {
    inputs: &'b [Word<'a>],
    /// How many summands of its equation come before it.
    index: usize,
    coefficient: Number,
    /// Whether a number was written apart from the output.
    has_size: bool,
    output: Word<'a>,
}

type Visit<'a, 'v> = dyn FnMut(Summand<'a, '_>) -> Result<(), Error> + 'v;

/// All that the equations say besides the constants.
#[derive(Default)]
struct Equations {
    names: Vec<String>,
    degrees: Vec<i64>,
    ring: Option<Ring>,
    grading: Option<Grading>,
    max_arity: Option<usize>,
}

impl Equations {
    fn read_all<'a>(mut tokens: Tokens<'a>, visit: &mut Visit<'a, '_>) -> Result<Self, Error> {
        let mut equations = Self::default();
        loop {
            equations.read(&mut tokens, visit)?;
            tokens.accept(&[",", ";", "."]);
            if tokens.is_empty() {
                return Ok(equations);
            }
        }
    }

    fn read<'a>(&mut self, tokens: &mut Tokens<'a>, visit: &mut Visit<'a, '_>) -> Result<(), Error> {
        if tokens.accept(scan::BARS) {
            // Several elements may share a degree, as in `|x| = |y| = 1`.
            loop {
                TooLarge::check("the size of the basis", self.names.len() + 1, limits::MAX_BASIS)?;
                self.names.push(tokens.word()?.text);
                tokens.expect_bar()?;
                tokens.expect("=")?;
                if !tokens.accept(scan::BARS) {
                    break;
                }
            }
            self.degrees.resize(self.names.len(), integer(tokens)?);
            return Ok(());
        }
        // In LaTeX the key `max_arity` has a backslash.
        let is_max_arity = tokens.accept(&["max_arity", r"{max\_arity}"]);
        if is_max_arity {
            tokens.expect("=")?;
            return set(&mut self.max_arity, integer(tokens)?, "max_arity");
        }
        let key = tokens.word()?;
        let arity = key.text.strip_prefix('m').and_then(|arity| {
            let digits = arity.trim_start_matches('_').chars();
            digits.map(|digit| scan::subscript_digit(digit).unwrap_or(digit)).collect::<String>().parse().ok()
        });
        match (key.text.as_str(), arity) {
            (_, Some(arity)) => value(tokens, arity, &key, visit)?,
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

    fn with_constants(self, text: &str, source: &Source) -> Result<Algebra, Error> {
        let places = places(&self.names);
        let place = |word: &Word| {
            let help = "give each element a degree, as |x| = 1, and write a multiple as 2*x";
            let unknown = || source.error(word.place, no_such_name(&word.text).to_string()).with_help(help);
            places.get(word.text.as_str()).copied().ok_or_else(unknown)
        };
        let numbered_stems: FxHashSet<_> = self
            .names
            .iter()
            .map(|name| split_size(name))
            .filter(|(size, _)| !size.is_empty())
            .map(|(_, stem)| stem)
            .collect();
        // `2y` is a multiple of `y`, unless an element has that very name.
        let multiple = |term: Summand| {
            let (size, name) = split_size(&term.output.text);
            let is_multiple = !size.is_empty()
                && !term.has_size
                && !term.output.is_quoted()
                && !places.contains_key(term.output.text.as_str());
            let Some(&output) = is_multiple.then(|| places.get(name)).flatten() else {
                return Ok((place(&term.output)?, term.coefficient));
            };
            if size.len() > 1 && numbered_stems.contains(name) {
                let error = source.error(term.output.place, "it is not clear where this coefficient ends");
                return Err(error.with_help("write a multiple as 2*x"));
            }
            let size =
                Number::parse(&format!("{}{size}", if term.coefficient.is_negative() { "-" } else { "" }));
            Ok((output, size.map_err(|message| source.error(term.output.place, message))?))
        };
        let mut builder = AlgebraBuilder::new(self.degrees).grading(self.grading.unwrap_or_default());
        let (mut inputs, mut outputs) = (Vec::new(), 0);
        Self::read_all(Tokens::new(text, source), &mut |term| {
            if term.index == 0 {
                (inputs, outputs) = (term.inputs.iter().map(place).collect::<Result<_, _>>()?, 0);
            }
            // With more outputs than elements one has come twice, and the builder has enough to say so.
            if (term.output.text != "0" || places.contains_key("0")) && outputs <= self.names.len() {
                let (output, coefficient) = multiple(term)?;
                builder.add(inputs.iter().copied(), output, coefficient);
                outputs += 1;
            }
            Ok(())
        })?;
        (builder.names, builder.ring, builder.max_arity) = (Some(self.names), self.ring, self.max_arity);
        builder.build()
    }
}

/// The number that a word starts with, and the rest.
fn split_size(word: &str) -> (&str, &str) {
    word.split_at(word.bytes().take_while(|byte| byte.is_ascii_digit() || *byte == b'/').count())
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

fn value<'a>(
    tokens: &mut Tokens<'a>,
    arity: usize,
    key: &Word,
    visit: &mut Visit<'a, '_>,
) -> Result<(), Error> {
    TooLarge::check("the arity", arity, limits::MAX_ARITY)?;
    tokens.expect("(")?;
    let (mut inputs, mut given) = (vec![tokens.word()?], 1);
    while tokens.accept(&[","]) {
        given += 1;
        inputs.extend(Some(tokens.word()?).filter(|_| given <= arity));
    }
    tokens.expect(")")?;
    // One tensor stands for its factors where these are as many as the inputs.
    if given == 1 && arity > 1 && !inputs[0].is_quoted() && inputs[0].text.contains('⊗') {
        let Word { text, place } = inputs.remove(0);
        given = text.split('⊗').count();
        if given != arity {
            let error = tokens
                .error(place, format!("m{arity} has {arity} inputs, but this tensor has {given} factors"));
            return Err(error.with_help("if the names have ⊗ in them, put commas between the inputs").into());
        }
        inputs.extend(text.split('⊗').map(|name| Word { text: name.into(), place }));
    }
    if given != arity {
        return Err(tokens.error(key.place, format!("m{arity} has {arity} inputs, not {given}")).into());
    }
    tokens.expect("=")?;
    let mut index = 0;
    loop {
        let sign = match tokens.accept(&["-"]) {
            true => "-",
            false if tokens.accept(&["+"]) || index == 0 => "",
            false => return Ok(()),
        };
        let mut first = tokens.fraction()?.map_or_else(|| tokens.word(), Ok)?;
        if tokens.accept(&["/"]) {
            first.text = format!("{}/{}", first.text, tokens.word()?.text);
        }
        let name = match tokens.accept(scan::TIMES) {
            true => Some(tokens.word()?),
            false if split_size(&first.text).1.is_empty() && !first.is_quoted() => tokens.multiplied_name(),
            false => None,
        };
        let (has_size, (size, output)) = (
            name.is_some(),
            match name {
                Some(name) => (Some(first), name),
                None => (None, first),
            },
        );
        let coefficient = match size {
            Some(size) => Number::parse(&format!("{sign}{}", size.text))
                .map_err(|message| tokens.error(size.place, message))?,
            None => Number::Small(if sign.is_empty() { 1 } else { -1 }),
        };
        visit(Summand { inputs: &inputs, index, coefficient, has_size, output })?;
        index += 1;
    }
}

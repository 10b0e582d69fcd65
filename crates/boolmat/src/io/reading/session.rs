//! Statements of GAP, as in a script or pasted from a session with its prompts and answers.
//!
//! Nothing is computed: a value is a matrix, a name, or a list, `Semigroup` or `Monoid` of these. The result is
//! the one semigroup, or else the matrices that no later value takes up. Questions and answers are passed over.

use jobs::TooLarge;
use notation::text::Source;
use notation::{SyntaxError, quoted};
use rustc_hash::FxHashMap;

use super::{Reading, grids, placed};
use crate::{BoolMat, Error, Semigroup, limits};

const MAKERS: [&str; 4] = ["Semigroup", "SemigroupByGenerators", "Monoid", "MonoidByGenerators"];
const MATRICES: [&str; 2] = ["Matrix", "BooleanMat"];
/// Statements that change a value without assigning to its name.
const CHANGES: [&str; 12] = [
    "Add",
    "AddSet",
    "Append",
    "Apply",
    "Remove",
    "RemoveSet",
    "Sort",
    "UniteSet",
    "for",
    "if",
    "repeat",
    "while",
];
/// Each level reads its text once more.
const MAX_DEPTH: usize = 16;

pub(super) fn has_prompts(text: &str) -> bool {
    text.contains("gap>") && text.contains(['(', '[']) && text.lines().any(is_prompted)
}

pub(super) fn has_semigroup(text: &str) -> bool {
    let is_called = |text: &str, maker: &&str| {
        text.match_indices(maker).any(|(at, _)| {
            let before = text[..at].trim_end();
            (before.is_empty() || before.ends_with(['=', ';']))
                && text[at + maker.len()..].trim_start().starts_with('(')
        })
    };
    MAKERS.iter().any(|maker| text.contains(maker) && is_called(Source::new(text).as_str(), maker))
}

fn is_prompted(line: &str) -> bool {
    line.trim_start().starts_with("gap>")
}

pub(super) fn read(text: &str) -> Result<Reading<Vec<BoolMat>>, Error> {
    let (typed, answers) = separate(text);
    let mut session = Session { text: &typed, ..Session::default() };
    let matrices = session.run().map_err(|(error, offset)| placed(error, text, offset))?;
    let mut notes = Vec::from_iter(session.note);
    if let Some(first) = session.passed_over.iter().min_by_key(|part| part.as_ptr()) {
        let more = session.passed_over.len() - 1;
        let more = if more == 0 { String::new() } else { format!(" and {more} more") };
        notes.push(format!("passed over the statement {}{more}", quoted(&first.replace('\n', " "))));
    }
    let matrices = if matrices.is_empty() {
        // What was asked for, as with `GeneratorsOfSemigroup(S);`, is in the answer.
        grids(&answers).map_err(|error| placed(error, text, 0))?.value
    } else {
        notes.extend((!answers.trim().is_empty()).then(|| "passed over GAP's answers".to_owned()));
        matrices
    };
    Ok(Reading::new(matrices, (!notes.is_empty()).then(|| notes.join("; "))))
}

/// What was typed and what GAP answered, each with blanks for the other, so that every byte keeps its place.
fn separate(text: &str) -> (String, String) {
    let (source, prompts) = (Source::new(text), has_prompts(text));
    let (mut typed, mut answers) = (String::new(), String::new());
    let (mut ended, mut answering) = (false, false);
    for line in source.as_str().split_inclusive('\n') {
        let original = text.get(source.span(line)).unwrap_or_default();
        let start = line.trim_start();
        answering = !is_prompted(original) && (answering || ended && (prompts || start.starts_with('<')));
        let (kept, blank) = if answering { (&mut answers, &mut typed) } else { (&mut typed, &mut answers) };
        kept.push_str(&line.replacen('>', " ", usize::from(start.starts_with('>'))));
        blank.extend(line.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        if !start.is_empty() {
            ended = answering || start.trim_end().ends_with(';');
        }
        answering &= prompts || !start.trim_end().ends_with('>');
    }
    (typed, answers)
}

/// The parts of `text` between the `separator`s that are outside all brackets and strings, without empty ones.
fn split(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let (mut depth, mut in_string) = (0usize, false);
    let parts = text.split(move |sign| {
        match sign {
            '"' => in_string = !in_string,
            '(' | '[' | '{' if !in_string => depth += 1,
            ')' | ']' | '}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        sign == separator && depth == 0 && !in_string
    });
    parts.map(str::trim).filter(|part| !part.is_empty())
}

/// The name at the start of `text`, which may be empty, and the rest.
fn head(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(|sign: char| sign.is_alphanumeric() || sign == '_');
    if text.starts_with(char::is_numeric) {
        ("", text)
    } else {
        (&text[..text.len() - rest.len()], rest.trim_start())
    }
}

/// What is between the brackets, if they enclose all of `text`.
fn inside(text: &str, open: char, close: char) -> Option<&str> {
    let inner = text.strip_prefix(open)?.strip_suffix(close)?;
    let step = |depth: usize, sign| {
        if sign == close { depth.checked_sub(1) } else { Some(depth + usize::from(sign == open)) }
    };
    (inner.chars().try_fold(0, step) == Some(0)).then_some(inner)
}

/// An error in a part of the text, and where that part starts. Finding its line waits until it is reported.
type Fault = (Error, usize);

struct Value<'a> {
    statement: &'a str,
    matrices: Result<Vec<BoolMat>, Fault>,
    is_semigroup: bool,
    is_used: bool,
}

#[derive(Default)]
struct Session<'a> {
    text: &'a str,
    values: Vec<Value<'a>>,
    names: FxHashMap<&'a str, usize>,
    passed_over: Vec<&'a str>,
    note: Option<String>,
    /// The matrices and words made so far. Names could otherwise double them with each statement.
    made: (usize, usize),
}

impl<'a> Session<'a> {
    fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    fn fault(&self, part: &str, message: impl Into<String>) -> Fault {
        let error = SyntaxError::new(part, 0..part.len(), message)
            .with_help("paste the matrices themselves, as GeneratorsOfSemigroup prints them");
        (error.into(), self.offset(part))
    }

    fn run(&mut self) -> Result<Vec<BoolMat>, Fault> {
        for (count, statement) in split(self.text, ';').enumerate() {
            TooLarge::check("the number of statements", count + 1, notation::grid::MAX_LINES)
                .map_err(|error| (error.into(), 0))?;
            self.statement(statement)?;
        }
        let left = || self.values.iter().filter(|value| !value.is_used);
        if let Some(second) = left().filter(|value| value.is_semigroup).nth(1) {
            let error =
                SyntaxError::new(second.statement, 0..second.statement.len(), "this is a second semigroup");
            return Err((error.with_help("give one at a time").into(), self.offset(second.statement)));
        }
        let has_semigroup = left().any(|value| value.is_semigroup);
        let mut matrices = Vec::new();
        for value in std::mem::take(&mut self.values).into_iter().filter(|value| !value.is_used) {
            if value.is_semigroup == has_semigroup {
                matrices.extend(value.matrices?);
            } else {
                self.passed_over.push(value.statement);
            }
        }
        Ok(matrices)
    }

    fn statement(&mut self, statement: &'a str) -> Result<(), Fault> {
        let (name, rest) = head(statement);
        let assigned = rest.strip_prefix(":=").map(str::trim_start);
        let assigns_part =
            assigned.is_none() && split(statement, ':').nth(1).is_some_and(|rest| rest.starts_with('='));
        if assigns_part || CHANGES.contains(&name) {
            return Err(
                self.fault(statement, "this statement could change the matrices, and is not carried out")
            );
        }
        let is_value = match (name, assigned) {
            (_, Some(_)) => true,
            ("", _) => !statement.contains(" in "),
            _ => (MAKERS.contains(&name) || MATRICES.contains(&name)) && !statement.contains(" in "),
        };
        if !is_value {
            self.passed_over.push(statement);
            return Ok(());
        }
        let expression = assigned.unwrap_or(statement);
        let earlier = |name| self.names.get(name).is_some_and(|&index| self.values[index].is_semigroup);
        // A semigroup that gets a new value, even one that is not understood, has lost its old one.
        let is_semigroup = MAKERS.contains(&head(expression).0) || earlier(expression) || earlier(name);
        let matrices = self.evaluate(expression, 0);
        if assigned.is_some()
            && let Some(old) = self.names.insert(name, self.values.len())
            && matrices.is_err()
        {
            self.values[old].is_used = true;
        }
        self.values.push(Value { statement, matrices, is_semigroup, is_used: false });
        Ok(())
    }

    fn evaluate(&mut self, expression: &'a str, depth: usize) -> Result<Vec<BoolMat>, Fault> {
        if depth > MAX_DEPTH {
            return Err(
                self.fault(expression, format!("this is nested deeper than the limit of {MAX_DEPTH}"))
            );
        }
        let ((name, rest), offset) = (head(expression), self.offset(expression));
        if !name.is_empty() && rest.is_empty() {
            let unknown = || self.fault(name, format!("{} has no value here", quoted(name)));
            let index = *self.names.get(name).ok_or_else(unknown)?;
            let matrices = self.values[index].matrices.as_ref().map_err(Clone::clone)?;
            charge(&mut self.made, matrices)?;
            let matrices = matrices.clone();
            self.values[index].is_used = true;
            return Ok(matrices);
        }
        if let Some(arguments) = inside(rest, '(', ')').filter(|_| MAKERS.contains(&name)) {
            let mut matrices = self.evaluate_all(arguments, depth)?;
            if name.starts_with("Monoid") {
                let given = Semigroup::new(matrices.iter().cloned()).map_err(|error| (error, offset))?;
                matrices.insert(0, BoolMat::identity(given.dimension()).map_err(|error| (error, offset))?);
            }
            return if matrices.is_empty() { Err((Error::NoGenerators, offset)) } else { Ok(matrices) };
        }
        let is_named = |item: &str| !["", "true", "false"].contains(&head(item).0.to_lowercase().as_str());
        if let Some(items) = inside(expression, '[', ']').filter(|items| split(items, ',').any(is_named)) {
            return self.evaluate_all(items, depth);
        }
        let reading = grids(expression).map_err(|error| (error, offset))?;
        charge(&mut self.made, &reading.value)?;
        self.note = self.note.take().or(reading.note);
        Ok(reading.value)
    }

    /// A record of options does not change which semigroup is meant.
    fn evaluate_all(&mut self, items: &'a str, depth: usize) -> Result<Vec<BoolMat>, Fault> {
        let mut matrices = Vec::new();
        for item in split(items, ',').filter(|item| !item.starts_with("rec(")) {
            matrices.extend(self.evaluate(item, depth + 1)?);
        }
        Ok(matrices)
    }
}

fn charge((count, words): &mut (usize, usize), matrices: &[BoolMat]) -> Result<(), Fault> {
    *count = count.saturating_add(matrices.len());
    let charged = TooLarge::check("the number of matrices", *count, limits::MAX_GENERATORS).and_then(|()| {
        *words = matrices.iter().fold(*words, |sum, matrix| sum.saturating_add(matrix.words().len()));
        TooLarge::check("the number of words in the matrices", *words, limits::MAX_SEMIGROUP_WORDS)
    });
    charged.map_err(|error| (error.into(), 0))
}

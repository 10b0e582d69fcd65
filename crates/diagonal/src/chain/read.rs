//! Chains, terms and pairs from text, JSON or LaTeX.

use std::str::FromStr;

use jobs::TooLarge;
use notation::lists::{self, Node};
use notation::scan::{self, Gap, Scanner};
use notation::text::Source;
use notation::{SyntaxError, quoted};
use num_bigint::BigInt;

use super::tensor::too_many_factors;
use crate::limits::{MAX_FACTORS, MAX_SUMMANDS};
use crate::number::Number;
use crate::{Cell, Chain, Error, Factor, Pair, Sign, Tensor, Term};

/// Keys under which the commands print one face or tree.
const CELL_KEYS: [&str; 4] = ["face", "partition", "embedding_partition", "tonks"];
const PUNCTUATION: [char; 3] = [',', '.', ';'];

/// A term of a sum whose factors are still text.
pub(super) struct Summand<'a> {
    coefficient: BigInt,
    whole: &'a str,
    pub(super) factors: Vec<&'a str>,
}

/// The terms of a sum, each read when it is asked for.
pub(super) type Summands<'a> = Box<dyn Iterator<Item = Result<Summand<'a>, SyntaxError>> + 'a>;

fn check_summands(count: usize) -> Result<(), TooLarge> {
    TooLarge::check("the number of terms in the sum", count, MAX_SUMMANDS)
}

/// A sum as the user wrote it.
pub(super) struct Sum<'a> {
    text: &'a str,
    pub(super) source: Source<'a>,
}

impl<'a> Sum<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, source: Source::new(text) }
    }

    pub(super) fn summands(&self) -> Result<Summands<'_>, Error> {
        let text = self.source.as_str().trim();
        if text.starts_with(['[', '{'])
            && let Some(rows) = self.json_rows()
        {
            check_summands(rows.clone().count())?;
            let rows = rows.filter_map(|node| json_row(&unwrapped(node.ok()?)));
            return Ok(Box::new(rows.map(|row| json_summand(&self.source, row))));
        }
        if let Some(cell) = self.reported_cell(text) {
            let summand = Summand { coefficient: 1.into(), whole: cell, factors: vec![cell] };
            return Ok(Box::new(std::iter::once(Ok(summand))));
        }
        // What stands before an equals sign is a name, as in `Δ(12) = ...`.
        let sum = trim(text.split_once('=').map_or(text, |(_, sum)| sum));
        // A listing without signs has a pair on each line.
        let lines = sum.split('\n').map(trim).filter(|line| !line.is_empty());
        if !sum.contains(['+', '-'])
            && lines.clone().nth(1).is_some()
            && lines.clone().all(|line| factors(line).len() > 1)
        {
            check_summands(lines.clone().count())?;
            return Ok(Box::new(lines.map(|line| self.summand(line, false))));
        }
        check_summands(1 + sum.bytes().skip(1).filter(|byte| matches!(byte, b'+' | b'-')).count())?;
        let mut unread = Some(sum).filter(|&sum| sum != "0");
        Ok(Box::new(std::iter::from_fn(move || {
            let rest = unread?;
            let unsigned = rest.strip_prefix(['+', '-']).unwrap_or(rest);
            let (whole, after) = unsigned.split_at(unsigned.find(['+', '-']).unwrap_or(unsigned.len()));
            unread = Some(after).filter(|after| !after.is_empty());
            Some(self.summand(whole, rest.starts_with('-')))
        })))
    }

    /// The face or tree in what a command printed about it.
    fn reported_cell<'b>(&'b self, text: &'b str) -> Option<&'b str> {
        if text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
            let object = lists::parse(&self.source).ok()?;
            let cell = CELL_KEYS.iter().find_map(|key| object.get(key)).map(|cell| cell.text());
            return cell.or_else(|| object.get("faces").map(|_| text));
        }
        let is_with_corollas = text.contains(r"\leftrightarrow");
        scan::labelled(text, &CELL_KEYS).or(is_with_corollas.then_some(text))
    }

    /// The rows of a sum in JSON, which stand one after another or in one list. They are not gathered.
    fn json_rows(&self) -> Option<lists::Items<'_>> {
        let are_rows = |nodes: &lists::Items| {
            nodes.clone().all(|node| node.is_ok_and(|node| json_row(&unwrapped(node)).is_some()))
        };
        let listed = || unwrapped(lists::parse(&self.source).ok()?).iter().ok();
        Some(lists::iter_all(&self.source)).filter(are_rows).or_else(|| listed().filter(are_rows))
    }

    fn summand<'b>(&self, whole: &'b str, is_negative: bool) -> Result<Summand<'b>, SyntaxError> {
        let (size, cell) = match split_once(whole, scan::TIMES.iter()) {
            Some((size, cell)) => (integer(&self.source, trim(size))?, cell),
            None => (1.into(), whole),
        };
        let factors = factors(cell);
        if let Some(missing) = factors.iter().find(|factor| factor.is_empty()) {
            return Err(self.source.error(missing, "a face or a tree is missing here"));
        }
        if let Some(hint) = factors.iter().find_map(|factor| missing_sign(&self.source, factor)) {
            return Err(hint);
        }
        Ok(Summand { coefficient: if is_negative { -size } else { size }, whole: trim(whole), factors })
    }

    pub(super) fn chain<'b, C: Cell>(
        &self,
        summands: impl Iterator<Item = Result<Summand<'b>, SyntaxError>>,
    ) -> Result<Chain<C>, Error> {
        summands
            .map(|summand| {
                let summand = summand?;
                self.cell(&summand).map(|cell| (summand.coefficient, cell))
            })
            .collect()
    }

    fn cell<C: Cell>(&self, summand: &Summand) -> Result<C, Error> {
        if summand.factors.len() > MAX_FACTORS {
            return Err(too_many_factors());
        }
        if !(C::FACTORS..=C::MOST_FACTORS).contains(&summand.factors.len()) {
            let (expected, example) = if C::FACTORS == 1 {
                ("one face or tree", "12|3")
            } else {
                ("a pair", "12|3 ⊗ 2|13, or with @ for ⊗")
            };
            let error = self
                .source
                .error(summand.whole, format!("expected {expected}, found {}", quoted(summand.whole)));
            return Err(error.with_help(format!("write it as {example}")).into());
        }
        let factor = |text: &&str| {
            text.parse().map_err(|error| match Error::from(error) {
                Error::Syntax(error) => error.within(self.text, self.source.span(text).start).into(),
                Error::Cell(error) => self.source.error(text, error.to_string()).into(),
                error => error,
            })
        };
        C::from_factors(summand.factors.iter().map(factor).collect::<Result<_, _>>()?)
    }

    fn term<C: Cell>(&self) -> Result<(Sign, C), Error> {
        let summands = self.summands()?.take(2).collect::<Result<Vec<_>, _>>()?;
        let [summand] = &summands[..] else {
            let place = summands.get(1).map_or(self.source.as_str(), |second| second.whole);
            return Err(self.source.error(place, "expected one term, not a sum").into());
        };
        let sign = i8::try_from(&summand.coefficient).ok().and_then(|sign| Sign::try_from(sign).ok());
        let sign =
            sign.ok_or_else(|| self.source.error(summand.whole, "the coefficient of a term is 1 or -1"))?;
        Ok((sign, self.cell(summand)?))
    }
}

fn trim(mut text: &str) -> &str {
    loop {
        text = Gap::Layout.trim(text);
        match text.strip_prefix(PUNCTUATION).or_else(|| text.strip_suffix(PUNCTUATION)) {
            Some(inner) => text = inner,
            None => return text,
        }
    }
}

/// The factors of a cell. Of too many, one more than the limit are kept.
fn factors(cell: &str) -> Vec<&str> {
    let (mut factors, mut rest) = (Vec::new(), cell);
    while factors.len() < MAX_FACTORS
        && let Some((factor, after)) = split_once(rest, scan::TENSOR.iter().chain(&["@"]))
    {
        factors.push(trim(factor));
        rest = after;
    }
    factors.push(trim(rest));
    factors
}

/// A gap between digits, or a new line, may stand for a sign that was left out: `2 13` is not taken for `123`.
fn missing_sign(source: &Source, factor: &str) -> Option<SyntaxError> {
    let mut scanner = Scanner::new(source, factor);
    let is_coefficient = scanner.digits().is_some()
        && !scanner.take_gap(Gap::Spaces).is_empty()
        && scanner.rest().starts_with(|next: char| next.is_ascii_digit() || next == '(');
    let new_term = factor.split_once('\n').filter(|_| !factor.starts_with('['));
    let after = new_term.map(|(_, after)| after.trim()).or(is_coefficient.then(|| scanner.rest()))?;
    let error = source.error(after, "expected a sign before this");
    Some(error.with_help("write a multiple as 2*13|2, and + or - between terms"))
}

/// Splits at the first of any of `signs`, in one pass: a search for each would cost more than reading a short term.
fn split_once(
    text: &str,
    signs: impl Iterator<Item = &'static &'static str> + Clone,
) -> Option<(&str, &str)> {
    let mut starts = text
        .char_indices()
        .filter(|(_, next)| !next.is_ascii_alphanumeric() && !matches!(next, '|' | ' ' | '(' | ')'));
    starts.find_map(|(at, _)| {
        Some((&text[..at], signs.clone().find_map(|sign| text[at..].strip_prefix(sign))?))
    })
}

fn integer(source: &Source, text: &str) -> Result<BigInt, SyntaxError> {
    if let Ok(small) = text.parse::<i64>() {
        return Ok(small.into());
    }
    Number::parse(text).and_then(|number| number.to_integer()).map_err(|message| source.error(text, message))
}

/// The chain or the term in a command's JSON object, or else the node itself.
fn unwrapped(node: Node<'_>) -> Node<'_> {
    ["chain", "term"].iter().find_map(|key| node.get(key)).unwrap_or(node)
}

/// The items of a list that is `[coefficient, factor, ...]`, or `[left, right]`.
///
/// A face or a tree in nested lists has none of these shapes.
fn json_row<'a>(node: &Node<'a>) -> Option<(Node<'a>, Vec<Node<'a>>)> {
    let is_number = |node: &Node| {
        node.word().is_some_and(|word| word.starts_with(|first: char| first == '-' || first.is_ascii_digit()))
    };
    let is_face = |node: &Node| {
        node.is_list() && node.text()[1..].trim_start().starts_with('[') && node.text().contains('1')
    };
    let is_cell = |node: &Node| is_face(node) || node.is_quoted();
    let items: Vec<_> = node.iter().ok()?.take(MAX_FACTORS + 2).collect::<Result<_, _>>().ok()?;
    let fits = match &items[..] {
        [first, cells @ ..] if is_number(first) => {
            !cells.is_empty() && cells.iter().all(|cell| cell.is_list() || cell.is_quoted())
        }
        cells => {
            cells.len() == 2
                && cells.iter().all(|cell| {
                    is_cell(cell)
                        && cell.iter().map_or(true, |mut blocks| {
                            blocks.all(|block| block.is_ok_and(|block| block.is_list()))
                        })
                })
        }
    };
    fits.then_some((*node, items))
}

fn json_summand<'a>(
    source: &Source,
    (whole, items): (Node<'a>, Vec<Node<'a>>),
) -> Result<Summand<'a>, SyntaxError> {
    let written = items[0].word().filter(|word| !word.starts_with('('));
    let coefficient = written.map_or(Ok(1.into()), |word| integer(source, word))?;
    let factors = items[usize::from(written.is_some())..]
        .iter()
        .map(|cell| cell.word().unwrap_or(cell.text()))
        .collect();
    Ok(Summand { coefficient, whole: whole.text(), factors })
}

impl<C: Cell> FromStr for Chain<C> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let sum = Sum::new(text);
        sum.chain(sum.summands()?)
    }
}

/// A pair without a sign has the sign +.
impl<C: Factor> FromStr for Term<C> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Sum::new(text).term().map(|(sign, pair)| Self { sign, pair })
    }
}

impl<C: Factor> FromStr for Pair<C> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        unsigned(text, "a pair has no sign")
    }
}

impl<C: Factor> FromStr for Tensor<C> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        // In a sum, the list of a tensor's factors could be taken for a list of terms, so only this reads it.
        // A tree in nested lists has no digit and no quotes.
        let listed = text.contains(['1', '"']).then(|| serde_json::from_str(text).ok()).flatten();
        listed.map_or_else(|| unsigned(text, "a tensor has no sign"), Ok)
    }
}

fn unsigned<C: Cell>(text: &str, rule: &str) -> Result<C, Error> {
    let (sign, cell) = Sum::new(text).term()?;
    let signed = || SyntaxError::new(text, 0..text.len(), rule).with_help("leave the minus out");
    if sign.is_minus() { Err(signed().into()) } else { Ok(cell) }
}

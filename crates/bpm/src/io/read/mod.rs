//! Reading fractions, LaTeX and the nested lists of the paper's program.

mod layout;

use std::str::FromStr;

use jobs::TooLarge;
use notation::lists::{self, Node};
use notation::scan::{self, Gap};
use notation::text::Source;
use notation::{SyntaxError, quoted};
use partitions::Partition;

use crate::io::lists::each_entry;
use crate::limits::{MAX_NESTING, MAX_SIZE};
use crate::{Bipartition, Bpm, Dividers, Entry, Error, Factorization, GeneralizedBpm, Rule, Violation};

/// Keys under which the commands print matrices.
const MATRIX_KEYS: [&str; 6] =
    ["matrix", "factorization", "equalization", "pi", "transpose_rotation", "bipartition"];

/// A whole text, without what surrounds the formula.
enum Formula<'a> {
    Lists(Node<'a>),
    Display(&'a Source<'a>),
}

fn read_formula<T>(
    text: &str,
    keys: &[&str],
    read: impl FnOnce(Formula<'_>) -> Result<T, Error>,
) -> Result<T, Error> {
    let whole = Source::new(text);
    let reported = scan::labelled(whole.as_str(), keys);
    let bare = reported.unwrap_or(whole.as_str()).trim_matches([' ', '\t', '\n', '$', '"', '\'']);
    let mut bare = Gap::Delimiters.trim(bare);
    if let Some((name, value)) = bare.split_once('=')
        && !name.contains(['|', '/', '[', '('])
        && !name.contains(r"\begin")
    {
        bare = value;
    }
    let bare = bare.trim_ascii_start().trim_end_matches([' ', '\t', '\n', '.', ',', ';']);
    TooLarge::check(
        "the number of biblocks, counted by their bars and brackets,",
        fewest_biblocks(bare),
        MAX_SIZE,
    )?;
    let source = Source::with_comments(bare, &[]);
    let opening: Vec<_> = bare.chars().filter(|sign| !sign.is_whitespace()).take(2).collect();
    let value = match opening[..] {
        [] => Err(source.error(source.as_str(), "the input is empty").into()),
        ['[', '[' | ']'] | ['{', '{'] => {
            lists::parse(&source).map_err(Error::from).and_then(|node| read(Formula::Lists(node)))
        }
        ['{', '"' | '\''] => lists::parse(&source).map_err(Error::from).and_then(|object| {
            read(Formula::Lists(keys.iter().find_map(|key| object.get(key)).unwrap_or(object)))
        }),
        _ => read(Formula::Display(&source)),
    };
    value.map_err(|error| match error {
        Error::Syntax(error) => error.within(text, whole.span(bare).start).into(),
        other => other,
    })
}

/// A biblock takes at most one fraction, two bars or six brackets, so a huge text is refused before it is read.
fn fewest_biblocks(text: &str) -> usize {
    let count = |sign: u8| text.bytes().filter(|&byte| byte == sign).count();
    count(b'/') + text.matches("frac").count() + count(b'|') / 2 + count(b'[') / 6
}

/// The matrices that stand side by side in a text. A bipartition alone is a 1 x 1 matrix.
fn matrices(text: &str) -> Result<Vec<GeneralizedBpm>, Error> {
    read_formula(text, &MATRIX_KEYS, |formula| match formula {
        Formula::Display(source) => displayed(source, source.as_str(), 0),
        Formula::Lists(node) => match depth(node) {
            3 => Ok(vec![GeneralizedBpm::new(vec![vec![listed_entry(node, 0)?]])?]),
            6 => node.map(|factor| listed(factor, 0)),
            _ => Ok(vec![listed(node, 0)?]),
        },
    })
}

/// The brackets around the first block: 3 in a bipartition, 5 in a matrix and 6 in a list of matrices.
fn depth(node: Node<'_>) -> usize {
    let opening = node.text().bytes().filter(|byte| !byte.is_ascii_whitespace());
    let depth = opening.clone().take_while(|byte| b"[{(".contains(byte)).count();
    // A product's object stands where a bipartition's three brackets would.
    depth + if matches!(opening.clone().nth(depth), Some(b'"' | b'\'')) { 2 } else { 0 }
}

fn listed(node: Node<'_>, nesting: usize) -> Result<GeneralizedBpm, Error> {
    TooLarge::check("the nesting of products", nesting, MAX_NESTING)?;
    let mut rows = Vec::new();
    for row in node.iter()? {
        let mut entries = Vec::with_capacity(rows.first().map_or(1, Vec::len));
        for entry in row?.iter()? {
            entries.push(listed_entry(entry?, nesting).map_err(|error| error.at(rows.len(), entries.len()))?);
        }
        let misfit =
            entries.is_empty() || rows.first().is_some_and(|first: &Vec<_>| first.len() != entries.len());
        rows.push(entries);
        if misfit {
            // The constructor names the fault, and the rows after it need no memory.
            break;
        }
    }
    GeneralizedBpm::new(rows)
}

fn listed_entry(node: Node<'_>, nesting: usize) -> Result<Entry, Error> {
    let misshapen = || {
        node.error("expected [inputs, outputs], each a list of blocks")
            .with_help("a matrix is a list of rows of such pairs")
    };
    let fields = node.iter_fields().map_err(|_| misshapen())?;
    match fields.take(3).collect::<Result<Vec<_>, _>>()?[..] {
        [factors] if factors.key() == Some("product") => {
            factors.map(|factor| listed(factor, nesting + 1)).map(Entry::Product)
        }
        [inputs, outputs] if inputs.key().or(outputs.key()).is_none() => {
            Bipartition::new(inputs.try_into()?, outputs.try_into()?).map(Entry::Bipartition)
        }
        _ => Err(misshapen().into()),
    }
}

fn displayed(source: &Source, part: &str, nesting: usize) -> Result<Vec<GeneralizedBpm>, Error> {
    TooLarge::check("the nesting of products", nesting, MAX_NESTING)?;
    let entry = |cell: &str| match cell.starts_with(['(', '[']) || cell.contains(r"\begin") {
        true => displayed(source, cell, nesting + 1).map(Entry::Product),
        false => fraction(source, cell).map(Entry::Bipartition),
    };
    layout::tables(source, part)?
        .into_iter()
        .map(|table| GeneralizedBpm::new(each_entry(table, entry)?))
        .collect()
}

fn fraction(source: &Source, cell: &str) -> Result<Bipartition, Error> {
    let bare = cell.strip_prefix(r"\displaystyle").unwrap_or(cell).trim_ascii_start();
    let (outputs, inputs) =
        match [r"\frac", r"\dfrac", r"\tfrac"].iter().find_map(|name| bare.strip_prefix(name)) {
            Some(arguments) => {
                let (outputs, rest) = argument(source, arguments)?;
                let (inputs, rest) = argument(source, rest)?;
                if !rest.trim_ascii().is_empty() {
                    return Err(source
                        .error(rest, "unexpected text after the fraction")
                        .with_help("put `&` between entries")
                        .into());
                }
                (outputs, inputs)
            }
            None => bare.split_once('/').ok_or_else(|| {
                let error = source.error(cell, format!("{} is not a fraction", quoted(cell)));
                error.with_help(
                    "write outputs/inputs as in 1|2/3|0, and a block of numbers in braces as in {1,12}",
                )
            })?,
        };
    let outputs = Partition::read(source, outputs)?;
    Bipartition::new(Partition::read(source, inputs)?, outputs)
}

/// An argument of `\frac`, in braces or a single digit, and what follows it.
fn argument<'a>(source: &Source, text: &'a str) -> Result<(&'a str, &'a str), SyntaxError> {
    let text = text.trim_ascii_start();
    match text.bytes().next() {
        Some(b'{') => layout::group(source, text),
        Some(b'0'..=b'9') => Ok(text.split_at(1)),
        _ => Err(source.error(text, "expected an argument of the fraction, in braces")),
    }
}

impl FromStr for GeneralizedBpm {
    type Err = Error;

    /// Reads what [`Bpm`] does, with products among the entries. A product alone is a 1 x 1 matrix.
    fn from_str(text: &str) -> Result<Self, Error> {
        match <[Self; 1]>::try_from(matrices(text)?) {
            Ok([matrix]) => Ok(matrix),
            Err(none) if none.is_empty() => Self::new(Vec::new()),
            Err(factors) => Self::new(vec![vec![Entry::Product(factors)]]).map_err(|error| match error {
                Error::Invalid(Violation { rule, reason, .. }) => rule.broken(format!(
                    "matrices side by side are read as the factors of one entry, and {reason}; compose the factors \
                     of a larger matrix first"
                )),
                other => other,
            }),
        }
    }
}

impl FromStr for Bpm {
    type Err = Error;

    /// Reads `(1|2/3|0 12/4; ...)`, a LaTeX matrix of `\frac`s, or the nested lists of the paper's program. Rows
    /// may also stand on lines of their own, and a bipartition alone is a 1 x 1 matrix.
    fn from_str(text: &str) -> Result<Self, Error> {
        match <[GeneralizedBpm; 1]>::try_from(matrices(text)?) {
            Ok([matrix]) => matrix.try_into(),
            Err(others) => Err(Rule::Plain.broken(format!("expected one matrix, found {}", others.len()))),
        }
    }
}

impl FromStr for Bipartition {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let matrix: Bpm = text.parse()?;
        match (matrix.rows(), matrix.columns()) {
            (1, 1) => Ok(matrix.entry(0, 0)),
            (rows, columns) => {
                Err(Rule::Shape
                    .broken(format!("expected one bipartition, found a {rows} x {columns} matrix")))
            }
        }
    }
}

impl FromStr for Factorization<GeneralizedBpm> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(matrices(text)?)
    }
}

impl FromStr for Factorization {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.parse::<Factorization<GeneralizedBpm>>()?.try_into()
    }
}

impl FromStr for Dividers {
    type Err = Error;

    /// Reads `({} {1,3}; {2} {1})`, the same in LaTeX, or nested lists. A single divider needs no braces.
    fn from_str(text: &str) -> Result<Self, Error> {
        read_formula(text, &["maximal_equalizer"], |formula| match formula {
            Formula::Lists(node) => {
                Self::new(node.map(|row| row.map(|set| set.map(|divider| divider.number())))?)
            }
            Formula::Display(source) => match <[_; 1]>::try_from(layout::tables(source, source.as_str())?) {
                Ok([table]) => Self::new(each_entry(table, |cell| divider_set(source, cell))?),
                Err(_) => Err(source.error(source.as_str(), "expected one matrix of dividers").into()),
            },
        })
    }
}

impl Dividers {
    /// Reads one matrix of dividers, or a listing with one on each line, in text, JSON or LaTeX.
    ///
    /// ```
    /// # use bpm::Dividers;
    /// let listed = Dividers::parse_many("({1})\n({1,2})\n").collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(Dividers::maximal(listed), Some("({1,2})".parse()?));
    /// # Ok::<(), bpm::Error>(())
    /// ```
    pub fn parse_many(text: &str) -> impl Iterator<Item = Result<Self, Error>> {
        let lines = text.split(scan::is_break).filter(|line| !Source::new(line).as_str().trim().is_empty());
        let whole = text.parse::<Self>();
        let is_listing =
            whole.is_err() && lines.clone().next().is_some_and(|line| line.parse::<Self>().is_ok());
        let read = move |line: &str| {
            line.parse().map_err(|error| match error {
                Error::Syntax(error) => {
                    error.within(text, line.as_ptr().addr() - text.as_ptr().addr()).into()
                }
                other => other,
            })
        };
        (!is_listing)
            .then_some(whole)
            .into_iter()
            .chain(is_listing.then(|| lines.map(read)).into_iter().flatten())
    }
}

fn divider_set(source: &Source, cell: &str) -> Result<Vec<usize>, Error> {
    let set = Partition::read(source, cell)?;
    if set.length() > 1 || (cell.len() > 1 && cell.bytes().all(|byte| byte.is_ascii_digit())) || cell == "0" {
        return Err(source.error(cell, "expected a set of dividers in braces, such as {1,3} or {}").into());
    }
    Ok(set.ground_set().iter().map(|&divider| divider as usize).collect())
}

use std::str::FromStr;

use notation::lists::{self, Node};
use notation::scan::{BARS, Scanner};
use notation::text::Source;
use notation::{SyntaxError, quoted};

use super::{correspondence, field, read_formula};
use crate::partition::check_size;
use crate::{Error, Face, Partition};

const EMPTY: [&str; 4] = ["∅", r"\emptyset", r"\varnothing", "Ø"];

impl FromStr for Partition {
    type Err = Error;

    /// Reads blocks between bars, in text or LaTeX, or a list of blocks as Python, SageMath, GAP or Mathematica
    /// print it.
    fn from_str(text: &str) -> Result<Self, Error> {
        read_formula(text, &["partition", "face"], |source| {
            if let Some(face) = correspondence(source) {
                return face.map(Self::from);
            }
            let text = source.as_str().trim_ascii();
            let braces_nest =
                text.strip_prefix('{').is_some_and(|rest| rest.trim_ascii_start().starts_with(['{', '"']));
            if braces_nest || (text.contains(['[', '(']) && !BARS.iter().any(|bar| text.contains(bar))) {
                let node = lists::parse(source)?;
                return match node.text().starts_with('{').then(|| node.get("faces")).flatten() {
                    Some(faces) => only_face(faces)?,
                    None => field(node, &["partition", "face", "embedding_partition"]),
                }
                .try_into();
            }
            Self::read(source, text)
        })
    }
}

impl FromStr for Face {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.parse::<Partition>()?.try_into()
    }
}

impl TryFrom<Node<'_>> for Partition {
    type Error = Error;

    /// Reads a list of blocks that is part of a larger text.
    fn try_from(node: Node<'_>) -> Result<Self, Error> {
        let (mut placed, mut length) = (Vec::new(), 0);
        for block in argument(node, &["OrderedSetPartition"])?.ok_or(Error::NoBlocks)?.iter()? {
            let elements = match argument(block?, &["set", "frozenset", "Set"])? {
                Some(elements) => elements.map(|element| element.number::<u32>())?,
                None => Vec::new(),
            };
            Self::place(&elements, &mut placed, &mut length)?;
        }
        Self::from_pairs(placed, length)
    }
}

fn only_face(faces: Node<'_>) -> Result<Node<'_>, SyntaxError> {
    match faces.iter()?.take(2).collect::<Result<Vec<_>, _>>()?[..] {
        [face] => Ok(face),
        _ => Err(faces.error("expected one face in this list")),
    }
}

/// The argument, if any, of a call of one of `names`; any other node is its own.
fn argument<'a>(node: Node<'a>, names: &[&str]) -> Result<Option<Node<'a>>, SyntaxError> {
    let Some((_, arguments)) = node.call().filter(|(name, _)| names.contains(name)) else {
        return Ok(Some(node));
    };
    match arguments.iter()?.take(2).collect::<Result<Vec<_>, _>>()?[..] {
        [_, second, ..] => Err(second.error("expected one argument")),
        ref arguments => Ok(arguments.first().copied()),
    }
}

impl Partition {
    /// Reads blocks between bars from `part`, a slice of a larger text; errors point into `source`.
    ///
    /// A block is a digit for each element, or whole numbers with braces or commas. An empty block is `0`, `∅`
    /// or `\emptyset`. Once a block has whole numbers, `12` could mean either, and is refused.
    pub fn read(source: &Source, part: &str) -> Result<Self, Error> {
        let mut scanner = Scanner::new(source, part);
        let (mut elements, mut levels, mut length) = (Vec::new(), Vec::new(), 0);
        let (mut packed, mut whole_numbers) = (None, false);
        let has_bars = BARS.iter().any(|bar| part.contains(bar));
        loop {
            if scanner.eat(&["{", r"\{", r"\lbrace"]) {
                whole_numbers |= braced(&mut scanner, &mut elements)?;
            } else if let Some(digits) = scanner.digits() {
                let listed = |scanner: &mut Scanner| {
                    scanner.eat(&[","])
                        || (has_bars
                            && scanner.rest().starts_with(|next: char| next.is_ascii_digit())
                            && !broke_line(scanner))
                };
                if listed(&mut scanner) {
                    whole_numbers = true;
                    elements.extend([scanner.value(digits)?, scanner.number()?]);
                    while listed(&mut scanner) {
                        elements.push(scanner.number()?);
                    }
                } else if digits != "0" {
                    packed = packed.or(Some(digits).filter(|digits| digits.len() > 1));
                    elements.extend(unpack(source, digits)?);
                }
            } else if !scanner.eat(&EMPTY) {
                return Err(scanner
                    .expected("a block")
                    .with_help("write blocks as in 12|0|3, with 0 for an empty one")
                    .into());
            }
            check_size(elements.len().max(length + 1))?;
            levels.resize(elements.len(), length as u32);
            length += 1;
            if scanner.is_finished() {
                break;
            }
            if !scanner.eat(BARS) {
                return Err(scanner
                    .expected("`|`")
                    .with_help("give one partition, with a bar between its blocks")
                    .into());
            }
        }
        match packed.filter(|_| whole_numbers) {
            Some(digits) => Err(source
                .error(digits, format!("{} could be one element or one for each digit", quoted(digits)))
                .with_help("put this block in braces too, as in {12} or {1,2}")
                .into()),
            None => Self::from_level_word(&elements, &levels, length),
        }
    }
}

/// Reads up to the closing brace, and says whether there was an element.
fn braced(scanner: &mut Scanner, elements: &mut Vec<u32>) -> Result<bool, SyntaxError> {
    let before = elements.len();
    while !scanner.eat(&["}", r"\}", r"\rbrace"]) {
        if elements.len() > before && !scanner.eat(&[","]) && scanner.rest().is_empty() {
            return Err(scanner.expected("`}`"));
        }
        elements.push(scanner.number()?);
    }
    Ok(elements.len() > before)
}

/// Whether a line has just ended: a second line is a second partition, not more elements.
fn broke_line(scanner: &Scanner) -> bool {
    let passed = &scanner.text()[..scanner.position()];
    passed.bytes().rev().take_while(u8::is_ascii_whitespace).any(|byte| byte == b'\n')
}

fn unpack<'a>(source: &Source, digits: &'a str) -> Result<impl Iterator<Item = u32> + use<'a>, SyntaxError> {
    let repeats = digits.bytes().enumerate().any(|(at, digit)| digits.as_bytes()[..at].contains(&digit));
    if repeats || digits.contains('0') {
        let message = format!("{} is not a block of different digits from 1 to 9", quoted(digits));
        return Err(source
            .error(digits, message)
            .with_help("elements above 9 need braces, as in {1,10}|{11}"));
    }
    Ok(digits.bytes().map(|digit| u32::from(digit - b'0')))
}

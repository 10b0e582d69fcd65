//! The words and signs of an algebra's equations, the same for text and LaTeX.

use std::sync::LazyLock;

use notation::text::Source;
use notation::{SyntaxError, latex, quoted};
use rustc_hash::FxHashMap;

/// What only lays the equations out.
const LAYOUT: [&str; 10] =
    [r"\begin{aligned}", r"\end{aligned}", r"\\", r"\quad", r"\mathrm", r"\[", r"\]", r"\,", "&", "$"];

pub(super) fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || "_^'⊗".contains(character)
}

pub(super) struct Tokens<'a> {
    original: &'a str,
    source: &'a Source<'a>,
    rest: &'a str,
}

/// A name or a number, with its place in the source.
pub(super) struct Word<'a> {
    pub(super) text: String,
    pub(super) place: &'a str,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(original: &'a str, source: &'a Source<'a>) -> Self {
        let mut tokens = Self { original, source, rest: source.as_str() };
        tokens.take(0);
        tokens
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    pub(super) fn error(&self, place: &str, message: impl Into<String>) -> SyntaxError {
        self.source.error(place, message)
    }

    /// Takes `length` bytes, and passes over the layout after them.
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, mut rest) = self.rest.split_at(length);
        while let Some(after) = LAYOUT.iter().find_map(|mark| rest.trim_start().strip_prefix(mark)) {
            rest = after;
        }
        self.rest = rest.trim_start();
        taken
    }

    /// Takes one of these signs if it comes next.
    pub(super) fn accept(&mut self, signs: &[&str]) -> bool {
        signs.iter().find(|sign| self.rest.starts_with(**sign)).map(|sign| self.take(sign.len())).is_some()
    }

    pub(super) fn expect(&mut self, sign: &str) -> Result<(), SyntaxError> {
        if self.accept(&[sign]) { Ok(()) } else { Err(self.unexpected(&quoted(sign))) }
    }

    fn unexpected(&self, expected: &str) -> SyntaxError {
        let help = "write degrees as |x| = 1 and operations as m2(x, x) = 3*y - z, or give the JSON form";
        self.error(&self.rest[..0], format!("expected {expected}")).with_help(help)
    }

    /// The text up to the end of the line or the next comma.
    pub(super) fn phrase(&mut self) -> &'a str {
        let line = self.rest.split(['\n', ',', ';']).next().unwrap_or_default();
        self.take(line.find(r"\\").unwrap_or(line.len()))
    }

    pub(super) fn word(&mut self) -> Result<Word<'a>, SyntaxError> {
        // Names in quotes come from the original, which has their dashes and quotation marks as they were.
        let original = self.original.get(self.source.span(self.rest).start..).unwrap_or_default();
        let found = if self.rest.starts_with('"') {
            json_string(original).or_else(|| json_string(self.rest))
        } else if self.rest.starts_with(r"\text{") {
            latex_text(original)
        } else {
            bare_word(self.rest)
        };
        let found = found.filter(|(_, length)| self.rest.is_char_boundary(*length));
        let (text, length) = found.ok_or_else(|| self.unexpected("a name or a number"))?;
        Ok(Word { text, place: self.take(length) })
    }
}

fn json_string(text: &str) -> Option<(String, usize)> {
    let mut strings = serde_json::Deserializer::from_str(text).into_iter();
    Some((strings.next()?.ok()?, strings.byte_offset()))
}

fn bare_word(text: &str) -> Option<(String, usize)> {
    let (mut word, mut rest) = (String::new(), text);
    loop {
        if let Some(after) =
            ["⊗", r"\otimes"].iter().find_map(|sign| rest.trim_start_matches(' ').strip_prefix(sign))
        {
            word.push('⊗');
            rest = if rest.starts_with('⊗') { after } else { after.trim_start_matches(' ') };
        } else if let Some(next) =
            rest.chars().next().filter(|&next| is_word_character(next) || "{}".contains(next))
        {
            word.extend(is_word_character(next).then_some(next));
            rest = &rest[next.len_utf8()..];
        } else {
            return (!word.is_empty()).then_some((word, text.len() - rest.len()));
        }
    }
}

/// The inverse of [`latex::text`].
fn latex_text(text: &str) -> Option<(String, usize)> {
    /// The longest command that `latex::escape` writes.
    const LONGEST: usize = 32;
    static COMMANDS: LazyLock<FxHashMap<String, char>> = LazyLock::new(|| {
        let escaped = (' '..='⟩').rev().map(|character| (latex::escape(&character.to_string()), character));
        escaped.filter(|(escaped, _)| escaped.starts_with('\\')).collect()
    });
    let (mut name, mut rest) = (String::new(), text.strip_prefix(r"\text{")?);
    while !rest.starts_with('}') {
        let command = || (2..=LONGEST).find_map(|length| Some((*COMMANDS.get(rest.get(..length)?)?, length)));
        let code_point = || {
            let digits = rest.strip_prefix("(U+")?.split(|digit: char| !digit.is_ascii_hexdigit()).next()?;
            let character = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
            rest[3 + digits.len()..].starts_with(')').then_some((character, digits.len() + 4))
        };
        let (character, length) = match rest.chars().next()? {
            '\\' => command()?,
            plain => code_point().unwrap_or((plain, plain.len_utf8())),
        };
        name.push(character);
        rest = &rest[length..];
    }
    Some((name, text.len() - rest.len() + 1))
}

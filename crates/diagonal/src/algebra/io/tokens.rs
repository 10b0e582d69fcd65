//! The words and signs of an algebra's equations, the same for text and LaTeX.

use std::sync::LazyLock;

use notation::scan::{self, Gap, Scanner};
use notation::text::Source;
use notation::{SyntaxError, latex, quoted};
use rustc_hash::FxHashMap;

pub(super) fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || "_^'⊗".contains(character)
}

#[derive(Clone)]
pub(super) struct Tokens<'a> {
    original: &'a str,
    scanner: Scanner<'a>,
    /// The layout that was passed after the last token.
    gap: &'a str,
}

/// A name or a number, with its place in the source.
pub(super) struct Word<'a> {
    pub(super) text: String,
    pub(super) place: &'a str,
}

impl Word<'_> {
    pub(super) fn is_quoted(&self) -> bool {
        self.place.starts_with('"') || self.place.starts_with(r"\text{")
    }
}

impl<'a> Tokens<'a> {
    pub(super) fn new(original: &'a str, source: &'a Source<'a>) -> Self {
        let mut tokens = Self { original, scanner: Scanner::new(source, source.as_str()), gap: "" };
        tokens.take(0);
        tokens
    }

    pub(super) fn is_empty(&self) -> bool {
        self.scanner.rest().is_empty()
    }

    pub(super) fn error(&self, place: &str, message: impl Into<String>) -> SyntaxError {
        self.scanner.error(place, message)
    }

    /// Takes `length` bytes, and passes over the layout after them.
    fn take(&mut self, length: usize) -> &'a str {
        let taken = self.scanner.take_bytes(length);
        let start = self.scanner.position();
        self.scanner.take_gap(Gap::Layout);
        while self.scanner.take(&[r"\mathrm"]) {
            self.scanner.take_gap(Gap::Layout);
        }
        self.gap = &self.scanner.text()[start..self.scanner.position()];
        taken
    }

    /// Takes one of these signs if it comes next.
    pub(super) fn accept(&mut self, signs: &[&str]) -> bool {
        signs
            .iter()
            .find(|sign| self.scanner.rest().starts_with(**sign))
            .map(|sign| self.take(sign.len()))
            .is_some()
    }

    pub(super) fn expect(&mut self, sign: &str) -> Result<(), SyntaxError> {
        if self.accept(&[sign]) { Ok(()) } else { Err(self.unexpected(&quoted(sign))) }
    }

    pub(super) fn expect_bar(&mut self) -> Result<(), SyntaxError> {
        if self.accept(scan::BARS) { Ok(()) } else { self.expect("|") }
    }

    /// The name that follows a coefficient on its line, unless that starts the next equation.
    pub(super) fn multiplied_name(&mut self) -> Option<Word<'a>> {
        let is_word = |next: char| is_word_character(next) || matches!(next, '\\' | '"' | '{');
        if !self.scanner.rest().starts_with(is_word) || self.gap.contains('\n') || self.gap.contains(r"\\") {
            return None;
        }
        let mut ahead = self.clone();
        let name = ahead.word().ok().filter(|_| !ahead.accept(&["(", "=", r"\_"]))?;
        *self = ahead;
        Some(name)
    }

    /// `\frac{1}{2}` as the word `1/2`, if that comes next.
    pub(super) fn fraction(&mut self) -> Result<Option<Word<'a>>, SyntaxError> {
        let start = self.scanner.position();
        if !self.scanner.take(&[r"\frac", r"\tfrac", r"\dfrac"]) {
            return Ok(None);
        }
        let mut argument = || {
            self.scanner.require(&["{"])?;
            let digits = self.scanner.digits().ok_or_else(|| self.scanner.expected("a number"))?;
            self.scanner.require(&["}"]).map(|()| digits)
        };
        let text = format!("{}/{}", argument()?, argument()?);
        let place = &self.scanner.text()[start..self.scanner.position()];
        self.take(0);
        Ok(Some(Word { text, place }))
    }

    fn unexpected(&self, expected: &str) -> SyntaxError {
        let help = "write degrees as |x| = 1 and operations as m2(x, x) = 3*y - z, or give the JSON form";
        self.error(&self.scanner.rest()[..0], format!("expected {expected}")).with_help(help)
    }

    /// The text up to the end of the line or the next comma.
    pub(super) fn phrase(&mut self) -> &'a str {
        let line = self.scanner.rest().split(['\n', ',', ';']).next().unwrap_or_default();
        // The comma of `\,` and the semicolon of `\;` are spaces.
        let line = &line[..line.find(r"\\").unwrap_or(line.len())];
        Gap::Layout.trim(self.take(line.strip_suffix('\\').unwrap_or(line).len()))
    }

    pub(super) fn word(&mut self) -> Result<Word<'a>, SyntaxError> {
        // Names in quotes come from the original, which has their dashes and quotation marks as they were.
        let original = self.original.get(self.scanner.position()..).unwrap_or_default();
        let found = if self.scanner.rest().starts_with('"') {
            json_string(original).or_else(|| json_string(self.scanner.rest()))
        } else if self.scanner.rest().starts_with(r"\text{") {
            latex_text(original)
        } else {
            bare_word(self.scanner.rest())
        };
        let found = found.filter(|(_, length)| self.scanner.rest().is_char_boundary(*length));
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
        let ahead = Gap::InLine.trim_start(rest);
        if let Some(after) = scan::TENSOR.iter().find_map(|sign| ahead.strip_prefix(sign)) {
            word.push('⊗');
            rest = if rest.starts_with('⊗') { after } else { Gap::InLine.trim_start(after) };
        } else if let Some((letter, after)) = scan::greek(rest) {
            word.push(letter);
            rest = after;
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

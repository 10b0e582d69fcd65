//! Reading what people type and paste.

mod corollas;
mod deserialize;
mod partition;
mod tree;

use notation::SyntaxError;
use notation::lists::Node;
use notation::text::Source;

use crate::Error;

/// Reads the formula in `text`, without the dollar signs, quotes, name and full stop around it.
fn read_formula<T>(text: &str, read: impl FnOnce(&Source) -> Result<T, Error>) -> Result<T, Error> {
    let source = Source::new(text);
    let bare = source.as_str().trim_matches([' ', '\t', '\n', '$', '"', '\'']);
    let bare = [r"\[", r"\("].iter().find_map(|open| bare.strip_prefix(open)).unwrap_or(bare);
    let bare = [r"\]", r"\)"].iter().find_map(|close| bare.strip_suffix(close)).unwrap_or(bare);
    let named = bare
        .split_once('=')
        .filter(|(name, _)| name.contains(char::is_alphabetic) && !name.contains(['|', '[', '(']));
    let bare = named.map_or(bare, |(_, value)| value).trim_end_matches([' ', '\t', '\n', '.', ';']);
    read(&Source::with_comments(bare, &[])).map_err(|error| match error {
        Error::Syntax(error) => error.within(text, source.span(bare).start).into(),
        other => other,
    })
}

/// The value under the first of `keys` if `node` is an object, such as a command prints, and else `node`.
fn field<'a>(node: Node<'a>, keys: &[&str]) -> Node<'a> {
    keys.iter().filter(|_| node.text().starts_with('{')).find_map(|key| node.get(key)).unwrap_or(node)
}

/// A place in a slice of a source.
struct Scanner<'a> {
    source: &'a Source<'a>,
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    /// Passes spaces, also those of LaTeX, and says whether there were any.
    fn skip_spaces(&mut self) -> bool {
        const SPACES: [&str; 10] =
            [r"\,", r"\;", r"\:", r"\!", r"\ ", "~", r"\left", r"\right", r"\middle", r"\big"];
        let length = self.rest.len();
        self.rest = self.rest.trim_ascii_start();
        while self.rest.starts_with(['\\', '~']) && self.take(&SPACES) {
            self.rest = self.rest.trim_ascii_start();
        }
        self.rest.len() < length
    }

    fn take(&mut self, spellings: &[&str]) -> bool {
        spellings.iter().find_map(|word| self.rest.strip_prefix(word)).map(|rest| self.rest = rest).is_some()
    }

    /// Passes spaces and one of `spellings`, if that comes next.
    fn eat(&mut self, spellings: &[&str]) -> bool {
        self.skip_spaces();
        self.take(spellings)
    }

    fn is_finished(&mut self) -> bool {
        self.skip_spaces();
        self.rest.is_empty()
    }

    fn digits(&mut self) -> Option<&'a str> {
        self.skip_spaces();
        let digits;
        (digits, self.rest) = self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
        (!digits.is_empty()).then_some(digits)
    }

    fn value(&self, digits: &str) -> Result<u32, SyntaxError> {
        digits
            .parse()
            .map_err(|_| self.source.error(digits, format!("this number is above the limit of {}", u32::MAX)))
    }

    fn number(&mut self) -> Result<u32, SyntaxError> {
        let digits = self.digits().ok_or_else(|| self.expected("a number"))?;
        self.value(digits)
    }

    /// A subscript or superscript: a number, in braces or not.
    fn script(&mut self) -> Result<u32, SyntaxError> {
        let braced = self.eat(&["{"]);
        let number = self.number()?;
        if braced && !self.eat(&["}"]) { Err(self.expected("`}`")) } else { Ok(number) }
    }

    fn expected(&self, what: &str) -> SyntaxError {
        let next = &self.rest[..self.rest.chars().next().map_or(0, char::len_utf8)];
        let found = if next.is_empty() { "nothing".into() } else { notation::quoted(next) };
        self.source.error(next, format!("expected {what}, found {found}"))
    }
}

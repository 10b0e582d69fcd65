//! Nested lists, as JSON, Python, numpy, GAP and Mathematica write them.
//!
//! A list stands in `[]`, `{}` or `()`, with commas or spaces between its items. An item is a word, a quoted
//! string, a list, or a call such as `array([1, 0])`, and may have a key before it: `"rows": ...`, `A := ...`.
//!
//! ```
//! # use combimat_notation::{lists, text::Source};
//! let source = Source::new("{{1, 2}, {}}");
//! let blocks = lists::parse(&source)?.map(|block| block.map(|element| element.number::<u32>()))?;
//! assert_eq!(blocks, [vec![1, 2], vec![]]);
//! # Ok::<(), combimat_notation::SyntaxError>(())
//! ```

use std::str::FromStr;

use crate::text::Source;
use crate::{SyntaxError, decimal, quoted};

/// The deepest nesting of brackets, which bounds the recursion of every reader built on this module.
pub const MAX_DEPTH: usize = 200;

/// The most items of one list that are gathered in a `Vec`. [`Node::iter`] has no limit, as it keeps none.
pub const MAX_ITEMS: usize = 1 << 24;

/// A list up to this length is gathered before it is counted.
const SHORT: usize = 1 << 16;

const OPENERS: [char; 3] = ['[', '{', '('];
const CLOSERS: [char; 3] = [']', '}', ')'];
const QUOTES: [char; 2] = ['"', '\''];

/// One item. Its own items are found when they are asked for, so a large matrix needs no tree in memory.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    source: &'a Source<'a>,
    key: Option<&'a str>,
    text: &'a str,
}

/// Reads the one item that makes up the text.
pub fn parse<'a>(source: &'a Source<'a>) -> Result<Node<'a>, SyntaxError> {
    let mut values = iter_all(source);
    let first = values.next().ok_or_else(|| source.error(source.as_str(), "the input is empty"))??;
    let Some(second) = values.next().transpose()? else { return Ok(first) };
    values.try_for_each(|value| value.map(drop))?;
    Err(second.error("unexpected text after the first value"))
}

/// Reads the items that follow one another in the text, with commas, semicolons or spaces between them.
pub fn parse_all<'a>(source: &'a Source<'a>) -> Result<Vec<Node<'a>>, SyntaxError> {
    iter_all(source).gather()
}

/// The items of [`parse_all`], one at a time.
pub fn iter_all<'a>(source: &'a Source<'a>) -> Items<'a> {
    iter_in(source, source.as_str())
}

/// The items in `part`, a slice of the source.
pub(crate) fn iter_in<'a>(source: &'a Source<'a>, part: &'a str) -> Items<'a> {
    Items { source, rest: part.trim_ascii_start(), outermost: true, keyed: true }
}

impl<'a> Node<'a> {
    /// The item as it is written, without its key.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// The key before the item, without quotes.
    pub fn key(&self) -> Option<&'a str> {
        self.key
    }

    /// An error at this item.
    pub fn error(&self, message: impl Into<String>) -> SyntaxError {
        self.source.error(self.text, message)
    }

    /// Whether the item is a list or an object.
    pub fn is_list(&self) -> bool {
        self.text.starts_with(OPENERS)
    }

    /// Whether the item is a string in quotes.
    pub fn is_quoted(&self) -> bool {
        self.text.starts_with(QUOTES)
    }

    /// The text of a word, or of a string without its quotes; escapes are left as they are.
    pub fn word(&self) -> Option<&'a str> {
        (!self.text.ends_with(CLOSERS)).then(|| unquote(self.text))
    }

    /// The integer that a word or a string spells, also as a spreadsheet or numpy writes it: `3.0`, `3.`.
    pub fn number<T: FromStr>(&self) -> Result<T, SyntaxError> {
        let digits = self.word().filter(|word| word.len() <= decimal::MAX_DIGITS);
        digits.and_then(|digits| without_zero_fraction(digits).parse().ok()).ok_or_else(|| {
            self.error(format!("{} is not a whole number in the range allowed here", quoted(self.text)))
        })
    }

    /// The items of a list. A list whose items have keys is an error: see [`Node::fields`].
    pub fn items(&self) -> Result<Vec<Self>, SyntaxError> {
        self.iter()?.gather()
    }

    /// The items of [`Node::items`], one at a time.
    pub fn iter(&self) -> Result<Items<'a>, SyntaxError> {
        Ok(Items { keyed: false, ..self.iter_fields()? })
    }

    /// Reads each item of a list.
    pub fn map<T, E: From<SyntaxError>>(&self, read: impl FnMut(Self) -> Result<T, E>) -> Result<Vec<T>, E> {
        self.iter()?.read_each(read)
    }

    /// The items of a list or an object, with or without keys.
    pub fn fields(&self) -> Result<Vec<Self>, SyntaxError> {
        self.iter_fields()?.gather()
    }

    /// The items of [`Node::fields`], one at a time.
    pub fn iter_fields(&self) -> Result<Items<'a>, SyntaxError> {
        if !self.is_list() {
            return Err(self.error(format!("expected a list in brackets, found {}", quoted(self.text))));
        }
        let rest = self.text[1..self.text.len() - 1].trim_ascii_start();
        Ok(Items { source: self.source, rest, outermost: false, keyed: true })
    }

    /// The item under `key`, if this is an object that has it.
    pub fn get(&self, key: &str) -> Option<Self> {
        // An error costs time in the length of the text, so none is made for a mere question.
        let mut fields = self.is_list().then(|| self.iter_fields())?.ok()?;
        fields.try_fold(None, |found, field| {
            let field = field.ok()?;
            Some(found.or((field.key == Some(key)).then_some(field)))
        })?
    }

    /// The name of a call, and its arguments as a list.
    pub fn call(&self) -> Option<(&'a str, Self)> {
        let open = self.text.find(OPENERS).filter(|&open| open > 0 && !self.is_quoted())?;
        Some((&self.text[..open], Self { text: &self.text[open..], key: None, ..*self }))
    }
}

/// In `1.000` the point could separate thousands, and a long float has lost digits: both stay as they are.
fn without_zero_fraction(number: &str) -> &str {
    let whole = number.strip_suffix(".0").or(number.strip_suffix('.'));
    whole.filter(|whole| whole.len() <= 15).unwrap_or(number)
}

fn unquote(text: &str) -> &str {
    if text.starts_with(QUOTES) { &text[1..text.len() - 1] } else { text }
}

/// The items of a list, found one at a time in constant memory. It ends after its first error.
#[derive(Clone, Debug)]
pub struct Items<'a> {
    source: &'a Source<'a>,
    rest: &'a str,
    outermost: bool,
    /// Whether an item may have a key.
    keyed: bool,
}

impl<'a> Iterator for Items<'a> {
    type Item = Result<Node<'a>, SyntaxError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        (!self.rest.is_empty()).then(|| self.item().inspect_err(|_| self.rest = ""))
    }
}

impl<'a> Items<'a> {
    #[inline]
    fn item(&mut self) -> Result<Node<'a>, SyntaxError> {
        let (source, mut key) = (self.source, None);
        loop {
            let (text, after) = self.rest.split_at(item_length(source, self.rest)?);
            let rest = after.trim_ascii_start();
            if key.is_none()
                && !text.ends_with(CLOSERS)
                && let Some(value) = [":=", ":", "="].iter().find_map(|sign| rest.strip_prefix(sign))
            {
                let name = unquote(text);
                (key, self.rest) = (Some(name), value.trim_ascii_start());
                if self.rest.is_empty() {
                    return Err(source.error(name, format!("{} has no value", quoted(name))));
                } else if !self.keyed {
                    return Err(found_key(source, name));
                }
                continue;
            }
            let ended = if self.outermost { rest.trim_start_matches(';') } else { rest };
            self.rest = rest.strip_prefix(',').unwrap_or(ended).trim_ascii_start();
            return Ok(Node { source, key, text });
        }
    }

    fn gather(self) -> Result<Vec<Node<'a>>, SyntaxError> {
        self.read_each(Ok)
    }

    fn read_each<T, E: From<SyntaxError>>(
        mut self,
        mut read: impl FnMut(Node<'a>) -> Result<T, E>,
    ) -> Result<Vec<T>, E> {
        let mut values = Vec::new();
        while let Some(item) = self.next() {
            values.push(read(item?)?);
            // Only a text of this length can hold too many items, and only such a text is read twice.
            if values.len() == SHORT
                && self.rest.len() > MAX_ITEMS - SHORT
                && let Some(excess) = self.clone().nth(MAX_ITEMS - SHORT)
            {
                let message = format!("this list has more items than the limit of {MAX_ITEMS}");
                return Err(excess?.error(message).into());
            }
        }
        Ok(values)
    }
}

fn found_key(source: &Source, key: &str) -> SyntaxError {
    source.error(key, format!("expected a list, found the key {}", quoted(key)))
}

/// The length of the item at the start of `text`, which is not empty.
fn item_length(source: &Source, text: &str) -> Result<usize, SyntaxError> {
    if text.starts_with(QUOTES) {
        return string_length(source, text);
    }
    let word = text.bytes().position(|byte| b" \t\n,;:=[]{}()\"'".contains(&byte)).unwrap_or(text.len());
    if text[word..].starts_with(OPENERS) {
        return Ok(word + list_length(source, &text[word..])?);
    }
    match text.as_bytes()[0] {
        _ if word > 0 => Ok(word),
        b',' => Err(source.error(&text[..1], "an item is missing before this comma")),
        b';' => Err(source
            .error(&text[..1], "unexpected `;`")
            .with_help("put commas between the items of a list")),
        _ => Err(source.error(&text[..1], format!("unexpected {}", quoted(&text[..1])))),
    }
}

fn string_length(source: &Source, text: &str) -> Result<usize, SyntaxError> {
    let mut bytes = text.bytes().enumerate().skip(1);
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            _ if byte == text.as_bytes()[0] => return Ok(at + 1),
            _ => {}
        }
    }
    Err(source.error(&text[..1], "this quote is never closed"))
}

fn list_length(source: &Source, text: &str) -> Result<usize, SyntaxError> {
    let (mut open, mut at) = (Vec::new(), 0);
    let closer = |opener: usize| match text.as_bytes()[opener] {
        b'[' => ']',
        b'{' => '}',
        _ => ')',
    };
    let error = |at: usize, message: String| source.error(&text[at..=at], message);
    while let Some(&byte) = text.as_bytes().get(at) {
        match byte {
            b'"' | b'\'' => at += string_length(source, &text[at..])? - 1,
            b'[' | b'{' | b'(' if open.len() == MAX_DEPTH => {
                return Err(error(at, format!("brackets nest deeper than the limit of {MAX_DEPTH}")));
            }
            b'[' | b'{' | b'(' => open.push(at),
            b']' | b'}' | b')' => match open.pop().map(closer) {
                Some(expected) if expected != char::from(byte) => {
                    return Err(error(at, format!("expected `{expected}`, found `{}`", char::from(byte))));
                }
                _ if open.is_empty() => return Ok(at + 1),
                _ => {}
            },
            _ => {}
        }
        at += 1;
    }
    let opener = open.pop().unwrap_or(0);
    Err(error(opener, "this bracket is never closed".into()).with_help(format!("add `{}`", closer(opener))))
}

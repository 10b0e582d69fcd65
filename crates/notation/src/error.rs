use std::fmt;
use std::ops::Range;

/// Characters shown on each side of the place of an error.
const CONTEXT: usize = 40;

/// Text that could not be read: where, why, and how to mend it.
///
/// ```
/// # use combimat_notation::SyntaxError;
/// let error = SyntaxError::new("10\n12", 4..5, "`2` is not 0 or 1").with_help("write 0 or 1");
/// assert_eq!(error.to_string(), "line 2, column 2: `2` is not 0 or 1\n  12\n   ^\n  help: write 0 or 1");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    message: String,
    help: Option<String>,
    span: Range<usize>,
    line: usize,
    column: usize,
    excerpt: String,
    marks: Range<usize>,
}

impl SyntaxError {
    /// An error at the bytes `span` of `text`. A span off the text, or inside a character, is moved onto it.
    ///
    /// Linear in the length of the text, so make one only to return it.
    pub fn new(text: &str, span: Range<usize>, message: impl Into<String>) -> Self {
        let boundary =
            |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let span = boundary(span.start)..boundary(span.end.max(span.start));
        let (before, after) = text.split_at(span.start);
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let head = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let tail = after.split(['\n', '\r']).next().unwrap_or_default();
        let column = head.chars().count();
        let mut excerpt = String::from(if column > CONTEXT { "…" } else { "" });
        excerpt.extend(head.chars().skip(column.saturating_sub(CONTEXT)).map(printable));
        let start = excerpt.chars().count();
        excerpt.extend(tail.chars().take(CONTEXT).map(printable));
        let marked = text[span.clone()].chars().count().min(excerpt.chars().count() - start).max(1);
        excerpt.extend(tail.chars().nth(CONTEXT).map(|_| '…'));
        let (line, column, marks) = (breaks + 1, column + 1, start..start + marked);
        Self(Box::new(Details { message: message.into(), help: None, span, line, column, excerpt, marks }))
    }

    /// Adds the mend to suggest.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// The same error, found in a part of `text` that starts at byte `offset`.
    #[must_use]
    pub fn within(self, text: &str, offset: usize) -> Self {
        let Details { message, help, span, .. } = *self.0;
        let mut error = Self::new(text, span.start + offset..span.end + offset, message);
        error.0.help = help;
        error
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The suggested mend.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The bytes at fault.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.0.column
    }
}

/// Keeps the marks under their place, and a file's control codes off the terminal.
fn printable(character: char) -> char {
    match character {
        '\t' | '\n' | '\r' => ' ',
        _ if character.is_control() => '\u{fffd}',
        _ => character,
    }
}

/// A piece of the user's text for a message: in backquotes, and cut short if it is long.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(CONTEXT).map(printable).collect();
    format!("`{shown}{}`", if text.chars().nth(CONTEXT).is_some() { "…" } else { "" })
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { message, help, line, column, excerpt, marks, .. } = &*self.0;
        write!(f, "line {line}, column {column}: {message}")?;
        if !excerpt.trim().is_empty() {
            write!(f, "\n  {excerpt}\n  {}{}", " ".repeat(marks.start), "^".repeat(marks.len()))?;
        }
        help.iter().try_for_each(|help| write!(f, "\n  help: {help}"))
    }
}

impl std::error::Error for SyntaxError {}

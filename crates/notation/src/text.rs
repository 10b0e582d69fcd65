//! The user's text without its comments, prompts and odd spaces.

use std::ops::Range;

use crate::SyntaxError;

/// Text ready to be read, which can still point at the user's own.
///
/// Comments, lines that start with `//` or a Markdown fence, prompts (`>>>`, `gap>`, `sage:`, `Out[1]=`) and Unicode spaces become ASCII spaces, every line
/// ends in `\n`, and the Unicode minus and curly quotes become ASCII. Each byte stays where it was, so any
/// slice of [`Source::as_str`] names a place in the original.
///
/// ```
/// # use combimat_notation::text::Source;
/// let source = Source::new("1 x # a note");
/// let words: Vec<&str> = source.as_str().split_whitespace().collect();
/// assert_eq!(words, ["1", "x"]);
/// assert_eq!(source.error(words[1], "not a number").column(), 3);
/// ```
#[derive(Clone, Debug)]
pub struct Source<'a> {
    original: &'a str,
    clean: String,
}

impl<'a> Source<'a> {
    /// Cleans `text`, in which `#` and `%` start comments.
    pub fn new(text: &'a str) -> Self {
        Self::with_comments(text, &['#', '%'])
    }

    /// Cleans `text`, in which each of `marks` starts a comment, unless it is escaped or in double quotes.
    pub fn with_comments(text: &'a str, marks: &[char]) -> Self {
        let mut clean = String::with_capacity(text.len());
        let mut lines = text.split_inclusive(['\n', '\r']).peekable();
        while let Some(line) = lines.next() {
            let body = line.trim_end_matches(['\n', '\r']);
            let end = clean.len() + body.len();
            clean_line(body, marks, &mut clean);
            pad(&mut clean, end);
            if body.len() < line.len() {
                clean.push(if line.ends_with('\r') && lines.peek() == Some(&"\n") { ' ' } else { '\n' });
            }
        }
        Self { original: text, clean }
    }

    /// The cleaned text.
    pub fn as_str(&self) -> &str {
        &self.clean
    }

    /// The bytes that `part`, a slice of [`Source::as_str`], takes up. Any other string gives `0..0`.
    pub fn span(&self, part: &str) -> Range<usize> {
        let start = part.as_ptr().addr().checked_sub(self.clean.as_ptr().addr());
        start.filter(|&start| start <= self.clean.len()).map_or(0..0, |start| start..start + part.len())
    }

    /// An error at `part`, a slice of [`Source::as_str`].
    pub fn error(&self, part: &str, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.original, self.span(part), message)
    }
}

fn pad(text: &mut String, length: usize) {
    text.extend(std::iter::repeat_n(' ', length - text.len()));
}

/// Appends the cleaned line, up to its comment.
fn clean_line(line: &str, marks: &[char], clean: &mut String) {
    let start = clean.len();
    let rest = after_prompt(line);
    pad(clean, start + line.len() - rest.len());
    let (mut escaped, mut in_quotes) = (false, false);
    for (at, character) in rest.char_indices() {
        if !escaped && !in_quotes && marks.contains(&character) && !is_spreadsheet_cell(&rest[at..]) {
            return;
        }
        let plain = match character {
            '\t' | ' '..='~' => character,
            '−' | '–' => '-',
            '“' | '”' | '„' => '"',
            '‘' | '’' => '\'',
            '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' => ' ',
            _ if character.is_whitespace() => ' ',
            _ => character,
        };
        if plain != character {
            pad(clean, clean.len() + character.len_utf8() - 1);
        }
        clean.push(plain);
        in_quotes ^= plain == '"' && !escaped;
        escaped = plain == '\\' && !escaped;
    }
}

/// The heading `#` and a spreadsheet's error values look like comments, and would take their row with them.
fn is_spreadsheet_cell(text: &str) -> bool {
    let cells = ["#,", "#;", "#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
    cells.iter().any(|cell| text.starts_with(cell))
}

fn after_prompt(line: &str) -> &str {
    let text = line.trim_start_matches([' ', '\u{feff}']);
    if text.starts_with("```") || text.starts_with("//") {
        return "";
    }
    let numbered = || {
        let rest = ["Out[", "In[", "In ["].iter().find_map(|start| text.strip_prefix(start))?;
        let rest = rest.trim_start_matches(|digit: char| digit.is_ascii_digit()).strip_prefix(']')?;
        Some(rest.trim_start_matches([':', '=']))
    };
    let fixed =
        [">>>", "gap>", "sage:", "....:", "julia>"].iter().find_map(|prompt| text.strip_prefix(prompt));
    fixed.or_else(numbered).unwrap_or(line)
}

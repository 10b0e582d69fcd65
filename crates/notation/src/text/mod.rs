//! The user's text without its comments, prompts and odd spaces.

mod prompts;

use std::ops::Range;

use self::prompts::Session;
use crate::SyntaxError;

/// Text ready to be read, which can still point at the user's own.
///
/// Comments, lines that start with `//` or a Markdown fence, prompts (`>>>`, `gap>`, `sage:`, `Out[1]=`) and
/// their continuations, GAP's answers in `<...>` and Unicode spaces become ASCII spaces, every line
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
    /// Where the commands of a session end, if nothing else stands among them.
    commands_end: Option<usize>,
}

impl<'a> Source<'a> {
    /// Cleans `text`, in which `#` and `%` start comments.
    pub fn new(text: &'a str) -> Self {
        Self::with_comments(text, &['#', '%'])
    }

    /// Cleans `text`, in which each of `marks` starts a comment, unless it is escaped or in double quotes.
    pub fn with_comments(text: &'a str, marks: &[char]) -> Self {
        Self::with_fields(text, marks, |_, rest| is_spreadsheet_cell(rest))
    }

    /// Cleans `text`, and keeps a mark if `is_field` holds of the line before it and the line from it on.
    pub(crate) fn with_fields(text: &'a str, marks: &[char], is_field: fn(&str, &str) -> bool) -> Self {
        let mut is_plain: [bool; 256] = std::array::from_fn(|byte| matches!(byte as u8, b'\t' | b' '..=b'~'));
        marks.iter().filter(|mark| mark.is_ascii()).for_each(|&mark| is_plain[mark as usize] = false);
        let mut clean = String::with_capacity(text.len());
        let (mut session, mut commands_end, mut has_output) = (Session::default(), None, false);
        while clean.len() < text.len() {
            let rest = &text[clean.len()..];
            let bytes = rest.as_bytes();
            let blanks = leading_blanks(rest);
            if let Some(last) = bytes[..blanks].iter().rposition(|&byte| byte == b'\n') {
                clean.push_str(&rest[..=last]);
                continue;
            }
            if bytes[0] == b'\r' {
                clean.push_str(if bytes.get(1) == Some(&b'\n') { " \n" } else { "\n" });
                continue;
            }
            let plain = bytes.iter().position(|&byte| !is_plain[usize::from(byte)]).unwrap_or(bytes.len());
            let odd = bytes[plain..].iter().position(|&byte| byte == b'\n' || byte == b'\r');
            let length = odd.map_or(bytes.len(), |odd| plain + odd);
            let (line, end) = (session.line(&rest[..length]), clean.len() + length);
            let start = end - line.rest.len();
            pad(&mut clean, start);
            if plain == length {
                clean.push_str(line.rest);
            } else {
                clean_line(line.rest, marks, is_field, &mut clean);
                pad(&mut clean, end);
            }
            if line.is_command {
                commands_end = (!has_output).then_some(end);
            } else {
                has_output = has_output || !clean[start..].trim_ascii().is_empty();
            }
        }
        Self { original: text, clean, commands_end }
    }

    /// The commands of a pasted session and the output below them, if the text is made of these two.
    pub(crate) fn commands_and_output(&self) -> Option<(&str, &str)> {
        let (commands, output) = self.clean.split_at(self.commands_end?);
        (!output.trim_ascii().is_empty()).then_some((commands, output))
    }

    /// The user's own text.
    pub(crate) fn original(&self) -> &'a str {
        self.original
    }

    /// Starts a copy in which more is blanked.
    pub(crate) fn edit(&self) -> Edit<'_, 'a> {
        Edit { source: self, bytes: self.clean.clone().into_bytes() }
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

/// Changes to a [`Source`] that leave every byte in its place. Each part is a slice of that source.
pub(crate) struct Edit<'s, 'a> {
    source: &'s Source<'a>,
    bytes: Vec<u8>,
}

impl<'a> Edit<'_, 'a> {
    /// Blanks `part`, and writes the ASCII `sign` at its start.
    pub(crate) fn replace(&mut self, part: &str, sign: u8) {
        if let [first, rest @ ..] = &mut self.bytes[self.source.span(part)] {
            *first = sign;
            rest.fill(b' ');
        }
    }

    /// Blanks what `line` has round `inside`.
    pub(crate) fn keep_only(&mut self, line: &str, inside: &str) {
        let (line, inside) = (self.source.span(line), self.source.span(inside));
        self.bytes[line.start..inside.start].fill(b' ');
        self.bytes[inside.end..line.end].fill(b' ');
    }

    /// Blanks a line with its end, so that no blank line is left.
    pub(crate) fn remove_line(&mut self, line: &str) {
        let span = self.source.span(line);
        let end = self.bytes[span.end..].iter().position(|&byte| byte == b'\n');
        self.bytes[span.start..end.map_or(span.end, |end| span.end + end + 1)].fill(b' ');
    }

    pub(crate) fn finish(self) -> Source<'a> {
        let clean = String::from_utf8(self.bytes).expect("only whole characters were replaced");
        Source { original: self.source.original, clean, commands_end: None }
    }
}

/// The number of spaces, tabs and newlines at the start of a text.
pub(crate) fn leading_blanks(text: &str) -> usize {
    const RUNS: [&[u8]; 3] = [&[b'\n'; 256], &[b' '; 256], &[b'\t'; 256]];
    let bytes = text.as_bytes();
    let run: usize = bytes.chunks(256).take_while(|chunk| RUNS.contains(chunk)).map(<[u8]>::len).sum();
    bytes[run..]
        .iter()
        .position(|byte| !matches!(byte, b'\n' | b' ' | b'\t'))
        .map_or(bytes.len(), |rest| run + rest)
}

fn pad(text: &mut String, length: usize) {
    text.extend(std::iter::repeat_n(' ', length - text.len()));
}

/// Appends the cleaned line, up to its comment.
fn clean_line(line: &str, marks: &[char], is_field: fn(&str, &str) -> bool, clean: &mut String) {
    let (mut escaped, mut in_quotes, mut has_field) = (false, false, false);
    for (at, character) in line.char_indices() {
        if !escaped && !in_quotes && marks.contains(&character) {
            let (before, rest) = line.split_at(at);
            // `is_field` may read the whole line, so it is asked only once.
            let stands_alone = || before.ends_with(' ') && rest[character.len_utf8()..].starts_with(' ');
            let is_comment = if has_field {
                stands_alone()
            } else {
                !is_field(before.trim_start_matches('\u{feff}'), rest)
            };
            if is_comment {
                return;
            }
            has_field = true;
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

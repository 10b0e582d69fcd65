//! Tokens of the expression language, in Python's, LaTeX's and Unicode's spellings.

use std::ops::Range;
use std::rc::Rc;

use notation::scan::{self, Gap, Scanner, is_blank, is_break};
use notation::text::Source;
use notation::{SyntaxError, latex, quoted};

use super::syntax::Operator;
use crate::limits::MAX_ENTRIES;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Digits(&'a str),
    Name(String),
    Text(String),
    /// A matrix as LaTeX sets it or as numpy prints it.
    Matrix(Vec<Vec<i64>>),
    Operator(Operator),
    /// `**` or `^`.
    Power,
    /// A bracket, a prompt or other punctuation, in its Python spelling.
    Symbol(&'static str),
    /// A power written in superscript, as its sign and digits.
    Superscript(String),
    /// The `M_` that opens a print form.
    PrintForm,
    Newline,
    End,
}

/// Tokens and their spellings; a spelling comes before any that it starts with.
const SPELLINGS: &[(Token<'static>, &[&str])] = &[
    (Token::Symbol(","), &[","]),
    (Token::Symbol("["), &["["]),
    (Token::Symbol("]"), &["]"]),
    (Token::Symbol("("), &["(", "\\langle", "⟨"]),
    (Token::Symbol(")"), &[")", "\\rangle", "⟩"]),
    (Token::Symbol("{"), &["{"]),
    (Token::Symbol("}"), &["}"]),
    (Token::Symbol("."), &["."]),
    (Token::Symbol(";"), &[";"]),
    (Token::Symbol("?"), &["?"]),
    (Token::Symbol(">>>"), &[">>>"]),
    (Token::Power, &["**", "\\*\\*", "^"]),
    (Token::Operator(Operator::Times), &["*", "\\*", "\\cdot", "\\times", "·", "⋅", "×", "∗"]),
    (Token::Operator(Operator::FloorDivision), &["//"]),
    (Token::Operator(Operator::Remainder), &["%"]),
    (Token::Operator(Operator::Plus), &["+"]),
    (Token::Operator(Operator::Minus), &["-", "−", "–"]),
    (Token::Operator(Operator::Equal), &["=="]),
    (Token::Operator(Operator::Unequal), &["!=", "≠"]),
    (Token::Operator(Operator::AtMost), &["<=", "≤"]),
    (Token::Operator(Operator::AtLeast), &[">=", "≥"]),
    (Token::Operator(Operator::Less), &["<"]),
    (Token::Operator(Operator::Greater), &[">"]),
    (Token::Symbol("="), &["="]),
];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

/// The ASCII form of a character of `SUPERSCRIPTS`.
fn plain(character: char) -> Option<char> {
    SUPERSCRIPTS
        .chars()
        .zip("0123456789-".chars())
        .find(|&(script, _)| script == character)
        .map(|(_, plain)| plain)
}

#[derive(Clone, Debug)]
pub(super) struct Lexer<'a> {
    pub(super) scanner: Scanner<'a>,
    prompts: Rc<[Range<usize>]>,
    /// Inside brackets a line break is a blank.
    pub(super) open_brackets: usize,
}

/// Whether a prompt neither continues a statement nor labels its result.
fn opens_statement(prompt: &str) -> bool {
    prompt != ">" && !prompt.starts_with('.') && !prompt.starts_with("Out")
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut prompts = scan::prompts(text);
        // In Python's sessions, a `>` at the start of a line compares.
        if !prompts.iter().any(|prompt| &text[prompt.clone()] == "gap>") {
            prompts.retain(|prompt| &text[prompt.clone()] != ">");
        }
        Self { scanner: Scanner::verbatim(text), prompts: prompts.into(), open_brackets: 0 }
    }

    /// Whether the text has a prompt at which a statement was typed.
    pub(super) fn is_transcript(&self) -> bool {
        self.prompts.iter().any(|prompt| opens_statement(&self.scanner.text()[prompt.clone()]))
    }

    /// The prompt that starts here.
    fn prompt(&self) -> Option<&'a str> {
        let found = self.prompts.binary_search_by_key(&self.scanner.position(), |prompt| prompt.start);
        Some(&self.scanner.text()[self.prompts[found.ok()?].clone()])
    }

    pub(super) fn rest(&self) -> &'a str {
        self.scanner.rest()
    }

    pub(super) fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        self.scanner.take_while(keep)
    }

    pub(super) fn take(&mut self, prefix: &str) -> bool {
        self.scanner.take(&[prefix])
    }

    fn before(&self) -> &'a str {
        &self.scanner.text()[..self.scanner.position()]
    }

    fn take_mark(&mut self) -> bool {
        let after = Gap::Delimiters.strip_mark(self.rest());
        after.map(|after| self.scanner.take_bytes(self.rest().len() - after.len())).is_some()
    }

    fn skip_blanks(&mut self) {
        loop {
            let is_inside = self.open_brackets > 0;
            self.take_while(|character| is_blank(character) || is_inside && is_break(character));
            if let Some(prompt) = self.prompt().filter(|prompt| !opens_statement(prompt)) {
                self.take(prompt);
                continue;
            }
            let skipped = match self.rest().as_bytes().first() {
                Some(b'#') => !self.take_while(|character| !is_break(character)).is_empty(),
                // The fence of a block of code in Markdown, with its language.
                Some(b'`') if self.take("```") => {
                    self.take_while(|next| next.is_ascii_alphabetic());
                    true
                }
                // The prompt of a continued line.
                Some(b'.') => is_inside && self.before().ends_with(is_break) && self.take("..."),
                Some(b'\\' | b'$') => self.take_mark() || self.scanner.take(&["\\\r\n", "\\\n", "\\\r"]),
                // Before an operand, `~` is SageMath's inverse and not LaTeX's space.
                Some(b'~') => {
                    self.before().ends_with(|last: char| last.is_ascii_digit() || ")}".contains(last))
                        && self.take_mark()
                }
                _ => false,
            };
            if !skipped {
                return;
            }
        }
    }

    pub(super) fn next(&mut self) -> Result<(Token<'a>, Range<usize>), SyntaxError> {
        self.skip_blanks();
        let start = self.scanner.position();
        let token = self.token()?;
        match token {
            Token::Symbol("(" | "[" | "{") => self.open_brackets += 1,
            Token::Symbol(")" | "]" | "}") => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        Ok((token, start..self.scanner.position()))
    }

    fn token(&mut self) -> Result<Token<'a>, SyntaxError> {
        let start = self.scanner.position();
        let Some(first) = self.rest().chars().next() else { return Ok(Token::End) };
        if is_break(first) {
            self.scanner.take_bytes(1);
            return Ok(Token::Newline);
        }
        if let Some(prompt) = self.prompt() {
            self.take(prompt);
            return Ok(Token::Symbol(">>>"));
        }
        if first.is_ascii_digit() {
            let digits = self.take_while(|character| character.is_ascii_digit());
            // Python 2 writes long integers as 3L, and a spreadsheet writes 3.0.
            let after = self.rest().strip_prefix(".0").map(|rest| rest.trim_start_matches('0'));
            match after.filter(|after| !after.starts_with(char::is_alphanumeric)) {
                Some(after) => _ = self.scanner.take_bytes(self.rest().len() - after.len()),
                None => _ = self.take("L"),
            }
            return Ok(Token::Digits(digits));
        }
        if let Some(rows) = self.printed_array() {
            return rows.map(Token::Matrix);
        }
        let lead = self.rest().as_bytes()[0];
        if let Some((token, _)) = SPELLINGS.iter().find(|(_, spellings)| {
            spellings.iter().any(|spelling| spelling.as_bytes()[0] == lead && self.take(spelling))
        }) {
            return Ok(token.clone());
        }
        if SUPERSCRIPTS.contains(first) {
            let script = self.take_while(|character| SUPERSCRIPTS.contains(character));
            return Ok(Token::Superscript(script.chars().filter_map(plain).collect()));
        }
        if let '\'' | '"' = first {
            self.scanner.take_bytes(1);
            let inside = self.take_while(|character| character != first && !is_break(character));
            return match self.take(first.encode_utf8(&mut [0])) {
                true => Ok(Token::Text(inside.into())),
                false => {
                    Err(SyntaxError::new(self.scanner.text(), start..start + 1, "this quote is never closed"))
                }
            };
        }
        for opening in ["M_", "M\\_"] {
            if self
                .rest()
                .strip_prefix(opening)
                .is_some_and(|rest| rest.starts_with(|next: char| next.is_ascii_digit() || next == '{'))
            {
                self.take(opening);
                return Ok(Token::PrintForm);
            }
        }
        let unread = self.scanner.clone();
        if let Some(name) = self.name() {
            return Ok(Token::Name(name));
        }
        if self.rest().starts_with("\\begin") {
            return self.latex_matrix().map(Token::Matrix);
        }
        if self.take("\\text{") {
            return Ok(Token::Text(self.latex_text()));
        }
        self.scanner = unread;
        self.scanner.take_bytes(first.len_utf8());
        let found = if first == '\\' { self.take_while(|next| next.is_ascii_alphabetic()).len() } else { 0 };
        let span = start..start + first.len_utf8() + found;
        let error = SyntaxError::new(
            self.scanner.text(),
            span.clone(),
            format!("{} has no meaning here", quoted(&self.scanner.text()[span])),
        );
        Err(match first {
            '/' => error.with_help("write g*h**-1 for a quotient of elements, and // for one of integers"),
            ':' => error.with_help(
                "there are no loops or functions; use combimat.compat.bianchi in Python for those",
            ),
            _ => error,
        })
    }

    /// `x_0`, `x_{0}` and `x₀` are all `x0`; `\alpha_1` and `α₁` are `alpha1`.
    fn name(&mut self) -> Option<String> {
        if self.take("\\text{Id}") {
            return Some("Id".into());
        }
        if self.take("\\mathrm{") || self.take("\\operatorname{") {
            let name = self.take_while(|character| character.is_ascii_alphanumeric());
            return self.take("}").then(|| name.into());
        }
        #[rustfmt::skip]
        let stems = [
            ("x", "x"), ("alpha", "alpha"), ("beta", "beta"), ("gamma", "gamma"), ("\\alpha", "alpha"),
            ("\\beta", "beta"), ("\\gamma", "gamma"), ("α", "alpha"), ("β", "beta"), ("γ", "gamma"),
        ];
        let unread = self.scanner.clone();
        if let Some((_, stem)) = stems.iter().find(|(spelling, _)| self.take(spelling))
            && let Some(index) = self.subscript()
            // `x0x1` is a product, but `x0inv` is a name.
            && !self.rest().starts_with(|next: char| next != 'x' && (next.is_ascii_alphanumeric() || next == '_'))
        {
            return Some(format!("{stem}{index}"));
        }
        self.scanner = unread;
        let name = self.take_while(|character| {
            character.is_alphabetic() || character.is_ascii_digit() || character == '_'
        });
        (!name.is_empty()).then(|| name.into())
    }

    fn subscript(&mut self) -> Option<char> {
        let is_braced = (self.take("_") || self.take("\\_")) && self.take("{");
        let digit = self.rest().chars().next()?;
        self.scanner.take_bytes(digit.len_utf8());
        let digit = if digit.is_ascii_digit() { digit } else { scan::subscript_digit(digit)? };
        (!is_braced || self.take("}")).then_some(digit)
    }

    /// `[[0 1]\n [1 0]]`: rows of numbers with no commas, which no list looks like.
    fn printed_array(&mut self) -> Option<Result<Vec<Vec<i64>>, SyntaxError>> {
        let (mut lexer, mut rows, mut count) = (self.clone(), Vec::new(), 0);
        lexer.take("[").then_some(())?;
        while lexer.take("[") {
            let row =
                lexer.take_while(|next| next.is_ascii_digit() || is_blank(next) || "-\\\r\n".contains(next));
            let entries = row
                .split(|next: char| next.is_whitespace() || next == '\\')
                .filter(|entry| !entry.is_empty());
            count += entries.clone().count().max(1);
            if count > MAX_ENTRIES {
                return Some(Err(self.too_many_entries(self.scanner.position())));
            }
            rows.push(entries.map(|entry| entry.parse().ok()).collect::<Option<Vec<_>>>()?);
            lexer.take("]").then_some(())?;
            lexer.take_while(char::is_whitespace);
        }
        (lexer.take("]") && (rows.len() > 1 || rows.first()?.len() > 1)).then(|| {
            *self = lexer;
            Ok(rows)
        })
    }

    fn too_many_entries(&self, start: usize) -> SyntaxError {
        let message = format!("this matrix has more entries than the limit of {MAX_ENTRIES}");
        SyntaxError::new(self.scanner.text(), start..start + 1, message)
    }

    fn latex_matrix(&mut self) -> Result<Vec<Vec<i64>>, SyntaxError> {
        let (text, start, rest) = (self.scanner.text(), self.scanner.position(), self.rest());
        let end =
            rest.find("\\end").and_then(|end| Some(end + rest[end..].find('}')? + 1)).unwrap_or(rest.len());
        self.scanner.take_bytes(end);
        if rest[..end].matches('&').count()
            + [r"\\", r"\cr"].map(|mark| rest[..end].matches(mark).count()).iter().sum::<usize>()
            > MAX_ENTRIES
        {
            return Err(self.too_many_entries(start));
        }
        let source = Source::new(&rest[..end]);
        let entry = |cell: &&str| {
            cell.parse().map_err(|_| source.error(cell, format!("{} is not an integer", quoted(cell))))
        };
        let rows = latex::matrices(&source, source.as_str())
            .and_then(|tables| tables.iter().flatten().map(|row| row.iter().map(entry).collect()).collect());
        rows.map_err(|error| error.within(text, start))
    }

    /// The rest of `\text{...}`, without the escapes that the calculator's own strings get.
    fn latex_text(&mut self) -> String {
        let mut depth = 1usize;
        let length = self.rest().find(|next| {
            depth = depth + usize::from(next == '{') - usize::from(next == '}');
            depth == 0
        });
        let inside = &self.rest()[..length.unwrap_or(self.rest().len())];
        self.scanner.take_bytes(inside.len());
        self.take("}");
        inside.replace(&latex::escape("^"), "^")
    }
}

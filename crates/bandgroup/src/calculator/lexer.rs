//! Tokens of the expression language, in Python's, LaTeX's and Unicode's spellings.

use std::ops::Range;

use notation::text::Source;
use notation::{SyntaxError, latex, quoted};

use crate::limits::MAX_ENTRIES;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Digits(&'a str),
    Name(String),
    Text(String),
    /// A matrix as LaTeX sets it or as numpy prints it.
    Matrix(Vec<Vec<i64>>),
    /// An operator or a bracket, in its Python spelling.
    Symbol(&'static str),
    /// A power written in superscript, as its sign and digits.
    Superscript(String),
    /// The `M_` that opens a print form.
    PrintForm,
    Newline,
    End,
}

/// Spellings and their symbols; a spelling comes before any that it starts with.
#[rustfmt::skip]
const SYMBOLS: &[(&str, &str)] = &[
    (",", ","), ("[", "["), ("]", "]"), ("(", "("), (")", ")"), ("{", "{"), ("}", "}"), (".", "."), (";", ";"),
    ("?", "?"), ("%", "%"), ("+", "+"), ("//", "//"), (">>>", ">>>"), ("**", "**"), ("\\*\\*", "**"), ("^", "**"),
    ("*", "*"), ("\\*", "*"), ("\\cdot", "*"), ("\\times", "*"), ("·", "*"), ("⋅", "*"), ("×", "*"), ("∗", "*"),
    ("-", "-"), ("−", "-"), ("–", "-"), ("==", "=="), ("=", "="), ("!=", "!="), ("≠", "!="), ("<=", "<="),
    ("≤", "<="), (">=", ">="), ("≥", ">="), ("<", "<"), (">", ">"), ("\\langle", "("), ("\\rangle", ")"),
    ("⟨", "("), ("⟩", ")"),
];

/// LaTeX that changes only the look.
const DECORATIONS: &[&str] =
    &["$", "\\left", "\\right", "\\,", "\\;", "\\!", "\\ ", "\\[", "\\]", "\\(", "\\)", "\\allowbreak"];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The ASCII form of a character of `SUPERSCRIPTS` or `SUBSCRIPTS`.
fn plain(scripts: &str, character: char) -> Option<char> {
    scripts
        .chars()
        .zip("0123456789-".chars())
        .find(|&(script, _)| script == character)
        .map(|(_, plain)| plain)
}

pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() && !is_break(character)
        || matches!(character, '\u{feff}' | '\u{200b}' | '\u{2060}')
}

pub(super) fn is_break(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

#[derive(Clone, Debug)]
pub(super) struct Lexer<'a> {
    pub(super) text: &'a str,
    pub(super) at: usize,
    /// Inside brackets a line break is a blank.
    pub(super) open_brackets: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !keep(character)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    pub(super) fn take(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn skip_blanks(&mut self) {
        loop {
            let is_inside = self.open_brackets > 0;
            self.take_while(|character| is_blank(character) || is_inside && is_break(character));
            let skipped = match self.rest().as_bytes().first() {
                Some(b'#') => !self.take_while(|character| !is_break(character)).is_empty(),
                // The fence of a block of code in Markdown, with its language.
                Some(b'`') if self.take("```") => {
                    self.take_while(|next| next.is_ascii_alphabetic());
                    true
                }
                // The prompt of a continued line.
                Some(b'.') => is_inside && self.text[..self.at].ends_with(is_break) && self.take("..."),
                Some(b'\\' | b'$') => {
                    DECORATIONS.iter().chain(&["\\\r\n", "\\\n", "\\\r"]).any(|mark| self.take(mark))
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
        let start = self.at;
        let token = self.token()?;
        match token {
            Token::Symbol("(" | "[" | "{") => self.open_brackets += 1,
            Token::Symbol(")" | "]" | "}") => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        Ok((token, start..self.at))
    }

    fn token(&mut self) -> Result<Token<'a>, SyntaxError> {
        let start = self.at;
        let Some(first) = self.rest().chars().next() else { return Ok(Token::End) };
        if is_break(first) {
            self.at += 1;
            return Ok(Token::Newline);
        }
        if first.is_ascii_digit() {
            let digits = self.take_while(|character| character.is_ascii_digit());
            // Python 2 writes long integers as 3L, and a spreadsheet writes 3.0.
            let after = self.rest().strip_prefix(".0").map(|rest| rest.trim_start_matches('0'));
            match after.filter(|after| !after.starts_with(char::is_alphanumeric)) {
                Some(after) => self.at = self.text.len() - after.len(),
                None => _ = self.take("L"),
            }
            return Ok(Token::Digits(digits));
        }
        if let Some(rows) = self.printed_array() {
            return rows.map(Token::Matrix);
        }
        if let Some(&(_, symbol)) = SYMBOLS.iter().find(|(spelling, _)| self.take(spelling)) {
            return Ok(Token::Symbol(symbol));
        }
        if SUPERSCRIPTS.contains(first) {
            let script = self.take_while(|character| SUPERSCRIPTS.contains(character));
            return Ok(Token::Superscript(
                script.chars().filter_map(|character| plain(SUPERSCRIPTS, character)).collect(),
            ));
        }
        if let '\'' | '"' = first {
            self.at += 1;
            let inside = self.take_while(|character| character != first && !is_break(character));
            return match self.take(first.encode_utf8(&mut [0])) {
                true => Ok(Token::Text(inside.into())),
                false => Err(SyntaxError::new(self.text, start..start + 1, "this quote is never closed")),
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
        if let Some(name) = self.name() {
            return Ok(Token::Name(name));
        }
        if self.rest().starts_with("\\begin") {
            return self.latex_matrix().map(Token::Matrix);
        }
        if self.take("\\text{") {
            return Ok(Token::Text(self.latex_text()));
        }
        self.at = start + first.len_utf8();
        let found = if first == '\\' { self.take_while(|next| next.is_ascii_alphabetic()).len() } else { 0 };
        let span = start..start + first.len_utf8() + found;
        let error = SyntaxError::new(
            self.text,
            span.clone(),
            format!("{} has no meaning here", quoted(&self.text[span])),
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
        let start = self.at;
        if let Some((_, stem)) = stems.iter().find(|(spelling, _)| self.take(spelling))
            && let Some(index) = self.subscript()
            // `x0x1` is a product, but `x0inv` is a name.
            && !self.rest().starts_with(|next: char| next != 'x' && (next.is_ascii_alphanumeric() || next == '_'))
        {
            return Some(format!("{stem}{index}"));
        }
        self.at = start;
        let name = self.take_while(|character| {
            character.is_alphabetic() || character.is_ascii_digit() || character == '_'
        });
        (!name.is_empty()).then(|| name.into())
    }

    fn subscript(&mut self) -> Option<char> {
        let is_braced = (self.take("_") || self.take("\\_")) && self.take("{");
        let digit = self.rest().chars().next()?;
        self.at += digit.len_utf8();
        let digit = if digit.is_ascii_digit() { digit } else { plain(SUBSCRIPTS, digit)? };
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
                return Some(Err(self.too_many_entries(self.at)));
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
        SyntaxError::new(self.text, start..start + 1, message)
    }

    fn latex_matrix(&mut self) -> Result<Vec<Vec<i64>>, SyntaxError> {
        let (text, start, rest) = (self.text, self.at, self.rest());
        let end =
            rest.find("\\end").and_then(|end| Some(end + rest[end..].find('}')? + 1)).unwrap_or(rest.len());
        self.at += end;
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
        self.at += inside.len();
        self.take("}");
        inside.replace(&latex::escape("^"), "^")
    }
}

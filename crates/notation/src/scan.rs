//! What the readers of formulas share: spaces, LaTeX's spacing and layout, prompts, and the spellings of signs.
//!
//! ```
//! # use combimat_notation::{scan::{self, Scanner}, text::Source};
//! let source = Source::new(r"sage: 2 \quad\otimes\; x_{13}  # a note");
//! let mut scanner = Scanner::new(&source, source.as_str());
//! assert_eq!(scanner.number(), Ok(2));
//! assert!(scanner.eat(scan::TENSOR) && scanner.eat(&["x_"]));
//! assert_eq!(scanner.script(), Ok(13));
//! assert!(scanner.is_finished());
//! ```

use std::ops::Range;

use crate::text::Source;
use crate::{SyntaxError, quoted};

/// The spellings of ⊗.
pub const TENSOR: &[&str] = &["⊗", r"\otimes"];
/// The spellings of the sign between a coefficient and what it multiplies.
pub const TIMES: &[&str] = &["*", r"\cdot", "·", "⋅", "∗"];
/// The spellings of a vertical bar.
pub const BARS: &[&str] = &["|", r"\mid", r"\vert", "∣", r"\lvert", r"\rvert"];

/// LaTeX's commands that leave a gap or set a size.
#[rustfmt::skip]
const SPACING: &[&str] = &[
    r"\,", r"\;", r"\:", r"\!", r"\>", r"\ ", "~", r"\quad", r"\qquad", r"\enspace", r"\thinspace", r"\left", r"\right",
    r"\middle", r"\big", r"\bigl", r"\bigr", r"\bigm", r"\Big", r"\Bigl", r"\Bigr", r"\Bigm", r"\bigg", r"\biggl",
    r"\biggr", r"\Bigg", r"\Biggl", r"\Biggr", r"\displaystyle", r"\textstyle",
];
/// What opens or closes a formula, or lets it break.
const DELIMITERS: &[&str] = &["$", r"\[", r"\]", r"\(", r"\)", r"\allowbreak"];
/// What sets a formula on several lines.
#[rustfmt::skip]
const ALIGNMENT: &[&str] = &[
    r"\\", "&", r"\begin{aligned}", r"\end{aligned}", r"\begin{align*}", r"\end{align*}", r"\begin{align}", r"\end{align}",
    r"\nonumber", r"\notag",
];

const LONGEST_MARK: usize = r"\begin{aligned}".len();

/// How much counts as a gap between two signs. Each kind includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Gap {
    /// Spaces of any kind within a line, and LaTeX's spacing and sizes: `\,`, `\quad`, `~`, `\left`.
    InLine,
    /// Line ends too.
    Spaces,
    /// `$`, `\[`, `\(` and `\allowbreak` too.
    Delimiters,
    /// `&`, `\\` and the environments that align equations too.
    Layout,
}

impl Gap {
    fn marks(self) -> impl Iterator<Item = &'static str> {
        let kinds = [(Self::InLine, SPACING), (Self::Delimiters, DELIMITERS), (Self::Layout, ALIGNMENT)];
        kinds.into_iter().filter(move |&(least, _)| self >= least).flat_map(|(_, marks)| marks).copied()
    }

    fn is_space(self, character: char) -> bool {
        is_blank(character) || self > Self::InLine && is_break(character)
    }

    /// What follows the one LaTeX mark of this gap that `text` starts with.
    pub fn strip_mark(self, text: &str) -> Option<&str> {
        if !matches!(text.as_bytes().first(), Some(b'\\' | b'~' | b'$' | b'&')) {
            return None;
        }
        self.marks().find_map(|mark| strip_command(text, mark))
    }

    /// `text` without the gap at its start.
    #[inline]
    pub fn trim_start(self, mut text: &str) -> &str {
        while !text.as_bytes().first().is_some_and(|&byte| is_plain(byte)) {
            text = text.trim_start_matches(|next| self.is_space(next));
            let Some(rest) = self.strip_mark(text) else { break };
            text = rest;
        }
        text
    }

    /// `text` without the gaps at both ends.
    pub fn trim(self, text: &str) -> &str {
        let mut text = self.trim_start(text);
        loop {
            let bare = text.trim_end_matches(|last| self.is_space(last));
            let tail = &bare.as_bytes()[bare.len().saturating_sub(LONGEST_MARK)..];
            if !tail.contains(&b'\\') && !matches!(tail.last(), Some(b'~' | b'$' | b'&')) {
                return bare;
            }
            // The space of `\ ` has just been trimmed, and the second half of `\\` starts no command.
            let marks = self.marks().chain((bare.len() < text.len()).then_some("\\"));
            let is_whole = |rest: &&str| !rest.ends_with('\\') || rest.ends_with(r"\\");
            match marks.filter_map(|mark| bare.strip_suffix(mark)).find(is_whole) {
                Some(rest) => text = rest,
                None => return bare,
            }
        }
    }
}

/// Whether no gap starts with this byte.
#[inline]
fn is_plain(byte: u8) -> bool {
    byte.is_ascii_graphic() && !matches!(byte, b'\\' | b'~' | b'$' | b'&')
}

/// Like `strip_prefix`, but `\right` is not the start of `\rightarrow`.
fn strip_command<'a>(text: &'a str, command: &str) -> Option<&'a str> {
    let is_letter = |character: char| character.is_ascii_alphabetic();
    text.strip_prefix(command).filter(|rest| !(command.ends_with(is_letter) && rest.starts_with(is_letter)))
}

/// Whether this is a space within a line, visible or not.
#[inline]
pub fn is_blank(character: char) -> bool {
    character.is_whitespace() && !is_break(character)
        || matches!(character, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}')
}

/// Whether this ends a line.
#[inline]
pub fn is_break(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

/// The Greek letter whose LaTeX command starts `text`, and what follows it.
pub fn greek(text: &str) -> Option<(char, &str)> {
    const NAMES: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi \
        pi rho sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";
    const LETTERS: &str = "αβγδεεζηθθικλμνξπρστυφφχψωΓΔΘΛΞΠΣΥΦΨΩ";
    let text = text.strip_prefix('\\')?;
    NAMES
        .split(' ')
        .zip(LETTERS.chars())
        .find_map(|(name, letter)| Some((letter, strip_command(text, name)?)))
}

/// The ASCII digit for one of `₀` to `₉`.
pub fn subscript_digit(character: char) -> Option<char> {
    char::from_digit(u32::from(character).checked_sub('₀'.into())?, 10)
}

/// The bytes of each prompt that [`Source`] passes over, for a reader to which prompts mean something.
pub fn prompts(text: &str) -> Vec<Range<usize>> {
    // Every session has a prompt with one of these, and most texts are spared the cleaning.
    if !(text.contains('>') || text.contains(':') || text.contains("]=")) {
        return Vec::new();
    }
    let source = Source::with_comments(text, &[]);
    let prompt = |line: &str| {
        let line = line.trim_start_matches(is_blank);
        let start = line.as_ptr().addr() - text.as_ptr().addr();
        let pairs = line.bytes().zip(&source.as_str().as_bytes()[start..]);
        let blanked = pairs.take_while(|&(byte, &clean)| byte.is_ascii() && clean == b' ').count();
        let prompt = line[..blanked].trim_end();
        let is_prompt = !prompt.is_empty() && !prompt.starts_with(['`', '/']);
        is_prompt.then(|| start..start + prompt.len())
    };
    text.split(is_break).filter_map(prompt).collect()
}

/// The value under the first of `labels` that a report has. A space in a label matches `_`.
///
/// A report is what a command prints as text: several lines, each a label, two or more spaces and a value, or
/// indented under such a line. Any other text gives `None`, and so do two reports in a row.
///
/// ```
/// # use combimat_notation::scan::labelled;
/// assert_eq!(labelled("face        13|2\nlevel tree  (xx)_1\n", &["level_tree"]), Some("(xx)_1"));
/// assert_eq!(labelled("face  13|2\n12|3", &["face"]), None);
/// ```
pub fn labelled<'a>(text: &'a str, labels: &[&str]) -> Option<&'a str> {
    let text = text.trim_ascii();
    if !text.starts_with(|first: char| first.is_ascii_lowercase()) || !text.contains('\n') {
        return None;
    }
    let mut values = vec![None; labels.len()];
    for line in text.lines().map(str::trim_ascii_end).filter(|line| !line.is_empty()) {
        let (label, value) =
            line.trim_ascii_start().split_once("  ").unwrap_or((line.trim_ascii_start(), ""));
        let is_label = label.starts_with(|first: char| first.is_ascii_alphabetic())
            && label.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_ ".contains(&byte));
        is_label.then_some(())?;
        let spelled = label.bytes().map(|byte| if byte == b' ' { b'_' } else { byte });
        if let Some(place) = labels.iter().position(|wanted| spelled.clone().eq(wanted.bytes()))
            && !line.starts_with(' ')
            && values[place].replace(value.trim_ascii_start()).is_some()
        {
            return None;
        }
    }
    values.into_iter().flatten().next()
}

/// A place in a text, which moves forward as the text is read.
///
/// Methods whose names start with `take` read from the very place. The others first pass [`Gap::Spaces`].
#[derive(Clone, Debug)]
pub struct Scanner<'a> {
    source: Option<&'a Source<'a>>,
    text: &'a str,
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    /// Reads `part`, a slice of [`Source::as_str`].
    pub fn new(source: &'a Source<'a>, part: &'a str) -> Self {
        Self { source: Some(source), text: source.as_str(), rest: part }
    }

    /// Reads a text as it was typed, for a language with its own comments and strings. See [`prompts`].
    pub fn verbatim(text: &'a str) -> Self {
        Self { source: None, text, rest: text }
    }

    /// The whole text, of which this may read only a part.
    #[inline]
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// What is not yet read.
    #[inline]
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    /// The number of bytes of the whole text before this place.
    #[inline]
    pub fn position(&self) -> usize {
        self.offset(self.rest)
    }

    #[inline]
    fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr().saturating_sub(self.text.as_ptr().addr()).min(self.text.len())
    }

    /// Takes `length` bytes.
    ///
    /// # Panics
    /// If they do not end between two characters of [`Self::rest`].
    #[inline]
    pub fn take_bytes(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    /// Takes the characters that pass a test.
    pub fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        self.take_bytes(self.rest.find(|next| !keep(next)).unwrap_or(self.rest.len()))
    }

    /// Takes the first of `spellings` that comes next, and says whether one did.
    #[inline]
    pub fn take(&mut self, spellings: &[&str]) -> bool {
        spellings.iter().find_map(|word| self.rest.strip_prefix(word)).map(|rest| self.rest = rest).is_some()
    }

    /// Takes a gap, which may be empty.
    #[inline]
    pub fn take_gap(&mut self, gap: Gap) -> &'a str {
        self.take_bytes(self.rest.len() - gap.trim_start(self.rest).len())
    }

    /// Passes one of `spellings`, if that comes next.
    #[inline]
    pub fn eat(&mut self, spellings: &[&str]) -> bool {
        self.take_gap(Gap::Spaces);
        self.take(spellings)
    }

    /// Passes one of `spellings`, of which the first names them in the error.
    pub fn require(&mut self, spellings: &[&str]) -> Result<(), SyntaxError> {
        let name = || quoted(spellings.first().unwrap_or(&""));
        if self.eat(spellings) { Ok(()) } else { Err(self.expected(&name())) }
    }

    /// Whether nothing but spaces is left.
    #[inline]
    pub fn is_finished(&mut self) -> bool {
        self.take_gap(Gap::Spaces);
        self.rest.is_empty()
    }

    /// One or more ASCII digits, if they come next.
    #[inline]
    pub fn digits(&mut self) -> Option<&'a str> {
        self.take_gap(Gap::Spaces);
        let length = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        (length > 0).then(|| self.take_bytes(length))
    }

    /// The number that some [`Self::digits`] stand for.
    #[inline]
    pub fn value(&self, digits: &str) -> Result<u32, SyntaxError> {
        digits
            .parse()
            .map_err(|_| self.error(digits, format!("this number is above the limit of {}", u32::MAX)))
    }

    /// A whole number without a sign.
    #[inline]
    pub fn number(&mut self) -> Result<u32, SyntaxError> {
        let digits = self.digits().ok_or_else(|| self.expected("a number"))?;
        self.value(digits)
    }

    /// A subscript or superscript: a number, in braces or not.
    pub fn script(&mut self) -> Result<u32, SyntaxError> {
        let braced = self.eat(&["{"]);
        let number = self.number()?;
        if braced { self.require(&["}"]).map(|()| number) } else { Ok(number) }
    }

    /// An error at `part`, a slice of the text.
    pub fn error(&self, part: &str, message: impl Into<String>) -> SyntaxError {
        match self.source {
            Some(source) => source.error(part, message),
            None => SyntaxError::new(self.text, self.offset(part)..self.offset(part) + part.len(), message),
        }
    }

    /// An error that says what should have come next, and what came.
    pub fn expected(&self, what: &str) -> SyntaxError {
        let next = &self.rest[..self.rest.chars().next().map_or(0, char::len_utf8)];
        let found = if next.is_empty() { "nothing".into() } else { quoted(next) };
        self.error(next, format!("expected {what}, found {found}"))
    }
}

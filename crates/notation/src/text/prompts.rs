//! The prompts of a pasted session. A sign that could mean something else is a prompt only in its context.

/// Which continuation prompt may start the next line.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Continuation {
    #[default]
    None,
    /// Python's `...`.
    Dots,
    /// R's `+`.
    Plus,
}

/// What the lines so far tell of the session.
#[derive(Default)]
pub(super) struct Session {
    has_text: bool,
    has_prompt: bool,
    is_gap: bool,
    is_macaulay: bool,
    in_answer: bool,
    continuation: Continuation,
}

/// A line without its prompt, and whether the user typed it at one.
pub(super) struct Line<'a> {
    pub(super) rest: &'a str,
    pub(super) is_command: bool,
}

impl Session {
    /// Reads the next line that is not blank.
    pub(super) fn line<'a>(&mut self, line: &'a str) -> Line<'a> {
        let text = line.trim_start_matches([' ', '\u{feff}']);
        let continuation = std::mem::take(&mut self.continuation);
        if text.starts_with(|first: char| first.is_ascii_digit()) && !self.in_answer {
            self.has_text = true;
            return Line { rest: line, is_command: false };
        }
        if text.starts_with("```") || text.starts_with("//") {
            return Line { rest: "", is_command: false };
        }
        let command = self.command(line, text, continuation);
        self.has_text |= !text.is_empty() && !text.starts_with(['#', '%']);
        self.has_prompt |= command.is_some();
        self.in_answer &= command.is_none();
        Line { is_command: command.is_some(), rest: command.or_else(|| self.answer(text)).unwrap_or(line) }
    }

    fn command<'a>(&mut self, line: &'a str, text: &'a str, continuation: Continuation) -> Option<&'a str> {
        let dots = || line.strip_prefix("... ").filter(|rest| !rest.trim().is_empty());
        if let Some(rest) =
            text.strip_prefix(">>>").or_else(|| dots().filter(|_| continuation == Continuation::Dots))
        {
            self.continuation = Continuation::Dots;
            return Some(rest);
        }
        if let Some(rest) = text.strip_prefix("gap>") {
            self.is_gap = true;
            return Some(rest);
        }
        if let Some(rest) = numbered(text, "i", " : ") {
            self.is_macaulay = true;
            return Some(rest);
        }
        let angle = text.strip_prefix('>').filter(|rest| {
            self.is_gap || rest.starts_with([' ', '\t']) && (self.has_prompt || !self.has_text)
        });
        let plus = || line.strip_prefix("+ ").filter(|_| continuation == Continuation::Plus);
        if let Some(rest) = angle.or_else(plus) {
            // After these signs a `+` can be no sum.
            if !self.is_gap && (rest.trim_end().ends_with([',', '(', '[']) || rest.trim_end().ends_with("<-"))
            {
                self.continuation = Continuation::Plus;
            }
            return Some(rest);
        }
        let fixed = ["sage:", "....:", "...:", "julia>", "octave>", ">> "];
        let notebook = || numbered(text, "In[", "]").or_else(|| numbered(text, "In [", "]"));
        (fixed.iter().find_map(|prompt| text.strip_prefix(prompt)))
            .or_else(|| numbered(text, "octave:", ">"))
            .or_else(|| notebook().map(|rest| rest.trim_start_matches([':', '='])))
    }

    fn answer<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        // GAP describes a value that it does not print as `<semigroup of ...>`, which may take several lines.
        let describes = text.strip_prefix('<').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        if self.in_answer || self.is_gap && describes && text.contains(' ') {
            let is_open = !text.trim_end().ends_with('>');
            if !is_open || !text.contains(['[', ']']) {
                self.in_answer = is_open;
                return Some("");
            }
            self.in_answer = false;
        }
        let macaulay =
            || numbered(text, "o", " = ").filter(|rest| self.is_macaulay || rest.starts_with("| "));
        numbered(text, "Out[", "]").map(|rest| rest.trim_start_matches([':', '='])).or_else(macaulay)
    }
}

/// What follows a prompt with a number between `start` and `end`.
fn numbered<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    let number = text.strip_prefix(start)?;
    let rest = number.trim_start_matches(|digit: char| digit.is_ascii_digit());
    rest.strip_prefix(end).filter(|_| rest.len() < number.len() || end == "]")
}

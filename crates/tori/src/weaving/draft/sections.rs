//! The lines of a WIF file, sorted into the sections that bear on the structure of the cloth.

use notation::{SyntaxError, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Section {
    Wif,
    Contents,
    Text,
    Weaving,
    Warp,
    Weft,
    Threading,
    TieUp,
    Treadling,
    Liftplan,
}

const NAMES: [(Section, &str); 10] = [
    (Section::Wif, "WIF"),
    (Section::Contents, "CONTENTS"),
    (Section::Text, "TEXT"),
    (Section::Weaving, "WEAVING"),
    (Section::Warp, "WARP"),
    (Section::Weft, "WEFT"),
    (Section::Threading, "THREADING"),
    (Section::TieUp, "TIEUP"),
    (Section::Treadling, "TREADLING"),
    (Section::Liftplan, "LIFTPLAN"),
];

impl Section {
    pub(super) fn name(self) -> &'static str {
        NAMES[self as usize].1
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        NAMES.iter().find(|(_, known)| known.eq_ignore_ascii_case(name.trim())).map(|&(section, _)| section)
    }
}

pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).map(|line| line.trim_start_matches('\u{feff}').trim())
}

pub(super) fn has_known_section(text: &str) -> bool {
    let is_header = |line: &str| Section::named(line.strip_prefix('[')?.split(']').next()?);
    lines(text).any(|line| is_header(line).is_some())
}

/// The text before a comment, where that is a number, a list or a boolean.
pub(super) fn before_comment(value: &str) -> &str {
    value.split_once(';').map_or(value, |(value, _)| value).trim()
}

/// A number or a boolean, and the remark that follows it without a `;`, as in `2 ends in all`.
///
/// A remark is words without digits, so that `1 200` and `2 x 4` are not cut short.
pub(super) fn split_remark(value: &str) -> (&str, Option<&str>) {
    let is_remark = |rest: &str| {
        rest.trim_start().starts_with(|sign: char| sign.is_alphabetic() || "(#".contains(sign))
            && !rest.contains(char::is_numeric)
    };
    match value.split_once(char::is_whitespace) {
        Some((value, rest)) if is_remark(rest) => (value, Some(rest.trim_start())),
        _ => (value, None),
    }
}

/// A file, with the stretches of its text that belong to each section.
pub(super) struct Sections<'a> {
    text: &'a str,
    bodies: [Vec<&'a str>; NAMES.len()],
}

impl<'a> Sections<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self, SyntaxError> {
        let mut file = Self { text, bodies: Default::default() };
        let mut open: Option<(Section, usize)> = None;
        for line in lines(text) {
            let Some(header) = line.strip_prefix('[') else { continue };
            let Some((name, _)) = header.split_once(']') else {
                // Notes may hold anything, but elsewhere the lines that follow would join the wrong section.
                let is_prose = matches!(open, None | Some((Section::Text, _)));
                if is_prose && Section::named(header).is_none() {
                    continue;
                }
                return Err(file.error(line, "the name of a section lacks its `]`"));
            };
            let start = file.offset(line);
            open.into_iter()
                .for_each(|(section, from)| file.bodies[section as usize].push(&text[from..start]));
            open = Section::named(name).map(|section| (section, start + line.len()));
        }
        open.into_iter().for_each(|(section, from)| file.bodies[section as usize].push(&text[from..]));
        Ok(file)
    }

    /// Where `part`, a slice of the text, starts.
    fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    /// An error at `part`, a slice of the text.
    pub(super) fn error(&self, part: &str, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.text, self.offset(part)..self.offset(part) + part.len(), message)
    }

    pub(super) fn has(&self, section: Section) -> bool {
        !self.bodies[section as usize].is_empty()
    }

    /// The lines of a section that are neither blank nor comments.
    pub(super) fn lines(&self, section: Section) -> impl Iterator<Item = &'a str> {
        let all = self.bodies[section as usize].iter().flat_map(|&body| lines(body));
        all.filter(|line| !line.is_empty() && !line.starts_with([';', '#']))
    }

    /// The last value of a key, with any comment.
    pub(super) fn text(&self, section: Section, key: &str) -> Option<&'a str> {
        let letters = |name: &'a str| {
            name.chars().filter(|sign| !sign.is_whitespace()).map(|sign| sign.to_ascii_lowercase())
        };
        let wanted = key.replace(' ', "").to_ascii_lowercase();
        let entries = self.lines(section).filter_map(|line| line.split_once('='));
        entries.filter(|(name, _)| letters(name).eq(wanted.chars())).last().map(|(_, value)| value.trim())
    }

    pub(super) fn value(&self, section: Section, key: &str) -> Option<&'a str> {
        self.text(section, key).map(before_comment).filter(|value| !value.is_empty())
    }

    pub(super) fn boolean(&self, value: &str) -> Result<bool, SyntaxError> {
        match value.to_ascii_lowercase().as_str() {
            "true" | "on" | "yes" | "1" => Ok(true),
            "false" | "off" | "no" | "0" => Ok(false),
            _ => Err(self.error(value, format!("{} is neither true nor false", quoted(value)))),
        }
    }

    /// A number of a thread, a shaft or a treadle, or a count of them.
    pub(super) fn number(&self, digits: &str) -> Result<usize, SyntaxError> {
        let most = crate::limits::MAX_SIDE;
        digits.parse().ok().filter(|&number| number <= most).ok_or_else(|| {
            if !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit()) {
                let message =
                    format!("{} is above the limit of {most} threads, shafts or treadles", quoted(digits));
                return self.error(digits, message);
            }
            self.error(digits, format!("{} is not a whole number", quoted(digits)))
                .with_help("write numbers from 1, with commas between them, and 0 for none")
        })
    }
}

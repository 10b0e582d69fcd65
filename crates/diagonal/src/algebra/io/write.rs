//! An algebra as a list of equations, in text or in LaTeX.

use std::fmt;

use notation::{ToLatex, latex};

use super::tokens::is_word_character;
use crate::algebra::table::Row;
use crate::algebra::{Algebra, Grading};
use crate::number::signed_sum;

const DEGREES_IN_A_LINE: usize = 6;

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Text,
    Latex,
}

impl Style {
    fn name(self, name: &str) -> String {
        match self {
            Self::Text if name.chars().all(is_word_character) => name.into(),
            Self::Text => serde_json::Value::from(name).to_string(),
            Self::Latex => {
                let factors: Option<Vec<_>> = name.split('⊗').map(symbol).collect();
                factors.map_or_else(|| latex::text(name), |factors| factors.join(r" \otimes "))
            }
        }
    }

    fn setting(self, key: &str, value: impl fmt::Display) -> String {
        match self {
            Self::Text => format!("{key} = {value}"),
            Self::Latex => format!(r"\mathrm{{{}}} = {value}", latex::escape(key)),
        }
    }
}

/// A name such as `xy^12` or `a_1` as mathematics; `None` for any other, which is set as text.
fn symbol(name: &str) -> Option<String> {
    let (mut rest, mut scripts) = (name, String::new());
    for mark in ['^', '_'] {
        if let Some((base, script)) = rest.split_once(mark) {
            (!script.is_empty() && script.bytes().all(|digit| digit.is_ascii_digit())).then_some(())?;
            (rest, scripts) = (base, format!("{mark}{{{script}}}{scripts}"));
        }
    }
    (!rest.is_empty() && rest.bytes().all(|letter| letter.is_ascii_alphanumeric()))
        .then(|| format!("{rest}{scripts}"))
}

impl Algebra {
    /// One constant for a message, as `m2(x, y) = 3*z`.
    pub(in crate::algebra) fn describe(&self, row: &Row) -> String {
        self.equation(std::slice::from_ref(row), Style::Text)
    }

    /// The sum of the outputs of some rows.
    pub(in crate::algebra) fn describe_value(&self, rows: &[Row]) -> String {
        self.value(rows, Style::Text)
    }

    fn value(&self, rows: &[Row], style: Style) -> String {
        let terms = rows
            .iter()
            .map(|row| (row.coefficient.clone(), style.name(&self.names[usize::from(row.output)])));
        signed_sum(terms, ["", "-"], if style == Style::Text { "*" } else { r" \cdot " }, " ")
    }

    /// For rows with the same inputs.
    fn equation(&self, rows: &[Row], style: Style) -> String {
        let inputs: Vec<_> =
            rows[0].inputs.iter().map(|&input| style.name(&self.names[usize::from(input)])).collect();
        let arity =
            if style == Style::Text { inputs.len().to_string() } else { format!("_{{{}}}", inputs.len()) };
        format!("m{arity}({}) = {}", inputs.join(", "), self.value(rows, style))
    }

    fn lines(&self, style: Style) -> impl Iterator<Item = String> {
        let (ring, homological) = match style {
            Style::Text => (self.ring.to_string(), "homological"),
            Style::Latex => (self.ring.to_latex(), r"\mathrm{homological}"),
        };
        let settings = [
            Some(style.setting("ring", ring)),
            (self.grading == Grading::Homological).then(|| style.setting("grading", homological)),
            self.max_arity.map(|arity| style.setting("max_arity", arity)),
        ];
        let degrees = self.names.chunks(DEGREES_IN_A_LINE).zip(self.degrees.chunks(DEGREES_IN_A_LINE));
        let degrees = degrees.map(move |(names, degrees)| {
            let each =
                names.iter().zip(degrees).map(|(name, degree)| format!("|{}| = {degree}", style.name(name)));
            each.collect::<Vec<_>>().join(if style == Style::Text { ", " } else { r", \quad " })
        });
        let values = self
            .operations
            .values()
            .flat_map(|rows| rows.chunk_by(|first, second| first.inputs == second.inputs));
        settings
            .into_iter()
            .flatten()
            .chain(degrees)
            .chain(values.map(move |rows| self.equation(rows, style)))
    }
}

/// `ring = Z`, then the degrees as `|x| = 1`, then a line such as `m3(x, x, x) = 2*y - z` for each value that is
/// not 0. A name that is more than letters, digits and `_^'⊗` stands in double quotes.
impl fmt::Display for Algebra {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines(Style::Text)
            .enumerate()
            .try_for_each(|(place, line)| write!(f, "{}{line}", if place == 0 { "" } else { "\n" }))
    }
}

impl ToLatex for Algebra {
    fn to_latex(&self) -> String {
        let lines: Vec<_> = self.lines(Style::Latex).collect();
        format!("\\begin{{aligned}}\n& {}\n\\end{{aligned}}", lines.join(" \\\\\n& "))
    }
}

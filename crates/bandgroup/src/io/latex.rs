//! LaTeX forms, in the manual's notation. All of them read back.

use notation::ToLatex;
use notation::latex::{matrix, text};

use crate::{Block, Diagonal, Element, Quotient, Value, Word};

/// Lets a long formula break after a comma, which TeX otherwise never does.
const COMMA: &str = r",\allowbreak ";

impl ToLatex for Block {
    fn to_latex(&self) -> String {
        matrix(self.rows().map(|row| row.map(u8::from)))
    }
}

impl ToLatex for Diagonal {
    fn to_latex(&self) -> String {
        matrix(self.rows().map(|row| row.map(u8::from)))
    }
}

impl ToLatex for Element {
    fn to_latex(&self) -> String {
        let Some(zeros) = self.zero_diagonals() else { return r"\mathrm{Id}".into() };
        let diagonals: Vec<_> = self.diagonals().map(|diagonal| diagonal.to_string()).collect();
        format!("M_{{{zeros}}}([{}]{})", diagonals.join(COMMA), if self.is_exact() { "" } else { ",?" })
    }
}

impl ToLatex for Word {
    fn to_latex(&self) -> String {
        let power = |(generator, exponent)| match exponent {
            1 => format!("x_{generator}"),
            _ => format!("x_{generator}^{{{exponent}}}"),
        };
        let powers: Vec<_> = self.powers().map(power).collect();
        if powers.is_empty() { Element::identity().to_latex() } else { powers.join(" ") }
    }
}

impl ToLatex for Value {
    fn to_latex(&self) -> String {
        match self {
            Self::None | Self::Boolean(_) => format!(r"\mathrm{{{self}}}"),
            Self::Integer(number) => number.to_string(),
            Self::Text(string) => text(string),
            Self::Element(element) => element.to_latex(),
            Self::List(items) => {
                format!("[{}]", items.iter().map(Self::to_latex).collect::<Vec<_>>().join(COMMA))
            }
            Self::Matrix(rows) => matrix(rows.iter()),
        }
    }
}

impl ToLatex for Quotient {
    /// The generators in angle brackets.
    fn to_latex(&self) -> String {
        let generators: Vec<_> = self.generators().iter().map(Element::to_latex).collect();
        format!(r"\langle {} \rangle", generators.join(COMMA))
    }
}

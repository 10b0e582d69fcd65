//! Semigroups, words and classes as text and LaTeX.

use std::fmt;
use std::str::FromStr;

use notation::ToLatex;

use crate::semigroup::{CayleyGraph, DClass, DOrder, EggBox, Rule, Semigroup, Word};
use crate::{BoolMat, Error};

impl fmt::Display for Semigroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Without a `/` in them, matrices side by side would read as the cells of one row.
        if self.dimension() <= 1 {
            let generators = self.generators().iter().map(|one| match one.rows() {
                0 => "[]".to_owned(),
                _ => format!("[[{one}]]"),
            });
            return write!(f, "[{}]", generators.collect::<Vec<_>>().join(", "));
        }
        let generators: Vec<_> = self.generators().iter().map(BoolMat::to_string).collect();
        f.write_str(&generators.join(if f.alternate() { "\n" } else { " " }))
    }
}

/// Reads every form of [`Semigroup::read`].
impl FromStr for Semigroup {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(Self::read(text)?.value)
    }
}

impl ToLatex for Semigroup {
    fn to_latex(&self) -> String {
        let generators: Vec<_> = self.generators().iter().map(ToLatex::to_latex).collect();
        format!(r"\left\langle {} \right\rangle", generators.join(", "))
    }
}

fn joined(letters: &[usize], name: impl Fn(&usize) -> String) -> String {
    letters.iter().map(name).collect::<Vec<_>>().join(" ")
}

/// Letters as `g0 g1 g0`.
fn plain(letters: &[usize]) -> String {
    joined(letters, |letter| format!("g{letter}"))
}

fn typeset(letters: &[usize]) -> String {
    joined(letters, |letter| format!("g_{{{letter}}}"))
}

impl<E: fmt::Display> fmt::Display for Word<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = {}", self.element, plain(&self.letters))
    }
}

impl<E: ToLatex> ToLatex for Word<E> {
    fn to_latex(&self) -> String {
        format!("{} = {}", self.element.to_latex(), typeset(&self.letters))
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = {}", plain(&self.left), plain(&self.right))
    }
}

impl ToLatex for Rule {
    fn to_latex(&self) -> String {
        format!("{} = {}", typeset(&self.left), typeset(&self.right))
    }
}

impl<E: fmt::Display> fmt::Display for DClass<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { index, representative, size, l_classes, r_classes, h_class_size, idempotents, .. } = self;
        write!(f, "D{index}  {representative}  size {size}  R {r_classes}  L {l_classes}")?;
        write!(f, "  H_size {h_class_size}  idempotents {idempotents}")
    }
}

impl<E: ToLatex> ToLatex for DClass<E> {
    fn to_latex(&self) -> String {
        let Self { index, representative, size, l_classes, r_classes, h_class_size, .. } = self;
        let product = format!(r"{r_classes} \cdot {l_classes} \cdot {h_class_size} = {size}");
        format!(r"D_{{{index}}} \ni {}, \quad |D_{{{index}}}| = {product}", representative.to_latex())
    }
}

/// A line for each class, with the classes just below it.
impl fmt::Display for DOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.covers().iter().enumerate().try_for_each(|(class, below)| {
            write!(
                f,
                "{}D{class}{}",
                if class == 0 { "" } else { "\n" },
                if below.is_empty() { "" } else { " >" }
            )?;
            below.iter().try_for_each(|lower| write!(f, " D{lower}"))
        })
    }
}

/// A line for each element, with its products by the generators.
impl fmt::Display for CayleyGraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.edges().try_for_each(|(element, generator, target)| match generator {
            0 => write!(f, "{}{element}: {target}", if element == 0 { "" } else { "\n" }),
            _ => write!(f, " {target}"),
        })
    }
}

/// The class, and then its grid with `*` for a group and `.` for any other cell.
impl<E: fmt::Display> fmt::Display for EggBox<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.d_class)?;
        self.grid(|is_group| if is_group { "*" } else { "." })
            .try_for_each(|row| write!(f, "\n{}", row.join(" ")))
    }
}

impl<E> ToLatex for EggBox<E> {
    fn to_latex(&self) -> String {
        let rows = self.grid(|is_group| if is_group { r"\ast" } else { r"\phantom{\ast}" });
        let body: String = rows.map(|row| row.join(" & ") + r" \\ \hline ").collect();
        format!(r"\begin{{array}}{{|{}}} \hline {body}\end{{array}}", "c|".repeat(self.columns))
    }
}

//! Text and LaTeX, with the outputs of a bipartition first.

use std::fmt::{self, Display, Formatter};

use notation::{ToLatex, latex};

use crate::{Bipartition, Bpm, Dividers, Entry, Factorization, GeneralizedBpm};

fn write_matrix<T>(
    f: &mut Formatter<'_>,
    rows: &[Vec<T>],
    write: impl Fn(&T, &mut Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    for (row, entries) in rows.iter().enumerate() {
        for (column, entry) in entries.iter().enumerate() {
            f.write_str(if column > 0 {
                " "
            } else if row > 0 {
                "; "
            } else {
                "("
            })?;
            write(entry, f)?;
        }
    }
    f.write_str(")")
}

fn latex_matrix<T: ToLatex>(rows: &[Vec<T>]) -> String {
    latex::matrix(rows.iter().map(|row| row.iter().map(T::to_latex)))
}

fn latex_product<T: ToLatex>(factors: &[T]) -> String {
    factors.iter().map(T::to_latex).collect::<Vec<_>>().join(" ")
}

fn commas(kept: &[usize]) -> String {
    kept.iter().map(usize::to_string).collect::<Vec<_>>().join(",")
}

impl Display for Bipartition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.outputs, self.inputs)
    }
}

impl ToLatex for Bipartition {
    fn to_latex(&self) -> String {
        format!(r"\frac{{{}}}{{{}}}", self.outputs.to_latex(), self.inputs.to_latex())
    }
}

impl Display for Bpm {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_matrix(f, &self.to_rows(), Bipartition::fmt)
    }
}

impl ToLatex for Bpm {
    fn to_latex(&self) -> String {
        latex_matrix(&self.to_rows())
    }
}

impl Display for Entry {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bipartition(bipartition) => bipartition.fmt(f),
            Self::Product(factors) => factors.iter().try_for_each(|factor| factor.fmt(f)),
        }
    }
}

impl ToLatex for Entry {
    fn to_latex(&self) -> String {
        match self {
            Self::Bipartition(bipartition) => bipartition.to_latex(),
            Self::Product(factors) => latex_product(factors),
        }
    }
}

impl Display for GeneralizedBpm {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_matrix(f, &self.to_rows(), Entry::fmt)
    }
}

impl ToLatex for GeneralizedBpm {
    fn to_latex(&self) -> String {
        latex_matrix(&self.to_rows())
    }
}

impl<M: Display> Display for Factorization<M> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.factors().iter().try_for_each(|factor| factor.fmt(f))
    }
}

impl<M: ToLatex> ToLatex for Factorization<M> {
    fn to_latex(&self) -> String {
        latex_product(self.factors())
    }
}

impl Display for Dividers {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_matrix(f, self.as_rows(), |kept, f| write!(f, "{{{}}}", commas(kept)))
    }
}

impl ToLatex for Dividers {
    fn to_latex(&self) -> String {
        latex::matrix(
            self.as_rows().iter().map(|row| row.iter().map(|kept| format!(r"\{{{}\}}", commas(kept)))),
        )
    }
}

impl ToLatex for crate::Dimension {
    fn to_latex(&self) -> String {
        let Self { row, column, entry, total } = self;
        format!(
            r"|C|^{{\mathrm{{row}}}} + |C|^{{\mathrm{{col}}}} + |C|^{{\mathrm{{ent}}}} = {row} + {column} + {entry} = {total}"
        )
    }
}

impl ToLatex for crate::Dimensions {
    fn to_latex(&self) -> String {
        let crate::Dimension { row, column, entry, total } = self.dimension_with_pi;
        let with_pi = format!(r" \quad (\text{{with }} \pi\colon {row} + {column} + {entry} = {total})");
        self.dimension.to_latex() + if self.dimension == self.dimension_with_pi { "" } else { &with_pi }
    }
}

//! Matrices and their factorizations, set as in the paper.

use notation::Figure;
use notation::figure::{Pen, check_count};

use crate::limits::MAX_DRAWN_ENTRIES;
use crate::{Bipartition, Bpm, Entry, Error, Factorization, GeneralizedBpm};

/// Factors go on in a new line past this width, in points.
const LINE_WIDTH: f64 = 640.0;
const FACTOR_GAP: f64 = 5.0;

impl Bipartition {
    /// The fraction.
    pub fn figure(&self) -> Result<Figure, Error> {
        let [above, below] = [&self.outputs, &self.inputs].map(|side| Figure::text(side.to_string()));
        let mut rule = Figure::new();
        rule.line([(0.0, 0.0), (above.width().max(below.width()) + 2.0, 0.0)], Pen::PLAIN);
        Ok(Figure::column([above, rule, below], 1.5).readable()?)
    }
}

impl Bpm {
    /// The matrix of fractions.
    pub fn figure(&self) -> Result<Figure, Error> {
        GeneralizedBpm::from(self.clone()).figure()
    }
}

impl GeneralizedBpm {
    /// The matrix of fractions and products.
    pub fn figure(&self) -> Result<Figure, Error> {
        check_count("entries", self.skeleton().cells().len(), MAX_DRAWN_ENTRIES)?;
        let cells = crate::io::lists::each_entry(self.to_rows(), |entry| match entry {
            Entry::Bipartition(bipartition) => bipartition.figure(),
            Entry::Product(factors) => {
                Ok(Figure::row(factors.iter().map(Self::figure).collect::<Result<Vec<_>, _>>()?, FACTOR_GAP))
            }
        })?;
        Ok(Figure::table(cells, (10.0, 7.0)).parenthesised().readable()?)
    }
}

impl<M: Clone + AsRef<Bpm> + Into<GeneralizedBpm>> Factorization<M> {
    /// The factors side by side.
    pub fn figure(&self) -> Result<Figure, Error> {
        self.figure_after(Vec::new())
    }

    /// The equation of `matrix` with these factors.
    pub fn equation_figure(&self, matrix: &M) -> Result<Figure, Error> {
        self.figure_after(vec![matrix.clone().into().figure()?, Figure::text(" = ")])
    }

    fn figure_after(&self, start: Vec<Figure>) -> Result<Figure, Error> {
        check_count(
            "entries",
            self.shapes().iter().map(|(rows, columns)| rows * columns).sum(),
            MAX_DRAWN_ENTRIES,
        )?;
        let (mut lines, mut line) = (Vec::new(), start);
        for factor in self.factors() {
            let factor = factor.clone().into().figure()?;
            if !line.is_empty() && line.iter().chain([&factor]).map(Figure::width).sum::<f64>() > LINE_WIDTH {
                lines.push(Figure::row(line.drain(..), FACTOR_GAP));
            }
            line.push(factor);
        }
        lines.push(Figure::row(line, FACTOR_GAP));
        Ok(Figure::column(lines, 14.0).readable()?)
    }
}

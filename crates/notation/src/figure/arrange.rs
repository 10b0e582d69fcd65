//! Pictures made of pictures.

use super::{Figure, Ink, Label, Pen};

impl Figure {
    /// A picture of one label.
    pub fn text(label: impl Into<Label>) -> Self {
        let mut figure = Self::new();
        figure.label((0.0, 0.0), label);
        figure
    }

    /// Pictures side by side, with their middles level.
    pub fn row(figures: impl IntoIterator<Item = Self>, gap: f64) -> Self {
        Self::table([figures], (gap, 0.0))
    }

    /// Pictures one below another, centred.
    pub fn column(figures: impl IntoIterator<Item = Self>, gap: f64) -> Self {
        Self::table(figures.into_iter().map(|figure| [figure]), (0.0, gap))
    }

    /// Pictures in reading order, `columns` to a row.
    pub fn sheet(figures: impl IntoIterator<Item = Self>, columns: usize, gap: f64) -> Self {
        let mut figures = figures.into_iter();
        let row =
            || Some(figures.by_ref().take(columns.max(1)).collect::<Vec<_>>()).filter(|row| !row.is_empty());
        Self::table(std::iter::from_fn(row), (gap, gap))
    }

    /// Rows of pictures, each centred in its cell, with `gaps` between columns and between rows.
    pub fn table(rows: impl IntoIterator<Item: IntoIterator<Item = Self>>, gaps: (f64, f64)) -> Self {
        let rows: Vec<Vec<Self>> = rows.into_iter().map(|row| row.into_iter().collect()).collect();
        let mut widths = vec![0.0f64; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for (column, figure) in rows.iter().flat_map(|row| row.iter().enumerate()) {
            widths[column] = widths[column].max(figure.width());
        }
        let (mut table, mut y) = (Self::new(), 0.0);
        for row in rows {
            let (height, mut x) = (row.iter().map(Self::height).fold(0.0, f64::max), 0.0);
            for (figure, width) in row.into_iter().zip(&widths) {
                table.place(
                    (x + (width - figure.width()) / 2.0, y + (height - figure.height()) / 2.0),
                    figure,
                );
                x += width + gaps.0;
            }
            y += height + gaps.1;
        }
        table
    }

    /// A framed grid of squares of side `side`, filled as `ink(row, column)` says, from 0.
    ///
    /// Neighbours of one colour in a row make one shape, and rules are left out between very small squares.
    pub fn squares(
        rows: usize,
        columns: usize,
        side: f64,
        ink: impl Fn(usize, usize) -> Option<Ink>,
    ) -> Self {
        let mut figure = Self::new();
        let at = |count: usize| count as f64 * side;
        for row in 0..rows {
            let inks: Vec<_> = (0..columns).map(|column| ink(row, column)).collect();
            let mut column = 0;
            for run in inks.chunk_by(PartialEq::eq) {
                if run[0].is_some() {
                    figure.rectangle((at(column), at(row)), (at(run.len()), side), run[0], None);
                }
                column += run.len();
            }
        }
        if side >= 4.0 {
            (1..rows).for_each(|row| _ = figure.line([(0.0, at(row)), (at(columns), at(row))], Pen::FAINT));
            (1..columns)
                .for_each(|column| _ = figure.line([(at(column), 0.0), (at(column), at(rows))], Pen::FAINT));
        }
        figure.rectangle((0.0, 0.0), (at(columns), at(rows)), None, Some(Pen::new(Ink::Black, 0.6)));
        figure
    }

    /// The picture with a line of text below it.
    #[must_use]
    pub fn captioned(self, caption: impl Into<Label>) -> Self {
        Self::column([self, Self::text(caption)], 3.0)
    }

    /// The picture with `padding` on every side, on a ground and in a frame if they are given.
    #[must_use]
    pub fn boxed(self, padding: f64, ground: Option<Ink>, frame: Option<Pen>) -> Self {
        let mut boxed = Self::new();
        let size = (self.width() + 2.0 * padding, self.height() + 2.0 * padding);
        if ground.is_some() || frame.is_some() {
            boxed.rectangle((0.0, 0.0), size, ground, frame);
        }
        boxed.include((0.0, 0.0)).include(size).place((padding, padding), self);
        boxed
    }

    /// The picture between round brackets of its own height, as a matrix is set.
    #[must_use]
    pub fn parenthesised(self) -> Self {
        let half = self.height() / 2.0 + 2.0;
        let bracket = |bulge: f64| {
            let steps = (-8..=8).map(|step| f64::from(step) / 8.0);
            let mut figure = Self::new();
            figure.line(steps.map(|t| (bulge * (1.0 - t.powi(4)), half * t)), Pen::PLAIN);
            figure
        };
        Self::row([bracket(-3.5), self, bracket(3.5)], 2.0)
    }
}

//! Pictures of chains and of matrices.

use notation::figure::{Figure, Ink, Label, Pen, check_count};
use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::chain::cell::sealed::Factor as _;
use crate::limits::MAX_DRAWN;
use crate::{Cell, Chain, DerivedMatrix, Error, Factor, Pair, Term};

/// The width that a row of terms aims at, in points: that of a page.
const ROW_WIDTH: f64 = 520.0;
const CELL_SIDE: f64 = 18.0;

fn symbol(text: impl Into<String>) -> Figure {
    Figure::text(Label::new(text).with_size(13.0))
}

fn product<C: Cell>(coefficient: Option<&BigInt>, cell: &C) -> Result<Figure, Error> {
    let mut parts = Vec::from_iter(coefficient.map(|coefficient| {
        let sign = if coefficient.is_negative() { "−" } else { "+" };
        symbol(if coefficient.magnitude().is_one() {
            sign.into()
        } else {
            format!("{sign} {}", coefficient.magnitude())
        })
    }));
    for (place, factor) in cell.factors().iter().enumerate() {
        parts.extend((place > 0).then(|| symbol("⊗")));
        parts.push(factor.picture()?);
    }
    Ok(Figure::row(parts, 4.0))
}

/// Pictures in rows about as wide as a page, or wider if there are so many that the sheet would be a strip.
fn sheet(figures: Vec<Figure>) -> Result<Figure, Error> {
    const GAP: f64 = 14.0;
    let widest = figures.iter().map(Figure::width).fold(0.0, f64::max);
    let columns = ((ROW_WIDTH / (widest + GAP)) as usize).max((figures.len() / 4).isqrt()).max(1);
    Ok(Figure::sheet(figures, columns, GAP).readable()?)
}

impl<C: Cell> Chain<C> {
    /// The signed sum of up to [`MAX_DRAWN`] cells, each as its trees; those of faces have levels.
    pub fn figure(&self) -> Result<Figure, Error> {
        check_count("terms", self.len(), MAX_DRAWN)?;
        let terms = self.iter().map(|(coefficient, cell)| product(Some(coefficient), cell));
        if self.is_empty() { Ok(symbol("0")) } else { sheet(terms.collect::<Result<_, _>>()?) }
    }
}

impl<C: Factor> Pair<C> {
    /// The two trees.
    pub fn figure(&self) -> Result<Figure, Error> {
        Ok(product(None, self)?.readable()?)
    }

    /// Up to [`MAX_DRAWN`] pairs on one sheet, without signs.
    pub fn sheet(pairs: &[Self]) -> Result<Figure, Error> {
        check_count("terms", pairs.len(), MAX_DRAWN)?;
        sheet(pairs.iter().map(|pair| product(None, pair)).collect::<Result<_, _>>()?)
    }
}

impl<C: Factor> Term<C> {
    /// The sign and the two trees.
    pub fn figure(&self) -> Result<Figure, Error> {
        Ok(product(Some(&i8::from(self.sign).into()), &self.pair)?.readable()?)
    }
}

impl DerivedMatrix {
    /// The matrix over its term. The staircase that it comes from is shaded, and letters that moved are blue.
    pub fn figure(&self) -> Result<Figure, Error> {
        let (rows, staircase) = (self.to_rows(), self.step_matrix().matrix().to_rows());
        let mut figure = Figure::new();
        for (row, column) in
            (0..self.rows()).flat_map(|row| (0..self.columns()).map(move |column| (row, column)))
        {
            let (x, y) = (column as f64 * CELL_SIDE, row as f64 * CELL_SIDE);
            let (letter, original) = (rows[row][column], staircase[row][column]);
            let fill = if letter != 0 && letter != original {
                Some(Ink::LightBlue)
            } else {
                (original != 0).then_some(Ink::LightGrey)
            };
            figure.rectangle((x, y), (CELL_SIDE, CELL_SIDE), fill, Some(Pen::new(Ink::Grey, 0.4)));
            if letter != 0 {
                figure.label((x + CELL_SIDE / 2.0, y + CELL_SIDE / 2.0), letter.to_string());
            }
        }
        let size = (self.columns() as f64 * CELL_SIDE, self.rows() as f64 * CELL_SIDE);
        figure.rectangle((0.0, 0.0), size, None, Some(Pen::PLAIN));
        Ok(figure
            .captioned(Label::new(self.term().to_string().replace('-', "−")).with_size(9.0))
            .readable()?)
    }

    /// Up to [`MAX_DRAWN`] matrices on one sheet.
    pub fn sheet(matrices: &[Self]) -> Result<Figure, Error> {
        check_count("matrices", matrices.len(), MAX_DRAWN)?;
        sheet(matrices.iter().map(Self::figure).collect::<Result<_, _>>()?)
    }
}

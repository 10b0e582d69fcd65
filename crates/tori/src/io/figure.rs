//! Pictures: a torus, a contact sheet of classes, and a weaving draft.

use jobs::TooLarge;
use notation::Figure;
use notation::figure::{Ink, Label, check_count};

use crate::shape::Shape;
use crate::{BoolMat, Draft, Error, Representative, Shed, Threads, limits};

/// The side of a square, and the space between the parts of a picture, in points.
const SQUARE: f64 = 9.0;
const GAP: f64 = 9.0;

pub(crate) fn check_squares(rows: usize, columns: usize) -> Result<(), TooLarge> {
    let help = "it would be too large to read: draw the smallest repeat, or trim unused threads";
    TooLarge::check("the number of squares along the picture", rows.max(columns), limits::MAX_FIGURE_SIDE)
        .map_err(|error| error.with_help(help))
}

fn black_ones(matrix: &BoolMat) -> Figure {
    Figure::squares(matrix.rows(), matrix.columns(), SQUARE, |row, column| {
        matrix[(row, column)].then_some(Ink::Black)
    })
}

/// A matrix as squares, black for 1.
pub fn figure(matrix: &BoolMat) -> Result<Figure, Error> {
    let shape = Shape::of(matrix)?;
    check_squares(shape.rows, shape.columns)?;
    Ok(black_ones(matrix).readable()?)
}

impl Representative {
    /// The matrix as squares, black for 1.
    pub fn figure(&self) -> Result<Figure, Error> {
        figure(&self.to_matrix())
    }
}

/// Matrices in reading order on a sheet about as wide as it is high, numbered from 0.
///
/// It takes no more than one past [`limits::MAX_SHEET_CLASSES`] from `matrices` before it refuses.
///
/// ```
/// # use tori::{Classes, Listing};
/// assert!(tori::sheet(Classes::new(3, 3)?.iter())?.to_svg().contains("63"));
/// assert!(tori::sheet(Classes::new(7, 7)?.iter()).is_err());
/// # Ok::<(), tori::Error>(())
/// ```
pub fn sheet(matrices: impl IntoIterator<Item: Into<BoolMat>>) -> Result<Figure, Error> {
    let (mut tiles, mut squares) = (Vec::new(), 0);
    for matrix in matrices {
        let matrix = matrix.into();
        squares += matrix.rows() * matrix.columns();
        check_count("classes", tiles.len() + 1, limits::MAX_SHEET_CLASSES)?;
        check_count("squares", squares, limits::MAX_FIGURE_SIDE.pow(2))?;
        tiles.push(
            figure(&matrix)?
                .captioned(Label::new(tiles.len().to_string()).with_size(7.0).with_ink(Ink::Grey)),
        );
    }
    let Some(first) = tiles.first() else { return Ok(Figure::text("no classes")) };
    let aspect = (first.height() + GAP) / (first.width() + GAP);
    // Nearly square tiles go in a square of rows and columns, which makes their numbers easy to find.
    let columns = match (0.75..1.5).contains(&aspect) {
        true => (tiles.len() as f64).sqrt().ceil(),
        false => (tiles.len() as f64 * aspect).sqrt().ceil(),
    };
    Ok(Figure::sheet(tiles, columns as usize, GAP).readable()?)
}

impl Draft {
    /// The drawdown, with the threading above it, and the treadling and tie-up or the liftplan on its right.
    ///
    /// The first shaft and the first treadle lie next to the drawdown. If the cloth falls apart, the threads that
    /// lift off have a dot in the margin, and are coloured where they are on top.
    pub fn figure(&self) -> Result<Figure, Error> {
        let side = self.treadling().unwrap_or(self.liftplan());
        let (shafts, ends, picks) = (self.threading().rows(), self.threading().columns(), side.rows());
        check_squares(shafts + picks, ends + side.columns())?;
        let drawdown = self.drawdown();
        let layers = crate::layers(&drawdown)?;
        let lifted = if layers.len() > 1 { &layers[0] } else { &Threads::default() };
        let cloth = Figure::squares(picks, ends, SQUARE, |pick, end| match drawdown[(pick, end)] {
            true => Some(if lifted.ends.binary_search(&end).is_ok() { Ink::Red } else { Ink::Black }),
            false => lifted.picks.binary_search(&pick).is_ok().then_some(Ink::LightRed),
        });
        let upward = |matrix: &BoolMat| black_ones(&crate::Symmetry::FLIP_ROWS.apply(matrix));
        let (right, top) = (cloth.width() + GAP, shafts as f64 * SQUARE + GAP);
        let (bottom, edge) = (top + cloth.height(), right + side.columns() as f64 * SQUARE + GAP / 2.0);
        let small = |text: &str| Label::new(text).with_size(8.0).with_ink(Ink::Grey);

        let mut figure = Figure::new();
        figure
            .place((0.0, 0.0), upward(self.threading()))
            .place((0.0, top), cloth)
            .place((right, top), black_ones(side));
        figure.label((-GAP, (top - GAP) / 2.0), small("threading").right_aligned());
        figure.label((-GAP - 2.0, (top + bottom) / 2.0), small("drawdown").right_aligned());
        if let Some(tie_up) = self.tie_up() {
            figure.place((right, 0.0), upward(&tie_up.transpose()));
            figure.label((edge, (top - GAP) / 2.0), small("tie-up").left_aligned());
        }
        let name = if self.tie_up().is_some() { "treadling" } else { "liftplan" };
        figure.label((edge, (top + bottom) / 2.0), small(name).left_aligned());
        let middle = |index: &usize| (*index as f64 + 0.5) * SQUARE;
        let dots = lifted.picks.iter().map(|pick| (-GAP / 2.0, top + middle(pick)));
        for dot in dots.chain(lifted.ends.iter().map(|end| (middle(end), bottom + GAP / 2.0))) {
            figure.dot(dot, 2.2, Ink::Red);
        }

        let shed = if self.shed() == Shed::Rising { "rising shed" } else { "sinking shed" };
        let verdict = match lifted.is_empty() {
            true => small(&format!("{shed}; the cloth hangs together")),
            false => small(&format!("{shed}; the threads with a dot lift off")).with_ink(Ink::Red),
        };
        let title = self.title().map(|title| Figure::text(title.chars().take(80).collect::<String>()));
        Ok(Figure::column(title.into_iter().chain([figure, Figure::text(verdict)]), GAP / 2.0).readable()?)
    }
}

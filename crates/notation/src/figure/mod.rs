//! One small model for every picture, with SVG and TikZ behind it, and graphs that also go to DOT.
//!
//! Lengths are in points, and y grows downward. A figure knows its bounds, labels included, so pictures are
//! drawn anywhere and then arranged. Every picture has a white ground, to be legible on a dark page too.
//!
//! ```
//! # use combimat_notation::figure::{Figure, Ink, Label, Pen};
//! let mut edge = Figure::new();
//! edge.line([(0.0, 0.0), (0.0, 30.0)], Pen::PLAIN).dot((0.0, 30.0), 2.0, Ink::Black);
//! edge.label((4.0, 15.0), Label::new("12|3").left_aligned());
//! let sum = Figure::row([edge.clone(), Figure::text("⊗"), edge], 8.0).readable()?;
//! assert!(sum.to_svg().contains("12|3") && sum.to_tikz().contains(r"\otimes"));
//! # Ok::<(), jobs::TooLarge>(())
//! ```

mod arrange;
mod dot;
mod graph;
mod layout;
mod style;
mod svg;
mod tikz;

use jobs::TooLarge;

pub use graph::{Cell, Graph};
pub use style::{Ink, Label, Pen};

/// A place: x to the right, y downward, in points.
pub type Point = (f64, f64);

/// The longest side of a readable picture, in points: about a metre.
pub const MAX_SIDE: f64 = 3000.0;
/// The most shapes in a readable picture, which pdfLaTeX can still hold in its default memory.
pub const MAX_SHAPES: usize = 40_000;
/// White space round a finished picture.
const MARGIN: f64 = 6.0;

/// A picture: shapes in the order in which they are painted.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    shapes: Vec<Shape>,
    bounds: Option<(Point, Point)>,
}

#[derive(Clone, Debug, PartialEq)]
enum Shape {
    Line(Vec<Point>, Pen),
    Polygon(Vec<Point>, Option<Ink>, Option<Pen>),
    Circle(Point, f64, Ink, Option<Pen>),
    Label(Point, Label),
}

/// Fails if a picture would show more than `limit` of `what` (a plural noun). Call it before drawing.
pub fn check_count(what: &str, count: usize, limit: usize) -> Result<(), TooLarge> {
    TooLarge::check(&format!("the number of {what} in the picture"), count, limit).map_err(unreadable)
}

fn unreadable(error: TooLarge) -> TooLarge {
    error.with_help("it would be too large to read: draw a smaller object, or part of a listing with --limit")
}

impl Figure {
    /// An empty picture.
    pub fn new() -> Self {
        Self::default()
    }

    /// Draws a line through `points`.
    pub fn line(&mut self, points: impl IntoIterator<Item = Point>, pen: Pen) -> &mut Self {
        self.add(Shape::Line(points.into_iter().collect(), pen))
    }

    /// Draws a straight line with a head at `to`.
    pub fn arrow(&mut self, from: Point, to: Point, pen: Pen) -> &mut Self {
        let length = (to.0 - from.0).hypot(to.1 - from.1).max(f64::EPSILON);
        let (x, y) = ((to.0 - from.0) / length, (to.1 - from.1) / length);
        let back = |side: f64| (to.0 - 6.0 * x - side * y, to.1 - 6.0 * y + side * x);
        self.line([from, back(0.0)], pen).polygon([to, back(2.2), back(-2.2)], Some(pen.ink), None)
    }

    /// Draws a closed polygon.
    pub fn polygon(
        &mut self,
        corners: impl IntoIterator<Item = Point>,
        fill: Option<Ink>,
        outline: Option<Pen>,
    ) -> &mut Self {
        self.add(Shape::Polygon(corners.into_iter().collect(), fill, outline))
    }

    /// Draws a rectangle from its top left corner and its width and height.
    pub fn rectangle(
        &mut self,
        (x, y): Point,
        (width, height): (f64, f64),
        fill: Option<Ink>,
        outline: Option<Pen>,
    ) -> &mut Self {
        self.polygon([(x, y), (x + width, y), (x + width, y + height), (x, y + height)], fill, outline)
    }

    /// Draws a disc.
    pub fn dot(&mut self, centre: Point, radius: f64, ink: Ink) -> &mut Self {
        self.add(Shape::Circle(centre, radius, ink, None))
    }

    /// Draws a disc with an outline.
    pub fn circle(&mut self, centre: Point, radius: f64, fill: Ink, outline: Pen) -> &mut Self {
        self.add(Shape::Circle(centre, radius, fill, Some(outline)))
    }

    /// Writes one line of plain text, centred on `at` unless the label is aligned otherwise.
    pub fn label(&mut self, at: Point, label: impl Into<Label>) -> &mut Self {
        let label = label.into();
        if label.cleared {
            let (corner, _) = label.bounds(at);
            self.rectangle(corner, (label.width(), label.height()), Some(Ink::White), None);
        }
        self.add(Shape::Label(at, label))
    }

    /// Draws `other` with the top left corner of its bounds at `at`.
    pub fn place(&mut self, at: Point, other: Self) -> &mut Self {
        let Some((low, high)) = other.bounds else { return self };
        let moved = |point: Point| (point.0 - low.0 + at.0, point.1 - low.1 + at.1);
        for mut shape in other.shapes {
            match &mut shape {
                Shape::Line(points, _) | Shape::Polygon(points, ..) => {
                    points.iter_mut().for_each(|point| *point = moved(*point))
                }
                Shape::Circle(point, ..) | Shape::Label(point, _) => *point = moved(*point),
            }
            self.shapes.push(shape);
        }
        self.include(at).include(moved(high))
    }

    /// Stretches the bounds to hold `point`, without drawing.
    pub fn include(&mut self, (x, y): Point) -> &mut Self {
        let (low, high) = self.bounds.unwrap_or(((x, y), (x, y)));
        self.bounds = Some(((low.0.min(x), low.1.min(y)), (high.0.max(x), high.1.max(y))));
        self
    }

    /// The width of the bounds.
    pub fn width(&self) -> f64 {
        self.bounds.map_or(0.0, |(low, high)| high.0 - low.0)
    }

    /// The height of the bounds.
    pub fn height(&self) -> f64 {
        self.bounds.map_or(0.0, |(low, high)| high.1 - low.1)
    }

    /// The picture, unless it is past [`MAX_SIDE`] or [`MAX_SHAPES`].
    pub fn readable(self) -> Result<Self, TooLarge> {
        let side = self.width().max(self.height()).ceil();
        TooLarge::check("the picture's longer side in points", side, MAX_SIDE).map_err(unreadable)?;
        check_count("shapes", self.shapes.len(), MAX_SHAPES)?;
        Ok(self)
    }

    /// A whole SVG document.
    pub fn to_svg(&self) -> String {
        svg::render(&self.on_paper())
    }

    /// A `tikzpicture` environment, which needs the package `tikz` and no library.
    pub fn to_tikz(&self) -> String {
        tikz::render(&self.on_paper())
    }

    /// The picture on its white ground, with the origin at the top left.
    fn on_paper(&self) -> Self {
        let mut paper = Self::new();
        let size = ((self.width() + 2.0 * MARGIN).ceil(), (self.height() + 2.0 * MARGIN).ceil());
        paper.rectangle((0.0, 0.0), size, Some(Ink::White), None).place((MARGIN, MARGIN), self.clone());
        paper
    }

    fn add(&mut self, shape: Shape) -> &mut Self {
        match &shape {
            Shape::Line(points, _) | Shape::Polygon(points, ..) => {
                points.iter().for_each(|&point| _ = self.include(point))
            }
            &Shape::Circle((x, y), radius, ..) => {
                _ = self.include((x - radius, y - radius)).include((x + radius, y + radius))
            }
            Shape::Label(at, label) => {
                let (low, high) = label.bounds(*at);
                self.include(low).include(high);
            }
        }
        self.shapes.push(shape);
        self
    }
}

/// A length to a hundredth of a point, which keeps files short and alike on every platform.
fn rounded(length: f64) -> f64 {
    (length * 100.0).round() / 100.0 + 0.0
}

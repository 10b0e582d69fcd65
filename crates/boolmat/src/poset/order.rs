//! Partial orders and their Hasse diagrams.

use std::fmt;
use std::str::FromStr;

use jobs::TooLarge;
use notation::figure::{Ink, Pen};
use notation::{Figure, Graph, ToLatex};
use serde::{Deserialize, Serialize};

use crate::{BoolMat, Error, limits};

/// A partial order on the points 0, ..., n - 1, in which i ≤ j if entry (i, j) of its matrix is 1.
///
/// Its text and JSON are those of the matrix. Pictures number the points from 1.
///
/// ```
/// # use boolmat::Poset;
/// let chain = Poset::from_pairs(3, [(0, 1), (1, 2), (0, 2)])?;
/// assert_eq!(chain.to_string(), "111/011/001");
/// assert_eq!(chain.covers(), [(0, 1), (1, 2)]);
/// # Ok::<(), boolmat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(into = "BoolMat", try_from = "BoolMat")]
pub struct Poset(BoolMat);

impl Poset {
    /// The order with this matrix. Fails, and says where, unless it is reflexive, antisymmetric and transitive.
    pub fn new(matrix: BoolMat) -> Result<Self, Error> {
        let reason = if let Some(point) = (0..matrix.size()?).find(|&point| !matrix[(point, point)]) {
            format!("entry ({0}, {0}) is 0", point + 1)
        } else if let Some((low, high)) = matrix.mutual_pair() {
            format!("points {} and {} (counting from 1) each lie below the other", low + 1, high + 1)
        } else if let Some((low, high)) =
            (&matrix * &matrix).intersection(&matrix.complement())?.ones().next()
        {
            format!(
                "entry ({}, {}) is 0, but the first point lies below the second by way of a third",
                low + 1,
                high + 1
            )
        } else {
            return Ok(Self(matrix));
        };
        Err(Error::LacksProperty { property: "a partial order", reason })
    }

    /// The least order on `size` points with each pair (lower, higher), such as those of a Hasse diagram.
    ///
    /// Fails if a point is out of range or the pairs make a cycle.
    pub fn from_pairs(size: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Result<Self, Error> {
        Self::new(BoolMat::from_pairs(size, pairs)?.preorder_closure()?)
    }

    /// The number of points.
    pub fn size(&self) -> usize {
        self.0.rows()
    }

    /// The matrix.
    pub fn matrix(&self) -> &BoolMat {
        &self.0
    }

    /// The pairs (lower, higher) with nothing between them, ascending: the edges of the Hasse diagram.
    pub fn covers(&self) -> Vec<(usize, usize)> {
        let mut strict = self.0.clone();
        (0..self.size()).for_each(|point| strict.set(point, point, false));
        strict.zip_words(&(&strict * &strict), |below, far_below| below & !far_below).ones().collect()
    }

    /// The Hasse diagram for DOT or a picture. Fails past [`limits::MAX_DIAGRAM_SIDE`] points.
    pub fn diagram(&self) -> Result<Graph, Error> {
        numbered(Graph::hasse(), self.size(), || self.covers())
    }

    /// A picture of the Hasse diagram, with greater points higher. Fails if it would be too large to read.
    pub fn figure(&self) -> Result<Figure, Error> {
        Ok(self.diagram()?.figure()?)
    }

    /// The Hasse diagrams of several posets on one sheet. Fails if it would be too large to read.
    pub fn sheet(posets: &[Self]) -> Result<Figure, Error> {
        notation::figure::check_count("posets", posets.len(), limits::MAX_SHEET)?;
        let figures = posets.iter().map(Self::figure).collect::<Result<Vec<_>, _>>()?;
        // Frames of one size tell which poset a point without edges belongs to.
        let largest = |side: fn(&Figure) -> f64| figures.iter().map(side).fold(0.0, f64::max);
        let (width, height) = (largest(Figure::width) + 12.0, largest(Figure::height) + 12.0);
        let framed = figures.into_iter().map(|figure| {
            let mut frame = Figure::new();
            frame.rectangle((0.0, 0.0), (width, height), None, Some(Pen::new(Ink::Grey, 0.3)));
            let corner = ((width - figure.width()) / 2.0, (height - figure.height()) / 2.0);
            frame.place(corner, figure);
            frame
        });
        Ok(Figure::sheet(framed, (2 * posets.len()).isqrt().max(1), 6.0).readable()?)
    }
}

fn numbered(
    mut graph: Graph,
    size: usize,
    edges: impl FnOnce() -> Vec<(usize, usize)>,
) -> Result<Graph, Error> {
    TooLarge::check("the number of points in a diagram", size, limits::MAX_DIAGRAM_SIDE)?;
    (1..=size).for_each(|point| _ = graph.node(point.to_string()));
    edges().into_iter().for_each(|(from, to)| graph.edge(from, to));
    Ok(graph)
}

/// # The relation as a graph
impl BoolMat {
    /// The `size` x `size` matrix with ones at these places (row, column). Fails if one is outside it.
    pub fn from_pairs(size: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Result<Self, Error> {
        let mut matrix = Self::zero(size, size)?;
        for (row, column) in pairs {
            if row.max(column) >= size {
                let range = format!("less than {size}, counting from 0, but ({row}, {column}) is a pair");
                return Err(Error::OutOfRange { what: "each point", range });
            }
            matrix.set(row, column, true);
        }
        Ok(matrix)
    }

    /// An arrow from i to j for each 1 at (i, j), for DOT or a picture, with the points numbered from 1.
    ///
    /// Fails unless the matrix is square and within [`limits::MAX_DIAGRAM_SIDE`].
    pub fn diagram(&self) -> Result<Graph, Error> {
        numbered(Graph::directed(), self.size()?, || self.ones().collect())
    }

    /// A picture of the [`diagram`](Self::diagram). Fails if it would be too large to read.
    pub fn figure(&self) -> Result<Figure, Error> {
        Ok(self.diagram()?.figure()?)
    }
}

impl TryFrom<BoolMat> for Poset {
    type Error = Error;

    fn try_from(matrix: BoolMat) -> Result<Self, Error> {
        Self::new(matrix)
    }
}

impl From<Poset> for BoolMat {
    fn from(poset: Poset) -> Self {
        poset.0
    }
}

impl FromStr for Poset {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(text.parse()?)
    }
}

impl fmt::Display for Poset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl ToLatex for Poset {
    fn to_latex(&self) -> String {
        self.0.to_latex()
    }
}

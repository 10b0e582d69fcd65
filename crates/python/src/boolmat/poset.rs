//! The class `Poset`.

use pyo3::prelude::*;

use super::{BoolMat, Matrix};
use crate::frame::{Figure, Graph, OrRaise, value_class};

/// A partial order on the points 0, ..., n - 1, in which i <= j if entry (i, j) of its matrix is 1.
///
/// A notebook shows its Hasse diagram, with the points numbered from 1.
///
/// >>> Poset('111/011/001').covers()
/// [(0, 1), (1, 2)]
#[pyclass(frozen, module = "combimat.boolmat")]
pub(super) struct Poset(pub(super) ::boolmat::Poset);

value_class!(Poset(::boolmat::Poset): eq, text, json, latex, figure);

#[pymethods]
impl Poset {
    #[new]
    fn new(matrix: Matrix) -> PyResult<Self> {
        ::boolmat::Poset::new(matrix.0).map(Self).or_raise()
    }

    /// The least order on `size` points with each pair (lower, higher), such as the edges of a Hasse diagram.
    #[staticmethod]
    fn from_pairs(size: usize, pairs: &Bound<'_, PyAny>) -> PyResult<Self> {
        super::matrix::relation(size, pairs)?
            .preorder_closure()
            .and_then(::boolmat::Poset::new)
            .map(Self)
            .or_raise()
    }

    /// The Hasse diagrams of several posets, such as `Posets(3)`, on one sheet.
    #[staticmethod]
    fn sheet(posets: &Bound<'_, PyAny>) -> PyResult<Figure> {
        // One more than fit is enough for the refusal, however long the iterable.
        let posets = posets.try_iter()?.take(::boolmat::limits::MAX_SHEET + 1);
        let posets = posets.map(|poset| Ok(Self::new(poset?.extract()?)?.0)).collect::<PyResult<Vec<_>>>()?;
        ::boolmat::Poset::sheet(&posets).map(Figure).or_raise()
    }

    /// The number of points.
    #[getter]
    fn size(&self) -> usize {
        self.0.size()
    }

    /// The matrix.
    #[getter]
    fn matrix(&self) -> BoolMat {
        BoolMat(self.0.matrix().clone())
    }

    /// The pairs (lower, higher) with nothing between them, ascending.
    fn covers(&self) -> Vec<(usize, usize)> {
        self.0.covers()
    }

    /// The Hasse diagram, for DOT or a picture.
    fn diagram(&self) -> PyResult<Graph> {
        self.0.diagram().map(Graph).or_raise()
    }
}

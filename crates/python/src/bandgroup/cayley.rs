//! Cayley graphs.

use bandgroup::limits::MAX_EXPLICIT_EDGES;
use jobs::TooLarge;
use pyo3::prelude::*;

use super::Natural;
use super::element::{Element, read};
use super::quotient::{Quotient, read_all};
use crate::frame::{Graph, OrRaise, array, long_call, to_python, value_class};

/// The Cayley graph of a `Quotient`: g is joined to g*s and g*s**-1 for each generator s. Vertex 0 is the identity.
///
/// >>> info = CayleyGraph(5, "x0, x1").info()
/// >>> info["vertices"], info["diameter"], info["lambda2"]
/// (8192, 12, 3.57075974)
#[pyclass(frozen, module = "combimat.bandgroup")]
pub(super) struct CayleyGraph(bandgroup::CayleyGraph);

value_class!(CayleyGraph(bandgroup::CayleyGraph): eq, json, figure);

#[pymethods]
impl CayleyGraph {
    #[new]
    #[pyo3(signature = (level, generators = None))]
    fn new(py: Python<'_>, level: Natural<usize>, generators: Option<&Bound<'_, PyAny>>) -> PyResult<Self> {
        let generators = read_all(generators, level.0)?;
        long_call(py, None, None, |control| bandgroup::CayleyGraph::new(level.0, &generators, control))
            .map(Self)
    }

    /// The group.
    #[getter]
    fn group(&self) -> Quotient {
        Quotient(self.0.group().clone())
    }

    /// The generators, truncated to the level.
    #[getter]
    fn generators(&self) -> Vec<Element> {
        self.0.generators().iter().cloned().map(Element).collect()
    }

    /// The number of vertices.
    #[getter]
    fn vertices(&self) -> usize {
        self.0.vertices()
    }

    /// Twice the number of generators.
    #[getter]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The vertex of an element, or `None` if it is not in the group.
    fn vertex(&self, element: &Bound<'_, PyAny>) -> PyResult<Option<usize>> {
        self.0.vertex(&read(element, Some(self.0.group().level()))?).or_raise()
    }

    /// The element at a vertex, or `None` if there is no such vertex.
    fn element(&self, vertex: Natural<usize>) -> Option<Element> {
        self.0.element(vertex.0).map(Element)
    }

    /// The vertices g*s and g*s**-1 for each generator s in turn, or `None` if there is no such vertex.
    fn neighbours(&self, vertex: Natural<usize>) -> Option<Vec<usize>> {
        self.0.neighbours(vertex.0)
    }

    /// An array with a row (g, g*s, index of s) for each edge, as scipy and networkx take it.
    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let count = self.0.vertices() * self.0.generators().len();
        TooLarge::check("the number of edges to write out", count, MAX_EXPLICIT_EDGES).or_raise()?;
        array(
            py,
            &[count, 3],
            &self
                .0
                .edges()
                .flat_map(|edge| <[usize; 3]>::from(edge).map(|number| number as u32))
                .collect::<Vec<_>>(),
        )
    }

    /// The graph with its labels, for DOT.
    fn diagram(&self) -> PyResult<Graph> {
        self.0.diagram().map(Graph).or_raise()
    }

    /// The number of vertices at each distance from one vertex.
    fn sphere_sizes(&self, py: Python<'_>) -> PyResult<Vec<usize>> {
        long_call(py, None, None, |control| self.0.sphere_sizes(control))
    }

    /// The greatest distance.
    fn diameter(&self, py: Python<'_>) -> PyResult<usize> {
        long_call(py, None, None, |control| self.0.diameter(control))
    }

    /// `lambda2` and `lambda_min`, the ends of the spectrum below the degree; `None` for a single vertex.
    #[pyo3(signature = (*, budget = None))]
    fn spectrum<'py>(&self, py: Python<'py>, budget: Option<u64>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &long_call(py, budget, None, |control| self.0.spectrum(control))?)
    }

    /// What `combimat bandgroup cayley` reports.
    #[pyo3(signature = (*, budget = None))]
    fn info<'py>(&self, py: Python<'py>, budget: Option<u64>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &long_call(py, budget, None, |control| self.0.info(control))?)
    }

    fn __repr__(&self) -> String {
        format!("<CayleyGraph of degree {} on {} vertices>", self.0.degree(), self.0.vertices())
    }
}

//! The Green's structure of a semigroup.

use pyo3::prelude::*;

use super::collection::Collection;
use super::generated::{Semigroup, computed_class};
use super::items::Items;
use super::records::{DClass, DOrder, EggBox};
use crate::boolmat::matrix::Matrix;
use crate::frame::{Figure, Graph, OrRaise, from_python, long_call, to_python};

/// The Green's classes, idempotents and members of a semigroup, as `Semigroup.structure` gives them.
///
/// `len`, `in` and iteration go by the elements. Only iteration lists them.
///
/// >>> structure = Semigroup.named("hall", 3).structure()
/// >>> "110/101/011" in structure, "110/110/110" in structure
/// (True, False)
/// >>> print(structure.d_class(1))
/// D1  100/110/001  size 36  R 6  L 6  H_size 1  idempotents 6
#[pyclass(frozen, module = "combimat.boolmat.semigroup")]
pub(super) struct Structure {
    pub(super) inner: ::boolmat::semigroup::Structure,
    pub(super) source: Collection,
}

computed_class!(Structure);

#[pymethods]
impl Structure {
    #[new]
    #[pyo3(signature = (semigroup, *, method = None, budget = None))]
    pub(super) fn new(
        py: Python<'_>,
        semigroup: &Semigroup,
        method: Option<Bound<'_, PyAny>>,
        budget: Option<u64>,
    ) -> PyResult<Self> {
        let (source, method) =
            (::boolmat::Semigroup::clone(&semigroup.0), method.as_ref().map(from_python).transpose()?);
        let inner = long_call(py, budget, None, |control| match method {
            Some(method) => source.structure_by(method, control),
            None => source.structure(control),
        })?;
        Ok(Self { source: Collection::with_structure(source, inner.clone()), inner })
    }

    /// The method that found it: `"orbit"` or `"froidure-pin"`.
    #[getter]
    fn method<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &self.inner.method())
    }

    /// The size, and the numbers of idempotents and of Green's classes.
    fn info<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &py.detach(|| self.inner.info()))
    }

    fn __contains__(&self, matrix: Matrix) -> bool {
        self.inner.contains(&matrix.0)
    }

    /// All D-classes, in the order of their least words.
    fn d_classes<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        Items::of(this, "d_classes")
    }

    /// The idempotents, by D-class and then by R-class.
    fn idempotents<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        Items::of(this, "idempotents")
    }

    /// The D-class with a number.
    fn d_class(&self, index: usize) -> PyResult<DClass> {
        self.inner.d_class(index).map(DClass).or_raise()
    }

    /// The D-class of an element, which says too whether it is regular in the semigroup.
    fn d_class_of(&self, matrix: Matrix) -> PyResult<DClass> {
        self.inner.d_class_of(&matrix.0).map(DClass).or_raise()
    }

    /// Which of `L`, `R`, `H` and `D` hold between two elements, inside the semigroup.
    #[pyo3(signature = (a, b, *, budget = None))]
    fn relations<'py>(
        &self,
        py: Python<'py>,
        a: Matrix,
        b: Matrix,
        budget: Option<u64>,
    ) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &long_call(py, budget, None, |control| self.inner.relations(&a.0, &b.0, control))?)
    }

    /// Whether the element `a` lies in the ideal that the element `b` generates.
    #[pyo3(signature = (a, b, *, budget = None))]
    fn leq_j(&self, py: Python<'_>, a: Matrix, b: Matrix, budget: Option<u64>) -> PyResult<bool> {
        long_call(py, budget, None, |control| self.inner.leq_j(&a.0, &b.0, control))
    }

    /// The egg-box of the D-class with a number.
    fn egg_box(&self, py: Python<'_>, index: usize) -> PyResult<EggBox> {
        long_call(py, None, None, |control| self.inner.egg_box(index, control)).map(EggBox)
    }

    /// The partial order of the D-classes.
    #[pyo3(signature = (*, budget = None))]
    fn d_order(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<DOrder> {
        long_call(py, budget, None, |control| self.inner.d_order(control).cloned()).map(DOrder)
    }

    /// All egg-boxes, stacked by the order of the D-classes, for Graphviz.
    #[pyo3(signature = (*, budget = None))]
    fn diagram(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<Graph> {
        long_call(py, budget, None, |control| self.inner.diagram(control)).map(Graph)
    }

    /// The same as a picture. Raises `ValueError` if that would be too large to read.
    #[pyo3(signature = (*, budget = None))]
    fn figure(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<Figure> {
        long_call(py, budget, None, |control| self.inner.figure(control)).map(Figure)
    }

    fn _repr_svg_(&self, py: Python<'_>) -> Option<String> {
        self.figure(py, None).ok().map(|figure| figure.to_svg())
    }
}

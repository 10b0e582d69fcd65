//! A semigroup with all its elements listed.

use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

use super::generated::{Semigroup, computed_class};
use super::items::Items;
use super::records::{CayleyGraph, Word};
use crate::boolmat::matrix::{BoolMat, Matrix};
use crate::frame::{OrRaise, from_python, long_call};

/// The elements of a semigroup as a sequence, in the order of their least words, as `Semigroup.enumerate`
/// gives them.
///
/// >>> elements = Semigroup("01/10 10/11").enumerate()
/// >>> len(elements), str(elements[-1])
/// (7, '11/11')
/// >>> print(next(iter(elements.rules())))
/// g1 g1 = g1
#[pyclass(frozen, sequence, module = "combimat.boolmat.semigroup")]
pub(super) struct Enumeration {
    pub(super) inner: ::boolmat::semigroup::Enumeration,
    pub(super) source: ::boolmat::Semigroup,
}

computed_class!(Enumeration);

#[pymethods]
impl Enumeration {
    #[new]
    #[pyo3(signature = (semigroup, *, budget = None))]
    pub(super) fn new(py: Python<'_>, semigroup: &Semigroup, budget: Option<u64>) -> PyResult<Self> {
        let inner = long_call(py, budget, None, |control| semigroup.0.enumerate(control))?;
        Ok(Self { inner, source: ::boolmat::Semigroup::clone(&semigroup.0) })
    }

    fn __len__(&self) -> usize {
        self.inner.size()
    }

    fn __getitem__(&self, position: isize) -> PyResult<BoolMat> {
        let position = (if position < 0 { self.inner.size() } else { 0 }).checked_add_signed(position);
        let element = position.and_then(|position| self.inner.element(position).ok());
        element
            .map(BoolMat::from)
            .ok_or_else(|| PyIndexError::new_err("there is no element at this position"))
    }

    fn __iter__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        Self::elements(this)?.call_method0("__iter__")
    }

    fn __contains__(&self, matrix: Matrix) -> bool {
        self.position(matrix).is_some()
    }

    /// The position of a matrix, or `None` if it is no element.
    fn position(&self, matrix: Matrix) -> Option<usize> {
        self.inner.position(&matrix.0)
    }

    /// The element at a position, with its least word.
    fn word(&self, position: usize) -> PyResult<Word> {
        self.inner.word(position).map(Word).or_raise()
    }

    /// The number of rules.
    #[getter]
    fn rule_count(&self) -> usize {
        self.inner.rule_count()
    }

    /// All elements, as a listing.
    fn elements<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        Items::of(this, "elements")
    }

    /// All elements with their least words.
    fn words<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        Items::of(this, "words")
    }

    /// The rules, in the order of their left sides. They present the semigroup.
    fn rules<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        Items::of(this, "rules")
    }

    /// The elements `x` with `axa = a` and `xax = x`.
    fn inverses(&self, py: Python<'_>, a: Matrix) -> PyResult<Vec<BoolMat>> {
        Ok(py.detach(|| self.inner.inverses(&a.0)).or_raise()?.into_iter().map(BoolMat::from).collect())
    }

    /// The graph of multiplication by the generators on the `"left"` or the `"right"`.
    fn cayley_graph(&self, py: Python<'_>, side: &Bound<'_, PyAny>) -> PyResult<CayleyGraph> {
        let side = from_python(side)?;
        long_call(py, None, None, |control| self.inner.cayley_graph(side, control).cloned()).map(CayleyGraph)
    }
}

//! The settings `precinv` and `trall`.

use bandgroup::limits::MAX_TERMS;
use num_bigint::{BigInt, BigUint};
use pyo3::prelude::*;

use super::element::Element;
use super::{Natural, at_most};
use crate::frame::{long_call, value_class};

/// Bianchi's `precinv` and `trall`, and the operations that depend on them. `None` or 0 leaves one unset.
///
/// >>> print(Context(precinv=2).inverse(Element([[11, 11, 11]])))
/// M_0 ([[11, 11, 11], [26, 26, 26]],?)
#[pyclass(frozen, module = "combimat.bandgroup")]
pub(super) struct Context(pub(super) bandgroup::Context);

value_class!(Context(bandgroup::Context): eq, json);

fn arguments(elements: &Bound<'_, PyAny>) -> PyResult<Vec<Py<Element>>> {
    at_most(elements, "the number of elements", MAX_TERMS, |element| {
        Ok(element.cast_into::<Element>()?.unbind())
    })
}

fn unwrapped(elements: &[Py<Element>]) -> impl Iterator<Item = &bandgroup::Element> {
    elements.iter().map(|element| &element.get().0)
}

#[pymethods]
impl Context {
    #[new]
    #[pyo3(signature = (*, precinv = None, trall = None))]
    fn new(precinv: Option<Natural<u64>>, trall: Option<Natural<u64>>) -> Self {
        let [precinv, trall] = [precinv, trall].map(|setting| setting.map_or(0, |number| number.0));
        Self(bandgroup::Context::new().with_precinv(precinv).with_trall(trall))
    }

    /// An inverse gets at most this many times the diagonals of an exact element.
    #[getter]
    fn precinv(&self) -> Option<u64> {
        self.0.precinv()
    }

    /// The exact arguments of commutators are truncated to this many diagonals.
    #[getter]
    fn trall(&self) -> Option<u64> {
        self.0.trall()
    }

    /// The inverse of `g`.
    fn inverse(&self, py: Python<'_>, g: &Element) -> PyResult<Element> {
        long_call(py, None, None, |control| self.0.inverse(&g.0, control)).map(Element)
    }

    /// `g**exponent`, or only its first `precision` diagonals.
    #[pyo3(signature = (g, exponent, precision = None))]
    pub(super) fn power(
        &self,
        py: Python<'_>,
        g: &Element,
        exponent: BigInt,
        precision: Option<Natural<BigUint>>,
    ) -> PyResult<Element> {
        let power = long_call(py, None, None, |control| match precision {
            Some(precision) => self.0.truncated_power(&g.0, &exponent, &precision.0, control),
            None => self.0.power(&g.0, &exponent, control),
        });
        power.map(Element)
    }

    /// `g**-1 * h * g`.
    fn conjugate(&self, py: Python<'_>, g: &Element, h: &Element) -> PyResult<Element> {
        long_call(py, None, None, |control| self.0.conjugate(&g.0, &h.0, control)).map(Element)
    }

    /// `[[g1, g2], g3]` and so on. Bianchi's `comm`.
    fn left_commutator(&self, py: Python<'_>, elements: &Bound<'_, PyAny>) -> PyResult<Element> {
        let elements = arguments(elements)?;
        long_call(py, None, None, |control| self.0.left_commutator(unwrapped(&elements), control))
            .map(Element)
    }

    /// `[g1, [g2, g3]]` and so on. Bianchi's `commr`.
    fn right_commutator(&self, py: Python<'_>, elements: &Bound<'_, PyAny>) -> PyResult<Element> {
        let elements = arguments(elements)?;
        long_call(py, None, None, |control| self.0.right_commutator(unwrapped(&elements), control))
            .map(Element)
    }

    fn __repr__(&self) -> String {
        let [precinv, trall] = [self.0.precinv(), self.0.trall()]
            .map(|setting| setting.map_or("None".into(), |number| number.to_string()));
        format!("Context(precinv={precinv}, trall={trall})")
    }
}

//! Finite quotients.

use bandgroup::limits::MAX_GENERATORS;
use bandgroup::{Calculator, SeriesKind};
use num_bigint::BigUint;
use pyo3::prelude::*;

use super::diagonal::Diagonal;
use super::element::{Element, read};
use super::{Natural, at_most};
use crate::frame::{OrRaise, check_list, from_python, long_call, seeded, to_python, value_class};

/// The 2-group that elements generate modulo the diagonals past `level`; by default x0, ..., x6.
///
/// Wherever it takes an element, it also takes an expression.
///
/// >>> g = Quotient(6, ["x0", "x1"])
/// >>> g.order, g.widths()
/// (32768, [2, 3, 2, 3, 3, 2])
/// >>> "x2" in g, "x2**2" in g, g <= Quotient(6)
/// (False, True, True)
#[pyclass(frozen, module = "combimat.bandgroup")]
pub(super) struct Quotient(pub(super) bandgroup::Quotient);

value_class!(Quotient(bandgroup::Quotient): json, latex);

/// An iterable of elements or a text of several; x0, ..., x6 if there is neither.
pub(super) fn read_all(
    elements: Option<&Bound<'_, PyAny>>,
    level: usize,
) -> PyResult<Vec<bandgroup::Element>> {
    let Some(elements) = elements else { return Ok(bandgroup::Element::generators().into()) };
    match elements.extract::<&str>() {
        Ok(text) => long_call(elements.py(), None, None, |control| {
            Calculator::new().truncated_elements(text, level, control)
        }),
        Err(_) => at_most(elements, "the number of generators", MAX_GENERATORS, |element| {
            let element = read(&element, Some(level))?;
            // Only the first diagonals matter. If some of them are unknown, the library says so.
            let is_long = element.diagonals().len() > level;
            Ok(is_long.then(|| element.truncate(level).ok()).flatten().unwrap_or(element))
        }),
    }
}

impl Quotient {
    fn read(&self, element: &Bound<'_, PyAny>) -> PyResult<bandgroup::Element> {
        read(element, Some(self.0.level()))
    }
}

#[pymethods]
impl Quotient {
    #[new]
    #[pyo3(signature = (level, generators = None, *, budget = None))]
    fn new(
        py: Python<'_>,
        level: Natural<usize>,
        generators: Option<&Bound<'_, PyAny>>,
        budget: Option<u64>,
    ) -> PyResult<Self> {
        let generators = read_all(generators, level.0)?;
        long_call(py, budget, None, |control| bandgroup::Quotient::new(level.0, &generators, control))
            .map(Self)
    }

    /// The number k of diagonals kept.
    #[getter]
    fn level(&self) -> usize {
        self.0.level()
    }

    /// The order is 2 to this power.
    #[getter]
    fn log2_order(&self) -> usize {
        self.0.log2_order()
    }

    /// The number of elements.
    #[getter]
    fn order(&self) -> BigUint {
        self.0.order()
    }

    /// Generators, none of which lies in the group of those before it.
    #[getter]
    fn generators(&self) -> Vec<Element> {
        self.0.generators().into_iter().map(Element).collect()
    }

    /// For each depth from 1 on, the dimension of the space of leading diagonals.
    fn widths(&self) -> Vec<usize> {
        self.0.widths()
    }

    /// For each depth from 1 on, a basis of that space.
    fn leading_diagonals(&self) -> Vec<Vec<Diagonal>> {
        self.0
            .leading_diagonals()
            .into_iter()
            .map(|basis| basis.into_iter().map(Diagonal).collect())
            .collect()
    }

    /// What `combimat bandgroup quotient` reports.
    fn info<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &self.0.info())
    }

    /// Whether the element lies in the group, and if not, at which diagonal that first shows.
    fn membership<'py>(&self, element: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        to_python(element.py(), &self.0.membership(&self.read(element)?).or_raise()?)
    }

    /// The least normal subgroup that holds `elements`.
    #[pyo3(signature = (elements, *, budget = None))]
    fn normal_closure(
        &self,
        py: Python<'_>,
        elements: &Bound<'_, PyAny>,
        budget: Option<u64>,
    ) -> PyResult<Self> {
        let elements = read_all(Some(elements), self.0.level())?;
        long_call(py, budget, None, |control| self.0.normal_closure(&elements, control)).map(Self)
    }

    /// Whether some w in the group has `w**-1 * a * w == b`. The `witness` is such an `Element`, or `None`.
    #[pyo3(signature = (a, b, *, budget = None))]
    fn conjugacy<'py>(
        &self,
        a: &Bound<'py, PyAny>,
        b: &Bound<'py, PyAny>,
        budget: Option<u64>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (py, a, b) = (a.py(), self.read(a)?, self.read(b)?);
        let conjugacy = long_call(py, budget, None, |control| self.0.conjugacy(&a, &b, control))?;
        let result = to_python(py, &conjugacy)?;
        result.set_item("witness", conjugacy.witness.map(Element))?;
        Ok(result)
    }

    /// The indices of the series of this `kind`: "lower-central" or "exponent-2".
    #[pyo3(signature = (kind, *, budget = None))]
    fn series<'py>(&self, kind: &Bound<'py, PyAny>, budget: Option<u64>) -> PyResult<Bound<'py, PyAny>> {
        let (py, kind) = (kind.py(), from_python::<SeriesKind>(kind)?);
        to_python(py, &long_call(py, budget, None, |control| self.0.series(kind, control))?)
    }

    /// Whether `a` and `c`, which generate a subgroup of index 2, give a mixed Beauville structure.
    #[pyo3(signature = (a, c, *, budget = None))]
    fn beauville<'py>(
        &self,
        a: &Bound<'py, PyAny>,
        c: &Bound<'py, PyAny>,
        budget: Option<u64>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (py, a, c) = (a.py(), self.read(a)?, self.read(c)?);
        to_python(py, &long_call(py, budget, None, |control| self.0.beauville(&a, &c, control))?)
    }

    /// `count` uniformly random elements.
    #[pyo3(signature = (count, *, seed = None))]
    fn sample(&self, py: Python<'_>, count: Natural<usize>, seed: Option<u64>) -> PyResult<Vec<Element>> {
        check_list("samples", count.0, 4 * self.0.level() + 256)?;
        let mut rng = seeded(seed);
        long_call(py, None, None, |control| {
            (0..count.0).map(|_| control.check().map(|()| Element(self.0.sample(&mut rng)))).collect()
        })
    }

    fn __contains__(&self, element: &Bound<'_, PyAny>) -> PyResult<bool> {
        self.0.contains(&self.read(element)?).or_raise()
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn __hash__(&self) -> u64 {
        crate::frame::hash(&self.0)
    }

    fn __le__(&self, other: &Self) -> bool {
        self.0.is_subgroup_of(&other.0)
    }

    fn __repr__(&self) -> String {
        format!("<Quotient of order 2**{} at level {}>", self.0.log2_order(), self.0.level())
    }
}

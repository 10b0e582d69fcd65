//! A∞-algebras.

use ::diagonal::{BigRational, Ring};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::read;
use crate::frame::{
    OrRaise, Sets, is_mapping, json_and_field, long_call, ring_name, to_python, value_class, warn,
};

/// An A∞-algebra by its structure constants, from equations or from the dictionary of its JSON form.
///
/// >>> algebra = Algebra({"degrees": [1, 2], "names": ["x", "y"], "m": {3: [[["x", "x", "x"], "y", 2]]}})
/// >>> print(algebra.over("F5"))
/// ring = F5
/// |x| = 1, |y| = 2
/// m3(x, x, x) = 2*y
/// >>> algebra.check()["holds"]
/// True
#[pyclass(frozen, module = "combimat.diagonal")]
pub(super) struct Algebra(::diagonal::Algebra);

value_class!(Algebra(::diagonal::Algebra): eq, text, json, latex);

#[derive(FromPyObject)]
enum Element {
    Place(usize),
    Name(String),
}

/// An `int` if it can be, and otherwise a `Fraction`.
fn number(py: Python<'_>, number: BigRational) -> PyResult<Py<PyAny>> {
    if number.is_integer() { number.to_integer().into_py_any(py) } else { number.into_py_any(py) }
}

/// A ring by its name, or one of SageMath.
fn ring(ring: &Bound<'_, PyAny>) -> PyResult<Ring> {
    let name = match ring_name(ring)? {
        Some(name) => name,
        None => ring.extract()?,
    };
    name.parse().or_raise()
}

/// An algebra from the dictionary of its JSON form. Coefficients in a finite field make that its ring.
fn from_dictionary(algebra: &Bound<'_, PyAny>) -> PyResult<::diagonal::Algebra> {
    let (mut json, field) = json_and_field(algebra, Sets::Nowhere)?;
    if let (Some(field), Some(keys)) = (field, json.as_object_mut()) {
        let named = keys.entry("ring").or_insert_with(|| field.clone().into());
        let named: Ring = named.as_str().unwrap_or_default().parse().or_raise()?;
        if named != field.parse().or_raise()? {
            return Err(format!("the ring is {named}, but a coefficient lies in {field}")).or_raise();
        }
    }
    json.to_string().parse().or_raise()
}

#[pymethods]
impl Algebra {
    #[new]
    fn new(algebra: &Bound<'_, PyAny>) -> PyResult<Self> {
        if is_mapping(algebra) { from_dictionary(algebra) } else { read(algebra) }.map(Self)
    }

    /// Madsen's structure for a cyclic group, over the integers, on 1, x, y, xy, ... up to `max_degree`.
    ///
    /// >>> Algebra.madsen(3, 4).apply("x", "xy", "x")
    /// {'y^2': 1}
    #[staticmethod]
    fn madsen(py: Python<'_>, order: usize, max_degree: usize) -> PyResult<Self> {
        py.detach(|| ::diagonal::Algebra::madsen(order, max_degree)).map(Self).or_raise()
    }

    /// `"Z"`, `"Q"`, or a prime field such as `"F3"`.
    #[getter]
    fn ring(&self) -> String {
        self.0.ring().to_string()
    }

    /// `"cohomological"` if m_n has degree 2 - n, or `"homological"`.
    #[getter]
    fn grading<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &self.0.grading())
    }

    /// The size of the basis.
    #[getter]
    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// The degree of each element of the basis.
    #[getter]
    fn degrees(&self) -> Vec<i64> {
        self.0.degrees().to_vec()
    }

    /// The name of each element of the basis.
    #[getter]
    fn names(&self) -> Vec<String> {
        self.0.names().to_vec()
    }

    /// The arity up to which the operations are known; `None` if all those not given are zero.
    #[getter]
    fn max_arity(&self) -> Option<usize> {
        self.0.max_arity()
    }

    /// The arities of the operations that are not zero.
    #[getter]
    fn arities(&self) -> Vec<usize> {
        self.0.arities().collect()
    }

    /// All `(inputs, output, coefficient)`, with elements as places in the basis.
    fn constants(&self, py: Python<'_>) -> PyResult<Vec<Py<PyAny>>> {
        self.0
            .constants()
            .map(|one| (one.inputs, one.output, number(py, one.coefficient)?).into_py_any(py))
            .collect()
    }

    /// m_n on n elements, each a name or a place, as a dictionary from names to coefficients.
    #[pyo3(signature = (*inputs))]
    fn apply<'py>(&self, py: Python<'py>, inputs: Vec<Element>) -> PyResult<Bound<'py, PyDict>> {
        let place = |input| match input {
            Element::Place(place) => Ok(place),
            Element::Name(name) => self.0.element(&name),
        };
        let inputs = inputs.into_iter().map(place).collect::<Result<Vec<_>, _>>().or_raise()?;
        let value = PyDict::new(py);
        for (output, coefficient) in self.0.apply(&inputs).or_raise()? {
            value.set_item(&self.0.names()[output], number(py, coefficient)?)?;
        }
        Ok(value)
    }

    /// The same constants over `"Z"`, `"Q"` or a prime field such as `"F3"`, or SageMath's `ZZ`, `QQ` or `GF(3)`.
    ///
    /// Warns if this takes Madsen's structure to a field over which it is not the cohomology of the group.
    fn over(&self, py: Python<'_>, ring: &Bound<'_, PyAny>) -> PyResult<Self> {
        let algebra = self.0.over(self::ring(ring)?).or_raise()?;
        warn(py, algebra.ring_warning())?;
        Ok(Self(algebra))
    }

    /// Whether the Stasheff identities hold, and if not, the first inputs on which one fails.
    ///
    /// If m_1 = 0, a check that reaches the last known operation goes on to `extended_arity`, where that is
    /// tested. A lower `max_arity` that leaves an operation below it untested gives a warning.
    #[pyo3(signature = (max_arity = None, *, budget = None, threads = None))]
    fn check<'py>(
        &self,
        py: Python<'py>,
        max_arity: Option<usize>,
        budget: Option<u64>,
        threads: Option<usize>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let check = long_call(py, budget, threads, |control| self.0.check(max_arity, control))?;
        warn(py, self.0.check_warning(max_arity).filter(|_| check.holds))?;
        to_python(py, &check)
    }

    /// The tensor product, with its operations up to `max_arity`.
    ///
    /// Warns if a factor is Madsen's structure, whose cut in degree can hide operations, or if a brief check
    /// finds that a factor fails the Stasheff identities.
    #[pyo3(signature = (other, max_arity, *, budget = None, threads = None))]
    fn tensor(
        &self,
        py: Python<'_>,
        other: &Self,
        max_arity: usize,
        budget: Option<u64>,
        threads: Option<usize>,
    ) -> PyResult<Self> {
        let (product, warnings) = long_call(py, budget, threads, |control| {
            let product = self.0.tensor(&other.0, max_arity, control);
            product.map(|product| (product, self.0.tensor_warnings(&other.0, max_arity, control)))
        })?;
        warn(py, warnings)?;
        Ok(Self(product))
    }

    /// Which operations there are, and how many constants each has.
    fn info<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &self.0.info())
    }

    /// The dictionary of the JSON form.
    fn to_dict<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &self.0)
    }
}

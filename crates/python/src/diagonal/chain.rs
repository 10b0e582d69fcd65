//! Chains.

use ::diagonal::{AnyChain, Cell, Factor};
use num_bigint::BigInt;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyIterator;

use super::term::ToObject;
use super::{convention, read};
use crate::frame::{OrRaise, check_list, is_unordered, to_python, value_class, value_error};

/// A sum with integer coefficients of faces, of trees, or of pairs of either.
///
/// It is made from text, from one cell or term, or from any iterable of terms or of the tuples
/// `(coefficient, cell)` and `(coefficient, left, right)` that iterating over a chain gives.
///
/// >>> 2 * Chain("12").boundary() + Chain("1|2")
/// Chain('-1|2 + 2*2|1')
/// >>> Chain(PermutahedronTerms(3)).tonks() == Chain("(xxxx)").diagonal()
/// True
#[pyclass(frozen, module = "combimat.diagonal")]
pub(super) struct Chain(pub(super) AnyChain);

value_class!(Chain(AnyChain): eq, text, json, latex, figure);

#[pymethods]
impl Chain {
    #[new]
    fn new(chain: &Bound<'_, PyAny>) -> PyResult<Self> {
        // The order of the terms does not matter in a sum.
        if is_unordered(chain) { read(chain.try_iter()?.as_any()) } else { read(chain) }.map(Self)
    }

    /// The boundary.
    fn boundary(&self, py: Python<'_>) -> PyResult<Self> {
        py.detach(|| self.0.boundary()).map(Self).or_raise()
    }

    /// The diagonal of a sum of faces or of trees.
    #[pyo3(signature = (*, la = false))]
    fn diagonal(&self, py: Python<'_>, la: bool) -> PyResult<Self> {
        py.detach(|| self.0.diagonal(convention(la))).map(Self).or_raise()
    }

    /// The signed Tonks projection of a sum of faces, or of pairs of faces.
    fn tonks(&self, py: Python<'_>) -> PyResult<Self> {
        py.detach(|| self.0.tonks()).map(Self).or_raise()
    }

    /// The coefficient of a face, a tree or a pair.
    fn coefficient(&self, cell: &Bound<'_, PyAny>) -> PyResult<BigInt> {
        Ok(match &self.0 {
            chain if chain.is_empty() => BigInt::ZERO,
            AnyChain::Faces(chain) => chain.coefficient(&read(cell)?),
            AnyChain::Trees(chain) => chain.coefficient(&read(cell)?),
            AnyChain::FacePairs(chain) => chain.coefficient(&read(cell)?),
            AnyChain::TreePairs(chain) => chain.coefficient(&read(cell)?),
            _ => return Err(unknown_kind()),
        })
    }

    /// The lists of the JSON form.
    fn to_list<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &self.0)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        let tuples = match &self.0 {
            AnyChain::Faces(chain) => cells(py, chain),
            AnyChain::Trees(chain) => cells(py, chain),
            AnyChain::FacePairs(chain) => pairs(py, chain),
            AnyChain::TreePairs(chain) => pairs(py, chain),
            _ => Err(unknown_kind()),
        };
        tuples?.into_bound_py_any(py)?.try_iter()
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn __add__(&self, other: &Self) -> PyResult<Self> {
        self.0.clone().sum(other.0.clone()).map(Self).or_raise()
    }

    fn __sub__(&self, other: &Self) -> PyResult<Self> {
        self.__add__(&other.__neg__())
    }

    fn __neg__(&self) -> Self {
        Self(self.0.clone() * -1)
    }

    fn __mul__(&self, factor: BigInt) -> PyResult<Self> {
        check_list("terms with so large a coefficient", self.0.len(), (factor.bits() / 8) as usize)?;
        Ok(Self(self.0.clone() * factor))
    }

    fn __rmul__(&self, factor: BigInt) -> PyResult<Self> {
        self.__mul__(factor)
    }
}

fn unknown_kind() -> PyErr {
    value_error("this kind of cell has no Python form")
}

fn cells<C: Cell + ToObject>(py: Python<'_>, chain: &::diagonal::Chain<C>) -> PyResult<Vec<Py<PyAny>>> {
    chain.iter().map(|(coefficient, cell)| (coefficient, cell.to_object(py)?).into_py_any(py)).collect()
}

fn pairs<C: Factor + ToObject>(
    py: Python<'_>,
    chain: &::diagonal::Chain<::diagonal::Pair<C>>,
) -> PyResult<Vec<Py<PyAny>>> {
    chain
        .iter()
        .map(|(coefficient, pair)| {
            (coefficient, pair.left().to_object(py)?, pair.right().to_object(py)?).into_py_any(py)
        })
        .collect()
}

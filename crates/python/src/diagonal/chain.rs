//! Chains.

use ::diagonal::{AnyChain, Factor, Tensor};
use num_bigint::BigInt;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyTuple};

use super::term::ToObject;
use super::{convention, read};
use crate::frame::{OrRaise, check_list, is_unordered, to_python, value_class, value_error};

/// A sum with integer coefficients of faces, of trees, or of tensor products of either.
///
/// It is made from text, from one cell or term, or from any iterable of terms or of the tuples
/// `(coefficient, cell)` and `(coefficient, left, right, ...)` that iterating over a chain gives.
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
    pub(super) fn new(chain: &Bound<'_, PyAny>) -> PyResult<Self> {
        // The order of the terms does not matter in a sum.
        if is_unordered(chain) { read(chain.try_iter()?.as_any()) } else { read(chain) }.map(Self)
    }

    /// The boundary.
    fn boundary(&self, py: Python<'_>) -> PyResult<Self> {
        py.detach(|| self.0.boundary()).map(Self).or_raise()
    }

    /// The diagonal of a sum of faces or of trees, or with `at` that of one factor, counted from 0.
    ///
    /// >>> print(Chain("12").diagonal().diagonal(at=0))
    /// 12 ⊗ 2|1 ⊗ 2|1 + 1|2 ⊗ 12 ⊗ 2|1 + 1|2 ⊗ 1|2 ⊗ 12
    #[pyo3(signature = (*, la = false, at = None))]
    fn diagonal(&self, py: Python<'_>, la: bool, at: Option<usize>) -> PyResult<Self> {
        let diagonal = py.detach(|| match at {
            Some(place) => self.0.diagonal_at(place, convention(la)),
            None => self.0.diagonal(convention(la)),
        });
        diagonal.map(Self).or_raise()
    }

    /// The tensor product with another chain on the same polytope.
    fn tensor(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        py.detach(|| self.0.tensor(&other.0)).map(Self).or_raise()
    }

    /// The signed Tonks projection of a sum of faces, or of tensors of faces.
    fn tonks(&self, py: Python<'_>) -> PyResult<Self> {
        py.detach(|| self.0.tonks()).map(Self).or_raise()
    }

    /// The coefficient of a face, a tree, a pair or a tensor.
    fn coefficient(&self, cell: &Bound<'_, PyAny>) -> PyResult<BigInt> {
        Ok(match &self.0 {
            chain if chain.is_empty() => BigInt::ZERO,
            AnyChain::Faces(chain) => chain.coefficient(&read(cell)?),
            AnyChain::Trees(chain) => chain.coefficient(&read(cell)?),
            AnyChain::FacePairs(chain) => chain.coefficient(&read(cell)?),
            AnyChain::TreePairs(chain) => chain.coefficient(&read(cell)?),
            AnyChain::FaceTensors(chain) => chain.coefficient(&read(cell)?),
            AnyChain::TreeTensors(chain) => chain.coefficient(&read(cell)?),
            _ => return Err(unknown_kind()),
        })
    }

    /// The lists of the JSON form.
    fn to_list<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &self.0)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        let tuples = match &self.0 {
            AnyChain::Faces(chain) => tuples(py, &chain.to_tensors()),
            AnyChain::Trees(chain) => tuples(py, &chain.to_tensors()),
            AnyChain::FacePairs(chain) => tuples(py, &chain.to_tensors()),
            AnyChain::TreePairs(chain) => tuples(py, &chain.to_tensors()),
            AnyChain::FaceTensors(chain) => tuples(py, chain),
            AnyChain::TreeTensors(chain) => tuples(py, chain),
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

pub(super) fn unknown_kind() -> PyErr {
    value_error("this kind of cell has no Python form")
}

pub(super) fn factors<C: ToObject>(py: Python<'_>, tensor: &Tensor<C>) -> PyResult<Vec<Py<PyAny>>> {
    tensor.factors().iter().map(|factor| factor.to_object(py)).collect()
}

fn tuples<C: Factor + ToObject>(
    py: Python<'_>,
    chain: &::diagonal::Chain<Tensor<C>>,
) -> PyResult<Vec<Py<PyAny>>> {
    let mut tuples = Vec::new();
    for (coefficient, tensor) in chain {
        let mut items = factors(py, tensor)?;
        items.insert(0, coefficient.into_py_any(py)?);
        tuples.push(PyTuple::new(py, items)?.into_py_any(py)?);
    }
    Ok(tuples)
}

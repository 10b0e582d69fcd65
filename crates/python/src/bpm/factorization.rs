use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList, PyString};

use super::{Bipartition, Bpm, GeneralizedBpm};
use crate::frame::{Allowance, Figure, OrRaise, bounded, check_sequence, long_call, to_python, value_class};
use crate::partitions::read;

/// A formal product: a sequence of matrices. Give its text or its factors.
///
/// A factor is a `Bpm` unless it has a product among its entries.
///
/// >>> product = Factorization("(1/3; 0/3)(2/0 2/4)")
/// >>> product[0], product.recover()
/// (Bpm('(1/3; 0/3)'), Bipartition('1|2/3|4'))
#[pyclass(frozen, module = "combimat.bpm")]
pub(super) struct Factorization(pub(super) ::bpm::Factorization<::bpm::GeneralizedBpm>);

value_class!(Factorization(::bpm::Factorization<::bpm::GeneralizedBpm>): eq, text, json, latex, figure);

impl From<::bpm::Factorization> for Factorization {
    fn from(product: ::bpm::Factorization) -> Self {
        Self(product.into())
    }
}

/// An index, which counts from the end if it is negative.
pub(super) fn position(index: isize, length: usize) -> Option<usize> {
    usize::try_from(index).ok().or(length.checked_add_signed(index)).filter(|&position| position < length)
}

fn factor(py: Python<'_>, matrix: &::bpm::GeneralizedBpm) -> PyResult<Py<PyAny>> {
    if matrix.is_plain() {
        Bpm(matrix.skeleton().clone()).into_py_any(py)
    } else {
        GeneralizedBpm(matrix.clone()).into_py_any(py)
    }
}

#[pymethods]
impl Factorization {
    #[new]
    fn new(factors: &Bound<'_, PyAny>) -> PyResult<Self> {
        if factors.is_instance_of::<PyString>() {
            return read(factors).map(Self);
        }
        check_sequence(factors, "factors")?;
        let (mut size, mut allowance) = (0, Allowance::new());
        let factors = bounded(factors, "factors", ::bpm::limits::MAX_SIZE)?.map(|factor| {
            let GeneralizedBpm(factor) = GeneralizedBpm::new(&factor?)?;
            super::matrix::grow(&mut size, factor.skeleton().size())?;
            // Even the least matrix has several allocations of its own.
            allowance.spend(4 * size_of_val(&factor))?;
            Ok(factor)
        });
        ::bpm::Factorization::new(factors.collect::<PyResult<_>>()?).map(Self).or_raise()
    }

    /// The rows and columns of each factor.
    fn shapes(&self) -> Vec<(usize, usize)> {
        self.0.shapes()
    }

    /// The nested lists of the paper's program.
    fn to_list<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &self.0)
    }

    /// The matrix with these factors, which must be plain.
    #[pyo3(signature = (*, budget = None))]
    fn compose(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<Bpm> {
        long_call(py, budget, None, |control| {
            ::bpm::Factorization::<::bpm::Bpm>::try_from(self.0.clone())?.compose(control)
        })
        .map(Bpm)
    }

    /// The bipartition with these elementary factors.
    fn recover(&self) -> PyResult<Bipartition> {
        ::bpm::Factorization::<::bpm::Bpm>::try_from(self.0.clone())
            .and_then(|plain| plain.recover())
            .map(Bipartition)
            .or_raise()
    }

    /// The picture of the equation of `matrix` with these factors.
    fn equation_figure(&self, matrix: &Bound<'_, PyAny>) -> PyResult<Figure> {
        self.0.equation_figure(&GeneralizedBpm::new(matrix)?.0).map(Figure).or_raise()
    }

    fn __len__(&self) -> usize {
        self.0.factors().len()
    }

    fn __getitem__(&self, py: Python<'_>, index: isize) -> PyResult<Py<PyAny>> {
        let index = position(index, self.__len__())
            .ok_or_else(|| PyIndexError::new_err("there is no such factor"))?;
        factor(py, &self.0.factors()[index])
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        PyList::new(
            py,
            self.0.factors().iter().map(|matrix| factor(py, matrix)).collect::<PyResult<Vec<_>>>()?,
        )?
        .try_iter()
    }
}

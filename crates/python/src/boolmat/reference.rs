//! `combimat.boolmat.reference`.

use ::boolmat::reference::{self, LoopOrder};
use pyo3::prelude::*;

use super::{BoolMat, Matrix};
use crate::frame::{OrRaise, long_call, to_python};

pub(super) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.setattr(
        "__doc__",
        "Konieczny's theorems and algorithms, step by step. Here indices count from 1.",
    )?;
    module.add_function(wrap_pyfunction!(pivots, module)?)?;
    module.add_function(wrap_pyfunction!(algorithm_3_2, module)?)?;
    module.add_function(wrap_pyfunction!(algorithm_3_3, module)?)?;
    module.add_function(wrap_pyfunction!(extensions, module)?)?;
    module.add_function(wrap_pyfunction!(algorithm_4_2, module)?)?;
    module.add_function(wrap_pyfunction!(algorithm_4_3, module)?)?;
    module.add_function(wrap_pyfunction!(storage, module)?)?;
    module.add_function(wrap_pyfunction!(fill_zero_lines, module)?)
}

fn order(vectors_outside: bool) -> LoopOrder {
    if vectors_outside { LoopOrder::VOuterZInner } else { LoopOrder::ZOuterVInner }
}

fn wrap(lists: Vec<Vec<::boolmat::BoolMat>>) -> Vec<Vec<BoolMat>> {
    lists.into_iter().map(|list| list.into_iter().map(BoolMat).collect()).collect()
}

/// Theorem 3.1: the row of the top 1 in each column, and the two conditions for regularity.
///
/// >>> pivots('001/101/110')['fails_at']
/// {'i': 3, 'j': 1, 'h': 2}
#[pyfunction]
fn pivots(py: Python<'_>, matrix: Matrix) -> PyResult<Bound<'_, PyAny>> {
    to_python(py, &py.detach(|| reference::pivots(&matrix.0)))
}

/// The one reduced idempotent in the L-class of a reduced, regular and sorted matrix.
#[pyfunction]
fn algorithm_3_2(py: Python<'_>, matrix: Matrix) -> PyResult<BoolMat> {
    py.detach(|| reference::algorithm_3_2(&matrix.0)).map(BoolMat).or_raise()
}

/// The steps to a reduced idempotent of the D-class.
#[pyfunction]
fn algorithm_3_3(py: Python<'_>, matrix: Matrix) -> PyResult<Bound<'_, PyAny>> {
    to_python(py, &py.detach(|| reference::algorithm_3_3(&matrix.0)).or_raise()?)
}

/// Theorem 4.1: the extensions of a reduced, regular and sorted matrix by one row.
///
/// With `vectors_outside`, the loop over v is the outer one, unlike in the printed lists.
#[pyfunction]
#[pyo3(signature = (matrix, *, vectors_outside = false))]
fn extensions(py: Python<'_>, matrix: Matrix, vectors_outside: bool) -> PyResult<Bound<'_, PyAny>> {
    to_python(py, &reference::extensions(&matrix.0, order(vectors_outside)).or_raise()?)
}

/// The lists L_0, ..., L_n of the reduced, regular and sorted matrices.
#[pyfunction]
#[pyo3(signature = (size, *, budget = None))]
fn algorithm_4_2(py: Python<'_>, size: usize, budget: Option<u64>) -> PyResult<Vec<Vec<BoolMat>>> {
    long_call(py, budget, None, |control| reference::algorithm_4_2(size, control)).map(wrap)
}

/// The lists E_0, ..., E_n of the reduced idempotents.
#[pyfunction]
#[pyo3(signature = (size, *, budget = None))]
fn algorithm_4_3(py: Python<'_>, size: usize, budget: Option<u64>) -> PyResult<Vec<Vec<BoolMat>>> {
    long_call(py, budget, None, |control| reference::algorithm_4_3(size, control)).map(wrap)
}

/// How many matrices Algorithm 4.3 stores at once, with its loops nested as for `extensions`.
#[pyfunction]
#[pyo3(signature = (size, *, vectors_outside = false, budget = None))]
fn storage(
    py: Python<'_>,
    size: usize,
    vectors_outside: bool,
    budget: Option<u64>,
) -> PyResult<Bound<'_, PyAny>> {
    to_python(
        py,
        &long_call(py, budget, None, |control| reference::storage(size, order(vectors_outside), control))?,
    )
}

/// What comes of filling the zero columns and then the zero rows of each reduced idempotent.
#[pyfunction]
#[pyo3(signature = (size, *, budget = None))]
fn fill_zero_lines(py: Python<'_>, size: usize, budget: Option<u64>) -> PyResult<Bound<'_, PyAny>> {
    to_python(py, &long_call(py, budget, None, |control| reference::fill_zero_lines(size, control))?)
}

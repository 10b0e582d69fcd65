// The keywords are those of the command.
#![allow(clippy::too_many_arguments)]

use ::tori::Along;
use num_bigint::BigUint;
use pyo3::prelude::*;

use super::arguments::{Object, selection};
use crate::frame::{long_call, value_class, value_error};

pub(super) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<Sequence>()?;
    module.add_class::<Table>()?;
    module.add_function(wrap_pyfunction!(count, module)?)
}

/// The exact number of classes of `rows` x `columns` matrices.
///
/// `symmetry` adds generators to the shifts, as in `Group`. `only` is "all", "aperiodic", "weaves", "fabrics",
/// "permutations", "self_mirrored" or "rotation_stable". A count without a formula searches classes one by one, and
/// `budget` bounds their number.
///
/// >>> count(7, 7)
/// 11488774559744
/// >>> count(4, 4, only="weaves", symmetry="flip_rows,flip_cols")
/// 465
#[pyfunction]
#[pyo3(signature = (rows, columns, *, colours = 2, ones = None, symmetry = None, only = "all", threads = None, budget = None))]
fn count(
    py: Python<'_>,
    rows: usize,
    columns: usize,
    colours: u64,
    ones: Option<usize>,
    symmetry: Option<Object>,
    only: &str,
    threads: Option<usize>,
    budget: Option<u64>,
) -> PyResult<BigUint> {
    let selection = selection(colours, ones, symmetry, only)?;
    long_call(py, budget, threads, |control| ::tori::count(rows, columns, &selection, control))
}

/// The counts for all shapes up to `rows` x `columns`, with the keywords of `count`.
///
/// >>> Table(2, 3).values
/// [[2, 3, 4], [3, 7, 14]]
#[pyclass(frozen, module = "combimat.tori")]
struct Table(::tori::Table);

value_class!(Table(::tori::Table): eq, json, latex);

#[pymethods]
impl Table {
    #[new]
    #[pyo3(signature = (rows, columns, *, colours = 2, ones = None, symmetry = None, only = "all", threads = None, budget = None))]
    fn new(
        py: Python<'_>,
        rows: usize,
        columns: usize,
        colours: u64,
        ones: Option<usize>,
        symmetry: Option<Object>,
        only: &str,
        threads: Option<usize>,
        budget: Option<u64>,
    ) -> PyResult<Self> {
        let selection = selection(colours, ones, symmetry, only)?;
        long_call(py, budget, threads, |control| ::tori::Table::new(rows, columns, &selection, control))
            .map(Self)
    }

    /// The count for m x n is `values[m - 1][n - 1]`, or `None` where the keywords do not fit the shape.
    #[getter]
    fn values(&self) -> Vec<Vec<Option<BigUint>>> {
        self.0.values.clone()
    }

    /// Comma-separated values, with a heading and row labels.
    fn to_csv(&self) -> String {
        self.0.to_csv()
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }
}

/// The first counts for n x n, with the keywords of `count`. `str` gives an OEIS b-file.
///
/// With `rows` or `columns` only the other side grows; `antidiagonals` reads the whole table.
///
/// >>> Sequence(4).values
/// [2, 7, 64, 4156]
#[pyclass(frozen, module = "combimat.tori")]
struct Sequence(::tori::Sequence);

value_class!(Sequence(::tori::Sequence): eq, json, latex);

#[pymethods]
impl Sequence {
    #[new]
    #[pyo3(signature = (
        terms, *, rows = None, columns = None, antidiagonals = false,
        colours = 2, ones = None, symmetry = None, only = "all", threads = None, budget = None,
    ))]
    fn new(
        py: Python<'_>,
        terms: usize,
        rows: Option<usize>,
        columns: Option<usize>,
        antidiagonals: bool,
        colours: u64,
        ones: Option<usize>,
        symmetry: Option<Object>,
        only: &str,
        threads: Option<usize>,
        budget: Option<u64>,
    ) -> PyResult<Self> {
        let along = match (rows, columns, antidiagonals) {
            (None, None, false) => Along::Squares,
            (Some(rows), None, false) => Along::Rows(rows),
            (None, Some(columns), false) => Along::Columns(columns),
            (None, None, true) => Along::Antidiagonals,
            _ => return Err(value_error("give at most one of rows, columns and antidiagonals")),
        };
        let selection = selection(colours, ones, symmetry, only)?;
        long_call(py, budget, threads, |control| ::tori::Sequence::new(along, terms, &selection, control))
            .map(Self)
    }

    /// The terms, from n = 1.
    #[getter]
    fn values(&self) -> Vec<BigUint> {
        self.0.values.clone()
    }

    /// Comma-separated values, under the heading `n,count`.
    fn to_csv(&self) -> String {
        self.0.to_csv()
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }
}

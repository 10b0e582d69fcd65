//! Cell complexes, with their boundary matrices and homology.

use ::diagonal::limits::MAX_CELLS;
use ::diagonal::linear::SparseMatrix;
use ::diagonal::{AnyChain, AnyComplex, Factor, Ring, Tensor};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyIterator, PyList, PyString, PyTuple};

use super::chain::{Chain, factors, unknown_kind};
use super::own_cells::OwnComplex;
use super::term::ToObject;
use crate::frame::{Listing, OrRaise, bounded, is_unordered, long_call, ring_name, to_python};
use crate::partitions::{Face, PlanarTree};

/// Some cells with all their faces.
///
/// Alone, `cells` is an iterable of faces or of trees, or anything that makes a `Chain`, whose coefficients play no
/// part. For hashable cells of your own, give an iterable of them and two functions of a cell: its `dimension`, and
/// its `boundary` as a dictionary from cells to integers or as pairs `(coefficient, cell)`. A face whose
/// coefficients cancel must be given too. The boundary of a cell of dimension 0 is 0, and is not asked for.
/// `ValueError` names a cell on which the boundary does not lower the dimension by one, or does not square to 0.
///
/// >>> Complex(Chain("1234").boundary()).homology()["betti"]
/// [1, 0, 1]
/// >>> plane = Complex("vef", dimension="vef".index, boundary=lambda cell: {"e": 2} if cell == "f" else {})
/// >>> plane.homology()
/// {'ring': 'Z', 'betti': [1, 0, 0], 'torsion': [[], [2], []]}
#[pyclass(frozen, module = "combimat.diagonal")]
pub(super) struct Complex(Cells);

enum Cells {
    Polytopes(AnyComplex),
    Own(OwnComplex),
}

impl Complex {
    fn matrix(&self, dimension: usize) -> &SparseMatrix {
        match &self.0 {
            Cells::Polytopes(complex) => complex.boundary_matrix(dimension),
            Cells::Own(own) => own.complex.boundary_matrix(dimension),
        }
    }
}

#[pymethods]
impl Complex {
    #[new]
    #[pyo3(signature = (cells, *, dimension = None, boundary = None, budget = None))]
    fn new(
        cells: &Bound<'_, PyAny>,
        dimension: Option<&Bound<'_, PyAny>>,
        boundary: Option<&Bound<'_, PyAny>>,
        budget: Option<u64>,
    ) -> PyResult<Self> {
        Ok(Self(match (dimension, boundary) {
            (Some(dimension), Some(boundary)) => {
                Cells::Own(OwnComplex::new(cells, dimension, boundary, budget)?)
            }
            (None, None) => {
                let chain = cells_as_chain(cells)?;
                Cells::Polytopes(long_call(cells.py(), budget, None, |control| {
                    AnyComplex::new(&chain, control)
                })?)
            }
            _ => return Err(PyTypeError::new_err("cells of your own need both dimension= and boundary=")),
        }))
    }

    /// The number of cells in each dimension, from 0.
    #[getter]
    fn f_vector(&self) -> Vec<usize> {
        match &self.0 {
            Cells::Polytopes(complex) => complex.f_vector(),
            Cells::Own(own) => own.complex.f_vector(),
        }
    }

    /// The cells of one dimension, in the order of the matrices. A pair or tensor is the tuple of its factors.
    ///
    /// Cells of your own come in the order in which they were given or met.
    fn cells(&self, py: Python<'_>, dimension: usize) -> PyResult<Vec<Py<PyAny>>> {
        match &self.0 {
            Cells::Polytopes(AnyComplex::Faces(complex)) => objects(py, complex.cells(dimension)),
            Cells::Polytopes(AnyComplex::Trees(complex)) => objects(py, complex.cells(dimension)),
            Cells::Polytopes(_) => Err(unknown_kind()),
            Cells::Own(own) => Ok(own.complex.cells(dimension).iter().map(|cell| cell.object(py)).collect()),
        }
    }

    /// The matrix of the boundary, with a column for each cell of this dimension and a row for each of the one below.
    ///
    /// It is a list of rows, or with `sparse=True` a dictionary from `(row, column)` to the entries that are not 0.
    ///
    /// >>> Complex("12").boundary_matrix(1), Complex("12").boundary_matrix(1, sparse=True)
    /// ([[-1], [1]], {(0, 0): -1, (1, 0): 1})
    #[pyo3(signature = (dimension, *, sparse = false))]
    fn boundary_matrix<'py>(
        &self,
        py: Python<'py>,
        dimension: usize,
        sparse: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        if sparse {
            let entries = PyDict::new(py);
            for (row, column, entry) in self.matrix(dimension).entries() {
                entries.set_item((row, column), entry.numer())?;
            }
            return Ok(entries.into_any());
        }
        let rows = self.matrix(dimension).to_rows().or_raise()?;
        let integers = rows.iter().map(|row| Vec::from_iter(row.iter().map(|entry| entry.numer())));
        Vec::from_iter(integers).into_bound_py_any(py)
    }

    /// For each dimension the rank of the homology, and the orders of its finite cyclic summands.
    ///
    /// `ring` is `"Z"`, which is the default, `"Q"`, or a prime field such as `"F3"`.
    #[pyo3(signature = (ring = None, *, budget = None))]
    fn homology<'py>(
        &self,
        py: Python<'py>,
        ring: Option<&Bound<'py, PyAny>>,
        budget: Option<u64>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let ring = match ring {
            Some(ring) => ring_name(ring)?.map_or_else(|| ring.extract(), Ok)?.parse().or_raise()?,
            None => Ring::INTEGERS,
        };
        let homology = long_call(py, budget, None, |control| match &self.0 {
            Cells::Polytopes(complex) => complex.homology(ring, control),
            Cells::Own(own) => own.complex.homology(ring, control),
        })?;
        to_python(py, &homology)
    }

    /// An integer chain of the complex with this boundary, or `None` if there is none.
    ///
    /// With cells of your own, a chain is a dictionary from cells to coefficients.
    ///
    /// >>> Complex("12").preimage("1|2 - 2|1")
    /// Chain('-12')
    #[pyo3(signature = (boundary, *, budget = None))]
    fn preimage(&self, boundary: &Bound<'_, PyAny>, budget: Option<u64>) -> PyResult<Py<PyAny>> {
        let py = boundary.py();
        match &self.0 {
            Cells::Polytopes(complex) => {
                let boundary = chain(boundary)?;
                long_call(py, budget, None, |control| complex.preimage(&boundary, control))?
                    .map(Chain)
                    .into_py_any(py)
            }
            Cells::Own(own) => own.preimage(boundary, budget)?.into_py_any(py),
        }
    }

    fn __repr__(&self) -> String {
        format!("<Complex with the f-vector {:?}>", self.f_vector())
    }
}

fn chain(object: &Bound<'_, PyAny>) -> PyResult<AnyChain> {
    Chain::new(object).map(|chain| chain.0)
}

/// An iterable of faces or trees as their sum, where `Chain` would take two of them for a pair.
fn cells_as_chain(cells: &Bound<'_, PyAny>) -> PyResult<AnyChain> {
    let is_collection = cells.is_instance_of::<PyList>()
        || cells.is_instance_of::<PyTuple>()
        || cells.is_instance_of::<PyIterator>()
        || cells.is_instance_of::<Listing>()
        || is_unordered(cells);
    if !is_collection {
        return chain(cells);
    }
    let (py, items) = (cells.py(), bounded(cells, "cells", MAX_CELLS)?.collect::<PyResult<Vec<_>>>()?);
    let is_cell = |item: &Bound<'_, PyAny>| {
        item.is_instance_of::<PyString>()
            || item.is_instance_of::<Face>()
            || item.is_instance_of::<PlanarTree>()
    };
    let terms = if items.iter().all(is_cell) {
        PyList::new(py, items.into_iter().map(|cell| (1, cell)))?
    } else {
        PyList::new(py, items)?
    };
    chain(terms.as_any())
}

fn objects<C: Factor + ToObject>(py: Python<'_>, cells: &[Tensor<C>]) -> PyResult<Vec<Py<PyAny>>> {
    let object = |cell: &Tensor<C>| match cell.factors() {
        [only] => only.to_object(py),
        _ => PyTuple::new(py, factors(py, cell)?)?.into_py_any(py),
    };
    cells.iter().map(object).collect()
}

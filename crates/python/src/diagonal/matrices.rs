//! Staircase and derived matrices.

use std::sync::Arc;

use ::diagonal::limits::MAX_LETTERS;
use jobs::TooLarge;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::read;
use super::read_with;
use super::term::{Either, Term};
use crate::frame::{Listing, OrRaise, Sets, array, to_python, value_class};

/// The staircase matrix of a permutation, from the permutation or from its rows.
///
/// >>> print(StepMatrix([3, 2, 5, 1, 4]))
/// . 1 4
/// 2 5 .
/// 3 . .
#[pyclass(frozen, module = "combimat.diagonal")]
pub(super) struct StepMatrix(::diagonal::StepMatrix);

value_class!(StepMatrix(::diagonal::StepMatrix): eq, text, json, latex, figure);

#[pymethods]
impl StepMatrix {
    #[new]
    fn new(permutation: &Bound<'_, PyAny>) -> PyResult<Self> {
        read_with(permutation, Sets::Nowhere).map(Self)
    }

    /// The matrix as the first of those derived from it, which has its term and its shifts.
    #[getter]
    fn matrix(&self) -> DerivedMatrix {
        self.0.matrix().clone().into()
    }

    /// The letters from the bottom left to the top right.
    fn permutation(&self) -> Vec<u32> {
        self.0.permutation()
    }

    /// For each letter, how many columns to the right it can move.
    fn left_reach(&self) -> Vec<usize> {
        self.0.left_reach()
    }

    /// For each letter, how many rows down it can move.
    fn right_reach(&self) -> Vec<usize> {
        self.0.right_reach()
    }

    /// The listing of all matrices that shifts make of this one.
    fn derived<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        py.get_type::<DerivedMatrices>().call1((self.0.permutation(),))
    }

    /// What `combimat diagonal staircase` reports.
    fn info<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &self.0.info())
    }

    /// The rows from the top, with 0 for an empty cell.
    fn to_list(&self) -> Vec<Vec<u32>> {
        self.matrix().to_list()
    }

    /// The same as an array.
    fn to_numpy<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.matrix().to_numpy(py)
    }
}

/// The letters of a shift, counted before they are copied.
struct Letters(Vec<u32>);

impl<'py> FromPyObject<'_, 'py> for Letters {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        TooLarge::check("the number of letters", object.len()?, MAX_LETTERS).or_raise()?;
        object.extract().map(Self)
    }
}

/// A matrix that shifts make of a staircase matrix: its columns, and its rows from the bottom, are a term.
///
/// >>> DerivedMatrix([[0, 1, 4], [2, 5, 0], [3, 0, 0]]).shift_right([5]).term()
/// Term('+ 23|1|45 ⊗ 3|25|14')
#[pyclass(frozen, module = "combimat.diagonal")]
pub(super) struct DerivedMatrix(::diagonal::DerivedMatrix);

value_class!(DerivedMatrix(::diagonal::DerivedMatrix): eq, text, json, latex, figure);

#[pymethods]
impl DerivedMatrix {
    #[new]
    fn new(rows: &Bound<'_, PyAny>) -> PyResult<Self> {
        read_with(rows, Sets::Nowhere).map(Self)
    }

    /// The matrix of a term of the Saneblidze-Umble diagonal, given without its sign.
    #[staticmethod]
    fn from_pair(pair: &Bound<'_, PyAny>) -> PyResult<Self> {
        ::diagonal::DerivedMatrix::new(read(pair)?).map(Self).or_raise()
    }

    /// The number of rows.
    #[getter]
    fn rows(&self) -> usize {
        self.0.rows()
    }

    /// The number of columns.
    #[getter]
    fn columns(&self) -> usize {
        self.0.columns()
    }

    /// The signed term.
    fn term(&self) -> Term {
        Term(Either::Faces(self.0.term()))
    }

    /// The one staircase matrix from which this is derived.
    fn step_matrix(&self) -> StepMatrix {
        self.0.step_matrix().into()
    }

    /// Moves some letters of one column a cell to the right. They must exceed all of the next column.
    fn shift_right(&self, letters: Letters) -> PyResult<Self> {
        self.0.shift_right(&letters.0).map(Self).or_raise()
    }

    /// Moves some letters of one row a cell down. They must exceed all of the next row.
    fn shift_down(&self, letters: Letters) -> PyResult<Self> {
        self.0.shift_down(&letters.0).map(Self).or_raise()
    }

    /// The rows from the top, with 0 for an empty cell.
    fn to_list(&self) -> Vec<Vec<u32>> {
        self.0.to_rows()
    }

    /// The same as an array.
    fn to_numpy<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(py, &[self.rows(), self.columns()], &self.to_list().concat())
    }
}

/// The matrices derived from the staircase matrix of a permutation, the staircase first.
///
/// >>> next(DerivedMatrices("32514").batches()).shape
/// (4, 3, 3)
#[pyclass(frozen, extends = Listing, module = "combimat.diagonal")]
pub(super) struct DerivedMatrices;

#[pymethods]
impl DerivedMatrices {
    #[new]
    fn new(permutation: &Bound<'_, PyAny>) -> PyResult<PyClassInitializer<Self>> {
        let step: ::diagonal::StepMatrix = read_with(permutation, Sets::Nowhere)?;
        let base = Listing::of(&Arc::new(step.derived()), |py, matrix| DerivedMatrix(matrix).into_py_any(py));
        let shape = [step.matrix().rows(), step.matrix().columns()];
        Ok(base
            .with_arrays(shape, |matrix, entries| entries.extend(matrix.to_rows().concat()))
            .subclass(Self))
    }
}

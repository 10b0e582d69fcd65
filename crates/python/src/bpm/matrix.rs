use ::bpm::limits::MAX_SIZE;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::PyString;

use super::factorization::position;
use super::{Bipartition, Dividers, Factorization};
use crate::frame::{OrRaise, bounded, check_sequence, long_call, to_python, value_class};
use crate::partitions::read;

/// A bipartition matrix. Give its text or LaTeX, or its rows of entries, each in any form of a `Bipartition`.
///
/// `matrix[i, j]` counts from 0, and `left * right` composes two factors.
///
/// >>> matrix = Bpm("(1|2/3|0 12/4; 5|6|7|8/3|0|0|0 5|67|8/0|0|4)")
/// >>> matrix.dimension()
/// {'row': 0, 'col': 1, 'entry': 5, 'total': 6}
/// >>> Bpm([[matrix[0, 0], "1|2/0|4"]]).maximal_equalizer()
/// Dividers('({1} {1})')
#[pyclass(frozen, module = "combimat.bpm")]
pub(super) struct Bpm(pub(super) ::bpm::Bpm);

value_class!(Bpm(::bpm::Bpm): eq, text, json, latex, figure);

/// A matrix whose entries may be products. The rules are this project's own, and coherence is not covered.
///
/// A product is a `Factorization`, or `{"product": [...]}` in lists. Equalizers are those of the `skeleton`.
///
/// >>> GeneralizedBpm("(0|0/1|2; 0/12)(1/0 1/0 1/0)").dimension()["total"]
/// 1
#[pyclass(frozen, module = "combimat.bpm")]
pub(super) struct GeneralizedBpm(pub(super) ::bpm::GeneralizedBpm);

value_class!(GeneralizedBpm(::bpm::GeneralizedBpm): eq, text, json, latex, figure);

/// The working behind a dimension. Print it to see the trees.
#[pyclass(frozen, module = "combimat.bpm")]
pub(super) struct Explanation(::bpm::Explanation);

#[pymethods]
impl Explanation {
    /// What `combimat bpm dim --explain --format json` reports.
    fn to_dict<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &self.0)
    }

    fn _repr_pretty_(this: &Bound<'_, Self>, printer: &Bound<'_, PyAny>, _cycle: bool) -> PyResult<()> {
        crate::frame::display::pretty(this.as_any(), printer)
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }
}

/// Adds to the `size` of a matrix or a product that is being read.
pub(super) fn grow(size: &mut usize, more: usize) -> PyResult<()> {
    *size += more;
    jobs::TooLarge::check("the size read so far", *size, MAX_SIZE).or_raise()
}

/// The entries of an iterable of rows, not yet read.
fn entries<'py>(matrix: &Bound<'py, PyAny>) -> PyResult<Vec<Vec<Bound<'py, PyAny>>>> {
    let (mut rows, mut size) = (Vec::new(), 0);
    check_sequence(matrix, "rows of a matrix")?;
    for row in bounded(matrix, "rows", MAX_SIZE)? {
        let row = row?;
        check_sequence(&row, "entries of a row")?;
        let row: Vec<_> = bounded(&row, "columns", MAX_SIZE)?.collect::<PyResult<_>>()?;
        grow(&mut size, row.len())?;
        rows.push(row);
    }
    Ok(rows)
}

fn generalized(value: &Bound<'_, PyAny>) -> PyResult<::bpm::GeneralizedBpm> {
    if let Ok(matrix) = value.cast::<Bpm>() {
        return Ok(matrix.get().0.clone().into());
    }
    if value.is_instance_of::<PyString>() || value.is_instance_of::<GeneralizedBpm>() {
        return read(value);
    }
    // Only text and our own classes need to be read one by one; serde names the place of any other fault.
    let is_ours = |entry: &Bound<'_, PyAny>| {
        entry.is_instance_of::<PyString>() || entry.is_instance_of::<Factorization>()
    };
    let rows: Vec<Vec<Bound<'_, PyAny>>> = match value.is_instance_of::<Bipartition>() {
        true => vec![vec![value.clone()]],
        false => entries(value)?,
    };
    if !rows.iter().flatten().any(is_ours) {
        return read(&rows.into_bound_py_any(value.py())?);
    }
    let mut size = 0;
    let mut entry = |entry: &Bound<'_, PyAny>| match entry.cast::<Factorization>() {
        Ok(product) => {
            let factors = product.get().0.factors();
            grow(&mut size, factors.iter().map(|factor| factor.skeleton().size()).sum())?;
            Ok(::bpm::Entry::Product(factors.to_vec()))
        }
        Err(_) => {
            let entry: ::bpm::Bipartition = read(entry)?;
            grow(&mut size, entry.length() + entry.input_set().len() + entry.output_set().len())?;
            Ok(::bpm::Entry::Bipartition(entry))
        }
    };
    ::bpm::GeneralizedBpm::new(
        rows.iter().map(|row| row.iter().map(&mut entry).collect()).collect::<PyResult<_>>()?,
    )
    .or_raise()
}

/// What plain and generalized matrices have in common.
macro_rules! matrix_methods {
    ($class:ident) => {
        impl $class {
            fn frame(&self) -> &::bpm::Bpm {
                self.0.as_ref()
            }

            fn place(&self, (row, column): (isize, isize)) -> PyResult<(usize, usize)> {
                let place = position(row, self.rows()).zip(position(column, self.columns()));
                place.ok_or_else(|| PyIndexError::new_err("there is no such entry"))
            }
        }

        #[pymethods]
        impl $class {
            /// The number of rows.
            #[getter]
            fn rows(&self) -> usize {
                self.frame().rows()
            }

            /// The number of columns.
            #[getter]
            fn columns(&self) -> usize {
                self.frame().columns()
            }

            /// The inputs of all columns.
            #[getter]
            fn input_set(&self) -> &[u32] {
                self.frame().input_set()
            }

            /// The outputs of all rows.
            #[getter]
            fn output_set(&self) -> &[u32] {
                self.frame().output_set()
            }

            /// The nested lists of the paper's program.
            fn to_list<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
                to_python(py, &self.0)
            }

            /// Without empty biblocks. This can change the dimension.
            fn pi(&self) -> Self {
                Self(self.0.pi())
            }

            /// The transpose, with each entry rotated.
            fn transpose_rotation(&self) -> Self {
                Self(self.0.transpose_rotation())
            }

            /// Whether there is an equalizer that keeps a divider.
            fn is_decomposable(&self) -> bool {
                self.frame().is_decomposable()
            }

            /// The widest equalizer, least in every entry.
            fn maximal_equalizer(&self, py: Python<'_>) -> Dividers {
                Dividers(py.detach(|| self.frame().maximal_equalizer()))
            }

            /// The cut at which the matrix is factored, or `None`.
            fn least_cut(&self) -> Option<Dividers> {
                self.frame().least_cut().map(Dividers)
            }

            /// The left and right factors at `cut`, an equalizer with one divider in each entry.
            fn transverse_decomposition(&self, cut: &Bound<'_, PyAny>) -> PyResult<(Self, Self)> {
                let (left, right) = self.0.transverse_decomposition(&read(cut)?).or_raise()?;
                Ok((Self(left), Self(right)))
            }

            /// The paper's factorization: split at the least cut, and go on with the right factor.
            #[pyo3(signature = (*, budget = None))]
            fn factorization(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<Factorization> {
                long_call(py, budget, None, |control| self.0.factorization(control)).map(Factorization::from)
            }

            /// The factorization into indecomposable factors.
            #[pyo3(signature = (*, budget = None))]
            fn full_factorization(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<Factorization> {
                long_call(py, budget, None, |control| self.0.full_factorization(control))
                    .map(Factorization::from)
            }

            /// The dimension as the paper prints it: a dictionary of `row`, `col`, `entry` and `total`.
            #[pyo3(signature = (*, budget = None))]
            fn dimension<'py>(&self, py: Python<'py>, budget: Option<u64>) -> PyResult<Bound<'py, PyAny>> {
                self.dimensions(py, budget)?.get_item("dimension")
            }

            /// The dimension by Definition 11 as written.
            #[pyo3(signature = (*, budget = None))]
            fn dimension_with_pi<'py>(
                &self,
                py: Python<'py>,
                budget: Option<u64>,
            ) -> PyResult<Bound<'py, PyAny>> {
                self.dimensions(py, budget)?.get_item("dimension_with_pi")
            }

            /// Both conventions, under the keys `dimension` and `dimension_with_pi`.
            #[pyo3(signature = (*, budget = None))]
            fn dimensions<'py>(&self, py: Python<'py>, budget: Option<u64>) -> PyResult<Bound<'py, PyAny>> {
                to_python(py, &long_call(py, budget, None, |control| self.0.dimensions(control))?)
            }

            /// The dimension with its working.
            #[pyo3(signature = (*, budget = None))]
            fn explain(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<Explanation> {
                long_call(py, budget, None, |control| self.0.explain(control)).map(Explanation)
            }

            /// What `combimat bpm info` reports, as a dictionary; `None` where the budget runs out.
            #[pyo3(signature = (*, budget = None))]
            fn info<'py>(&self, py: Python<'py>, budget: Option<u64>) -> PyResult<Bound<'py, PyAny>> {
                let budget = budget.or(Some(::bpm::limits::SUGGESTED_BUDGET));
                to_python(py, &long_call(py, budget, None, |control| self.0.info(control))?)
            }
        }
    };
}

matrix_methods!(Bpm);
matrix_methods!(GeneralizedBpm);

#[pymethods]
impl Bpm {
    #[new]
    pub(super) fn new(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        generalized(value)?.try_into().map(Self).or_raise()
    }

    /// The number of biblocks in all entries.
    fn biblocks(&self) -> usize {
        self.0.biblocks()
    }

    /// The number of biblocks and elements in all entries.
    fn size(&self) -> usize {
        self.0.size()
    }

    /// Whether every entry has length 1.
    fn is_elementary(&self) -> bool {
        self.0.is_elementary()
    }

    /// Whether every block is empty.
    fn is_null(&self) -> bool {
        self.0.is_null()
    }

    /// Merges across every divider not in `kept`: a dictionary of the `equalization`, a `Bpm`, and of
    /// `is_row_equalizer` and `is_column_equalizer`.
    fn equalize<'py>(&self, kept: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let merged = self.0.equalize(&read(kept)?).or_raise()?;
        let result = to_python(kept.py(), &merged)?;
        result.set_item("equalization", Self(merged.equalization))?;
        Ok(result)
    }

    /// The matrix whose transverse decomposition is this one times `right`.
    fn compose(&self, right: &Bound<'_, PyAny>) -> PyResult<Self> {
        self.__mul__(&Self::new(right)?)
    }

    fn __mul__(&self, right: &Self) -> PyResult<Self> {
        self.0.compose(&right.0).map(Self).or_raise()
    }

    fn __getitem__(&self, place: (isize, isize)) -> PyResult<Option<Bipartition>> {
        self.place(place).map(|(row, column)| self.0.get(row, column).map(Bipartition))
    }
}

#[pymethods]
impl GeneralizedBpm {
    #[new]
    pub(super) fn new(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        generalized(value).map(Self)
    }

    /// The matrix of the entries' skeletons.
    #[getter]
    fn skeleton(&self) -> Bpm {
        Bpm(self.0.skeleton().clone())
    }

    /// Whether no entry is a product.
    fn is_plain(&self) -> bool {
        self.0.is_plain()
    }

    fn __getitem__(&self, py: Python<'_>, place: (isize, isize)) -> PyResult<Py<PyAny>> {
        let (row, column) = self.place(place)?;
        match self.0.get(row, column) {
            Some(::bpm::Entry::Product(factors)) => {
                Factorization(factors.try_into().or_raise()?).into_py_any(py)
            }
            _ => self.0.skeleton().get(row, column).map(Bipartition).into_py_any(py),
        }
    }
}

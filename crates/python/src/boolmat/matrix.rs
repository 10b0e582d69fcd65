//! The class `BoolMat`: construction, entries and arithmetic.

use num_bigint::{BigInt, BigUint};
use pyo3::IntoPyObjectExt;
use pyo3::basic::CompareOp;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::{PySlice, PyString};

use super::poset::Poset;
use crate::frame::{
    Graph, OrRaise, Rows, array, bounded, check_result, from_python, long_call, value_class, warn,
};

/// A matrix of any shape over the Boolean semiring, where 1 + 1 = 1. It cannot be changed.
///
/// Make one from text in any usual notation, a list of rows, an array, a data frame or a sparse matrix. `*` and `@` are the product,
/// `**` is a power, `|`, `&`, `^` and `~` work entry by entry, `a[i, j]` is an entry, and slices give a submatrix.
/// `<` sorts by shape and then by rows; inclusion is `is_subset`.
///
/// >>> a = BoolMat([[1, 1, 0], [0, 0, 1], [0, 0, 0]])
/// >>> a * a.transpose()
/// BoolMat('100/010/000')
/// >>> a[0, 1], a.shape
/// (True, (3, 3))
/// >>> a[:2, 1:]
/// BoolMat('10/01')
#[pyclass(frozen, module = "combimat.boolmat")]
pub(crate) struct BoolMat(pub(crate) ::boolmat::BoolMat);

value_class!(BoolMat(::boolmat::BoolMat): text, json, latex, figure);

/// An argument that is a matrix in any form.
pub(crate) struct Matrix(pub(crate) ::boolmat::BoolMat);

impl FromPyObject<'_, '_> for Matrix {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        Ok(Self(if let Ok(matrix) = object.cast::<BoolMat>() {
            matrix.get().0.clone()
        } else if let Ok(poset) = object.cast::<Poset>() {
            poset.get().0.matrix().clone()
        } else if let Ok(text) = object.cast::<PyString>() {
            let reading = ::boolmat::BoolMat::read(text.to_str()?).or_raise()?;
            warn(object.py(), reading.note)?;
            reading.value
        } else {
            super::semigroup::check_no_semigroup(&object, "rows")?;
            let rows = Rows::bits(&object)?;
            ::boolmat::BoolMat::from_fn(rows.rows, rows.columns, |row, column| rows.get(row, column))
                .or_raise()?
        }))
    }
}

/// Appends the entries, row by row.
pub(super) fn push_entries(matrix: &::boolmat::BoolMat, entries: &mut Vec<bool>) {
    for row in 0..matrix.rows() {
        entries.extend((0..matrix.columns()).map(|column| matrix[(row, column)]));
    }
}

/// The square matrix with ones at `pairs`, which are taken one at a time.
pub(super) fn relation(size: usize, pairs: &Bound<'_, PyAny>) -> PyResult<::boolmat::BoolMat> {
    let pairs = bounded(pairs, "pairs", ::boolmat::limits::MAX_SIDE.pow(2))?;
    let mut fault = Ok(());
    let pairs = pairs
        .map_while(|pair| pair.and_then(|pair| from_python(&pair)).map_err(|error| fault = Err(error)).ok());
    let matrix = ::boolmat::BoolMat::from_pairs(size, pairs).or_raise();
    fault.and(matrix)
}

/// An index that may count from the end.
fn place(index: isize, length: usize) -> PyResult<usize> {
    let place = if index < 0 { length.checked_add_signed(index) } else { Some(index as usize) };
    let outside = || PyIndexError::new_err(format!("index {index} is outside a side of length {length}"));
    place.filter(|&place| place < length).ok_or_else(outside)
}

/// The places that a slice or one index picks on a side.
fn places(index: &Bound<'_, PyAny>, length: usize) -> PyResult<Vec<usize>> {
    let Ok(slice) = index.cast::<PySlice>() else { return Ok(vec![place(index.extract()?, length)?]) };
    let slice = slice.indices(length as isize)?;
    Ok((0..slice.slicelength as isize).map(|taken| (slice.start + taken * slice.step) as usize).collect())
}

fn natural(number: BigInt) -> PyResult<BigUint> {
    BigUint::try_from(number).map_err(|_| "the number must not be negative").or_raise()
}

#[pymethods]
impl BoolMat {
    #[new]
    fn new(matrix: Matrix) -> Self {
        Self(matrix.0)
    }

    /// The matrix of zeros, which is square unless `columns` is given.
    #[staticmethod]
    #[pyo3(signature = (rows, columns = None))]
    fn zero(rows: usize, columns: Option<usize>) -> PyResult<Self> {
        ::boolmat::BoolMat::zero(rows, columns.unwrap_or(rows)).map(Self).or_raise()
    }

    /// The identity.
    #[staticmethod]
    fn identity(size: usize) -> PyResult<Self> {
        ::boolmat::BoolMat::identity(size).map(Self).or_raise()
    }

    /// The square matrix with ones at these places (row, column), such as the edges of a graph.
    #[staticmethod]
    fn from_pairs(size: usize, pairs: &Bound<'_, PyAny>) -> PyResult<Self> {
        relation(size, pairs).map(Self)
    }

    /// The matrix with this number, from 1 to 2**(size**2), as GAP's `BooleanMatNumber` gives it.
    #[staticmethod]
    fn from_gap_number(size: usize, number: BigInt) -> PyResult<Self> {
        ::boolmat::BoolMat::from_gap_number(size, &natural(number)?).map(Self).or_raise()
    }

    /// The matrix up to 8 x 8 whose entry (i, j) is bit 63 - 8i - j of `word`, as in libsemigroups' `BMat8`.
    #[staticmethod]
    fn from_word(size: usize, word: u64) -> PyResult<Self> {
        ::boolmat::BoolMat8::from_word(size, word).map(|small| Self(small.into())).or_raise()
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

    /// The numbers of rows and of columns.
    #[getter]
    fn shape(&self) -> (usize, usize) {
        self.0.shape()
    }

    /// One more than the entries read as a binary number, as GAP's `NumberBooleanMat` gives it.
    fn gap_number(&self) -> PyResult<BigUint> {
        self.0.gap_number().or_raise()
    }

    /// The word that `from_word` takes.
    fn word(&self) -> PyResult<u64> {
        ::boolmat::BoolMat8::try_from(&self.0).map(::boolmat::BoolMat8::word).or_raise()
    }

    /// One row, as a string of digits.
    fn row(&self, row: isize) -> PyResult<String> {
        Ok(self.0.row(place(row, self.0.rows())?).into())
    }

    /// One column, as a string of digits.
    fn column(&self, column: isize) -> PyResult<String> {
        Ok(self.0.column(place(column, self.0.columns())?).into())
    }

    /// All rows, as strings of digits.
    fn row_strings(&self) -> Vec<String> {
        self.0.row_strings().collect()
    }

    /// The places (row, column) of the ones, row by row.
    fn ones(&self) -> PyResult<Vec<(usize, usize)>> {
        check_result("ones in a list", self.0.count_ones(), 0, "use to_numpy() or row()")?;
        Ok(self.0.ones().collect())
    }

    /// The number of ones.
    fn count_ones(&self) -> usize {
        self.0.count_ones()
    }

    /// A copy with one entry changed.
    fn with_entry(&self, row: isize, column: isize, entry: bool) -> PyResult<Self> {
        let mut copy = self.0.clone();
        copy.set(place(row, self.0.rows())?, place(column, self.0.columns())?, entry);
        Ok(Self(copy))
    }

    /// The rows as lists of 0 and 1.
    fn to_list(&self) -> PyResult<Vec<Vec<u32>>> {
        let row_bytes = self.0.columns() * size_of::<usize>();
        check_result("rows of this length in a list", self.0.rows(), row_bytes, "use to_numpy() or row()")?;
        Ok((0..self.0.rows()).map(|row| self.0.row(row).iter().map(u32::from).collect()).collect())
    }

    /// A new numpy array of `bool`.
    fn to_numpy<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let mut entries = Vec::with_capacity(self.0.rows() * self.0.columns());
        push_entries(&self.0, &mut entries);
        array(py, &[self.0.rows(), self.0.columns()], &entries)
    }

    #[pyo3(signature = (dtype = None, copy = None))]
    fn __array__<'py>(
        &self,
        py: Python<'py>,
        dtype: Option<Bound<'py, PyAny>>,
        copy: Option<bool>,
    ) -> PyResult<Bound<'py, PyAny>> {
        if copy == Some(false) {
            return Err(crate::frame::value_error(
                "the entries are packed, so an array of them is always a copy",
            ));
        }
        let entries = self.to_numpy(py)?;
        dtype.map_or(Ok(entries.clone()), |dtype| entries.call_method1("astype", (dtype,)))
    }

    /// The relation as a directed graph, for DOT or a picture.
    fn diagram(&self) -> PyResult<Graph> {
        self.0.diagram().map(Graph).or_raise()
    }

    /// Rows made columns.
    fn transpose(&self) -> Self {
        Self(self.0.transpose())
    }

    /// Whether `other` has the same shape, and a 1 wherever this matrix has one.
    fn is_subset(&self, other: Matrix) -> bool {
        self.0.is_subset(&other.0)
    }

    /// The entries in these rows and columns, in the given orders. An index may come more than once.
    ///
    /// >>> BoolMat('110/011/001').submatrix([2, 0], [2, 1, 0])
    /// BoolMat('100/011')
    fn submatrix(&self, rows: &Bound<'_, PyAny>, columns: &Bound<'_, PyAny>) -> PyResult<Self> {
        let listed = |indices: &Bound<'_, PyAny>, what, length| -> PyResult<Vec<usize>> {
            let indices = bounded(indices, what, ::boolmat::limits::MAX_SIDE)?;
            indices.map(|index| place(index?.extract()?, length)).collect()
        };
        let (rows, columns) =
            (listed(rows, "rows", self.0.rows())?, listed(columns, "columns", self.0.columns())?);
        self.0.submatrix(rows, columns).map(Self).or_raise()
    }

    fn __getitem__<'py>(&self, index: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let py = index.py();
        let (rows, columns): (Bound<'py, PyAny>, Bound<'py, PyAny>) = match index.is_instance_of::<PySlice>()
        {
            true => (index.clone(), PySlice::full(py).into_any()),
            false => index.extract()?,
        };
        if !rows.is_instance_of::<PySlice>() && !columns.is_instance_of::<PySlice>() {
            let (row, column) = (rows.extract()?, columns.extract()?);
            return self.0[(place(row, self.0.rows())?, place(column, self.0.columns())?)]
                .into_bound_py_any(py);
        }
        let part = self.0.submatrix(places(&rows, self.0.rows())?, places(&columns, self.0.columns())?);
        Self(part.or_raise()?).into_bound_py_any(py)
    }

    fn __richcmp__(&self, other: &Self, comparison: CompareOp) -> bool {
        comparison.matches(self.0.cmp(&other.0))
    }

    fn __hash__(&self) -> u64 {
        crate::frame::hash(&self.0)
    }

    fn __mul__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        py.detach(|| self.0.product(&other.0)).map(Self).or_raise()
    }

    fn __matmul__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.__mul__(py, other)
    }

    fn __pow__(
        &self,
        py: Python<'_>,
        exponent: BigInt,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        if modulus.is_some() {
            return Err(pyo3::exceptions::PyTypeError::new_err("a power of a matrix takes no modulus"));
        }
        let exponent = natural(exponent)?;
        long_call(py, None, None, |control| self.0.power(&exponent, control)).map(Self)
    }

    fn __or__(&self, other: &Self) -> PyResult<Self> {
        self.0.union(&other.0).map(Self).or_raise()
    }

    fn __and__(&self, other: &Self) -> PyResult<Self> {
        self.0.intersection(&other.0).map(Self).or_raise()
    }

    fn __xor__(&self, other: &Self) -> PyResult<Self> {
        self.0.symmetric_difference(&other.0).map(Self).or_raise()
    }

    fn __invert__(&self) -> Self {
        Self(self.0.complement())
    }
}

use std::sync::Arc;

use num_bigint::BigUint;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyList;

use super::arguments::{Object, ask, selection};
use crate::boolmat::BoolMat;
use crate::frame::{Figure, Listing, OrRaise, array, check_list, long_call, seeded, value_class};

pub(super) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<Classes>()?;
    module.add_class::<Orbit>()?;
    module.add_class::<Representative>()?;
    module.add_function(wrap_pyfunction!(sheet, module)?)?;
    module.add_function(wrap_pyfunction!(sample, module)?)
}

/// The least shift of a matrix, which stands for its class. Those of one shape sort as they are listed.
///
/// >>> Representative([[1, 0], [0, 1]])
/// Representative('01/10')
#[pyclass(frozen, module = "combimat.tori")]
pub(super) struct Representative(pub(super) ::tori::Representative);

value_class!(Representative(::tori::Representative): text, json, latex, figure);

#[pymethods]
impl Representative {
    #[new]
    fn new(matrix: Object) -> PyResult<Self> {
        ask(matrix, ::tori::Representative::new).map(Self)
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

    /// The rows one after another as a binary number. Modulo 2**64 it is the key in a digest.
    #[getter]
    fn word(&self) -> BigUint {
        self.0.word()
    }

    /// The matrix.
    fn to_matrix(&self) -> BoolMat {
        self.0.to_matrix().into()
    }

    /// The rows as lists of 0 and 1.
    fn to_list<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        // Python makes each list, since it can raise `MemoryError` where Rust would abort.
        let cells: Vec<_> = self.0.cells().map(u8::from).collect();
        cells.chunks(self.0.columns()).map(|row| py.get_type::<PyList>().call1((row,))).collect()
    }

    /// A numpy array of dtype `bool`.
    fn to_numpy<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(py, &[self.0.rows(), self.0.columns()], &self.0.cells().collect::<Vec<_>>())
    }

    fn __richcmp__(&self, other: &Self, comparison: pyo3::basic::CompareOp) -> bool {
        comparison.matches(self.0.cmp(&other.0))
    }

    fn __hash__(&self) -> u64 {
        crate::frame::hash(&self.0)
    }
}

/// The least matrix of each class of `rows` x `columns` matrices, in increasing order, with the keywords of `count`.
///
/// A batch is an array of dtype `bool` and shape (classes, rows, columns).
///
/// >>> [str(item) for item in Classes(2, 2, ones=2)]
/// ['00/11', '01/01', '01/10']
/// >>> next(Classes(7, 7).shard(500_000, 1_000_000).batches(1000)).shape
/// (1000, 7, 7)
#[pyclass(frozen, extends = Listing, module = "combimat.tori")]
struct Classes(Arc<::tori::Classes>);

#[pymethods]
impl Classes {
    #[new]
    #[pyo3(signature = (rows, columns, *, ones = None, symmetry = None, only = "all"))]
    fn new(
        rows: usize,
        columns: usize,
        ones: Option<usize>,
        symmetry: Option<Object>,
        only: &str,
    ) -> PyResult<PyClassInitializer<Self>> {
        let classes =
            Arc::new(::tori::Classes::of(rows, columns, &selection(2, ones, symmetry, only)?).or_raise()?);
        let base = Listing::of(&classes, |py, item| Representative(item).into_py_any(py))
            .with_arrays([rows, columns], |item, entries: &mut Vec<bool>| entries.extend(item.cells()));
        Ok(base.subclass(Self(classes)))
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

    /// The place, from 0, of the class of any matrix of this shape. Only a listing without filters has ranks.
    fn rank(&self, item: Object) -> PyResult<BigUint> {
        ask(item, |matrix| self.0.rank(matrix))
    }

    /// The class at a place, from 0.
    ///
    /// >>> Classes(3, 3).unrank(32)
    /// Representative('001/010/111')
    fn unrank(&self, py: Python<'_>, rank: BigUint) -> PyResult<Representative> {
        long_call(py, None, None, |control| self.0.unrank(&rank, control)).map(Representative)
    }

    /// Classes drawn uniformly. The same seed gives the same draws, also in the command.
    #[pyo3(signature = (count, *, seed = None))]
    fn sample(&self, py: Python<'_>, count: usize, seed: Option<u64>) -> PyResult<Vec<Representative>> {
        let shape = (self.0.rows(), self.0.columns());
        draw(py, shape, &self.0.selection(), count, seed, |matrix| {
            ::tori::Representative::new(&matrix).map(Representative)
        })
    }

    /// The contact sheet of all its classes. Raises `ValueError` if there are too many to read.
    fn figure(&self, py: Python<'_>) -> PyResult<Figure> {
        py.detach(|| ::tori::sheet(jobs::Listing::iter(&*self.0))).map(Figure).or_raise()
    }
}

fn draw<T: Send>(
    py: Python<'_>,
    (rows, columns): (usize, usize),
    selection: &::tori::Selection,
    count: usize,
    seed: Option<u64>,
    convert: fn(::tori::BoolMat) -> Result<T, ::tori::Error>,
) -> PyResult<Vec<T>> {
    let (sampler, mut rng) = (::tori::Sampler::new(rows, columns, selection).or_raise()?, seeded(seed));
    check_list("samples", count, rows * columns.next_multiple_of(8))?;
    long_call(py, None, None, |control| {
        let one = |_| {
            control.check()?;
            convert(sampler.sample(&mut rng)?)
        };
        (0..count).map(one).collect()
    })
}

/// The least matrices of classes drawn uniformly, as by `Classes.sample`, but at any size.
///
/// >>> hangs_together(sample(300, 200, 1, seed=5, only="fabrics")[0])
/// True
#[pyfunction]
#[pyo3(signature = (rows, columns, count, *, seed = None, symmetry = None, only = "all"))]
fn sample(
    py: Python<'_>,
    rows: usize,
    columns: usize,
    count: usize,
    seed: Option<u64>,
    symmetry: Option<Object>,
    only: &str,
) -> PyResult<Vec<BoolMat>> {
    draw(py, (rows, columns), &selection(2, None, symmetry, only)?, count, seed, |matrix| Ok(matrix.into()))
}

/// The distinct shifts of a matrix, in the order of the least shifts that give them.
///
/// >>> [str(item) for item in Orbit("10/01")]
/// ['10/01', '01/10']
#[pyclass(frozen, extends = Listing, module = "combimat.tori")]
struct Orbit;

#[pymethods]
impl Orbit {
    #[new]
    fn new(matrix: Object) -> PyResult<PyClassInitializer<Self>> {
        let (orbit, (rows, columns)) =
            ask(matrix, |matrix| Ok((Arc::new(::tori::Orbit::new(matrix)?), matrix.shape())))?;
        let base = Listing::of(&orbit, |py, item| BoolMat::from(item).into_py_any(py));
        let base = base.with_arrays([rows, columns], move |item, entries: &mut Vec<bool>| {
            (0..rows).for_each(|row| entries.extend((0..columns).map(|column| item[(row, column)])));
        });
        Ok(base.subclass(Self))
    }
}

/// Matrices side by side on one sheet, numbered from 0.
#[pyfunction]
fn sheet(matrices: Object) -> PyResult<Figure> {
    // They are read one by one, so that the sheet is refused as soon as it is too large.
    let mut outcome = Ok(());
    let matrices = matrices.try_iter()?.map(|matrix| super::arguments::matrix(&matrix?));
    let sheet = ::tori::sheet(matrices.map_while(|matrix| matrix.map_err(|error| outcome = Err(error)).ok()));
    outcome.and(sheet.map(Figure).or_raise())
}

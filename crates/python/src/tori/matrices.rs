//! Questions about one matrix.

use ::tori::{Family, Shift, limits};
use jobs::TooLarge;
use num_bigint::BigUint;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyMapping, PyString};

use super::arguments::{self, Object, ask};
use super::symmetry::group;
use crate::boolmat::BoolMat;
use crate::frame::{Figure, OrRaise, to_python};

type Answer<'py> = PyResult<Bound<'py, PyAny>>;

pub(super) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    macro_rules! add {
        ($($function:ident),*) => { $(module.add_function(wrap_pyfunction!($function, module)?)?;)* };
    }
    add!(info, canonical, compare, stabiliser, shift, to_tuple, from_tuple, word, from_word, figure);
    add!(is_weave, hangs_together, in_family, layers, floats, shafts, treadles, smallest_repeat);
    Ok(())
}

/// What the command's `info` reports, as a dictionary.
///
/// >>> info("1011/1000/1110/0010")["lifts_off"]
/// {'picks': [1, 3], 'ends': [0, 2]}
#[pyfunction]
fn info<'py>(matrix: Object<'_, 'py>) -> Answer<'py> {
    let (py, pattern) = (matrix.py(), arguments::pattern(matrix)?);
    to_python(py, &py.detach(|| pattern.info()).or_raise()?)
}

/// The least matrix of the class as `canonical`, with the `symmetry` and the shift, `witness`, that give it, the
/// `orbit_size` and the `stabiliser_order`.
///
/// >>> form = canonical("1011/0010/1110")
/// >>> str(form["canonical"]), form["witness"]
/// ('0001/0111/1101', [2, 1])
#[pyfunction]
#[pyo3(signature = (matrix, *, symmetry = None))]
fn canonical<'py>(matrix: Object<'_, 'py>, symmetry: Option<Object>) -> Answer<'py> {
    let group = group(symmetry)?;
    let mut form = ask(matrix, |matrix| ::tori::canonical(matrix, group))?;
    let least = BoolMat::from(std::mem::take(&mut form.canonical));
    let answer = to_python(matrix.py(), &form)?;
    answer.set_item("canonical", least)?;
    Ok(answer)
}

/// Whether `a` and `b` are `equivalent`, with the first `symmetry` and the least `shift` that take `a` to `b`.
///
/// >>> compare("100/110", "101/001")
/// {'equivalent': True, 'symmetry': 'identity', 'shift': [1, 2]}
#[pyfunction]
#[pyo3(signature = (a, b, *, symmetry = None))]
fn compare<'py>(a: Object<'_, 'py>, b: Object, symmetry: Option<Object>) -> Answer<'py> {
    let (b, group) = (arguments::matrix(b)?, group(symmetry)?);
    to_python(a.py(), &ask(a, |a| ::tori::compare(a, &b, group))?)
}

/// The `order` and `generators` of the group of shifts that fix a matrix.
#[pyfunction]
fn stabiliser<'py>(matrix: Object<'_, 'py>) -> Answer<'py> {
    to_python(matrix.py(), &ask(matrix, ::tori::stabiliser)?)
}

/// The matrix moved cyclically, as by `numpy.roll(matrix, (down, right), (0, 1))`.
///
/// >>> print(shift("1011/0010/1110", 1, 0))
/// 1110/1011/0010
#[pyfunction]
fn shift(matrix: Object, down: i64, right: i64) -> PyResult<BoolMat> {
    ask(matrix, |matrix| Ok(Shift::wrapping(matrix, down, right).apply(matrix).into()))
}

/// Each row as a binary number, leftmost cell highest.
///
/// >>> to_tuple("1011/0010/1110")
/// (11, 2, 14)
#[pyfunction]
fn to_tuple<'py>(matrix: Object<'_, 'py>) -> PyResult<Bound<'py, pyo3::types::PyTuple>> {
    pyo3::types::PyTuple::new(matrix.py(), ask(matrix, |matrix| Ok(::tori::tuple(matrix)))?)
}

/// The matrix with these row numbers.
#[pyfunction]
fn from_tuple(numbers: Object, columns: usize) -> PyResult<BoolMat> {
    if numbers.is_instance_of::<PyString>()
        || !numbers.hasattr("__getitem__")?
        || numbers.cast::<PyMapping>().is_ok()
    {
        return Err(PyTypeError::new_err("the row numbers must be a sequence of integers"));
    }
    let mut bits = 0;
    let numbers = arguments::at_most(numbers, "the number of rows", limits::MAX_SIDE, |number| {
        let number: BigUint = number.extract()?;
        bits += number.bits();
        TooLarge::check("the number of bits in the rows", bits, limits::MAX_CELLS as u64).or_raise()?;
        Ok(number)
    })?;
    ::tori::from_tuple(&numbers, columns).map(BoolMat::from).or_raise()
}

/// The rows one after another as a binary number, first row highest.
#[pyfunction]
fn word(matrix: Object) -> PyResult<BigUint> {
    ask(matrix, |matrix| Ok(::tori::word(matrix)))
}

/// The matrix with this `word`.
#[pyfunction]
fn from_word(rows: usize, columns: usize, word: BigUint) -> PyResult<BoolMat> {
    ::tori::from_word(rows, columns, &word).map(BoolMat::from).or_raise()
}

/// A matrix as squares, black for 1. For its draft, see `Draft.figure`.
#[pyfunction]
fn figure(matrix: Object) -> PyResult<Figure> {
    ask(matrix, ::tori::figure).map(Figure)
}

/// Whether no row and no column is constant.
#[pyfunction]
fn is_weave(matrix: Object) -> PyResult<bool> {
    ask(matrix, ::tori::is_weave)
}

/// Whether the cloth is one piece, from which no threads lift off.
#[pyfunction]
fn hangs_together(matrix: Object) -> PyResult<bool> {
    ask(matrix, ::tori::hangs_together)
}

/// Whether a matrix is in a family, named as for `only` in `count`.
#[pyfunction]
fn in_family(matrix: Object, family: &str) -> PyResult<bool> {
    ask(matrix, |matrix| family.parse::<Family>()?.contains(matrix))
}

/// The `picks` and `ends` of each layer of the cloth, from the top down: only one if it hangs together.
#[pyfunction]
fn layers<'py>(matrix: Object<'_, 'py>) -> Answer<'py> {
    to_python(matrix.py(), &ask(matrix, ::tori::layers)?)
}

/// The longest floats, counted round the repeat. `None` is a thread that never changes side.
///
/// >>> floats("1110/0111/1011/1101")
/// {'warp_face': 3, 'warp_back': 1, 'weft_face': 1, 'weft_back': 3}
#[pyfunction]
fn floats<'py>(matrix: Object<'_, 'py>) -> Answer<'py> {
    to_python(matrix.py(), &ask(matrix, ::tori::floats)?)
}

/// The shafts needed with each end on one shaft: the distinct columns.
#[pyfunction]
fn shafts(matrix: Object) -> PyResult<usize> {
    ask(matrix, |matrix| Ok(::tori::shafts(matrix)))
}

/// The treadles needed with one treadle for each pick: the distinct rows.
#[pyfunction]
fn treadles(matrix: Object) -> PyResult<usize> {
    ask(matrix, |matrix| Ok(::tori::treadles(matrix)))
}

/// The least top left corner that repeats to the whole matrix.
#[pyfunction]
fn smallest_repeat(matrix: Object) -> PyResult<BoolMat> {
    ask(matrix, ::tori::smallest_repeat).map(BoolMat::from)
}

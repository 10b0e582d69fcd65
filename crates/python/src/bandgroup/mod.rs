//! `combimat.bandgroup`.

mod calculator;
mod cayley;
mod context;
mod diagonal;
mod element;
mod quotient;

use bandgroup::integers;
use bandgroup::limits::MAX_MATRIX_ROWS;
use jobs::TooLarge;
use num_bigint::{BigInt, BigUint};
use pyo3::prelude::*;

use crate::frame::{OrRaise, Rows, value_error};

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.setattr(
        "__doc__",
        "Periodic band matrices over M(3, F2): the group of x0, ..., x6 and its quotients.",
    )?;
    module.add_class::<calculator::Calculator>()?;
    module.add_class::<cayley::CayleyGraph>()?;
    module.add_class::<context::Context>()?;
    module.add_class::<diagonal::Block>()?;
    module.add_class::<diagonal::Diagonal>()?;
    module.add_class::<element::Element>()?;
    module.add_class::<element::Word>()?;
    module.add_class::<quotient::Quotient>()?;
    module.add_function(wrap_pyfunction!(floor_log2, module)?)?;
    module.add_function(wrap_pyfunction!(binary_exponents, module)?)?;
    module.add_function(wrap_pyfunction!(unitriangular_inverse, module)?)
}

/// An `int` that must fit a `T`. PyO3 alone would raise `OverflowError`, which names no cause.
struct Natural<T>(T);

impl<'py, T: TryFrom<BigInt>> FromPyObject<'_, 'py> for Natural<T> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let number: BigInt = object.extract()?;
        let fault = if number < BigInt::ZERO { "must not be negative" } else { "is too large" };
        number.try_into().map(Self).map_err(|_| value_error(format!("this number {fault}")))
    }
}

/// The largest m with 2**m <= number. Bianchi's `p2`.
///
/// >>> floor_log2(100)
/// 6
#[pyfunction]
fn floor_log2(number: Natural<BigUint>) -> PyResult<u64> {
    integers::floor_log2(&number.0).or_raise()
}

/// The exponents of the powers of 2 that add up to `number`, descending. Bianchi's `impp2`.
///
/// >>> binary_exponents(100)
/// [6, 5, 2]
#[pyfunction]
fn binary_exponents(number: Natural<BigUint>) -> PyResult<Vec<u64>> {
    integers::binary_exponents(&number.0).or_raise()
}

/// The inverse modulo `modulus` of an upper triangular matrix with ones on its diagonal.
///
/// >>> unitriangular_inverse([[1, 2], [0, 1]], 5)
/// [[1, 3], [0, 1]]
#[pyfunction]
fn unitriangular_inverse(matrix: &Bound<'_, PyAny>, modulus: Natural<u32>) -> PyResult<Vec<Vec<i64>>> {
    check_sides(matrix, MAX_MATRIX_ROWS)?;
    let rows = Rows::integers(matrix)?.to_vecs();
    matrix.py().detach(|| integers::unitriangular_inverse(&rows, modulus.0)).or_raise()
}

/// Reads each item of an iterable, unless they are more than `most`. `what` names their number.
fn at_most<'py, T>(
    items: &Bound<'py, PyAny>,
    what: &str,
    most: usize,
    mut read: impl FnMut(Bound<'py, PyAny>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    let check = |count| TooLarge::check(what, count, most).or_raise();
    check(items.len().unwrap_or(0))?;
    let read = |(item, count)| {
        items.py().check_signals()?;
        check(count)?;
        read(item?)
    };
    items.try_iter()?.zip(1..).map(read).collect()
}

/// Refuses a matrix that tells of more than `most` rows or columns, before its entries are copied.
fn check_sides(matrix: &Bound<'_, PyAny>, most: usize) -> PyResult<()> {
    let columns = matrix.get_item(0).and_then(|row| row.len()).unwrap_or(0);
    TooLarge::check("the longest side of the matrix", matrix.len().unwrap_or(0).max(columns), most).or_raise()
}

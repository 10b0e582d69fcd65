//! The paper's sieves.

use ::tori::reference;
use pyo3::prelude::*;

use super::arguments::{Object, at_most};
use crate::frame::{OrRaise, long_call, to_python};

pub(super) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(sieve, module)?)?;
    module.add_function(wrap_pyfunction!(tuple_sieve, module)?)
}

/// Yordzhev's Algorithm 1.2: the first element of each class of any equivalence on `range(size)`.
///
/// >>> sieve(10, lambda x: range(x % 3, 10, 3))
/// [0, 1, 2]
#[pyfunction]
fn sieve(size: usize, class_of: Object) -> PyResult<Vec<usize>> {
    /// A class may name its members more than once.
    const MAX_REPEATS: usize = 1 << 22;
    let members = |element| {
        let class = class_of.call1((element,))?;
        at_most(&class, "the number of members of a class", size + MAX_REPEATS, |other| other.extract())
    };
    let mut outcome = Ok(());
    let kept = reference::sieve(size, |element| {
        let class: PyResult<Vec<usize>> = members(element);
        // After an exception everything is marked, which ends the sieve.
        let rest = if class.is_err() { 0..size } else { 0..0 };
        class.map_err(|error| outcome = Err(error)).unwrap_or_default().into_iter().chain(rest)
    });
    outcome.and(kept.or_raise())
}

/// Yordzhev's Algorithm 2.3, for small shapes: its `count`, or `None` if it never ends, and its `representatives`.
///
/// `repairs` is "both", "step5", or "none" for the algorithm as printed. `budget` bounds the tuples kept.
///
/// >>> [tuple_sieve(3, 3, repairs=repairs)["count"] for repairs in ("both", "step5", "none")]
/// [64, 230, 512]
#[pyfunction]
#[pyo3(signature = (rows, columns, *, repairs = "both", budget = None))]
fn tuple_sieve<'py>(
    py: Python<'py>,
    rows: usize,
    columns: usize,
    repairs: &str,
    budget: Option<u64>,
) -> PyResult<Bound<'py, PyAny>> {
    let repairs = serde_json::from_value(repairs.into()).or_raise()?;
    to_python(
        py,
        &long_call(py, budget, None, |control| reference::tuple_sieve(rows, columns, repairs, control))?,
    )
}

//! `combimat.bpm`.

mod bipartition;
mod equalizers;
mod factorization;
mod matrix;
mod sampler;

use pyo3::prelude::*;

use self::bipartition::Bipartition;
use self::equalizers::{Dividers, Equalizers};
use self::factorization::Factorization;
use self::matrix::{Bpm, Explanation, GeneralizedBpm};
use crate::frame::{long_call, to_python};

/// The equalizers of a kind, by the paper's exhaustive search.
#[pyfunction]
#[pyo3(signature = (matrix, *, kind = "two-sided", budget = None))]
fn exhaustive_equalizers(
    matrix: &Bound<'_, PyAny>,
    kind: &str,
    budget: Option<u64>,
) -> PyResult<Vec<Dividers>> {
    let (py, matrix, kind) = (matrix.py(), Bpm::new(matrix)?, equalizers::kind(kind)?);
    let all = long_call(py, budget, None, |control| ::bpm::reference::equalizers(&matrix.0, kind, control))?;
    Ok(all.into_iter().map(Dividers).collect())
}

/// The dimension in both conventions, by the paper's exhaustive search.
#[pyfunction]
#[pyo3(signature = (matrix, *, budget = None))]
fn exhaustive_dimensions<'py>(
    matrix: &Bound<'py, PyAny>,
    budget: Option<u64>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, matrix) = (matrix.py(), Bpm::new(matrix)?);
    to_python(py, &long_call(py, budget, None, |control| ::bpm::reference::dimensions(&matrix.0, control))?)
}

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.setattr("__doc__", "Bipartition matrices: equalizers, factorization and dimension.")?;
    module.add_class::<Bipartition>()?;
    module.add_class::<Bpm>()?;
    module.add_class::<GeneralizedBpm>()?;
    module.add_class::<Dividers>()?;
    module.add_class::<Equalizers>()?;
    module.add_class::<Factorization>()?;
    module.add_class::<Explanation>()?;
    module.add_class::<sampler::Sampler>()?;
    module.add_function(wrap_pyfunction!(exhaustive_equalizers, module)?)?;
    module.add_function(wrap_pyfunction!(exhaustive_dimensions, module)?)
}

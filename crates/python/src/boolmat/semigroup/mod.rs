//! `combimat.boolmat.semigroup`.

use pyo3::prelude::*;

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.setattr("__doc__", "Semigroups of Boolean matrices from their generators.")?;
    Ok(())
}

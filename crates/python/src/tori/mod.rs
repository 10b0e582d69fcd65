//! `combimat.tori`.

use pyo3::prelude::*;

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.setattr("__doc__", "Matrices up to cyclic shifts of rows and columns, and weaves.")?;
    Ok(())
}

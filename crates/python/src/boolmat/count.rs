//! `combimat.boolmat.count`.

use pyo3::prelude::*;

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.setattr("__doc__", "Counts of posets, preorders, idempotents and regular matrices.")?;
    Ok(())
}

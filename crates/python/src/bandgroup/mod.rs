//! `combimat.bandgroup`.

use pyo3::prelude::*;

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.setattr("__doc__", "Periodic band matrices over M(3, F2).")?;
    Ok(())
}

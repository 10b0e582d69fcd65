//! `combimat.diagonal`.

use pyo3::prelude::*;

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.setattr("__doc__", "Diagonals on permutahedra and associahedra.")?;
    Ok(())
}

//! `combimat.partitions`.

use pyo3::prelude::*;

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.setattr("__doc__", "Ordered partitions and faces of the permutahedron.")?;
    Ok(())
}

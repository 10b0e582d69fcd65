//! `combimat.boolmat`.

mod count;
mod semigroup;

use pyo3::prelude::*;

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.setattr("__doc__", "Boolean matrices.")?;
    crate::frame::submodule(module, "count", count::register)?;
    crate::frame::submodule(module, "semigroup", semigroup::register)?;
    Ok(())
}

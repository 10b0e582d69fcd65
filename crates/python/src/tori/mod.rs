//! `combimat.tori`.

mod arguments;
mod counts;
mod draft;
mod listings;
mod matrices;
mod reference;
mod symmetry;

use pyo3::prelude::*;

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.setattr(
        "__doc__",
        "Binary matrices up to cyclic shifts of rows and columns, and weaves.\n\n\
         Wherever a matrix is wanted, give text, a list of rows, a numpy array, a `BoolMat`, a `Representative`, a\n\
         `Draft` or the text of a WIF file. Rows are picks, columns are ends, and 1 puts the end on top. Indices\n\
         and ranks count from 0.",
    )?;
    module.add_class::<draft::Draft>()?;
    module.add_class::<symmetry::Group>()?;
    module.add_class::<symmetry::Symmetry>()?;
    [counts::register, listings::register, matrices::register, reference::register]
        .iter()
        .try_for_each(|register| register(module))
}

//! `combimat.boolmat`.

mod count;
mod listings;
mod matrix;
mod poset;
mod reference;
mod semigroup;
mod structure;

use pyo3::prelude::*;

pub(crate) use self::matrix::{BoolMat, Matrix};

const DOC: &str = "\
Boolean matrices: Green's relations, idempotents, posets and D-classes.

Wherever a matrix is expected, its text, a list of rows or a numpy array will do. Indices count from 0.

>>> a = BoolMat('0111/1111/0100/1110')
>>> a * a.greatest_inverse() * a == a
True
>>> sum(d_class['size'] for d_class in DClasses(4))
65536
";

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.setattr("__doc__", DOC)?;
    module.add_class::<BoolMat>()?;
    module.add_class::<poset::Poset>()?;
    module.add_class::<listings::ReducedIdempotents>()?;
    module.add_class::<listings::Posets>()?;
    module.add_class::<listings::Idempotents>()?;
    module.add_class::<listings::DClasses>()?;
    crate::frame::submodule(module, "count", count::register)?;
    crate::frame::submodule(module, "reference", reference::register)?;
    crate::frame::submodule(module, "semigroup", semigroup::register)
}

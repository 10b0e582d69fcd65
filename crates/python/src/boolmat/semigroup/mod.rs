//! `combimat.boolmat.semigroup`.

mod collection;
mod enumeration;
mod gap;
mod generated;
mod items;
mod records;
mod structure;

use ::boolmat::semigroup::Family;
use pyo3::prelude::*;

pub(super) use self::collection::check_no_semigroup;
use pyo3::types::PyTuple;

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let about =
        "Semigroups of Boolean matrices from generators. Generators, elements and D-classes count from 0.";
    module.setattr("__doc__", about)?;
    module.add("FAMILIES", PyTuple::new(module.py(), Family::ALL.iter().map(|family| family.name()))?)?;
    module.add_class::<generated::Semigroup>()?;
    module.add_class::<structure::Structure>()?;
    module.add_class::<enumeration::Enumeration>()?;
    module.add_class::<items::Items>()?;
    module.add_class::<records::CayleyGraph>()?;
    module.add_class::<records::DClass>()?;
    module.add_class::<records::DOrder>()?;
    module.add_class::<records::EggBox>()?;
    module.add_class::<records::Rule>()?;
    module.add_class::<records::Word>()?;
    module.add_function(wrap_pyfunction!(gap::read_generators, module)?)?;
    module.add_function(wrap_pyfunction!(gap::write_generators, module)?)
}

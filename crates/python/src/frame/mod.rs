//! What every subject's bindings share.
//!
//! | need | use |
//! |---|---|
//! | a library's error as `ValueError` | [`OrRaise::or_raise`] |
//! | no GIL, Ctrl-C, `budget=` and `threads=` | [`long_call`]; `py.detach` if the library takes no `Control` |
//! | `==`, `hash`, `str`, `repr`, JSON, pickling, LaTeX, figures | [`value_class`] |
//! | a serde result as dictionaries and lists, and back | [`to_python`], [`from_python`] |
//! | matrices from lists or numpy, and arrays out | [`Rows`], [`array`] |
//! | no set, mapping or masked array where order and values matter | [`check_sequence`] |
//! | a note for the user | [`warn`] |
//! | iteration, shards, digests, batches | [`Listing`] |
//! | pictures and DOT | [`Figure`], [`Graph`] |
//! | a limit on a list that is returned, such as samples | [`check_list`] |
//! | a limit on an iterable that is given | [`bounded`], [`Allowance`] |
//! | `seed=` | [`seeded`] |
//!
//! A doc comment is a docstring. Its `>>>` examples, written without a fence, run with the module's names in
//! scope. A subject's crate is `::tori`, as `crate::tori` is its bindings.

mod arrays;
mod call;
mod digest;
pub(crate) mod display;
mod error;
mod figure;
mod foreign;
mod from_python;
mod iterator;
mod limits;
mod listing;
mod to_python;
mod value;

use pyo3::prelude::*;

pub(crate) use self::arrays::{Element, Rows, array};
pub(crate) use self::call::{long_call, seeded};
pub(crate) use self::error::{Failure, OrRaise, value_error, warn};
pub(crate) use self::figure::{Figure, Graph};
pub(crate) use self::foreign::{check_sequence, is_mapping, is_table, is_unordered, ring_name};
pub(crate) use self::from_python::{Sets, from_python, from_python_with, json_and_field};
pub(crate) use self::limits::{Allowance, bounded, check_list, check_result};
pub(crate) use self::listing::Listing;
pub(crate) use self::to_python::to_python;
pub(crate) use self::value::{hash, repr, value_class};

/// Adds a module's docstring, classes and functions to it.
pub(crate) type Register = fn(&Bound<'_, PyModule>) -> PyResult<()>;

/// Makes the importable module `<parent>.<name>`.
pub(crate) fn submodule(parent: &Bound<'_, PyModule>, name: &str, register: Register) -> PyResult<()> {
    let py = parent.py();
    let path = format!("{}.{name}", parent.name()?);
    let module = PyModule::new(py, &path)?;
    module.setattr(
        "__spec__",
        py.import("importlib.machinery")?.call_method1("ModuleSpec", (&path, py.None()))?,
    )?;
    register(&module)?;
    // PyO3 lists every name there, and the stubs would have to list them again.
    if module.hasattr("__all__")? {
        module.delattr("__all__")?;
    }
    py.import("sys")?.getattr("modules")?.set_item(path, &module)?;
    parent.setattr(name, module)
}

pub(crate) fn register(native: &Bound<'_, PyModule>) -> PyResult<()> {
    native.add("__version__", env!("CARGO_PKG_VERSION"))?;
    native.add("OutOfBudget", native.py().get_type::<error::OutOfBudget>())?;
    native.add_class::<digest::Digest>()?;
    native.add_class::<Figure>()?;
    native.add_class::<Graph>()?;
    native.add_class::<Listing>()?;
    native.delattr("__all__")
}

//! The extension module behind the Python package `combimat`. It holds no mathematics; see [`frame`].
#![cfg(feature = "frame")]
// The code that registers several `#[pymethods]` blocks names a system that some compilers do not know.
#![allow(unexpected_cfgs)]
// To Markdown, the `>>>` of a docstring's example is a quotation.
#![allow(clippy::doc_lazy_continuation, clippy::doc_overindented_list_items)]

#[cfg_attr(
    not(all(feature = "bandgroup", feature = "bpm", feature = "diagonal", feature = "tori")),
    allow(dead_code, unused_imports, unused_macros)
)]
mod frame;

#[cfg(feature = "bandgroup")]
mod bandgroup;
#[cfg(feature = "boolmat")]
mod boolmat;
#[cfg(feature = "bpm")]
mod bpm;
#[cfg(feature = "diagonal")]
mod diagonal;
#[cfg(feature = "partitions")]
mod partitions;
#[cfg(feature = "tori")]
mod tori;

use pyo3::prelude::*;

#[pymodule]
fn _native(native: &Bound<'_, PyModule>) -> PyResult<()> {
    frame::register(native)?;
    let package = native.py().import("combimat")?;
    let subjects: &[(&str, frame::Register)] = &[
        #[cfg(feature = "bandgroup")]
        ("bandgroup", bandgroup::register),
        #[cfg(feature = "boolmat")]
        ("boolmat", boolmat::register),
        #[cfg(feature = "bpm")]
        ("bpm", bpm::register),
        #[cfg(feature = "diagonal")]
        ("diagonal", diagonal::register),
        #[cfg(feature = "partitions")]
        ("partitions", partitions::register),
        #[cfg(feature = "tori")]
        ("tori", tori::register),
    ];
    subjects.iter().try_for_each(|&(name, register)| frame::submodule(&package, name, register))
}

//! `combimat.partitions`.

mod face;
mod faces;
mod partition;
mod trees;

use std::fmt::Display;
use std::str::FromStr;

use num_bigint::BigUint;
use pyo3::prelude::*;
use pyo3::types::PyString;
use serde::de::DeserializeOwned;

pub(crate) use self::face::Face;
pub(crate) use self::partition::Partition;
pub(crate) use self::trees::{Corollas, LevelTree, PlanarTree};
use crate::frame::{Figure, Graph, OrRaise, Sets, from_python_with};

/// A value from its text, from the lists of its JSON form, or from an instance of its class.
pub(crate) fn read<T: FromStr<Err: Display> + DeserializeOwned>(value: &Bound<'_, PyAny>) -> PyResult<T> {
    read_with(value, Sets::Inside)
}

fn read_with<T: FromStr<Err: Display> + DeserializeOwned>(
    value: &Bound<'_, PyAny>,
    sets: Sets,
) -> PyResult<T> {
    match value.cast::<PyString>() {
        Ok(text) => text.to_str()?.parse().or_raise(),
        Err(_) => from_python_with(value, sets),
    }
}

/// The number of faces of the permutahedron on `letters` letters in each dimension from 0.
///
/// >>> f_vector(4)
/// [24, 36, 14, 1]
#[pyfunction]
fn f_vector(py: Python<'_>, letters: usize) -> PyResult<Vec<BigUint>> {
    py.detach(|| ::partitions::f_vector(letters)).or_raise()
}

/// The number of faces of the associahedron with `leaves` leaves in each dimension from 0.
///
/// >>> associahedron_f_vector(5)
/// [14, 21, 9, 1]
#[pyfunction]
fn associahedron_f_vector(leaves: usize) -> PyResult<Vec<BigUint>> {
    ::partitions::associahedron_f_vector(leaves).or_raise()
}

/// The Hasse diagram of the faces of the permutahedron, to draw or to save as DOT.
#[pyfunction]
fn face_lattice_diagram(py: Python<'_>, letters: usize) -> PyResult<Graph> {
    py.detach(|| ::partitions::face_lattice_diagram(letters)).map(Graph).or_raise()
}

/// The permutahedron on up to 4 letters, with labelled faces.
#[pyfunction]
fn permutahedron_figure(letters: usize) -> PyResult<Figure> {
    ::partitions::permutahedron_figure(letters).map(Figure).or_raise()
}

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.setattr("__doc__", "Ordered set partitions and the faces of the permutahedron.")?;
    module.add_class::<Partition>()?;
    module.add_class::<Face>()?;
    module.add_class::<faces::Faces>()?;
    module.add_class::<PlanarTree>()?;
    module.add_class::<LevelTree>()?;
    module.add_class::<Corollas>()?;
    module.add_function(wrap_pyfunction!(f_vector, module)?)?;
    module.add_function(wrap_pyfunction!(associahedron_f_vector, module)?)?;
    module.add_function(wrap_pyfunction!(face_lattice_diagram, module)?)?;
    module.add_function(wrap_pyfunction!(permutahedron_figure, module)?)
}

//! Counts, checks, the Tamari order and the definitions.

use ::diagonal::{ChainMapCheck, Counts, Projection, reference, tamari};
use pyo3::prelude::*;

use super::chain::Chain;
use super::term::{Either, Term};
use super::{convention, read};
use crate::frame::{Graph, OrRaise, long_call, to_python};
use crate::partitions::PlanarTree;

pub(super) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(permutahedron_counts, module)?)?;
    module.add_function(wrap_pyfunction!(associahedron_counts, module)?)?;
    module.add_function(wrap_pyfunction!(check_permutahedron, module)?)?;
    module.add_function(wrap_pyfunction!(check_associahedron, module)?)?;
    module.add_function(wrap_pyfunction!(projection, module)?)?;
    module.add_function(wrap_pyfunction!(tamari_least, module)?)?;
    module.add_function(wrap_pyfunction!(tamari_greatest, module)?)?;
    module.add_function(wrap_pyfunction!(tamari_precedes, module)?)?;
    module.add_function(wrap_pyfunction!(tamari_lattice, module)?)?;
    module.add_function(wrap_pyfunction!(tamari_diagram, module)?)?;
    module.add_function(wrap_pyfunction!(by_shifts, module)?)?;
    module.add_function(wrap_pyfunction!(by_projection, module)?)
}

/// The number of terms on the permutahedron, in all and by the dimension of the left factor.
///
/// >>> permutahedron_counts(4)
/// {'total': 50, 'refined': [1, 24, 24, 1]}
#[pyfunction]
fn permutahedron_counts(py: Python<'_>, letters: usize) -> PyResult<Bound<'_, PyAny>> {
    to_python(py, &py.detach(|| Counts::permutahedron(letters)).or_raise()?)
}

/// The number of terms on the associahedron, in all and by the dimension of the left factor.
#[pyfunction]
fn associahedron_counts(py: Python<'_>, leaves: usize) -> PyResult<Bound<'_, PyAny>> {
    to_python(py, &py.detach(|| Counts::associahedron(leaves)).or_raise()?)
}

/// Whether the diagonal commutes with the boundary on every face of the permutahedron.
///
/// >>> check_permutahedron(4)
/// {'holds': True, 'cells': 75, 'failure': None}
#[pyfunction]
#[pyo3(signature = (letters, *, la = false, budget = None, threads = None))]
fn check_permutahedron(
    py: Python<'_>,
    letters: usize,
    la: bool,
    budget: Option<u64>,
    threads: Option<usize>,
) -> PyResult<Bound<'_, PyAny>> {
    to_python(
        py,
        &long_call(py, budget, threads, |control| {
            ChainMapCheck::permutahedron(letters, convention(la), control)
        })?,
    )
}

/// Whether the diagonal commutes with the boundary on every tree with this many leaves.
#[pyfunction]
#[pyo3(signature = (leaves, *, budget = None, threads = None))]
fn check_associahedron(
    py: Python<'_>,
    leaves: usize,
    budget: Option<u64>,
    threads: Option<usize>,
) -> PyResult<Bound<'_, PyAny>> {
    to_python(py, &long_call(py, budget, threads, |control| ChainMapCheck::associahedron(leaves, control))?)
}

/// A face's tree, levels and corollas, with its sign under the Tonks projection (`None` if it goes to 0).
///
/// >>> projection("23|14")["sign"]
/// -1
#[pyfunction]
fn projection<'py>(face: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    to_python(face.py(), &Projection::new(&read(face)?).or_raise()?)
}

/// min F, the least binary tree in a face: each vertex becomes a left comb.
#[pyfunction]
fn tamari_least(tree: &Bound<'_, PyAny>) -> PyResult<PlanarTree> {
    Ok(tamari::least(&read(tree)?).into())
}

/// max F, the greatest binary tree in a face: each vertex becomes a right comb.
#[pyfunction]
fn tamari_greatest(tree: &Bound<'_, PyAny>) -> PyResult<PlanarTree> {
    Ok(tamari::greatest(&read(tree)?).into())
}

/// Whether max `first` ≤ min `second`. On binary trees this is the Tamari order itself.
///
/// >>> tamari_precedes("((xx)x)", "(x(xx))")
/// True
#[pyfunction]
fn tamari_precedes(first: &Bound<'_, PyAny>, second: &Bound<'_, PyAny>) -> PyResult<bool> {
    tamari::precedes(&read(first)?, &read(second)?).or_raise()
}

/// The binary trees, and the covers of the Tamari order as pairs of places among them.
#[pyfunction]
fn tamari_lattice(py: Python<'_>, leaves: usize) -> PyResult<Bound<'_, PyAny>> {
    to_python(py, &tamari::Lattice::new(leaves).or_raise()?)
}

/// The Hasse diagram of the Tamari order.
#[pyfunction]
fn tamari_diagram(leaves: usize) -> PyResult<Graph> {
    tamari::Lattice::new(leaves).and_then(|lattice| lattice.diagram()).map(Graph).or_raise()
}

/// The terms on the permutahedron by their definition, as all shifts of all staircase matrices. Slow.
#[pyfunction]
fn by_shifts(py: Python<'_>, letters: usize) -> PyResult<Vec<Term>> {
    Ok(py
        .detach(|| reference::by_shifts(letters))
        .or_raise()?
        .into_iter()
        .map(|term| Term(Either::Faces(term)))
        .collect())
}

/// The diagonal on the associahedron by its definition, as the Tonks projection of `by_shifts`. Slow.
#[pyfunction]
fn by_projection(py: Python<'_>, leaves: usize) -> PyResult<Chain> {
    Ok(Chain(py.detach(|| reference::by_projection(leaves)).or_raise()?.into()))
}

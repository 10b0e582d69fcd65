//! The listings of idempotents, posets and D-classes.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::{IntoPyObjectExt, PyClass};

use super::BoolMat;
use super::matrix::push_entries;
use crate::frame::{Listing, OrRaise, to_python};

fn matrices<L, S>(listing: L, size: usize, class: S) -> PyClassInitializer<S>
where
    L: jobs::Listing<Item = ::boolmat::BoolMat> + Send + 'static,
    S: PyClass<BaseType = Listing>,
{
    Listing::of(&Arc::new(listing), |py, matrix| BoolMat(matrix).into_py_any(py))
        .with_arrays([size, size], push_entries)
        .subclass(class)
}

/// The reduced idempotents of B_n, rank by rank as Konieczny prints them, or only those of one `rank`.
///
/// With `sorted_rows`, they are the paper's lists L_r in place of E_r.
///
/// >>> list(ReducedIdempotents(2, rank=2))
/// [BoolMat('10/11'), BoolMat('10/01'), BoolMat('11/01')]
#[pyclass(frozen, extends = Listing, module = "combimat.boolmat")]
pub(super) struct ReducedIdempotents;

#[pymethods]
impl ReducedIdempotents {
    #[new]
    #[pyo3(signature = (size, *, rank = None, sorted_rows = false))]
    fn new(size: usize, rank: Option<usize>, sorted_rows: bool) -> PyResult<PyClassInitializer<Self>> {
        let all = ::boolmat::ReducedIdempotents::new(size).or_raise()?;
        let listing = rank.into_iter().try_fold(all, ::boolmat::ReducedIdempotents::with_rank).or_raise()?;
        Ok(matrices(if sorted_rows { listing.with_sorted_rows() } else { listing }, size, Self))
    }
}

/// The matrices of the partial orders on `size` labelled points. `Poset(matrix)` gives a Hasse diagram.
///
/// >>> Posets(9).total
/// 44511042511
#[pyclass(frozen, extends = Listing, module = "combimat.boolmat")]
pub(super) struct Posets;

#[pymethods]
impl Posets {
    #[new]
    fn new(size: usize) -> PyResult<PyClassInitializer<Self>> {
        Ok(matrices(::boolmat::Posets::new(size).or_raise()?, size, Self))
    }
}

/// All idempotents of B_n, each once, or only those of one `rank`.
///
/// >>> Idempotents(6).digest().count
/// 3494057
#[pyclass(frozen, extends = Listing, module = "combimat.boolmat")]
pub(super) struct Idempotents;

#[pymethods]
impl Idempotents {
    #[new]
    #[pyo3(signature = (size, *, rank = None))]
    fn new(size: usize, rank: Option<usize>) -> PyResult<PyClassInitializer<Self>> {
        let all = ::boolmat::Idempotents::new(size).or_raise()?;
        Ok(matrices(
            rank.into_iter().try_fold(all, ::boolmat::Idempotents::with_rank).or_raise()?,
            size,
            Self,
        ))
    }
}

/// The D-classes of B_n, as dictionaries of their sizes. A batch holds their canonical members.
///
/// >>> [(d_class['canonical'], d_class['size']) for d_class in DClasses(2)]
/// [(['00', '00'], 1), (['11', '10'], 4), (['10', '00'], 9), (['10', '01'], 2)]
#[pyclass(frozen, extends = Listing, module = "combimat.boolmat")]
pub(super) struct DClasses;

#[pymethods]
impl DClasses {
    #[new]
    fn new(size: usize) -> PyResult<PyClassInitializer<Self>> {
        let listing = Arc::new(::boolmat::DClasses::new(size).or_raise()?);
        let base = Listing::of(&listing, |py, class| to_python(py, &class).map(Bound::unbind));
        Ok(base
            .with_arrays([size, size], |class, entries| push_entries(&class.canonical.into(), entries))
            .subclass(Self))
    }
}

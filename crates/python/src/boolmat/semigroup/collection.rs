//! `len`, `in` and iteration, for a semigroup whose elements are not yet listed.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::OnceLock;

use ::boolmat::limits::MAX_SEMIGROUP_WORDS;
use ::boolmat::{BoolMat, Control, Error, semigroup as library};
use jobs::TooLarge;
use num_bigint::BigUint;
use pyo3::exceptions::{PyOverflowError, PyTypeError};
use pyo3::prelude::*;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::enumeration::Enumeration;
use super::generated::Semigroup;
use super::structure::Structure;
use crate::boolmat::matrix::Matrix;
use crate::frame::{OrRaise, long_call};

/// A semigroup with what has been found of its elements. As a value it is the semigroup alone.
pub(super) struct Collection {
    semigroup: library::Semigroup,
    size: OnceLock<BigUint>,
    structure: OnceLock<library::Structure>,
    elements: OnceLock<library::Enumeration>,
}

/// The content of `cell`, found if need be. No lock is held meanwhile, so Ctrl-C stops the work and loses nothing.
fn kept<'a, T: Send>(
    py: Python<'_>,
    cell: &'a OnceLock<T>,
    find: impl FnOnce(&Control) -> Result<T, Error> + Send,
) -> PyResult<&'a T> {
    match cell.get() {
        Some(known) => Ok(known),
        None => long_call(py, None, None, find).map(|found| cell.get_or_init(|| found)),
    }
}

impl Collection {
    pub(super) fn with_structure(semigroup: library::Semigroup, structure: library::Structure) -> Self {
        Self { structure: structure.into(), ..semigroup.into() }
    }

    fn count(&self, py: Python<'_>) -> PyResult<&BigUint> {
        kept(py, &self.size, |control| match self.structure.get() {
            Some(structure) => Ok(structure.info().size),
            None => self.semigroup.size(control),
        })
    }

    fn length(&self, py: Python<'_>) -> PyResult<usize> {
        let size = self.count(py)?;
        isize::try_from(size).map(isize::cast_unsigned).map_err(|_| {
            PyOverflowError::new_err(format!("{size} elements are too many for len(); use Semigroup.size()"))
        })
    }

    fn holds(&self, py: Python<'_>, matrix: &BoolMat) -> PyResult<bool> {
        if matrix.shape() != self.generators()[0].shape() {
            return Ok(false);
        }
        Ok(match self.elements.get() {
            Some(elements) => elements.contains(matrix),
            None => kept(py, &self.structure, |control| self.semigroup.structure(control))?.contains(matrix),
        })
    }

    fn iterate<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        // The size is often known at once, where a listing would fail only when the memory is full.
        let size = self.count(py)?.clone();
        TooLarge::check("the number of elements to list", size, MAX_SEMIGROUP_WORDS.into()).or_raise()?;
        let inner = kept(py, &self.elements, |control| self.semigroup.enumerate(control))?.clone();
        Bound::new(py, Enumeration { inner, source: self.semigroup.clone() })?.call_method0("__iter__")
    }
}

/// Refuses a semigroup in the place of a list of `what`, before anything asks for its length.
pub(crate) fn check_no_semigroup(object: &Bound<'_, PyAny>, what: &str) -> PyResult<()> {
    if object.is_instance_of::<Semigroup>() || object.is_instance_of::<Structure>() {
        let name = object.get_type().name()?;
        return Err(PyTypeError::new_err(format!("expected a list of {what}, not a {name}")));
    }
    Ok(())
}

#[pymethods]
impl Semigroup {
    /// A semigroup is never empty, and `if` must not count it.
    fn __bool__(&self) -> bool {
        true
    }

    fn __len__(&self, py: Python<'_>) -> PyResult<usize> {
        self.0.length(py)
    }

    fn __contains__(&self, py: Python<'_>, matrix: Matrix) -> PyResult<bool> {
        self.0.holds(py, &matrix.0)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.0.iterate(py)
    }
}

#[pymethods]
impl Structure {
    fn __bool__(&self) -> bool {
        true
    }

    fn __len__(&self, py: Python<'_>) -> PyResult<usize> {
        self.source.length(py)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.source.iterate(py)
    }
}

impl From<library::Semigroup> for Collection {
    fn from(semigroup: library::Semigroup) -> Self {
        Self { semigroup, size: OnceLock::new(), structure: OnceLock::new(), elements: OnceLock::new() }
    }
}

impl Deref for Collection {
    type Target = library::Semigroup;

    fn deref(&self) -> &Self::Target {
        &self.semigroup
    }
}

impl PartialEq for Collection {
    fn eq(&self, other: &Self) -> bool {
        self.semigroup == other.semigroup
    }
}

impl Hash for Collection {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.semigroup.hash(state);
    }
}

impl fmt::Display for Collection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.semigroup, f)
    }
}

impl notation::ToLatex for Collection {
    fn to_latex(&self) -> String {
        self.semigroup.to_latex()
    }
}

impl Serialize for Collection {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.semigroup.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Collection {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        library::Semigroup::deserialize(deserializer).map(Self::from)
    }
}

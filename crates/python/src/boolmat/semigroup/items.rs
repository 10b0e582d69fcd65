//! Listings of what a structure or an enumeration holds.

use std::sync::Arc;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::enumeration::Enumeration;
use super::records::{DClass, Rule, Word};
use super::structure::Structure;
use crate::boolmat::matrix::{BoolMat, push_entries};
use crate::frame::{Listing, value_error};

/// The listing that the method named `kind` of a `Structure` or an `Enumeration` returns.
///
/// Those of elements and of idempotents also come in `batches`.
#[pyclass(frozen, extends = Listing, module = "combimat.boolmat.semigroup")]
pub(super) struct Items;

impl Items {
    /// Calls the class, so that the listing knows its pickle.
    pub(super) fn of<'py, T>(source: &Bound<'py, T>, kind: &str) -> PyResult<Bound<'py, PyAny>> {
        source.py().get_type::<Self>().call1((source.as_any(), kind))
    }

    fn records<T: Send + 'static, P: for<'py> IntoPyObject<'py> + From<T>>(
        items: ::boolmat::semigroup::Items<T>,
    ) -> PyClassInitializer<Self> {
        Listing::of(&Arc::new(items), |py, item| P::from(item).into_py_any(py)).subclass(Self)
    }

    fn matrices(
        items: ::boolmat::semigroup::Items<::boolmat::BoolMat>,
        n: usize,
    ) -> PyClassInitializer<Self> {
        let base = Listing::of(&Arc::new(items), |py, matrix| BoolMat::from(matrix).into_py_any(py));
        base.with_arrays([n, n], push_entries).subclass(Self)
    }
}

#[pymethods]
impl Items {
    #[new]
    fn new(source: &Bound<'_, PyAny>, kind: &str) -> PyResult<PyClassInitializer<Self>> {
        let structure = source.cast::<Structure>().ok().map(Bound::get);
        let enumeration = source.cast::<Enumeration>().ok().map(Bound::get);
        Ok(match (kind, structure, enumeration) {
            ("d_classes", Some(of), _) => Self::records::<_, DClass>(of.inner.d_classes()),
            ("idempotents", Some(of), _) => Self::matrices(of.inner.idempotents(), of.source.dimension()),
            ("elements", _, Some(of)) => Self::matrices(of.inner.elements(), of.source.dimension()),
            ("words", _, Some(of)) => Self::records::<_, Word>(of.inner.words()),
            ("rules", _, Some(of)) => Self::records::<_, Rule>(of.inner.rules()),
            _ => {
                return Err(value_error(
                    "a Structure lists d_classes or idempotents; an Enumeration elements, words or rules",
                ));
            }
        })
    }
}

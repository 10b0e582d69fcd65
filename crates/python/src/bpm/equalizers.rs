use std::sync::Arc;

use ::bpm::EqualizerKind;
use num_bigint::BigUint;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::GeneralizedBpm;
use crate::frame::{Listing, long_call, value_class, value_error};
use crate::partitions::read;

/// The dividers to keep in each entry of a matrix. Divider k lies after the first k biblocks.
///
/// >>> Dividers([[[], {3, 1}]])
/// Dividers('({} {1,3})')
#[pyclass(frozen, module = "combimat.bpm")]
pub(super) struct Dividers(pub(super) ::bpm::Dividers);

value_class!(Dividers(::bpm::Dividers): eq, text, json, latex);

#[pymethods]
impl Dividers {
    #[new]
    fn new(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        read(value).map(Self)
    }

    /// The widest of `candidates`, and among those the lexicographically least; `None` if there are none.
    #[staticmethod]
    fn maximal(candidates: &Bound<'_, PyAny>) -> PyResult<Option<Self>> {
        let mut best = None;
        for candidate in candidates.try_iter()? {
            candidates.py().check_signals()?;
            best = ::bpm::Dividers::maximal(best.into_iter().chain([read(&candidate?)?]));
        }
        Ok(best.map(Self))
    }

    /// The rows of lists of dividers.
    fn to_list(&self) -> Vec<Vec<Vec<usize>>> {
        self.0.as_rows().to_vec()
    }

    /// Whether no divider is kept.
    fn is_null(&self) -> bool {
        self.0.is_null()
    }
}

pub(super) fn kind(name: &str) -> PyResult<EqualizerKind> {
    match name {
        "row" => Ok(EqualizerKind::Row),
        "column" => Ok(EqualizerKind::Column),
        "two-sided" => Ok(EqualizerKind::TwoSided),
        _ => Err(value_error("the kind is 'two-sided', 'row' or 'column'")),
    }
}

/// The equalizers of a matrix, of the `kind` "two-sided", "row" or "column".
///
/// >>> list(Equalizers("(0|0/12|0 0|0|0/0|3|0)"))
/// [Dividers('({} {})'), Dividers('({1} {1})'), Dividers('({1} {2})')]
#[pyclass(frozen, extends = Listing, module = "combimat.bpm")]
pub(super) struct Equalizers(Arc<::bpm::Equalizers>);

#[pymethods]
impl Equalizers {
    #[new]
    #[pyo3(signature = (matrix, *, kind = "two-sided"))]
    fn new(matrix: &Bound<'_, PyAny>, kind: &str) -> PyResult<PyClassInitializer<Self>> {
        let listing = ::bpm::Equalizers::new(GeneralizedBpm::new(matrix)?.0.skeleton());
        let listing = Arc::new(listing.with_kind(self::kind(kind)?));
        Ok(Listing::of(&listing, |py, dividers| Dividers(dividers).into_py_any(py)).subclass(Self(listing)))
    }

    /// The exact number, without listing them. The two-sided count can take exponential time.
    #[pyo3(signature = (*, budget = None))]
    fn count(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<BigUint> {
        long_call(py, budget, None, |control| self.0.count(control))
    }
}

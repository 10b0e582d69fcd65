//! `combimat.Digest`.

use pyo3::prelude::*;
use serde_json::json;

use super::{OrRaise, value_class};

/// The number of objects listed, and the sum of their keys modulo 2**64.
///
/// The digests of a listing's shards add up to the digest of the whole.
///
/// >>> Digest(3, 2**64 - 1) + Digest(4, 38)
/// Digest(count=7, sum=0x0000000000000025)
/// >>> print(_.to_json())
/// {"count":"7","digest":"0000000000000025"}
#[pyclass(frozen, module = "combimat")]
pub(crate) struct Digest(jobs::Digest);

value_class!(Digest(jobs::Digest): eq, json);

#[pymethods]
impl Digest {
    #[new]
    #[pyo3(signature = (count = 0, sum = 0))]
    fn new(count: u128, sum: u64) -> PyResult<Self> {
        // Only the JSON form takes a count past 64 bits, and it refuses one that could overflow.
        let written = json!({ "count": count.to_string(), "digest": format!("{sum:016x}") });
        serde_json::from_value(written).map(Self).or_raise()
    }

    /// How many objects were visited.
    #[getter]
    fn count(&self) -> u128 {
        self.0.count()
    }

    /// The sum of their keys modulo 2**64.
    #[getter]
    fn sum(&self) -> u64 {
        self.0.sum()
    }

    fn __add__(&self, other: &Self) -> PyResult<Self> {
        let total = self.0 + other.0;
        Self::new(total.count(), total.sum())
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        format!("Digest(count={}, sum={:#018x})", self.count(), self.sum())
    }
}

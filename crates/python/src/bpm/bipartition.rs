use pyo3::prelude::*;

use super::Factorization;
use crate::frame::{OrRaise, Sets, from_python_with, to_python, value_class};
use crate::partitions::{Partition, read};

/// An input and an output partition of one length.
///
/// Text has the outputs first. Lists, and the two arguments, have the inputs first.
///
/// >>> Bipartition("1|2|4", "56|0|0")
/// Bipartition('56|0|0/1|2|4')
/// >>> _.to_list()
/// [[[1], [2], [4]], [[5, 6], [], []]]
#[pyclass(frozen, module = "combimat.bpm")]
pub(super) struct Bipartition(pub(super) ::bpm::Bipartition);

value_class!(Bipartition(::bpm::Bipartition): eq, text, json, latex, figure);

#[pymethods]
impl Bipartition {
    #[new]
    #[pyo3(signature = (value, outputs = None))]
    fn new(value: &Bound<'_, PyAny>, outputs: Option<&Bound<'_, PyAny>>) -> PyResult<Self> {
        let Some(outputs) = outputs else { return read(value).map(Self) };
        ::bpm::Bipartition::new(read(value)?, read(outputs)?).map(Self).or_raise()
    }

    /// The denominator.
    #[getter]
    fn inputs(&self) -> Partition {
        self.0.inputs().clone().into()
    }

    /// The numerator.
    #[getter]
    fn outputs(&self) -> Partition {
        self.0.outputs().clone().into()
    }

    /// The union of the input blocks.
    #[getter]
    fn input_set(&self) -> &[u32] {
        self.0.input_set()
    }

    /// The union of the output blocks.
    #[getter]
    fn output_set(&self) -> &[u32] {
        self.0.output_set()
    }

    /// The number of biblocks.
    #[getter]
    fn length(&self) -> usize {
        self.0.length()
    }

    /// Whether the length is 1.
    fn is_elementary(&self) -> bool {
        self.0.is_elementary()
    }

    /// Whether every block is empty.
    fn is_null(&self) -> bool {
        self.0.is_null()
    }

    /// `[inputs, outputs]`, each a list of blocks.
    fn to_list<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &self.0)
    }

    /// Unites neighbouring biblocks across every divider not in `kept`, counted from 1.
    fn merge(&self, kept: &Bound<'_, PyAny>) -> PyResult<Self> {
        self.0.merge(&from_python_with::<Vec<_>>(kept, Sets::Anywhere)?).map(Self).or_raise()
    }

    /// Without its empty biblocks.
    fn pi(&self) -> Self {
        Self(self.0.pi())
    }

    /// With the sides swapped and the blocks reversed.
    fn rotation(&self) -> Self {
        Self(self.0.rotation())
    }

    /// A dictionary of `row`, `col`, `entry` and `total`.
    fn dimension<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &self.0.dimension())
    }

    /// The elementary factors of Algorithm 1.
    fn factorization(&self, py: Python<'_>) -> PyResult<Factorization> {
        Ok(Factorization(py.detach(|| self.0.factorization()).or_raise()?.into()))
    }
}

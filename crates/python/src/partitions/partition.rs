use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList};

use super::read;
use crate::frame::{OrRaise, Sets, from_python, from_python_with, to_python, value_class};

/// An ordered partition of a set of positive integers, whose blocks may be empty.
///
/// Give its text or its blocks. Iterating gives the blocks, and `+` concatenates.
///
/// >>> Partition([{2, 1}, [], [3]])
/// Partition('12|0|3')
/// >>> list(Partition("{1,12}|0") + Partition("3"))
/// [[1, 12], [], [3]]
#[pyclass(frozen, module = "combimat.partitions")]
pub(crate) struct Partition(pub(crate) ::partitions::Partition);

value_class!(Partition(::partitions::Partition): eq, text, json, latex);

/// Numbers whose order does not matter, from any iterable, such as a set, a range or an array.
pub(super) fn numbers(iterable: &Bound<'_, PyAny>) -> PyResult<Vec<u32>> {
    from_python_with(iterable, Sets::Anywhere)
}

#[pymethods]
impl Partition {
    #[new]
    fn new(blocks: &Bound<'_, PyAny>) -> PyResult<Self> {
        read(blocks).map(Self)
    }

    /// The embedding partition of the set `part` in the set `whole`.
    ///
    /// >>> Partition.embedding({3, 5, 8, 9}, range(1, 10))
    /// Partition('0|0|3|5|0|89')
    #[staticmethod]
    fn embedding(part: &Bound<'_, PyAny>, whole: &Bound<'_, PyAny>) -> PyResult<Self> {
        ::partitions::Partition::embedding(&numbers(part)?, &numbers(whole)?).map(Self).or_raise()
    }

    /// The partition of `length` blocks with `elements[i]` in block `levels[i]`, counted from 0.
    #[staticmethod]
    fn from_level_word(
        elements: &Bound<'_, PyAny>,
        levels: &Bound<'_, PyAny>,
        length: usize,
    ) -> PyResult<Self> {
        ::partitions::Partition::from_level_word(&numbers(elements)?, &from_python::<Vec<_>>(levels)?, length)
            .map(Self)
            .or_raise()
    }

    /// Cuts `elements`, in increasing order, into blocks of the given sizes.
    #[staticmethod]
    fn from_block_sizes(elements: &Bound<'_, PyAny>, sizes: &Bound<'_, PyAny>) -> PyResult<Self> {
        ::partitions::Partition::from_block_sizes(&numbers(elements)?, &from_python::<Vec<_>>(sizes)?)
            .map(Self)
            .or_raise()
    }

    /// The number of blocks, empty ones included.
    #[getter]
    fn length(&self) -> usize {
        self.0.length()
    }

    /// The set that is partitioned, in increasing order.
    #[getter]
    fn ground_set(&self) -> &[u32] {
        self.0.ground_set()
    }

    /// For each element in increasing order, its block, counted from 0.
    #[getter]
    fn level_word(&self) -> &[u32] {
        self.0.level_word()
    }

    /// The blocks, each in increasing order.
    fn to_list(&self) -> Vec<Vec<u32>> {
        self.0.blocks()
    }

    /// The size of each block.
    fn block_sizes(&self) -> Vec<usize> {
        self.0.block_sizes()
    }

    /// The union of the blocks from `start` up to but not including `stop`, counted from 0.
    fn union(&self, start: usize, stop: usize) -> Vec<u32> {
        self.0.union(start..stop)
    }

    /// Unites neighbouring blocks across every divider not in `kept`. Divider k lies after the first k blocks.
    fn merge(&self, kept: &Bound<'_, PyAny>) -> PyResult<Self> {
        self.0.merge(&from_python_with::<Vec<_>>(kept, Sets::Anywhere)?).map(Self).or_raise()
    }

    /// Unites the first `groups[0]` blocks, then the next `groups[1]`, and so on.
    fn fatten(&self, groups: &Bound<'_, PyAny>) -> PyResult<Self> {
        self.0.fatten(&from_python_with::<Vec<_>>(groups, Sets::Inside)?).map(Self).or_raise()
    }

    /// Each block intersected with `elements`.
    fn intersection(&self, elements: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self(self.0.intersection(&numbers(elements)?)))
    }

    /// The blocks in the opposite order.
    fn reversed(&self) -> Self {
        Self(self.0.reversed())
    }

    /// Exchanges the least element with the greatest, and so on.
    fn complement(&self) -> Self {
        Self(self.0.complement())
    }

    /// The non-empty blocks; the partition `0` if there are none.
    fn without_empty_blocks(&self) -> Self {
        Self(self.0.without_empty_blocks())
    }

    /// These blocks, then those of `other`.
    fn concatenate(&self, other: &Bound<'_, PyAny>) -> PyResult<Self> {
        self.__add__(&Self::new(other)?)
    }

    /// A summary, as a dictionary.
    fn info<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &self.0.info())
    }

    fn __add__(&self, other: &Self) -> PyResult<Self> {
        self.0.concatenate(&other.0).map(Self).or_raise()
    }

    fn __len__(&self) -> usize {
        self.0.length()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        PyList::new(py, self.0.blocks())?.try_iter()
    }
}

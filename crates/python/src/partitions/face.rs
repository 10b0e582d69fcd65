use num_bigint::BigUint;
use pyo3::basic::CompareOp;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList};

use super::partition::numbers;
use super::{Corollas, LevelTree, Partition, PlanarTree, read};
use crate::frame::{Figure, OrRaise, from_python, hash, to_python, value_class};

/// A face of the permutahedron: an ordered partition of 1..n with no empty block.
///
/// Give its text or its blocks. As for sets, `a <= b` says that `a` lies in `b`; it is a partial order.
///
/// >>> face = Face("5|13|24")
/// >>> face.dimension, face < Face("135|24")
/// (2, True)
/// >>> list(face.cofacets())
/// [Face('135|24'), Face('5|1234')]
#[pyclass(frozen, module = "combimat.partitions")]
pub(crate) struct Face(pub(crate) ::partitions::Face);

value_class!(Face(::partitions::Face): text, json, latex, figure);

/// A lazy iterator over faces.
#[pyclass(module = "combimat.partitions")]
struct FaceIterator(Box<dyn Iterator<Item = ::partitions::Face> + Send + Sync>);

#[pymethods]
impl FaceIterator {
    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<Face>> {
        // `list(faces)` runs no Python code, which is what would notice Ctrl-C.
        py.check_signals()?;
        Ok(self.0.next().map(Face))
    }
}

#[pymethods]
impl Face {
    #[new]
    fn new(blocks: &Bound<'_, PyAny>) -> PyResult<Self> {
        read(blocks).map(Self)
    }

    /// The face with letter i + 1 in block `word[i]`, counted from 0.
    #[staticmethod]
    fn from_level_word(word: &Bound<'_, PyAny>) -> PyResult<Self> {
        ::partitions::Face::from_level_word(&from_python::<Vec<_>>(word)?).map(Self).or_raise()
    }

    /// The vertex of a permutation of 1..n.
    #[staticmethod]
    fn from_permutation(permutation: &Bound<'_, PyAny>) -> PyResult<Self> {
        ::partitions::Face::from_permutation(&from_python::<Vec<_>>(permutation)?).map(Self).or_raise()
    }

    /// The whole polytope.
    #[staticmethod]
    fn top(letters: usize) -> PyResult<Self> {
        ::partitions::Face::top(letters).map(Self).or_raise()
    }

    /// The non-empty blocks of `partition`, with its elements renamed 1..n in order.
    #[staticmethod]
    fn standardize(partition: &Bound<'_, PyAny>) -> PyResult<Self> {
        ::partitions::Face::standardize(&read(partition)?).map(Self).or_raise()
    }

    /// The number of letters.
    #[getter]
    fn letters(&self) -> usize {
        self.0.letters()
    }

    /// The number of blocks.
    #[getter]
    fn length(&self) -> usize {
        self.0.length()
    }

    /// Letters minus blocks.
    #[getter]
    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// For each letter, its block, counted from 0.
    #[getter]
    fn level_word(&self) -> &[u32] {
        self.0.level_word()
    }

    /// The blocks, each in increasing order.
    fn to_list(&self) -> Vec<Vec<u32>> {
        self.0.blocks()
    }

    /// The face as a partition of 1..n.
    fn to_partition(&self) -> Partition {
        self.0.to_partition().into()
    }

    /// The same blocks on any set of n `elements`.
    fn relabel(&self, elements: &Bound<'_, PyAny>) -> PyResult<Partition> {
        self.0.relabel(&numbers(elements)?).map(Partition).or_raise()
    }

    /// The size of each block.
    fn block_sizes(&self) -> Vec<usize> {
        self.0.block_sizes()
    }

    /// The pairs i < j where i is the least of its block and j lies in an earlier one.
    fn block_inversions(&self) -> u64 {
        self.0.block_inversions()
    }

    /// The blocks in the opposite order.
    fn reversed(&self) -> Self {
        Self(self.0.reversed())
    }

    /// Replaces each letter x by n + 1 - x.
    fn complement(&self) -> Self {
        Self(self.0.complement())
    }

    /// Whether this face lies in `other`.
    fn is_finer(&self, other: &Bound<'_, PyAny>) -> PyResult<bool> {
        Ok(self.0.is_finer(&read(other)?))
    }

    /// Whether `other` arises by merging only neighbours whose letters all increase.
    fn is_strongly_finer(&self, other: &Bound<'_, PyAny>) -> PyResult<bool> {
        Ok(self.0.is_strongly_finer(&read(other)?))
    }

    /// Every relation between this face and `other`, as a dictionary.
    fn compare<'py>(&self, other: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        to_python(other.py(), &self.0.compare(&read(other)?))
    }

    /// The faces of one dimension less inside this one.
    fn facets(&self) -> FaceIterator {
        FaceIterator(Box::new(self.0.facets()))
    }

    /// The number of facets.
    fn facet_count(&self) -> BigUint {
        self.0.facet_count()
    }

    /// The faces of one dimension more around this one.
    fn cofacets(&self) -> FaceIterator {
        FaceIterator(Box::new(self.0.cofacets()))
    }

    /// All faces that lie in this one, itself first.
    fn finer(&self) -> FaceIterator {
        FaceIterator(Box::new(self.0.finer()))
    }

    /// All faces in which this one lies, itself first.
    fn fatter(&self) -> FaceIterator {
        FaceIterator(Box::new(self.0.fatter()))
    }

    /// All faces that are strongly finer than this one, itself first.
    fn strongly_finer(&self) -> FaceIterator {
        FaceIterator(Box::new(self.0.strongly_finer()))
    }

    /// All faces than which this one is strongly finer, itself first.
    fn strongly_fatter(&self) -> FaceIterator {
        FaceIterator(Box::new(self.0.strongly_fatter()))
    }

    /// The face as a composition of corollas.
    fn corollas(&self) -> Corollas {
        self.0.corollas().into()
    }

    /// The face as a tree with levels.
    fn level_tree(&self) -> LevelTree {
        self.0.level_tree().into()
    }

    /// The Tonks projection: the tree with its levels forgotten.
    fn tonks(&self) -> PlanarTree {
        self.0.tonks().into()
    }

    /// Whether the Tonks projection lowers the dimension.
    fn is_degenerate(&self) -> bool {
        self.0.is_degenerate()
    }

    /// The tree with levels, and beside it its Tonks projection.
    fn tonks_figure(&self) -> PyResult<Figure> {
        self.0.tonks_figure().map(Figure).or_raise()
    }

    /// What `combimat partitions info` reports, as a dictionary.
    fn info<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &py.detach(|| self.0.info()).or_raise()?)
    }

    fn __richcmp__(&self, other: &Self, operator: CompareOp) -> bool {
        let (a, b) = (&self.0, &other.0);
        match operator {
            CompareOp::Eq => a == b,
            CompareOp::Ne => a != b,
            CompareOp::Le => a.is_finer(b),
            CompareOp::Ge => b.is_finer(a),
            CompareOp::Lt => a != b && a.is_finer(b),
            CompareOp::Gt => a != b && b.is_finer(a),
        }
    }

    fn __hash__(&self) -> u64 {
        hash(&self.0)
    }

    fn __len__(&self) -> usize {
        self.0.length()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        PyList::new(py, self.0.blocks())?.try_iter()
    }
}

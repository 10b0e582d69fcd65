use pyo3::prelude::*;

use super::{Face, read};
use crate::frame::{Graph, OrRaise, Sets, check_result, from_python, value_class};

/// A face of the associahedron: a planar tree whose vertices have at least two children.
///
/// Give its text, with `x` for a leaf, or nested lists with `[]` for a leaf.
///
/// >>> PlanarTree([[[], []], []])
/// PlanarTree('((xx)x)')
#[pyclass(frozen, module = "combimat.partitions")]
pub(crate) struct PlanarTree(pub(crate) ::partitions::PlanarTree);

value_class!(PlanarTree(::partitions::PlanarTree): eq, text, json, latex, figure);

#[pymethods]
impl PlanarTree {
    #[new]
    fn new(tree: &Bound<'_, PyAny>) -> PyResult<Self> {
        read(tree).map(Self)
    }

    /// The tree whose nodes in preorder have these numbers of children, 0 for a leaf.
    #[staticmethod]
    fn from_arities(arities: &Bound<'_, PyAny>) -> PyResult<Self> {
        ::partitions::PlanarTree::from_arities(from_python::<Vec<_>>(arities)?).map(Self).or_raise()
    }

    /// The tree with one vertex.
    #[staticmethod]
    fn corolla(leaves: usize) -> PyResult<Self> {
        ::partitions::PlanarTree::corolla(leaves).map(Self).or_raise()
    }

    /// The number of children of each node in preorder.
    #[getter]
    fn arities(&self) -> &[u32] {
        self.0.arities()
    }

    /// The number of leaves.
    #[getter]
    fn leaves(&self) -> usize {
        self.0.leaves()
    }

    /// The number of vertices, leaves not counted.
    #[getter]
    fn vertices(&self) -> usize {
        self.0.vertices()
    }

    /// The dimension of the face.
    #[getter]
    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// For each node in preorder, the place of its parent; `None` for the root.
    fn parents(&self) -> Vec<Option<usize>> {
        self.0.parents()
    }

    /// A face of the permutahedron, of the same dimension, that projects to this tree.
    fn to_face(&self) -> Face {
        self.0.to_face().into()
    }

    /// The tree as a graph, for DOT.
    fn diagram(&self) -> Graph {
        self.0.diagram().into()
    }
}

/// A planar tree with levels, counted from 1 at the top.
///
/// Give its text, or a shape and the `levels` of its vertices in preorder.
///
/// >>> LevelTree("((xx)(xx))", [3, 2, 1]).to_face()
/// Face('3|1|2')
#[pyclass(frozen, module = "combimat.partitions")]
pub(crate) struct LevelTree(pub(crate) ::partitions::LevelTree);

value_class!(LevelTree(::partitions::LevelTree): eq, text, json, latex, figure);

#[pymethods]
impl LevelTree {
    #[new]
    #[pyo3(signature = (tree, levels = None))]
    fn new(tree: &Bound<'_, PyAny>, levels: Option<&Bound<'_, PyAny>>) -> PyResult<Self> {
        let Some(levels) = levels else { return read(tree).map(Self) };
        ::partitions::LevelTree::new(read(tree)?, from_python::<Vec<_>>(levels)?).map(Self).or_raise()
    }

    /// The tree with its levels forgotten.
    #[getter]
    fn shape(&self) -> PlanarTree {
        self.0.shape().clone().into()
    }

    /// The level of each vertex in preorder.
    #[getter]
    fn levels(&self) -> &[u32] {
        self.0.levels()
    }

    /// The face of the permutahedron.
    fn to_face(&self) -> Face {
        self.0.to_face().into()
    }

    /// The tree as a graph, for DOT.
    fn diagram(&self) -> Graph {
        self.0.diagram().into()
    }
}

/// A face as a composition of corollas. Give its text, or the arities of each level from the top.
///
/// >>> Corollas([[2, 2, 2], [3]]).to_face()
/// Face('135|24')
#[pyclass(frozen, module = "combimat.partitions")]
pub(crate) struct Corollas(pub(crate) ::partitions::Corollas);

value_class!(Corollas(::partitions::Corollas): eq, text, json, latex);

#[pymethods]
impl Corollas {
    #[new]
    fn new(levels: &Bound<'_, PyAny>) -> PyResult<Self> {
        super::read_with(levels, Sets::Nowhere).map(Self)
    }

    /// The arities of each level from the top, 1 for the identity.
    fn to_list(&self) -> PyResult<Vec<Vec<u32>>> {
        // A level has an entry for each letter of the blocks after it, and one more.
        let sizes = self.0.to_face().block_sizes();
        let entries: usize = sizes.iter().enumerate().map(|(level, size)| level * size + 1).sum();
        let level_bytes = entries / sizes.len().max(1) * size_of::<usize>();
        check_result("levels of this length in a list", sizes.len(), level_bytes, "use str() or to_face()")?;
        Ok(self.0.levels().collect())
    }

    /// The face of the permutahedron.
    fn to_face(&self) -> Face {
        self.0.to_face().into()
    }

    /// The text with partial compositions.
    fn partial_compositions(&self) -> String {
        self.0.partial_compositions()
    }
}

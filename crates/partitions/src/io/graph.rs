//! Trees and the face lattice as petgraph graphs.

use petgraph::Direction::Incoming;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::{Error, Face, LevelTree, PlanarTree};

/// A tree with levels as a graph. A node holds its level, from 1, or 0 if it is a leaf. An edge goes from a
/// vertex to a child and holds the child's position, from 0 on the left.
pub type TreeGraph = DiGraph<u32, usize>;

impl PlanarTree {
    /// The tree with its nodes in preorder. An edge goes from a vertex to a child and holds the child's
    /// position, from 0 on the left.
    pub fn to_graph(&self) -> DiGraph<(), usize> {
        let (mut graph, mut children) = (DiGraph::new(), vec![0; self.arities.len()]);
        for parent in self.parents() {
            let node = graph.add_node(());
            if let Some(parent) = parent {
                graph.add_edge(NodeIndex::new(parent), node, children[parent]);
                children[parent] += 1;
            }
        }
        graph
    }

    /// The inverse of [`Self::to_graph`]; nodes and edges may come in any order.
    pub fn from_graph<N>(graph: &DiGraph<N, usize>) -> Result<Self, Error> {
        Ok(preorder(graph)?.0)
    }
}

impl LevelTree {
    /// The tree with its nodes in preorder.
    pub fn to_graph(&self) -> TreeGraph {
        let levels = self.node_levels();
        self.shape().to_graph().map(|node, ()| levels[node.index()], |_, &position| position)
    }

    /// The inverse of [`Self::to_graph`]; nodes and edges may come in any order.
    pub fn from_graph(graph: &TreeGraph) -> Result<Self, Error> {
        let (shape, nodes) = preorder(graph)?;
        let levels = nodes.into_iter().map(|node| graph[node]);
        if levels.clone().zip(&shape.arities).any(|(level, &arity)| (level == 0) != (arity == 0)) {
            return Err(Error::Tree { rule: "the leaves, and only they, have level 0" });
        }
        Self::new(shape, levels.filter(|&level| level > 0).collect::<Vec<_>>())
    }
}

fn preorder<N>(graph: &DiGraph<N, usize>) -> Result<(PlanarTree, Vec<NodeIndex>), Error> {
    let not_rooted = Error::Tree { rule: "there is one root, and one path from it to each node" };
    if graph.node_indices().any(|node| graph.edges_directed(node, Incoming).nth(1).is_some()) {
        return Err(not_rooted);
    }
    let mut waiting: Vec<_> = graph.externals(Incoming).take(1).collect();
    let (mut nodes, mut arities) = (Vec::new(), Vec::new());
    while let Some(node) = waiting.pop() {
        let mut children: Vec<_> = graph.edges(node).map(|edge| (*edge.weight(), edge.target())).collect();
        children.sort_unstable();
        if !children.iter().map(|child| child.0).eq(0..children.len()) {
            return Err(Error::Tree { rule: "the children of a vertex have the positions 0, 1, 2, ..." });
        }
        nodes.push(node);
        arities.push(children.len() as u32);
        waiting.extend(children.iter().rev().map(|child| child.1));
    }
    if nodes.len() < graph.node_count() {
        Err(not_rooted)
    } else {
        Ok((PlanarTree::from_arities(arities)?, nodes))
    }
}

/// The Hasse diagram of the non-empty faces of `P_n`. A node's index is its face's rank, and an edge goes from
/// a facet to its face.
///
/// ```
/// let hexagon = partitions::face_lattice(3)?;
/// assert_eq!((hexagon.node_count(), hexagon.edge_count()), (13, 18));
/// # Ok::<(), partitions::Error>(())
/// ```
pub fn face_lattice(letters: usize) -> Result<DiGraph<Face, ()>, Error> {
    let ((faces, covers), mut graph) = (crate::io::figure::covers(letters)?, DiGraph::new());
    faces.into_iter().for_each(|face| _ = graph.add_node(face));
    for (facet, face) in covers {
        graph.add_edge(NodeIndex::new(facet), NodeIndex::new(face), ());
    }
    Ok(graph)
}

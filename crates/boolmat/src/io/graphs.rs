//! Conversions to and from petgraph.

use petgraph::graph::{DiGraph, IndexType, NodeIndex};

use crate::{BoolMat, BoolMat8, Error, Poset};

fn graph(size: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> DiGraph<usize, ()> {
    let mut graph = DiGraph::new();
    (0..size).for_each(|point| _ = graph.add_node(point));
    edges.into_iter().for_each(|(from, to)| _ = graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ()));
    graph
}

fn edges<N, E, Ix: IndexType>(graph: &DiGraph<N, E, Ix>) -> impl Iterator<Item = (usize, usize)> {
    graph.raw_edges().iter().map(|edge| (edge.source().index(), edge.target().index()))
}

impl BoolMat {
    /// The graph with node i of weight i, and an edge from i to j for each 1. Fails unless the matrix is square.
    pub fn to_graph(&self) -> Result<DiGraph<usize, ()>, Error> {
        Ok(graph(self.size()?, self.ones()))
    }

    /// The adjacency matrix, by the indices of the nodes.
    pub fn from_graph<N, E, Ix: IndexType>(graph: &DiGraph<N, E, Ix>) -> Result<Self, Error> {
        Self::from_pairs(graph.node_count(), edges(graph))
    }
}

impl Poset {
    /// The Hasse diagram: node i has weight i, and an edge to each point that covers it.
    pub fn to_graph(&self) -> DiGraph<usize, ()> {
        graph(self.size(), self.covers())
    }

    /// The order in which each edge leads upward, by the indices of the nodes. Fails on a cycle other than a loop.
    pub fn from_graph<N, E, Ix: IndexType>(graph: &DiGraph<N, E, Ix>) -> Result<Self, Error> {
        Self::from_pairs(graph.node_count(), edges(graph))
    }
}

/// # Conversions to and from petgraph
impl BoolMat8 {
    /// The graph with an edge from node i to node j for each 1 at (i, j).
    pub fn to_graph(self) -> DiGraph<usize, ()> {
        BoolMat::from(self).to_graph().expect("the matrix is square and small")
    }

    /// The adjacency matrix of a graph.
    ///
    /// # Errors
    /// If it has more than 8 nodes.
    pub fn from_graph<N, E, Ix: IndexType>(graph: &DiGraph<N, E, Ix>) -> Result<Self, Error> {
        Self::zero(graph.node_count())?;
        BoolMat::from_graph(graph)?.try_into()
    }
}

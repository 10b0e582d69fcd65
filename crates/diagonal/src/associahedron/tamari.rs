//! The Tamari order on binary trees, in which the left comb is least, and its reach to all planar trees.
//!
//! ```
//! # use diagonal::{PlanarTree, tamari};
//! let corolla: PlanarTree = "(xxx)".parse()?;
//! let (least, greatest) = (tamari::least(&corolla), tamari::greatest(&corolla));
//! assert_eq!(format!("{least} {greatest}"), "((xx)x) (x(xx))");
//! assert!(tamari::precedes(&least, &greatest)? && !tamari::precedes(&greatest, &least)?);
//! # Ok::<(), diagonal::Error>(())
//! ```

use std::collections::BTreeSet;
use std::iter::repeat_n;

use notation::Graph;
use partitions::PlanarTree;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::counts::check_leaves;
use crate::limits::MAX_LATTICE_LEAVES;
use crate::term::check_same_polytope;

fn binary(arities: Vec<u32>) -> PlanarTree {
    PlanarTree::from_arities(arities).expect("the arities are those of a binary tree")
}

/// min F, the least binary tree in a face: each vertex becomes a left comb.
pub fn least(tree: &PlanarTree) -> PlanarTree {
    let comb = |&arity: &u32| if arity == 0 { repeat_n(0, 1) } else { repeat_n(2, arity as usize - 1) };
    binary(tree.arities().iter().flat_map(comb).collect())
}

/// max F, the greatest binary tree in a face: each vertex becomes a right comb.
pub fn greatest(tree: &PlanarTree) -> PlanarTree {
    // For each child still to come, whether a new vertex goes before it.
    let (mut waiting, mut arities) = (Vec::new(), Vec::new());
    for &arity in tree.arities() {
        arities.extend(waiting.pop().filter(|&is_not_last| is_not_last).map(|_| 2));
        arities.extend((arity == 0).then_some(0));
        waiting.extend((0..arity).map(|from_last| from_last > 0));
    }
    binary(arities)
}

/// Whether max `first` ≤ min `second`. On binary trees this is the Tamari order itself. Linear.
pub fn precedes(first: &PlanarTree, second: &PlanarTree) -> Result<bool, Error> {
    check_same_polytope(first, second)?;
    Ok(greatest_ends(first).into_iter().zip(least_ends(second)).all(|(first, second)| first <= second))
}

/// How two trees lie in the Tamari order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comparison {
    /// Whether max A ≤ min B.
    pub a_leq_b: bool,
    /// Whether max B ≤ min A.
    pub b_leq_a: bool,
    /// min A and max A.
    pub a_interval: [PlanarTree; 2],
    /// min B and max B.
    pub b_interval: [PlanarTree; 2],
}

/// [`precedes`] in both directions, with the binary trees that were compared.
pub fn compare(a: &PlanarTree, b: &PlanarTree) -> Result<Comparison, Error> {
    let [a_interval, b_interval] = [a, b].map(|tree| [least(tree), greatest(tree)]);
    Ok(Comparison { a_leq_b: precedes(a, b)?, b_leq_a: precedes(b, a)?, a_interval, b_interval })
}

/// The binary trees that cover a binary tree: one rotation from `((ab)c)` to `(a(bc))`.
fn rotations(tree: &PlanarTree) -> impl Iterator<Item = PlanarTree> {
    let arities = tree.arities();
    (1..arities.len()).filter(|&node| arities[node - 1] == 2 && arities[node] == 2).map(|node| {
        let mut merged = arities.to_vec();
        merged.splice(node - 1..=node, [3]);
        greatest(&PlanarTree::from_arities(merged).expect("an edge of a tree can be contracted"))
    })
}

/// The Hasse diagram of the Tamari order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Lattice {
    /// The binary trees, from the left comb to the right comb. Each comes before all that are greater.
    pub trees: Vec<PlanarTree>,
    /// The places in `trees` of each tree and a tree that covers it.
    pub covers: Vec<(usize, usize)>,
}

impl Lattice {
    /// The lattice on 2 to [`MAX_LATTICE_LEAVES`] leaves.
    pub fn new(leaves: usize) -> Result<Self, Error> {
        check_leaves(leaves, MAX_LATTICE_LEAVES)?;
        // A rotation makes the arities lexicographically smaller.
        let (mut waiting, mut trees) = (BTreeSet::from([least(&PlanarTree::corolla(leaves)?)]), Vec::new());
        while let Some(tree) = waiting.pop_last() {
            waiting.extend(rotations(&tree));
            trees.push(tree);
        }
        let place = |tree: PlanarTree| trees.partition_point(|earlier| *earlier > tree);
        let covers = trees
            .iter()
            .enumerate()
            .flat_map(|(lower, tree)| rotations(tree).map(move |upper| (lower, place(upper))));
        Ok(Self { covers: covers.collect(), trees })
    }

    /// The diagram, for a figure or for Graphviz.
    pub fn diagram(&self) -> Result<Graph, Error> {
        let mut graph = Graph::hasse();
        for tree in &self.trees {
            graph.picture_node(tree.to_string(), tree.figure()?);
        }
        self.covers.iter().for_each(|&(lower, upper)| graph.edge(lower, upper));
        Ok(graph)
    }

    /// The diagram with an edge from each tree to each that covers it.
    #[cfg(feature = "petgraph")]
    pub fn to_graph(&self) -> petgraph::graph::DiGraph<PlanarTree, ()> {
        let mut graph = petgraph::graph::DiGraph::new();
        let nodes: Vec<_> = self.trees.iter().map(|tree| graph.add_node(tree.clone())).collect();
        self.covers.iter().for_each(|&(lower, upper)| _ = graph.add_edge(nodes[lower], nodes[upper], ()));
        graph
    }
}

/// Visits the vertices in preorder, each with the first leaf of every child and then the leaf after the last.
pub(crate) fn each_vertex(tree: &PlanarTree, mut visit: impl FnMut(&[usize])) {
    let arities = tree.arities();
    // For each node, the node after its subtree and the leaves from it on.
    let (mut after, mut leaves_from) = (vec![0; arities.len()], vec![0; arities.len() + 1]);
    for node in (0..arities.len()).rev() {
        after[node] = (0..arities[node]).fold(node + 1, |child, _| after[child]);
        leaves_from[node] = leaves_from[node + 1] + usize::from(arities[node] == 0);
    }
    let mut cuts = Vec::new();
    for vertex in (0..arities.len()).filter(|&node| arities[node] > 0) {
        let children =
            std::iter::successors(Some(vertex + 1), |&child| (child < after[vertex]).then(|| after[child]));
        cuts.clear();
        cuts.extend(children.map(|child| leaves_from[0] - leaves_from[child]));
        visit(&cuts);
    }
}

/// For each node of max F in infix order, the last node of its subtree. The order compares these one by one.
pub(crate) fn greatest_ends(tree: &PlanarTree) -> Vec<usize> {
    ends(tree, |cuts, _| cuts[cuts.len() - 1])
}

/// The same for min F.
pub(crate) fn least_ends(tree: &PlanarTree) -> Vec<usize> {
    ends(tree, |cuts, child| cuts[child + 1])
}

/// `leaf_after` gives the leaf after the subtree of the node that lies before a child.
fn ends(tree: &PlanarTree, leaf_after: impl Fn(&[usize], usize) -> usize) -> Vec<usize> {
    let mut ends = vec![0; tree.leaves() - 1];
    each_vertex(tree, |cuts| {
        (1..cuts.len() - 1).for_each(|child| ends[cuts[child] - 1] = leaf_after(cuts, child) - 2)
    });
    ends
}

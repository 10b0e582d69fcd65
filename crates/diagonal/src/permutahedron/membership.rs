//! Terms as bipartite trees: the blocks of both factors are the nodes, and each letter joins its two blocks.

use partitions::Face;

use crate::{Convention, Info, Pair, Sign};

/// The two nodes that an edge joins.
pub(super) type Edge = [usize; 2];

impl Pair<Face> {
    /// The sign of this pair in the diagonal of P_n, or `None` if it is not a term. For any n, in linear time
    /// but for a union-find.
    ///
    /// A pair is a term when its blocks form a tree with the letters as edges, and stand in the one order that
    /// the tree allows (Delcroix-Oger, Laplante-Anfossi, Pilaud and Stoeckl).
    ///
    /// ```
    /// # use diagonal::{Convention, Face, Pair};
    /// let pair: Pair<Face> = "12|3|4 ⊗ 24|13".parse()?;
    /// assert!(pair.diagonal_sign(Convention::SaneblidzeUmble).is_some());
    /// assert!(pair.diagonal_sign(Convention::LaplanteAnfossi).is_none());
    /// # Ok::<(), diagonal::Error>(())
    /// ```
    pub fn diagonal_sign(&self, convention: Convention) -> Option<Sign> {
        let left_blocks = self.left().length();
        if left_blocks + self.right().length() != self.left().letters() + 1 {
            return None;
        }
        let order = block_order(&self.edges(), convention)?;
        let side = |is_left: bool| order.iter().filter(move |&&node| (node < left_blocks) == is_left);
        (side(true).is_sorted() && side(false).is_sorted()).then(|| self.determinant())
    }

    /// Whether the diagonal of P_n has this pair, with its sign and rank.
    pub fn info(&self, convention: Convention) -> Info {
        Info::new(self, self.diagonal_sign(convention), self.rank(convention).ok())
    }

    /// For each letter its block of F, and its block of G numbered on from those of F.
    pub(super) fn edges(&self) -> Vec<Edge> {
        let blocks = self.left().level_word().iter().zip(self.right().level_word());
        blocks.map(|(&left, &right)| [left as usize, self.left().length() + right as usize]).collect()
    }

    /// The sign of a pair whose blocks form a tree: the determinant with a row e_b - e_a for each two
    /// neighbours a < b in a block. Those rows are the edges of a tree on the letters, so up to order and sign
    /// the matrix is triangular.
    pub(crate) fn determinant(&self) -> Sign {
        let blocks = self.0.iter().flat_map(Face::blocks);
        let neighbours = |block: Vec<u32>| {
            (1..block.len()).map(move |at| [block[at - 1] as usize - 1, block[at] as usize - 1])
        };
        let rows: Vec<Edge> = blocks.flat_map(neighbours).collect();
        let children = far_ends(&rows, 0);
        let reversed = rows.iter().zip(&children).filter(|(row, child)| row[0] == **child).count();
        Sign::power(reversed) * Sign::of_permutation(children.into_iter().map(|child| child - 1).collect())
    }
}

/// The nodes in the order of a term, for one edge `[block of F, block of G]` for each letter; `None` on a cycle.
///
/// Each letter in turn puts all that is joined to one of its blocks before all that is joined to the other.
pub(super) fn block_order(edges: &[Edge], convention: Convention) -> Option<Vec<usize>> {
    // A union-find whose roots know the first and last node of a linked list.
    let mut parents: Vec<usize> = (0..=edges.len()).collect();
    let (mut sizes, mut next) = (vec![1usize; parents.len()], vec![None; parents.len()]);
    let mut ends: Vec<Edge> = parents.iter().map(|&node| [node, node]).collect();
    let mut whole = 0;
    for letter in 0..edges.len() {
        let nodes = match convention {
            Convention::SaneblidzeUmble => [edges[letter][1], edges[letter][0]],
            Convention::LaplanteAnfossi => edges[edges.len() - 1 - letter],
        };
        let [early, late] = nodes.map(|mut node| {
            while parents[node] != node {
                parents[node] = parents[parents[node]];
                node = parents[node];
            }
            node
        });
        if early == late {
            return None;
        }
        next[ends[early][1]] = Some(ends[late][0]);
        whole = if sizes[early] < sizes[late] { late } else { early };
        (ends[whole], sizes[whole]) = ([ends[early][0], ends[late][1]], sizes[early] + sizes[late]);
        (parents[early], parents[late]) = (whole, whole);
    }
    Some(std::iter::successors(Some(ends[whole][0]), |&node| next[node]).collect())
}

/// For each edge of a tree, its end that is farther from `root`.
pub(super) fn far_ends(edges: &[Edge], root: usize) -> Vec<usize> {
    // A node with one edge left knows that edge from the exclusive or of its edges.
    let (mut degrees, mut incident) = (vec![0usize; edges.len() + 1], vec![0; edges.len() + 1]);
    for (edge, node) in edges.iter().enumerate().flat_map(|(edge, nodes)| nodes.map(|node| (edge, node))) {
        degrees[node] += 1;
        incident[node] ^= edge;
    }
    let mut far = vec![0; edges.len()];
    for mut node in 0..degrees.len() {
        while node != root && degrees[node] == 1 {
            let edge = incident[node];
            (far[edge], degrees[node]) = (node, 0);
            node ^= edges[edge][0] ^ edges[edge][1];
            degrees[node] -= 1;
            incident[node] ^= edge;
        }
    }
    far
}

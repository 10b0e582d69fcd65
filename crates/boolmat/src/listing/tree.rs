//! Depth-first walks of which any shard can be started at once.
//!
//! Each node has a stretch of a fixed line, and hands it on to its children in proportion to guesses at their
//! sizes. A node belongs to the shard in which its stretch starts. The guesses decide only how even the shards
//! are, but they fix which items a shard holds, so changing one changes published shards. They use nothing but
//! the four operations of IEEE arithmetic, which give the same results everywhere.

use std::ops::Range;

use jobs::Shard;

/// The last point of the line. Up to here an `f64` holds every integer.
const END: u64 = 1 << 52;

pub(super) trait Node: Sized {
    /// Passes on the children, in order.
    fn children(&self, visit: impl FnMut(Self));

    /// A positive guess at the size of the subtree, of use only beside the guesses for its siblings.
    fn weight(&self) -> f64;
}

/// `base` to a power, by multiplication alone.
pub(super) fn power(base: f64, exponent: usize) -> f64 {
    std::iter::repeat_n(base, exponent).product()
}

#[derive(Debug)]
pub(super) struct Walk<N> {
    range: Range<u64>,
    /// The nodes to come, next one last, with their stretches unless these lie wholly in the range.
    pending: Vec<(N, Option<(u64, u64)>)>,
}

impl<N: Node> Walk<N> {
    /// A walk of the trees with these roots and weights.
    pub(super) fn new(roots: Vec<(N, f64)>, shard: Shard) -> Self {
        let mut walk = Self { range: shard.range(END + 1), pending: Vec::new() };
        walk.deal(roots, (0, END));
        walk
    }

    fn deal(&mut self, nodes: Vec<(N, f64)>, (first, last): (u64, u64)) {
        let total: f64 = nodes.iter().map(|(_, weight)| weight).sum();
        let (known, mut start, mut sum) = (self.pending.len(), first, 0.0);
        for (node, weight) in nodes {
            sum += weight;
            let end = first + ((last - first) as f64 * (sum / total)) as u64;
            if end >= self.range.start && start < self.range.end {
                let inside = start >= self.range.start && end < self.range.end;
                self.pending.push((node, (!inside).then_some((start, end))));
            }
            start = end;
        }
        self.pending[known..].reverse();
    }

    /// Leaves the next node and all below it to the caller, if it is `wanted` and the shard holds them all.
    #[inline]
    pub(super) fn take_subtree(&mut self, wanted: impl FnOnce(&N) -> bool) -> Option<N> {
        self.pending.pop_if(|(node, stretch)| stretch.is_none() && wanted(node)).map(|(node, _)| node)
    }

    /// Takes up to `nodes` steps, visits the nodes that are the shard's own, and says whether more remain.
    #[inline]
    pub(super) fn advance(&mut self, nodes: usize, mut visit: impl FnMut(&N)) -> bool {
        for _ in 0..nodes {
            let Some((node, stretch)) = self.pending.pop() else { return false };
            if stretch.is_none_or(|(start, _)| self.range.contains(&start)) {
                visit(&node);
            }
            if let Some(stretch) = stretch {
                let mut children = Vec::new();
                node.children(|child| {
                    let weight = child.weight();
                    children.push((child, weight));
                });
                self.deal(children, stretch);
            } else {
                let known = self.pending.len();
                node.children(|child| self.pending.push((child, None)));
                self.pending[known..].reverse();
            }
        }
        !self.pending.is_empty()
    }
}

//! The trees F and G from the ends of max F and of min G.
//!
//! In F the nodes with one end make one vertex. In G a node starts a new vertex on its right unless it is its
//! own end. Node i lies between leaves i and i + 1.

use std::ops::Range;

use partitions::PlanarTree;
use smallvec::SmallVec;

use crate::PackedTerm;
use crate::limits::MAX_LEAVES;
use crate::packed::{Line, put};
use crate::run::nibble;

/// The arities of a tree's nodes in preorder, 0 for a leaf.
pub(crate) type Arities = SmallVec<[u8; 2 * MAX_LEAVES]>;

pub(crate) fn left_arities(term: PackedTerm<PlanarTree>) -> Arities {
    arities(term.words().0, term.nibbles(), true)
}

pub(crate) fn right_arities(term: PackedTerm<PlanarTree>) -> Arities {
    arities(term.words().1, term.nibbles(), false)
}

pub(super) fn arities(ends: u64, nodes: usize, is_left: bool) -> Arities {
    let mut arities = Arities::new();
    push_subtree(ends, 0..nodes, is_left, &mut arities);
    arities
}

fn push_subtree(ends: u64, nodes: Range<usize>, is_left: bool, arities: &mut Arities) {
    let vertex = arities.len();
    arities.push(0);
    if nodes.is_empty() {
        return;
    }
    let mut start = nodes.start;
    while start <= nodes.end {
        // The child that starts here ends before the vertex's next node.
        let end = match is_left {
            true => (start..nodes.end).find(|&node| nibble(ends, node) + 1 == nodes.end).unwrap_or(nodes.end),
            false if start == nodes.start => start,
            false => nibble(ends, start - 1) + 1,
        };
        arities[vertex] += 1;
        push_subtree(ends, start..end, is_left, arities);
        start = end + 1;
    }
}

/// More than the longest tree.
const ROOM: usize = 64;

/// Writes F from the place `at` on, and returns the place after it.
#[inline(always)]
pub(super) fn write_left(ends: u64, nodes: usize, line: &mut Line, at: usize) -> usize {
    // From the right: `depths` counts the vertices that are open at each end, so their `(` need no stack.
    let mut text = [b'('; 2 * ROOM];
    let (mut depths, mut depth, mut start) = ([0; 16], 0, ROOM);
    for node in (0..nodes).rev() {
        let closes = usize::from(nibble(ends, node) == node);
        depths[node % 16] = depth + 1;
        text[(start - 1) % ROOM] = b')';
        text[(start - 1 - closes) % ROOM] = b'x';
        let outer = depths[nibble(ends, node)];
        start -= 1 + 2 * closes + depth - outer;
        depth = outer;
    }
    text[(start - 1) % ROOM] = b'x';
    start -= 1 + depth;
    put(line, at, &text[start % ROOM..][..ROOM]) - start
}

/// Writes G from the place `at` on, and returns the place after it.
#[inline(always)]
pub(super) fn write_right(ends: u64, nodes: usize, line: &mut Line, at: usize) -> usize {
    put(line, at, &[b')'; ROOM]);
    let mut at = put(line, at, b"(x") as u8;
    let mut closing = [0u8; 16];
    for node in 0..nodes {
        let opens = u8::from(nibble(ends, node) != node);
        closing[nibble(ends, node)] += opens;
        line[usize::from(at)] = b'(';
        line[usize::from(at + opens)] = b'x';
        at += 1 + opens + closing[node % 16];
    }
    usize::from(at) + 1
}

//! The trees F and G from the ends of max F and of min G.
//!
//! In F the nodes with one end make one vertex. In G a node starts a new vertex on its right unless it is its
//! own end. Node i lies between leaves i and i + 1.

use std::ops::Range;

use partitions::PlanarTree;
use smallvec::SmallVec;

use super::state::IDENTITY;
use crate::PackedTerm;
use crate::limits::MAX_LEAVES;
use crate::run::nibble;
use crate::term::packed::{Line, put};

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
    let vertices = own_ends(ends, nodes);
    let end = at + nodes + 1 + 2 * vertices;
    put(line, at, &[b'('; ROOM]);
    // From the right. Before node i stand i + 1 leaves, two brackets for each vertex that has closed, and one
    // for each that is open. `open` has the ends of those, and `after` is the place of the node last seen.
    let (mut open, mut closed, mut after) = (0u16, vertices, end as u8);
    for node in (0..nodes).rev() {
        let end = nibble(ends, node);
        let closes = u8::from(end == node);
        line[usize::from(after.wrapping_sub(1))] = b')';
        line[usize::from(after.wrapping_sub(1 + closes))] = b'x';
        open = ((open >> end) | 1) << end;
        closed -= usize::from(closes);
        let depth = ONES[usize::from(open & 255)] + ONES[usize::from(open >> 8)];
        after = (at + node + 1 + 2 * closed) as u8 + depth;
    }
    line[usize::from(after.wrapping_sub(1))] = b'x';
    end
}

/// The ones in each byte, since the oldest processors cannot count them.
const ONES: [u8; 256] = {
    let (mut ones, mut byte) = ([0; 256], 0);
    while byte < 256 {
        ones[byte] = byte.count_ones() as u8;
        byte += 1;
    }
    ones
};

/// How many nodes are their own ends.
#[inline(always)]
fn own_ends(ends: u64, nodes: usize) -> usize {
    let differences = (ends ^ IDENTITY) << (64 - 4 * nodes);
    let pairs = differences | (differences >> 2);
    nodes - ((pairs | (pairs >> 1)) & 0x1111_1111_1111_1111).count_ones() as usize
}

/// Writes G from the place `at` on, and returns the place after it.
#[inline(always)]
pub(super) fn write_right(mut ends: u64, nodes: usize, line: &mut Line, at: usize) -> usize {
    put(line, at, &[b')'; ROOM]);
    let mut at = put(line, at, b"(x") as u8;
    // A nibble for each node: the vertices that close after it.
    let mut closing = 0u64;
    for node in 0..nodes {
        let end = ends as usize & 15;
        let opens = u8::from(end != node);
        closing += u64::from(opens) << (4 * end);
        line[usize::from(at)] = b'(';
        line[usize::from(at + opens)] = b'x';
        at += 1 + opens + nibble(closing, node) as u8;
        ends >>= 4;
    }
    usize::from(at) + 1
}

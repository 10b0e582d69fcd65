//! The canonical form of a large core, by McKay's method of singling out vertices and refining.
//!
//! A leaf of the search orders all rows and columns. The canonical one is the greatest by its traces and then
//! by its matrix. Two leaves with one matrix give an automorphism, which prunes the search; the orbits along the
//! first path are those of a stabiliser chain, so their lengths multiply to the order of the group.

use jobs::{Meter, Stopped};
use num_bigint::BigUint;

use super::Canonical;
use super::partition::{Graph, Partition, Vertex};
use crate::BoolMat;
use crate::green::budget::steps;

/// The vertices that an automorphism moves, with their images.
type Automorphism = Vec<(Vertex, Vertex)>;

#[derive(Clone)]
struct Leaf {
    traces: Vec<u64>,
    matrix: BoolMat,
    path: Vec<Vertex>,
    order: Vec<Vertex>,
}

struct Node {
    partition: Partition,
    candidates: Vec<Vertex>,
    tried: usize,
    on_first_path: bool,
    /// Each vertex points to a lesser one of its orbit, or to itself. Empty until an automorphism applies.
    orbits: Vec<Vertex>,
    automorphisms_seen: usize,
}

impl Node {
    fn least_in_orbit(&mut self, mut vertex: Vertex) -> Vertex {
        while let Some(&lesser) = self.orbits.get(usize::from(vertex)).filter(|&&lesser| lesser != vertex) {
            self.orbits[usize::from(vertex)] = self.orbits[usize::from(lesser)];
            vertex = lesser;
        }
        vertex
    }

    /// Joins orbits by the new automorphisms that fix the path to this node. Returns the work done.
    fn learn(&mut self, automorphisms: &[Automorphism], path: &[Vertex]) -> usize {
        let mut on_path = vec![false; self.partition.order.len()];
        path.iter().for_each(|&vertex| on_path[usize::from(vertex)] = true);
        let fresh = &automorphisms[std::mem::replace(&mut self.automorphisms_seen, automorphisms.len())..];
        for moves in fresh.iter().filter(|moves| moves.iter().all(|&(from, _)| !on_path[usize::from(from)])) {
            self.orbits.extend(self.orbits.len() as Vertex..on_path.len() as Vertex);
            for &(from, to) in moves {
                let (from, to) = (self.least_in_orbit(from), self.least_in_orbit(to));
                self.orbits[usize::from(from.max(to))] = from.min(to);
            }
        }
        fresh.iter().map(Vec::len).sum()
    }

    fn next_candidate(&mut self) -> Option<Vertex> {
        while let Some(&vertex) = self.candidates.get(self.tried) {
            self.tried += 1;
            if self.least_in_orbit(vertex) == vertex {
                return Some(vertex);
            }
        }
        None
    }

    fn first_orbit_length(mut self) -> usize {
        let candidates = std::mem::take(&mut self.candidates);
        candidates.iter().filter(|&&vertex| self.least_in_orbit(vertex) == candidates[0]).count()
    }
}

struct Search<'a> {
    core: &'a BoolMat,
    /// The nodes from the root down, and the vertices singled out between them.
    nodes: Vec<Node>,
    path: Vec<Vertex>,
    /// The first leaf and the best so far.
    leaves: Option<[Leaf; 2]>,
    automorphisms: Vec<Automorphism>,
}

pub(super) fn search(core: &BoolMat, meter: &mut Meter) -> Result<Canonical, Stopped> {
    let graph = Graph::new(core);
    let mut search =
        Search { core, nodes: Vec::new(), path: Vec::new(), leaves: None, automorphisms: Vec::new() };
    search.enter(Partition::root(core, &graph, meter)?, meter)?;
    let mut order = BigUint::from(1u8);
    while let Some(mut node) = search.nodes.pop() {
        search.path.truncate(search.nodes.len());
        if node.tried > 0 {
            meter.spend(steps(8 * node.learn(&search.automorphisms, &search.path)))?;
        }
        if let Some(vertex) = node.next_candidate() {
            let child = node.partition.single_out(vertex, &graph, meter)?;
            // In a very symmetric matrix a guess mostly saves the way down to a leaf.
            let first = search.leaves.as_ref().map(|[first, _]| first).filter(|_| node.on_first_path);
            let guess = first.and_then(|first| child.symmetry_from(&first.order, &graph));
            search.nodes.push(node);
            match guess {
                Some(automorphism) => search.automorphisms.push(automorphism),
                None => {
                    search.path.push(vertex);
                    search.enter(child, meter)?;
                }
            }
        } else if node.on_first_path {
            order *= node.first_orbit_length();
        }
    }
    let [_, best] = search.leaves.expect("the first path ends in a leaf");
    let rows = best.order[..core.rows()].iter().map(|&row| row.into()).collect();
    Ok(Canonical { core: best.matrix, rows, automorphisms: order })
}

impl Search<'_> {
    fn enter(&mut self, partition: Partition, meter: &mut Meter) -> Result<(), Stopped> {
        let traces: Vec<_> =
            self.nodes.iter().map(|node| node.partition.trace).chain([partition.trace]).collect();
        if let Some([first, best]) = &self.leaves
            && !first.traces.starts_with(&traces)
            && traces[..] < best.traces[..traces.len().min(best.traces.len())]
        {
            return Ok(());
        }
        let candidates = partition.target();
        if candidates.is_empty() {
            meter.spend(steps(64 * self.core.words().len()))?;
            self.reach_leaf(traces, partition.order);
        } else {
            let (on_first_path, orbits) = (self.leaves.is_none(), Vec::new());
            self.nodes.push(Node {
                partition,
                candidates,
                tried: 0,
                on_first_path,
                orbits,
                automorphisms_seen: 0,
            });
        }
        Ok(())
    }

    fn reach_leaf(&mut self, traces: Vec<u64>, order: Vec<Vertex>) {
        let (rows, columns) = order.split_at(self.core.rows());
        let rows: Vec<_> = rows.iter().map(|&row| usize::from(row)).collect();
        let columns: Vec<_> = columns.iter().map(|&column| usize::from(column) - rows.len()).collect();
        let leaf = Leaf { traces, matrix: self.core.select(&rows, &columns), path: self.path.clone(), order };
        let Some(leaves) = &mut self.leaves else {
            self.leaves = Some([leaf.clone(), leaf]);
            return;
        };
        if let Some(twin) = leaves.iter().find(|known| known.matrix == leaf.matrix) {
            let moves = twin.order.iter().copied().zip(leaf.order).filter(|(from, to)| from != to);
            self.automorphisms.push(moves.collect());
            // From where the paths part, this branch is the image of one that has been searched.
            let shared = twin.path.iter().zip(&leaf.path).take_while(|(a, b)| a == b).count();
            self.nodes.truncate(shared + 1);
        } else if (&leaf.traces, &leaf.matrix) > (&leaves[1].traces, &leaves[1].matrix) {
            leaves[1] = leaf;
        }
    }
}

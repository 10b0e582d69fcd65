//! Colour refinement on the bipartite graph of a matrix.
//!
//! Every choice here depends on the places and sizes of cells alone, never on the names of vertices. The
//! canonical form of a large core follows from these choices, so changing one changes published answers.

use std::collections::VecDeque;
use std::ops::Range;

use jobs::{Meter, Stopped};

use crate::BoolMat;
use crate::green::budget::steps;
use crate::matrix::{bits, packed};

/// A row, or the number of rows plus a column. Both sides are within `MAX_SEARCH_SIDE`, so it fits.
pub(super) type Vertex = u16;

/// The neighbours of each vertex, ascending.
pub(super) struct Graph(Vec<Vec<Vertex>>);

impl Graph {
    /// Joins by the ones, or by the zeros if they are fewer: the symmetries are the same.
    pub(super) fn new(matrix: &BoolMat) -> Self {
        let dense = 2 * matrix.count_ones() > matrix.rows() * matrix.columns();
        let edges = if dense { matrix.complement() } else { matrix.clone() };
        let list = |line, offset| bits::ones(line).map(|other| (offset + other) as Vertex).collect();
        let transpose = edges.transpose();
        let rows = edges.word_rows().map(|row| list(row, matrix.rows()));
        Self(rows.chain(transpose.word_rows().map(|column| list(column, 0))).collect())
    }
}

/// An ordered partition of the vertices. A cell is a range of places in `order`, named by its start.
#[derive(Clone)]
pub(super) struct Partition {
    pub(super) order: Vec<Vertex>,
    cell_of: Vec<u16>,
    /// The end of the cell that starts at each place.
    ends: Vec<u16>,
    /// A hash of how the partition came about, the same for partitions that a symmetry maps to each other.
    pub(super) trace: u64,
}

impl Partition {
    /// Rows and then columns, refined.
    pub(super) fn root(matrix: &BoolMat, graph: &Graph, meter: &mut Meter) -> Result<Self, Stopped> {
        let (rows, all) = (matrix.rows(), matrix.rows() + matrix.columns());
        let order = (0..all as Vertex).collect();
        let mut root = Self { order, cell_of: vec![0; all], ends: vec![0; all], trace: 0 };
        root.mark(0..rows);
        root.mark(rows..all);
        root.refine([0, rows].into(), graph, meter)?;
        Ok(root)
    }

    /// With `vertex` alone at the front of its cell, refined.
    pub(super) fn single_out(
        &self,
        vertex: Vertex,
        graph: &Graph,
        meter: &mut Meter,
    ) -> Result<Self, Stopped> {
        let mut child = self.clone();
        let Range { start, end } = self.cell(self.cell_of[usize::from(vertex)].into());
        let place = (start..end).find(|&place| self.order[place] == vertex).expect("a vertex is in its cell");
        child.order.swap(start, place);
        child.mark(start..start + 1);
        child.mark(start + 1..end);
        child.refine([start].into(), graph, meter)?;
        Ok(child)
    }

    /// The vertices of the first largest cell, ascending, or none if every vertex is alone.
    pub(super) fn target(&self) -> Vec<Vertex> {
        let (mut start, mut largest) = (0, 0..1);
        while start < self.order.len() {
            let cell = self.cell(start);
            start = cell.end;
            if cell.len() > largest.len() {
                largest = cell;
            }
        }
        let mut vertices = if largest.len() > 1 { self.order[largest].to_vec() } else { Vec::new() };
        vertices.sort_unstable();
        vertices
    }

    /// The simplest map that takes `order` to this partition cell by cell, if it is a symmetry. It fixes what it
    /// can, and is given by the vertices that it moves.
    pub(super) fn symmetry_from(&self, order: &[Vertex], graph: &Graph) -> Option<Vec<(Vertex, Vertex)>> {
        let cell_at = |place: usize| self.cell_of[usize::from(self.order[place])];
        let mut strays: Vec<_> = (0..order.len())
            .filter(|&place| self.cell_of[usize::from(order[place])] != cell_at(place))
            .map(|place| (cell_at(place), order[place]))
            .collect();
        let mut images: Vec<_> =
            strays.iter().map(|&(_, vertex)| (self.cell_of[usize::from(vertex)], vertex)).collect();
        strays.sort_unstable();
        images.sort_unstable();
        let moves: Vec<_> = strays.iter().zip(&images).map(|(from, to)| (from.1, to.1)).collect();
        let mut image = Vec::from_iter(0..order.len() as Vertex);
        moves.iter().for_each(|&(from, to)| image[usize::from(from)] = to);
        let keeps_edges = |&(from, to): &(Vertex, Vertex)| {
            let mut mapped =
                graph.0[usize::from(from)].iter().map(|&neighbour| image[usize::from(neighbour)]);
            mapped.all(|neighbour| graph.0[usize::from(to)].binary_search(&neighbour).is_ok())
        };
        moves.iter().all(keeps_edges).then_some(moves)
    }

    fn cell(&self, start: usize) -> Range<usize> {
        start..self.ends[start].into()
    }

    fn mark(&mut self, cell: Range<usize>) {
        self.ends[cell.start] = cell.end as u16;
        self.order[cell.clone()]
            .iter()
            .for_each(|&vertex| self.cell_of[usize::from(vertex)] = cell.start as u16);
    }

    /// Splits cells until all vertices of a cell have equally many neighbours in each other cell.
    fn refine(
        &mut self,
        mut queue: VecDeque<usize>,
        graph: &Graph,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        meter.spend(steps(8 * self.order.len()))?;
        let (mut counts, mut queued) = (vec![0u16; self.order.len()], vec![false; self.order.len()]);
        queue.iter().for_each(|&start| queued[start] = true);
        let (mut touched, mut starts) = (Vec::new(), Vec::new());
        while let Some(splitter) = queue.pop_front() {
            queued[splitter] = false;
            let mut work = 0;
            for &vertex in &self.order[self.cell(splitter)] {
                let neighbours = &graph.0[usize::from(vertex)];
                work += neighbours.len();
                for neighbour in neighbours.iter().map(|&neighbour| usize::from(neighbour)) {
                    if counts[neighbour] == 0 {
                        touched.push(neighbour);
                    }
                    counts[neighbour] += 1;
                }
            }
            starts.extend(touched.iter().map(|&vertex| usize::from(self.cell_of[vertex])));
            starts.sort_unstable();
            starts.dedup();
            for start in starts.drain(..) {
                work += self.cell(start).len();
                let mut parts = self.split(start, &counts);
                // Counts into a cell that is not waiting are settled, so those into all parts but one suffice.
                let largest = (0..parts.len()).max_by_key(|&part| parts[part].len()).unwrap_or(0);
                parts.remove(if queued[start] { 0 } else { largest });
                for part in parts {
                    queued[part.start] = true;
                    queue.push_back(part.start);
                }
            }
            touched.drain(..).for_each(|vertex| counts[vertex] = 0);
            meter.spend(steps(4 * work))?;
        }
        Ok(())
    }

    /// Cuts a cell into parts of equal count, greatest first.
    fn split(&mut self, start: usize, counts: &[u16]) -> smallvec::SmallVec<[Range<usize>; 4]> {
        let count = |vertex: &Vertex| counts[usize::from(*vertex)];
        let cell = self.cell(start);
        self.order[cell.clone()].sort_unstable_by_key(|vertex| std::cmp::Reverse(count(vertex)));
        let (mut parts, mut start) = (smallvec::SmallVec::new(), start);
        while start < cell.end {
            let value = count(&self.order[start]);
            let end = start + self.order[start..cell.end].partition_point(|vertex| count(vertex) == value);
            self.mark(start..end);
            self.trace =
                packed::key(self.trace ^ ((start as u64) << 32 | (end as u64) << 16 | u64::from(value)));
            parts.push(start..end);
            start = end;
        }
        parts
    }
}

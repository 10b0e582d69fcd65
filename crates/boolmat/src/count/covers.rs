//! Labelled posets with an independent set of their cover graph, from which all idempotents are made.

use jobs::{Control, Stopped};
use primitives::set_bits;

use super::census::{self, Tally};
use super::shape::{Points, Shape};

/// `A[k][j]` for `k` in `0..=points`: the pairs of a labelled poset on `k` points and a set of `j` of them,
/// none covering another.
pub(super) fn independent_sets(points: usize, control: &Control) -> Result<Vec<Vec<u128>>, Stopped> {
    let mut tables = vec![vec![1]];
    tables.extend(census::tables::<OneMorePoint>(points, control)?);
    Ok(tables)
}

/// An independent set of a child avoids the new point, or holds it and avoids the points that it covers.
#[derive(Default)]
struct OneMorePoint {
    sets: Vec<Points>,
    /// For each set of points, the independent sets inside it: byte `j` counts those of size `j`. On ten
    /// points that is at most 252.
    inside: Vec<u128>,
}

impl Tally for OneMorePoint {
    const AHEAD: usize = 1;

    fn table_len(points: usize) -> usize {
        points + 1
    }

    fn add(&mut self, shape: &Shape, table: &mut [u64]) {
        let maximal = |set: Points| set_bits(set).fold(set, |rest, point| rest & !shape.below()[point]);
        self.inside.resize(1 << shape.below().len(), 1);
        for (point, &below) in shape.below().iter().enumerate() {
            let covered = usize::from(maximal(below));
            let (without, with) = self.inside.split_at_mut(1 << point);
            for (set, (count, rest)) in with.iter_mut().zip(&*without).enumerate() {
                *count = rest + (without[set & !covered] << 8);
            }
        }
        let (all, top) = (self.inside.len() - 1, shape.top().0);
        let weights = [top, top + 1].map(|size| shape.child_weight(size).0);
        shape.down_sets(&mut self.sets);
        let mut add = |from: usize, counts: u128, weight: u64| {
            let sums = table[from..].iter_mut().zip(counts.to_le_bytes());
            sums.for_each(|(sum, count)| *sum += weight * u64::from(count));
        };
        let mut children = 0;
        for &set in self.sets.iter().filter(|set| set.count_ones() >= top) {
            let weight = weights[usize::from(set.count_ones() > top)];
            add(1, self.inside[all & !usize::from(maximal(set))], weight);
            children += weight;
        }
        add(0, self.inside[all], children);
    }
}

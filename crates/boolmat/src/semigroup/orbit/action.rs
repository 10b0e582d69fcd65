//! The action of the generators on an orbit, kept only where it may be undone.

use jobs::{Control, Meter, Stopped, TooLarge};

use super::group::Group;
use crate::Error;
use crate::semigroup::boolean::matrix::Matrix;
use crate::semigroup::containers::strong_components::{Lists, Partition};
use crate::semigroup::limits::MAX_SEMIGROUP_EDGES;

/// Where a generator sends a point.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Edge {
    pub(crate) letter: u32,
    pub(crate) target: u32,
}

/// Edges as they are found.
#[derive(Default)]
pub(crate) struct Edges(Vec<(u32, Edge)>);

impl Edges {
    #[inline]
    pub(crate) fn push(&mut self, source: u32, letter: u32, target: u32) -> Result<(), TooLarge> {
        self.0.push((source, Edge { letter, target }));
        TooLarge::check("the number of edges in an orbit", self.0.len(), MAX_SEMIGROUP_EDGES)
    }

    pub(crate) fn finish(self, points: u32, control: &Control) -> Result<Action, Stopped> {
        let edges = Lists::new(points, self.0.iter().copied());
        drop(self);
        let targets = |point| edges.get(point).iter().map(|edge| edge.target);
        let components = Partition::strong_components(points, targets, control)?;
        Ok(Action { edges, components, seen: vec![false; points as usize], queue: Vec::new() })
    }
}

pub(crate) struct Action {
    pub(crate) edges: Lists<Edge>,
    pub(crate) components: Partition,
    seen: Vec<bool>,
    queue: Vec<u32>,
}

impl Action {
    /// Carries the value at the first point of a component to all its points, along a spanning tree, and
    /// returns the group by which the cycles of the component permute `rows(value)` (Schreier's lemma).
    ///
    /// Call it once for a component. The first `rank` of those rows must be distinct.
    pub(crate) fn holonomy<E: Matrix>(
        &mut self,
        component: u32,
        values: &mut [E],
        step: impl Fn(&E, u32) -> E,
        (rows, rank): (impl Fn(&E) -> E, usize),
        meter: &mut Meter,
    ) -> Result<Group, Error> {
        let (mut group, root) = (Group::default(), self.components.first(component));
        self.seen[root as usize] = true;
        self.queue.push(root);
        while let Some(point) = self.queue.pop() {
            for &Edge { letter, target } in self.edges.get(point) {
                if self.components.class(target) != component {
                    continue;
                }
                meter.tick()?;
                let (image, value) = (step(&values[point as usize], letter), &mut values[target as usize]);
                if !std::mem::replace(&mut self.seen[target as usize], true) {
                    *value = image;
                    self.queue.push(target);
                } else if image != *value {
                    group.join(&rows(value), &rows(&image), rank, meter)?;
                }
            }
        }
        Ok(group)
    }
}

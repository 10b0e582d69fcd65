//! The action of the generators on an orbit, kept only where it may be undone.

use jobs::{Control, Meter, Stopped, TooLarge};

use super::element::Element;
use super::group::Group;
use super::limits::MAX_SEMIGROUP_EDGES;
use super::partition::{Lists, Partition};
use crate::Error;

/// Where a generator sends a point.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Edge {
    pub(super) letter: u32,
    pub(super) target: u32,
}

/// Edges as they are found.
#[derive(Default)]
pub(super) struct Edges(Vec<(u32, Edge)>);

impl Edges {
    #[inline]
    pub(super) fn push(&mut self, source: u32, letter: u32, target: u32) -> Result<(), TooLarge> {
        self.0.push((source, Edge { letter, target }));
        TooLarge::check("the number of edges in an orbit", self.0.len(), MAX_SEMIGROUP_EDGES)
    }

    pub(super) fn finish(self, points: u32, control: &Control) -> Result<Action, Stopped> {
        let edges = Lists::new(points, self.0.iter().copied());
        drop(self);
        let targets = |point| edges.get(point).iter().map(|edge| edge.target);
        let components = Partition::strong_components(points, targets, control)?;
        Ok(Action { edges, components, seen: vec![false; points as usize], queue: Vec::new() })
    }
}

pub(super) struct Action {
    pub(super) edges: Lists<Edge>,
    pub(super) components: Partition,
    seen: Vec<bool>,
    queue: Vec<u32>,
}

impl Action {
    /// Carries the value at the first point of a component to all its points, along a spanning tree, and
    /// returns the group by which the cycles of the component permute `rows(value)` (Schreier's lemma).
    ///
    /// Call it once for a component. The first `rank` of those rows must be distinct.
    pub(super) fn holonomy<E: Element>(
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

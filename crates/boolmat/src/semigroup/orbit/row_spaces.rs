//! The row spaces of a semigroup's elements, under multiplication on the right.

use jobs::{Control, Meter};

use super::action::Edges;
use super::group::Group;
use crate::Error;
use crate::semigroup::boolean::matrix::Matrix;
use crate::semigroup::containers::strong_components::Partition;
use crate::semigroup::containers::table::{BATCH, Table};

#[derive(Debug)]
pub(crate) struct RowSpaces<E> {
    /// The sorted basis of each space.
    pub(crate) bases: Table<E>,
    /// The strong components. The first space of each is its root.
    pub(crate) components: Partition,
    /// The basis of each space, in an order in which some element brings the root's sorted basis there.
    pub(crate) frames: Vec<E>,
    /// For each component, the permutations of the root's basis that elements bring about.
    pub(crate) groups: Vec<Group>,
    /// The sorted basis of each root again, close together.
    roots: Vec<E>,
}

impl<E: Matrix> RowSpaces<E> {
    pub(crate) fn new(generators: &[E], control: &Control, meter: &mut Meter) -> Result<Self, Error> {
        let (bases, edges) = orbit(generators, control, meter)?;
        let mut action = edges.finish(bases.len(), control)?;
        let mut frames = bases.items().to_vec();
        control.begin("groups", Some(action.components.len().into()));
        let groups = (0..action.components.len()).map(|component| {
            control.advance(1);
            let rank = bases[action.components.first(component)].rank();
            let step = |frame: &E, letter| frame.times(&generators[letter as usize]);
            action.holonomy(component, &mut frames, step, (E::clone, rank), meter)
        });
        let groups = groups.collect::<Result<_, _>>()?;
        let components = action.components;
        let roots =
            (0..components.len()).map(|component| bases[components.first(component)].clone()).collect();
        Ok(Self { bases, components, frames, groups, roots })
    }

    /// The sorted basis of a component's root.
    #[inline]
    pub(crate) fn root(&self, component: u32) -> &E {
        &self.roots[component as usize]
    }

    /// Brings what [`Self::key`] reads of these spaces into the cache, as [`Table::warm`] does.
    #[inline]
    pub(crate) fn warm(&self, spaces: impl Iterator<Item = u32>) {
        let read = |space| self.components.class(space) as usize ^ self.frames[space as usize].rank();
        std::hint::black_box(spaces.fold(0, |sum, space| sum ^ read(space)));
    }

    /// The one member of the R-class of `element`, whose row space is `space`, that stands for the class.
    ///
    /// The rows of `element` are written in the frame of its space, which moves them to the root; what freedom
    /// is left lies in the group.
    #[inline]
    pub(crate) fn key(&self, element: &E, space: u32) -> E {
        let component = self.components.class(space);
        let coordinates = self.frames[space as usize].inclusions(element);
        self.groups[component as usize].least(coordinates).transposed().times(self.root(component))
    }
}

/// All row spaces, with the edges that keep rank and height: no other edge can lie on a cycle.
fn orbit<E: Matrix>(
    generators: &[E],
    control: &Control,
    meter: &mut Meter,
) -> Result<(Table<E>, Edges), Error> {
    control.begin("row spaces", None);
    let (mut bases, mut edges) = (Table::new("row spaces"), Edges::default());
    for generator in generators {
        bases.insert(generator.basis())?;
    }
    let mut heights: Vec<u16> = bases.items().iter().map(E::height).collect();
    let (mut source, mut images, mut kept) = (0, Vec::new(), Vec::new());
    while source < bases.len() {
        while source < bases.len() && images.len() < BATCH {
            meter.spend(generators.len() as u64)?;
            let (basis, rank) = (&bases[source], bases[source].rank());
            let products = (0..).zip(generators).map(|(letter, generator)| (letter, basis.times(generator)));
            let moved = products.filter(|(_, image)| image != basis);
            images.extend(moved.map(|(letter, image)| (image.basis(), source, letter, rank)));
            source += 1;
        }
        bases.warm(images.iter().map(|(image, ..)| image));
        for (image, source, letter, rank) in images.drain(..) {
            let keeps_rank = image.rank() == rank;
            let (target, _) = bases.insert(image)?;
            kept.extend(keeps_rank.then_some((source, letter, target)));
        }
        let fresh = &bases.items()[heights.len()..];
        control.advance(fresh.len() as u64);
        heights.extend(fresh.iter().map(E::height));
        for (source, letter, target) in kept.drain(..) {
            if heights[target as usize] == heights[source as usize] {
                edges.push(source, letter, target)?;
            }
        }
    }
    Ok((bases, edges))
}

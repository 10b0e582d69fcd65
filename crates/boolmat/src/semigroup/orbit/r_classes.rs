//! The R-classes of a semigroup, under multiplication on the left.

use jobs::{Control, Meter};

use super::action::Edges;
use super::row_spaces::RowSpaces;
use crate::Error;
use crate::semigroup::boolean::matrix::Matrix;
use crate::semigroup::containers::strong_components::NONE;
use crate::semigroup::containers::table::{BATCH, Table};

/// How an R-class was first reached: by a generator on the left of an earlier class, or of nothing.
#[derive(Clone, Copy, Debug)]
struct Origin {
    letter: u32,
    parent: u32,
    /// The component of its row spaces.
    component: u32,
}

/// A generator times the key of the class `parent`, on its way to being a key.
struct Product<E> {
    parent: u32,
    value: E,
    basis: E,
    space: u32,
}

impl<E: Matrix> Product<E> {
    #[inline]
    fn new(parent: u32, value: E) -> Self {
        Self { parent, basis: value.basis(), value, space: NONE }
    }
}

/// The R-classes, in the order of their least words.
#[derive(Debug)]
pub(crate) struct RClasses<E> {
    pub(crate) generators: Vec<E>,
    pub(crate) spaces: RowSpaces<E>,
    pub(crate) keys: Table<E>,
    origins: Vec<Origin>,
}

impl<E: Matrix> RClasses<E> {
    /// R is a left congruence, so the classes are an orbit under multiplication on the left. Only an edge that
    /// keeps the row space can stay inside a D-class, and only those are returned.
    pub(crate) fn new(
        generators: Vec<E>,
        control: &Control,
        meter: &mut Meter,
    ) -> Result<(Self, Edges), Error> {
        let spaces = RowSpaces::new(&generators, control, meter)?;
        control.begin("R-classes", None);
        let (keys, origins) = (Table::new("R-classes"), Vec::new());
        let (mut classes, mut edges) = (Self { generators, spaces, keys, origins }, Edges::default());
        let mut batch = Vec::new();
        for letter in 0..classes.generators.len() {
            batch.push(Product::new(NONE, classes.generators[letter].clone()));
            classes.record(letter as u32, &mut batch, &mut edges)?;
        }
        let mut level = 0..classes.keys.len();
        while !level.is_empty() {
            for letter in 0..classes.generators.len() {
                for start in level.clone().step_by(BATCH) {
                    let (parents, known) = (start..level.end.min(start + BATCH as u32), classes.keys.len());
                    meter.spend(parents.len() as u64)?;
                    let products = parents
                        .map(|parent| (parent, classes.generators[letter].times(&classes.keys[parent])));
                    let moved = products.filter(|(parent, value)| *value != classes.keys[*parent]);
                    batch.extend(moved.map(|(parent, value)| Product::new(parent, value)));
                    classes.record(letter as u32, &mut batch, &mut edges)?;
                    control.advance((classes.keys.len() - known).into());
                }
            }
            level = level.end..classes.keys.len();
        }
        Ok((classes, edges))
    }

    /// Empties a batch of products by one generator into the table. Each pass has one kind of look-up, so that
    /// the waits for memory overlap.
    fn record(&mut self, letter: u32, batch: &mut Vec<Product<E>>, edges: &mut Edges) -> Result<(), Error> {
        let spaces = &self.spaces;
        spaces.bases.warm(batch.iter().map(|product| &product.basis));
        for product in batch.iter_mut() {
            product.space = spaces.bases.position(&product.basis).expect("the orbit holds every row space");
        }
        spaces.warm(batch.iter().map(|product| product.space));
        batch.iter_mut().for_each(|product| product.value = spaces.key(&product.value, product.space));
        self.keys.warm(batch.iter().map(|product| &product.value));
        for Product { parent, value, basis, space } in batch.drain(..) {
            let (target, is_new) = self.keys.insert(value)?;
            if is_new {
                self.origins.push(Origin { letter, parent, component: spaces.components.class(space) });
            }
            if self.origins.get(parent as usize).is_some_and(|origin| basis == *spaces.root(origin.component))
            {
                edges.push(parent, letter, target)?;
            }
        }
        Ok(())
    }

    pub(crate) fn position(&self, element: E) -> Option<u32> {
        let space = self.spaces.bases.position(&element.basis())?;
        self.keys.position(&self.spaces.key(&element, space))
    }

    pub(crate) fn component(&self, class: u32) -> u32 {
        self.origins[class as usize].component
    }

    /// The value of the least word in the class.
    pub(crate) fn representative(&self, class: u32) -> E {
        let origin = |class: u32| self.origins.get(class as usize);
        let path = std::iter::successors(origin(class), |step| origin(step.parent));
        let letters = path.map(|step| self.generators[step.letter as usize].clone());
        letters.reduce(|left, right| left.times(&right)).expect("the class exists")
    }

    /// The frames of the spaces in which the class has an idempotent: those that its key maps onto the root.
    pub(crate) fn group_frames(&self, class: u32) -> impl Iterator<Item = &E> {
        let (key, root) = (&self.keys[class], self.spaces.root(self.component(class)));
        let spaces = self.spaces.components.members(self.component(class));
        spaces
            .map(|space| &self.spaces.frames[space as usize])
            .filter(move |frame| frame.times(key).basis() == *root)
    }
}

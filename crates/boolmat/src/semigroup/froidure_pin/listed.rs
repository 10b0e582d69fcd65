//! Green's structure of an enumerated semigroup, from its Cayley graphs.

use jobs::Control;
use rustc_hash::FxHashMap;

use super::cayley::Side;
use crate::Error;
use crate::semigroup::containers::strong_components::{NONE, Partition};
use crate::semigroup::green::classes::{Classes, Place, Shape};
use crate::semigroup::{Element, Enumeration, Info, Relation};

pub(crate) struct Listed<E> {
    elements: Enumeration<E>,
    r_classes: Partition,
    l_classes: Partition,
    /// A partition of the R-classes.
    d_classes: Partition,
    is_idempotent: Vec<bool>,
}

impl<E: Element> Listed<E> {
    /// `is_j_trivial` says that each element is known to be alone in its D-class; no graph is then needed.
    pub(crate) fn new(
        elements: Enumeration<E>,
        is_j_trivial: bool,
        control: &Control,
    ) -> Result<Self, Error> {
        let (size, is_idempotent) = (elements.size() as u32, elements.store().idempotent_flags());
        if is_j_trivial {
            let [r_classes, l_classes, d_classes] = [size; 3].map(Partition::discrete);
            return Ok(Self { elements, r_classes, l_classes, d_classes, is_idempotent });
        }
        let components = |side| {
            let graph = elements.cayley_graph(side, control)?;
            Ok::<_, Error>(Partition::strong_components(
                size,
                |element| graph.row(element).iter().copied(),
                control,
            )?)
        };
        let (r_classes, l_classes) = (components(Side::Right)?, components(Side::Left)?);
        // An L-class meets every R-class of its D-class, so the least of those names the D-class.
        let mut least = vec![NONE; l_classes.len() as usize];
        for element in 0..size {
            let least = &mut least[l_classes.class(element) as usize];
            *least = r_classes.class(element).min(*least);
        }
        let label = |r_class| least[l_classes.class(r_classes.first(r_class)) as usize];
        let d_classes = Partition::by_label((0..r_classes.len()).map(label).collect());
        Ok(Self { elements, r_classes, l_classes, d_classes, is_idempotent })
    }

    /// For a product that is not known to be associative: fails unless each D-class can be laid out as a grid.
    pub(crate) fn checked(elements: Enumeration<E>, control: &Control) -> Result<Self, Error> {
        let listed = Self::new(elements, false, control)?;
        let is_grid = |class| {
            let (rows, first) = (listed.d_classes.size(class), listed.d_classes.first(class));
            let row = listed.r_classes.size(first);
            let column = listed.l_classes.size(listed.l_classes.class(listed.r_classes.first(first)));
            listed.d_classes.members(class).all(|r_class| listed.r_classes.size(r_class) == row)
                && column.is_multiple_of(rows)
                && row.is_multiple_of(column / rows)
        };
        if (0..listed.len()).all(is_grid) { Ok(listed) } else { Err(Error::NotAssociative) }
    }

    /// The members of each class of a relation.
    pub(crate) fn classes(&self, relation: Relation) -> Vec<Vec<usize>> {
        let (mut numbers, mut classes) = (FxHashMap::default(), Vec::<Vec<usize>>::new());
        for element in 0..self.elements.size() as u32 {
            let (row, column) = (self.r_classes.class(element), self.l_classes.class(element));
            let label = match relation {
                Relation::L => (NONE, column),
                Relation::R => (row, NONE),
                Relation::H => (row, column),
                Relation::D => (self.d_classes.class(row), NONE),
            };
            let number = *numbers.entry(label).or_insert(classes.len());
            classes.resize_with(numbers.len(), Vec::new);
            classes[number].push(element as usize);
        }
        classes
    }

    fn l_class(&self, member: &E) -> Option<u32> {
        self.elements.position(member).map(|position| self.l_classes.class(position as u32))
    }

    fn members(&self, class: u32) -> impl Iterator<Item = u32> {
        self.d_classes.members(class).flat_map(|r_class| self.r_classes.members(r_class))
    }

    /// The rows, columns, size and idempotents of a D-class.
    fn measure(&self, class: u32) -> [u32; 4] {
        let (rows, r_class) = (self.d_classes.size(class), self.d_classes.first(class));
        let size = rows * self.r_classes.size(r_class);
        let columns = size / self.l_classes.size(self.l_classes.class(self.r_classes.first(r_class)));
        let idempotents = self.members(class).filter(|&member| self.is_idempotent[member as usize]).count();
        [rows, columns, size, idempotents as u32]
    }
}

impl<E: Element> Classes<E> for Listed<E> {
    fn len(&self) -> u32 {
        self.d_classes.len()
    }

    // There may be as many classes as elements, so these sums stay clear of big integers.
    fn info(&self) -> Info {
        let idempotents = self.is_idempotent.iter().map(|&flag| u32::from(flag)).sum();
        let (mut cells, mut regular_classes, mut regular_elements) = (self.len(), idempotents, idempotents);
        if self.len() as usize != self.elements.size() {
            (cells, regular_classes, regular_elements) = (0, 0, 0);
            for [rows, columns, size, idempotents] in (0..self.len()).map(|class| self.measure(class)) {
                cells += rows * columns;
                regular_classes += idempotents.min(1);
                regular_elements += idempotents.min(1) * size;
            }
        }
        Info {
            size: self.elements.size().into(),
            idempotents: idempotents.into(),
            l_classes: self.l_classes.len().into(),
            r_classes: self.r_classes.len().into(),
            h_classes: cells.into(),
            d_classes: self.len() as usize,
            regular_d_classes: regular_classes as usize,
            regular_elements: regular_elements.into(),
        }
    }

    fn shape(&self, class: u32) -> Shape {
        let [rows, columns, size, idempotents] = self.measure(class);
        let h_size = (size / (rows * columns)).into();
        Shape { r_classes: rows, l_classes: columns.into(), h_size, idempotents: idempotents.into() }
    }

    fn representative(&self, class: u32) -> E {
        self.elements.get(self.r_classes.first(self.d_classes.first(class)))
    }

    fn place(&self, value: &E) -> Option<Place> {
        let r_class = self.r_classes.class(self.elements.position(value)? as u32);
        Some(Place { r_class, d_class: self.d_classes.class(r_class) })
    }

    fn refusal(&self, value: &E) -> Error {
        self.elements.store().refusal(value)
    }

    fn share_l_class(&self, a: &E, b: &E, _: &Control) -> Result<bool, Error> {
        Ok(self.l_class(a) == self.l_class(b))
    }

    fn column(&self, idempotent: &E) -> Option<u32> {
        self.l_class(idempotent)
    }

    fn d_classes(&self) -> &Partition {
        &self.d_classes
    }

    fn idempotents(&self, r_class: u32) -> Vec<E> {
        let idempotents =
            self.r_classes.members(r_class).filter(|&member| self.is_idempotent[member as usize]);
        let mut idempotents: Vec<E> = idempotents.map(|member| self.elements.get(member)).collect();
        self.elements.store().arrange(&mut idempotents);
        idempotents
    }

    fn descents(&self, control: &Control, visit: &mut dyn FnMut(u32, u32)) -> Result<(), Error> {
        let left = self.elements.cayley_graph(Side::Left, control)?;
        let right = self.elements.cayley_graph(Side::Right, control)?;
        for class in 0..self.len() {
            control.check()?;
            let products =
                self.members(class).flat_map(|member| left.row(member).iter().chain(right.row(member)));
            products.for_each(|&product| visit(class, self.d_classes.class(self.r_classes.class(product))));
        }
        Ok(())
    }
}

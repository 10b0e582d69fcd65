//! Green's structure of an enumerated semigroup, from its Cayley graphs.

use jobs::Control;

use super::cayley::Side;
use crate::semigroup::containers::strong_components::{NONE, Partition};
use crate::semigroup::green::classes::{Classes, Place, Shape};
use crate::semigroup::{Enumeration, Info};
use crate::{BoolMat, Error};

#[derive(Debug)]
pub(crate) struct Listed {
    elements: Enumeration,
    r_classes: Partition,
    l_classes: Partition,
    /// A partition of the R-classes.
    d_classes: Partition,
    is_idempotent: Vec<bool>,
}

impl Listed {
    /// `is_j_trivial` says that each element is known to be alone in its D-class; no graph is then needed.
    pub(crate) fn new(elements: Enumeration, is_j_trivial: bool, control: &Control) -> Result<Self, Error> {
        let (size, is_idempotent) = (elements.size() as u32, elements.idempotent_flags());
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

impl Classes for Listed {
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

    fn representative(&self, class: u32) -> BoolMat {
        self.elements.get(self.r_classes.first(self.d_classes.first(class)))
    }

    fn place(&self, matrix: &BoolMat) -> Option<Place> {
        let r_class = self.r_classes.class(self.elements.position(matrix)? as u32);
        Some(Place { r_class, d_class: self.d_classes.class(r_class) })
    }

    fn l_class(&self, member: &BoolMat, _: &Control) -> Result<Option<u32>, Error> {
        Ok(self.elements.position(member).map(|position| self.l_classes.class(position as u32)))
    }

    fn d_classes(&self) -> &Partition {
        &self.d_classes
    }

    fn idempotents(&self, r_class: u32) -> Vec<BoolMat> {
        let idempotents =
            self.r_classes.members(r_class).filter(|&member| self.is_idempotent[member as usize]);
        idempotents.map(|member| self.elements.get(member)).collect()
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

//! The orbit method: Green's structure from one key for each R-class, with no list of elements.

use std::sync::OnceLock;

use jobs::{Control, Meter, Stopped};
use num_bigint::BigUint;

use super::action::{Action, Edges};
use super::classes::{Classes, Place, Shape};
use super::element::Element;
use super::partition::{NONE, Partition};
use super::row_spaces::RowSpaces;
use super::table::Table;
use super::{Info, Semigroup};
use crate::{BoolMat, Error};

/// How an R-class was first reached: by a generator on the left of an earlier class, or of nothing.
#[derive(Clone, Copy, Debug)]
struct Origin {
    letter: u32,
    parent: u32,
    /// The component of its row spaces.
    component: u32,
}

/// The R-classes, in the order of their least words.
#[derive(Debug)]
struct RClasses<E> {
    generators: Vec<E>,
    spaces: RowSpaces<E>,
    keys: Table<E>,
    origins: Vec<Origin>,
}

impl<E: Element> RClasses<E> {
    /// R is a left congruence, so the classes are an orbit under multiplication on the left. Only an edge that
    /// keeps the row space can stay inside a D-class, and only those are returned.
    fn new(generators: Vec<E>, control: &Control, meter: &mut Meter) -> Result<(Self, Edges), Error> {
        let spaces = RowSpaces::new(&generators, control, meter)?;
        control.begin("R-classes", None);
        let (mut keys, mut origins, mut edges) =
            (Table::new("R-classes"), Vec::<Origin>::new(), Edges::default());
        let space_of = |basis: &E| spaces.bases.position(basis).expect("the orbit holds every row space");
        for (letter, generator) in (0..).zip(&generators) {
            let space = space_of(&generator.basis());
            if keys.insert(spaces.key(generator.clone(), space))?.1 {
                origins.push(Origin { letter, parent: NONE, component: spaces.components.class(space) });
            }
        }
        let (mut level, mut found) = (0..keys.len(), Vec::new());
        while !level.is_empty() {
            for (letter, generator) in (0..).zip(&generators) {
                // Each pass over a batch has one kind of look-up, so that the waits for memory overlap.
                for start in level.clone().step_by(BATCH as usize) {
                    let batch = start..level.end.min(start + BATCH);
                    meter.spend(batch.len() as u64)?;
                    let products = batch.map(|parent| (parent, generator.times(&keys[parent])));
                    let moved = products.filter(|(parent, product)| *product != keys[*parent]);
                    found.extend(moved.map(|(parent, product)| (parent, product.basis(), product, NONE)));
                    found.iter_mut().for_each(|(_, basis, _, space)| *space = space_of(basis));
                    found
                        .iter_mut()
                        .for_each(|(_, _, product, space)| *product = spaces.key(product.clone(), *space));
                    let known = keys.len();
                    for (parent, _, key, space) in found.drain(..) {
                        let (target, is_new) = keys.insert(key)?;
                        if is_new {
                            origins.push(Origin {
                                letter,
                                parent,
                                component: spaces.components.class(space),
                            });
                        }
                        if space == spaces.components.first(origins[parent as usize].component) {
                            edges.push(parent, letter, target)?;
                        }
                    }
                    control.advance((keys.len() - known).into());
                }
            }
            level = level.end..keys.len();
        }
        Ok((Self { generators, spaces, keys, origins }, edges))
    }

    fn position(&self, element: E) -> Option<u32> {
        let space = self.spaces.bases.position(&element.basis())?;
        self.keys.position(&self.spaces.key(element, space))
    }

    fn component(&self, class: u32) -> u32 {
        self.origins[class as usize].component
    }

    /// The value of the least word in the class.
    fn representative(&self, class: u32) -> E {
        let origin = |class: u32| self.origins.get(class as usize);
        let path = std::iter::successors(origin(class), |step| origin(step.parent));
        let letters = path.map(|step| self.generators[step.letter as usize].clone());
        letters.reduce(|left, right| left.times(&right)).expect("the class exists")
    }

    /// The frames of the spaces in which the class has an idempotent: those that its key maps onto the root.
    fn group_frames(&self, class: u32) -> impl Iterator<Item = &E> {
        let (key, root) = (&self.keys[class], self.spaces.root(self.component(class)));
        let spaces = self.spaces.components.members(self.component(class));
        spaces
            .map(|space| &self.spaces.frames[space as usize])
            .filter(move |frame| frame.times(key).basis() == *root)
    }
}

const BATCH: u32 = 256;

#[derive(Debug)]
pub(super) struct Orbits<E> {
    dimension: usize,
    r_classes: RClasses<E>,
    /// A partition of the R-classes.
    d_classes: Partition,
    h_sizes: Vec<BigUint>,
    idempotents: Vec<u64>,
    /// The R-classes of the transposes, which are the L-classes. Few questions need them.
    l_classes: OnceLock<RClasses<E>>,
}

impl<E: Element> Orbits<E> {
    pub(super) fn new(semigroup: &Semigroup, control: &Control, meter: &mut Meter) -> Result<Self, Error> {
        let (r_classes, edges) = RClasses::new(semigroup.packed::<E>(), control, meter)?;
        let mut action = edges.finish(r_classes.keys.len(), control)?;
        let idempotents = count_idempotents(&r_classes, &action, semigroup, control, meter)?;
        control.begin("D-classes", Some(action.components.len().into()));
        let mut members = r_classes.keys.items().to_vec();
        let h_sizes = (0..).zip(&idempotents).map(|(class, &idempotents)| {
            control.advance(1);
            let component = r_classes.component(action.components.first(class));
            let (group, root) =
                (&r_classes.spaces.groups[component as usize], r_classes.spaces.root(component));
            if idempotents != 0 || group.is_trivial() {
                return Ok(group.order());
            }
            // The H-class of a key is what multiplying on the left reaches inside its R-class.
            let step = |member: &E, letter| r_classes.generators[letter as usize].times(member);
            let coordinates = (|member: &E| root.inclusions(member), root.rank());
            Ok(action.holonomy(class, &mut members, step, coordinates, meter)?.order())
        });
        let h_sizes = h_sizes.collect::<Result<_, Error>>()?;
        let (dimension, d_classes) = (semigroup.dimension(), action.components);
        Ok(Self { dimension, r_classes, d_classes, h_sizes, idempotents, l_classes: OnceLock::new() })
    }

    fn l_classes(&self, control: &Control) -> Result<&RClasses<E>, Error> {
        if let Some(classes) = self.l_classes.get() {
            return Ok(classes);
        }
        let transposes = self.r_classes.generators.iter().map(E::transposed).collect();
        let classes = RClasses::new(transposes, control, &mut control.meter())?.0;
        Ok(self.l_classes.get_or_init(|| classes))
    }
}

/// The idempotents in each D-class.
///
/// If `u` is a permutation, conjugating by it takes the R-class of `x` to that of `ux`, so one count serves all
/// the classes that such generators connect.
fn count_idempotents<E: Element>(
    r_classes: &RClasses<E>,
    action: &Action,
    semigroup: &Semigroup,
    control: &Control,
    meter: &mut Meter,
) -> Result<Vec<u64>, Stopped> {
    control.begin("D-classes", Some(action.components.len().into()));
    let is_unit: Vec<bool> = semigroup.generators().iter().map(BoolMat::is_permutation).collect();
    let (mut seen, mut stack) = (vec![false; r_classes.keys.len() as usize], Vec::new());
    let in_class = |class| {
        control.advance(1);
        let mut total = 0;
        for start in action.components.members(class) {
            if std::mem::replace(&mut seen[start as usize], true) {
                continue;
            }
            meter.spend(r_classes.spaces.components.size(r_classes.component(start)).into())?;
            let each = r_classes.group_frames(start).count() as u64;
            if each == 0 {
                break;
            }
            stack.push(start);
            while let Some(member) = stack.pop() {
                total += each;
                let edges = action.edges.get(member).iter().filter(|edge| is_unit[edge.letter as usize]);
                let targets = edges.map(|edge| edge.target);
                stack.extend(targets.filter(|&target| !std::mem::replace(&mut seen[target as usize], true)));
            }
        }
        Ok(total)
    };
    (0..action.components.len()).map(in_class).collect()
}

impl<E: Element> Classes for Orbits<E> {
    fn len(&self) -> u32 {
        self.d_classes.len()
    }

    fn info(&self) -> Info {
        Info::of((0..self.len()).map(|class| self.shape(class)))
    }

    fn shape(&self, class: u32) -> Shape {
        let (spaces, component) =
            (&self.r_classes.spaces, self.r_classes.component(self.d_classes.first(class)));
        let r_size = spaces.groups[component as usize].order() * spaces.components.size(component);
        let h_size = self.h_sizes[class as usize].clone();
        let (r_classes, idempotents) = (self.d_classes.size(class), self.idempotents[class as usize]);
        Shape { r_classes, l_classes: r_size / &h_size, h_size, idempotents }
    }

    fn representative(&self, class: u32) -> BoolMat {
        self.r_classes.representative(self.d_classes.first(class)).unpack(self.dimension)
    }

    fn place(&self, matrix: &BoolMat) -> Option<Place> {
        let r_class = self.r_classes.position(E::pack(matrix))?;
        Some(Place { r_class, d_class: self.d_classes.class(r_class) })
    }

    fn l_class(&self, member: &BoolMat, control: &Control) -> Result<Option<u32>, Error> {
        Ok(self.l_classes(control)?.position(E::pack(member).transposed()))
    }

    fn r_classes(&self) -> &Partition {
        &self.d_classes
    }

    fn idempotents(&self, r_class: u32) -> Vec<BoolMat> {
        if self.idempotents[self.d_classes.class(r_class) as usize] == 0 {
            return Vec::new();
        }
        let key = &self.r_classes.keys[r_class];
        // The key, followed by a matrix that takes the frame's image back to the frame.
        let idempotent = |frame: &E| key.times(&frame.times(key).residual(frame)).unpack(self.dimension);
        self.r_classes.group_frames(r_class).map(idempotent).collect()
    }

    fn descents(&self, control: &Control, visit: &mut dyn FnMut(u32, u32)) -> Result<(), Error> {
        let (l_classes, mut meter) = (self.l_classes(control)?, control.meter());
        let class_of =
            |element| self.d_classes.class(self.r_classes.position(element).expect("it is a product"));
        let of_l_class: Vec<u32> =
            l_classes.keys.items().iter().map(|key| class_of(key.transposed())).collect();
        let columns = Partition::by_label(of_l_class.clone());
        control.begin("D-classes", Some(self.len().into()));
        for members in (0..columns.len()).map(|index| columns.members(index)) {
            control.advance(1);
            let class = members.clone().next().map_or(NONE, |first| of_l_class[first as usize]);
            let rows = self.d_classes.members(class).map(|row| self.r_classes.keys[row].clone());
            let columns = members.map(|column| l_classes.keys[column].transposed());
            for (member, on_left) in rows.map(|row| (row, true)).chain(columns.map(|column| (column, false)))
            {
                meter.spend(self.r_classes.generators.len() as u64)?;
                for generator in &self.r_classes.generators {
                    let product = if on_left { generator.times(&member) } else { member.times(generator) };
                    visit(class, class_of(product));
                }
            }
        }
        Ok(())
    }
}

//! The orbit method: Green's structure from one key for each R-class, with no list of elements.

use std::sync::OnceLock;

use jobs::{Control, Meter, Stopped};
use num_bigint::BigUint;

use super::action::Action;
use super::r_classes::RClasses;
use crate::semigroup::boolean::matrix::{Matrix, not_a_member};
use crate::semigroup::containers::strong_components::{NONE, Partition};
use crate::semigroup::green::classes::{Classes, Place, Shape};
use crate::semigroup::{Info, Semigroup};
use crate::{BoolMat, Error};

#[derive(Debug)]
pub(crate) struct Orbits<E> {
    dimension: usize,
    r_classes: RClasses<E>,
    /// A partition of the R-classes.
    d_classes: Partition,
    h_sizes: Vec<BigUint>,
    idempotents: Vec<u64>,
    /// The R-classes of the transposes, which are the L-classes. Few questions need them.
    l_classes: OnceLock<RClasses<E>>,
}

impl<E: Matrix> Orbits<E> {
    pub(crate) fn new(semigroup: &Semigroup, control: &Control, meter: &mut Meter) -> Result<Self, Error> {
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
fn count_idempotents<E: Matrix>(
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

impl<E: Matrix> Classes<BoolMat> for Orbits<E> {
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
        let r_class = self.r_classes.position(E::pack_square(matrix, self.dimension)?)?;
        Some(Place { r_class, d_class: self.d_classes.class(r_class) })
    }

    fn refusal(&self, matrix: &BoolMat) -> Error {
        not_a_member(matrix)
    }

    fn share_l_class(&self, a: &BoolMat, b: &BoolMat, control: &Control) -> Result<bool, Error> {
        let (a, b) = (E::pack(a), E::pack(b));
        if a.basis() != b.basis() {
            return Ok(false);
        }
        let l_classes = self.l_classes(control)?;
        Ok(l_classes.position(a.transposed()) == l_classes.position(b.transposed()))
    }

    // The L-classes of a regular D-class are told apart by their row spaces.
    fn column(&self, idempotent: &BoolMat) -> Option<u32> {
        self.r_classes.spaces.bases.position(&E::pack(idempotent).basis())
    }

    fn d_classes(&self) -> &Partition {
        &self.d_classes
    }

    fn idempotents(&self, r_class: u32) -> Vec<BoolMat> {
        if self.idempotents[self.d_classes.class(r_class) as usize] == 0 {
            return Vec::new();
        }
        let key = &self.r_classes.keys[r_class];
        // The key, followed by a matrix that takes the frame's image back to the frame.
        let idempotent = |frame: &E| key.times(&frame.times(key).residual(frame)).unpack(self.dimension);
        let mut idempotents: Vec<_> = self.r_classes.group_frames(r_class).map(idempotent).collect();
        idempotents.sort_unstable();
        idempotents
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

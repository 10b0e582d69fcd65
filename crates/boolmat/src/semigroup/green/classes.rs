//! What both methods know of a semigroup's D-classes, and the records in which it is reported.

use jobs::Control;
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::semigroup::containers::strong_components::Partition;
use crate::{BoolMat, Error};

/// Both methods number the R-classes and the D-classes in the order of their least words.
pub(crate) trait Classes<E> {
    /// The number of D-classes.
    fn len(&self) -> u32;
    fn info(&self) -> Info;
    fn shape(&self, class: u32) -> Shape;
    /// The value of the least word in a D-class.
    fn representative(&self, class: u32) -> E;
    /// Where a value lies, if it is a member.
    fn place(&self, value: &E) -> Option<Place>;
    /// The error for a value that is no member.
    fn refusal(&self, value: &E) -> Error;
    /// Whether two members of one D-class are L-related.
    fn share_l_class(&self, a: &E, b: &E, control: &Control) -> Result<bool, Error>;
    /// A label that an idempotent shares, in its D-class, with those of its L-class alone.
    fn column(&self, idempotent: &E) -> Option<u32>;
    /// The R-classes of each D-class.
    fn d_classes(&self) -> &Partition;
    /// The idempotents of an R-class, in an order that does not depend on the method.
    fn idempotents(&self, r_class: u32) -> Vec<E>;
    /// Visits pairs of an upper and a lower D-class that generate their order, one upper class after another.
    fn descents(&self, control: &Control, visit: &mut dyn FnMut(u32, u32)) -> Result<(), Error>;
}

pub(crate) struct Place {
    pub(crate) r_class: u32,
    pub(crate) d_class: u32,
}

/// The measures of a D-class.
pub(crate) struct Shape {
    pub(crate) r_classes: u32,
    pub(crate) l_classes: BigUint,
    pub(crate) h_size: BigUint,
    pub(crate) idempotents: u64,
}

/// The size of a semigroup, and the numbers of its Green's classes and idempotents.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Info {
    /// The number of elements.
    #[serde(with = "notation::decimal")]
    pub size: BigUint,
    /// The number of idempotents.
    pub idempotents: u64,
    /// The number of L-classes.
    #[serde(rename = "L", with = "notation::decimal")]
    pub l_classes: BigUint,
    /// The number of R-classes.
    #[serde(rename = "R", with = "notation::decimal")]
    pub r_classes: BigUint,
    /// The number of H-classes.
    #[serde(rename = "H", with = "notation::decimal")]
    pub h_classes: BigUint,
    /// The number of D-classes.
    #[serde(rename = "D")]
    pub d_classes: usize,
    /// The number of D-classes that hold an idempotent.
    #[serde(rename = "regular_D")]
    pub regular_d_classes: usize,
    /// The number of elements `a` with `axa = a` for some `x` of the semigroup.
    #[serde(with = "notation::decimal")]
    pub regular_elements: BigUint,
}

impl Info {
    pub(crate) fn of(shapes: impl Iterator<Item = Shape>) -> Self {
        let mut info = Self::default();
        for Shape { r_classes, l_classes, h_size, idempotents } in shapes {
            let cells = &l_classes * r_classes;
            let size = h_size * &cells;
            if idempotents != 0 {
                info.regular_d_classes += 1;
                info.regular_elements += &size;
            }
            info.size += size;
            info.idempotents += idempotents;
            info.l_classes += l_classes;
            info.r_classes += r_classes;
            info.h_classes += cells;
            info.d_classes += 1;
        }
        info
    }
}

/// A D-class of a semigroup given by generators.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DClass<E = BoolMat> {
    /// Its number, from 0. The classes are in the order of their representatives' words.
    pub index: usize,
    /// The member with the shortest word, and of those the first in the order of the generators.
    pub representative: E,
    /// The number of its elements.
    #[serde(with = "notation::decimal")]
    pub size: BigUint,
    /// The number of its L-classes, the columns of its egg-box.
    #[serde(rename = "L", with = "notation::decimal")]
    pub l_classes: BigUint,
    /// The number of its R-classes, the rows of its egg-box.
    #[serde(rename = "R", with = "notation::decimal")]
    pub r_classes: BigUint,
    /// The size of each of its H-classes, which is the order of its Schützenberger group.
    #[serde(rename = "H_size", with = "notation::decimal")]
    pub h_class_size: BigUint,
    /// The number of its idempotents.
    pub idempotents: u64,
    /// Whether it has an idempotent, so that all its members are regular in the semigroup.
    pub regular: bool,
}

impl<E> DClass<E> {
    pub(crate) fn new(classes: &dyn Classes<E>, index: u32) -> Self {
        let Shape { r_classes, l_classes, h_size, idempotents } = classes.shape(index);
        Self {
            index: index as usize,
            representative: classes.representative(index),
            size: &l_classes * &h_size * r_classes,
            l_classes,
            r_classes: r_classes.into(),
            h_class_size: h_size,
            idempotents,
            regular: idempotents != 0,
        }
    }
}

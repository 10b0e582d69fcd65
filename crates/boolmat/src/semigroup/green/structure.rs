//! The Green's structure of a semigroup, whichever method found it.

use std::fmt;
use std::sync::{Arc, OnceLock};

use jobs::Control;
use serde::{Deserialize, Serialize};

use super::classes::{Classes, Place};
use super::egg_box;
use crate::semigroup::containers::items::{Items, matrix_key};
use crate::semigroup::element::Element;
use crate::semigroup::froidure_pin::enumeration::checked;
use crate::semigroup::{DClass, DOrder, EggBox, Info};
use crate::{BoolMat, Error};

/// A way to find the structure of a semigroup. The answers do not depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// By the orbit of row spaces, keeping one matrix for each R-class. Best where the classes are large.
    #[doc(alias = "Konieczny")]
    Orbit,
    /// By listing every element. Best where the classes are small.
    FroidurePin,
}

/// Which of Green's relations hold between two elements, inside their semigroup.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Relations {
    /// They generate the same left ideal.
    #[serde(rename = "L")]
    pub l: bool,
    /// They generate the same right ideal.
    #[serde(rename = "R")]
    pub r: bool,
    /// Both L and R hold.
    #[serde(rename = "H")]
    pub h: bool,
    /// They generate the same two-sided ideal; D and J are one in a finite semigroup.
    #[serde(rename = "D")]
    pub d: bool,
}

/// Where a matrix lies in a semigroup.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Membership {
    /// Whether it is an element.
    pub contains: bool,
    /// If so, its D-class.
    pub d_class: Option<DClass>,
}

/// The Green's classes, idempotents and members of a [`Semigroup`](crate::semigroup::Semigroup). Clones share the data.
///
/// Relations and regularity are those of the semigroup, which may be finer than those of `B_n`. D-classes count
/// from 0, in the order of their least words.
///
/// ```
/// # use boolmat::{Control, Semigroup};
/// let control = Control::new();
/// let structure = "01/10 10/11 10/00".parse::<Semigroup>()?.structure(&control)?;
/// assert_eq!(structure.info().d_classes, 4);
/// let class = structure.d_class_of(&"11/11".parse()?)?;
/// assert_eq!(structure.egg_box(class.index, &control)?.groups.len(), 7);
/// # Ok::<(), boolmat::Error>(())
/// ```
#[derive(Clone)]
pub struct Structure {
    method: Method,
    dimension: usize,
    classes: Arc<dyn Classes>,
    order: Arc<OnceLock<DOrder>>,
}

pub(crate) fn not_a_member(matrix: &BoolMat) -> Error {
    Error::NotInSemigroup { matrix: Box::new(matrix.clone()) }
}

impl Structure {
    pub(crate) fn new(method: Method, dimension: usize, classes: impl Classes + 'static) -> Self {
        Self { method, dimension, classes: Arc::new(classes), order: Arc::default() }
    }

    /// The method that found it.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The size, and the numbers of classes and idempotents. Linear in what the method keeps.
    pub fn info(&self) -> Info {
        self.classes.info()
    }

    fn find(&self, matrix: &BoolMat) -> Option<Place> {
        (matrix.shape() == (self.dimension, self.dimension)).then(|| self.classes.place(matrix)).flatten()
    }

    fn place(&self, member: &BoolMat) -> Result<Place, Error> {
        self.find(member).ok_or_else(|| not_a_member(member))
    }

    /// Whether a matrix is an element.
    pub fn contains(&self, matrix: &BoolMat) -> bool {
        self.find(matrix).is_some()
    }

    /// Whether a matrix is an element, and where.
    pub fn membership(&self, matrix: &BoolMat) -> Membership {
        let d_class = self.find(matrix).map(|place| DClass::new(&*self.classes, place.d_class));
        Membership { contains: d_class.is_some(), d_class }
    }

    /// All D-classes, in order.
    pub fn d_classes(&self) -> Items<DClass> {
        let (classes, key) = (self.classes.clone(), |class: &DClass| matrix_key(&class.representative));
        Items::indexed(classes.len(), key, move |index| DClass::new(&*classes, index))
    }

    fn checked(&self, index: usize) -> Result<u32, Error> {
        checked("D-class", index, self.classes.len() as usize)
    }

    /// The D-class with a number. Fails if there is none.
    pub fn d_class(&self, index: usize) -> Result<DClass, Error> {
        Ok(DClass::new(&*self.classes, self.checked(index)?))
    }

    /// The D-class of a matrix, which says too whether it is regular in the semigroup. Fails unless it is an
    /// element.
    pub fn d_class_of(&self, member: &BoolMat) -> Result<DClass, Error> {
        Ok(DClass::new(&*self.classes, self.place(member)?.d_class))
    }

    /// Green's relations between two matrices. Fails unless both are elements.
    ///
    /// After the orbit method, the first pair with one row space takes as long again, to find the L-classes.
    pub fn relations(&self, a: &BoolMat, b: &BoolMat, control: &Control) -> Result<Relations, Error> {
        let (first, second) = (self.place(a)?, self.place(b)?);
        let (r, d) = (first.r_class == second.r_class, first.d_class == second.d_class);
        let l = d
            && a.basis() == b.basis()
            && self.classes.l_class(a, control)? == self.classes.l_class(b, control)?;
        Ok(Relations { l, r, h: l && r, d })
    }

    /// Whether `a` lies in the ideal that `b` generates. Fails unless both are elements, and as
    /// [`d_order`](Self::d_order) does.
    pub fn leq_j(&self, a: &BoolMat, b: &BoolMat, control: &Control) -> Result<bool, Error> {
        let (lower, upper) = (self.place(a)?.d_class as usize, self.place(b)?.d_class as usize);
        Ok(lower == upper || self.d_order(control)?.down_set(upper)?.contains(&lower))
    }

    /// The idempotents, by D-class and then by R-class.
    pub fn idempotents(&self) -> Items<BoolMat> {
        let classes = self.classes.clone();
        Items::new(
            classes.d_classes().total(),
            classes.info().idempotents,
            matrix_key,
            move |place, visit| {
                egg_box::idempotents(&*classes, classes.d_classes().in_order(place))
                    .into_iter()
                    .for_each(visit);
            },
        )
    }

    /// The egg-box of a D-class. Fails if there is none, or past
    /// [`MAX_EGG_BOX_CELLS`](crate::limits::MAX_EGG_BOX_CELLS).
    pub fn egg_box(&self, index: usize, control: &Control) -> Result<EggBox, Error> {
        EggBox::new(&*self.classes, self.checked(index)?, control)
    }

    /// The partial order of the D-classes, found on the first call. Fails past
    /// [`MAX_ORDERED_CLASSES`](crate::limits::MAX_ORDERED_CLASSES).
    pub fn d_order(&self, control: &Control) -> Result<&DOrder, Error> {
        if let Some(order) = self.order.get() {
            return Ok(order);
        }
        let order = DOrder::new(&*self.classes, control)?;
        Ok(self.order.get_or_init(|| order))
    }
}

impl fmt::Debug for Structure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Structure");
        fields.field("method", &self.method).field("d_classes", &self.classes.len()).finish_non_exhaustive()
    }
}

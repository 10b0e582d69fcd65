//! The Green's structure of a semigroup, whichever method found it.

use std::fmt;
use std::sync::{Arc, OnceLock};

use jobs::Control;
use serde::{Deserialize, Serialize};

use super::classes::{Classes, Place};
use crate::semigroup::containers::items::Items;
use crate::semigroup::froidure_pin::enumeration::checked;
use crate::semigroup::froidure_pin::listed::Listed;
use crate::semigroup::{DClass, DOrder, EggBox, Element, Info};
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

/// One of Green's equivalences. In a finite semigroup J is the same as D.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Relation {
    /// To generate the same left ideal.
    L,
    /// To generate the same right ideal.
    R,
    /// Both L and R.
    H,
    /// To generate the same two-sided ideal.
    D,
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

/// Where a value lies in a semigroup.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Membership<E = BoolMat> {
    /// Whether it is an element.
    pub contains: bool,
    /// If so, its D-class.
    pub d_class: Option<DClass<E>>,
}

/// The Green's classes, idempotents and members of a [`Semigroup`](crate::Semigroup), or of a
/// [`Generated`](crate::semigroup::Generated) semigroup of any other type. Clones share the data.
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
pub struct Structure<E = BoolMat> {
    source: Arc<Source<E>>,
    order: Arc<OnceLock<DOrder>>,
}

/// What each method found. A user's type stays out of the trait object, which would ask it to be `Send`, `Sync`
/// and `'static`.
enum Source<E> {
    Listed(Box<Listed<E>>),
    Orbits(Box<dyn Classes<E> + Send + Sync>),
}

impl<E: Element> Structure<E> {
    pub(crate) fn listed(listed: Listed<E>) -> Self {
        Self { source: Arc::new(Source::Listed(Box::new(listed))), order: Arc::default() }
    }

    pub(crate) fn by_orbits(orbits: impl Classes<E> + Send + Sync + 'static) -> Self {
        Self { source: Arc::new(Source::Orbits(Box::new(orbits))), order: Arc::default() }
    }

    fn classes(&self) -> &dyn Classes<E> {
        match &*self.source {
            Source::Listed(listed) => &**listed,
            Source::Orbits(orbits) => &**orbits,
        }
    }

    /// The method that found it.
    pub fn method(&self) -> Method {
        match *self.source {
            Source::Listed(_) => Method::FroidurePin,
            Source::Orbits(_) => Method::Orbit,
        }
    }

    /// The size, and the numbers of classes and idempotents. Linear in what the method keeps.
    pub fn info(&self) -> Info {
        self.classes().info()
    }

    fn place(&self, member: &E) -> Result<Place, Error> {
        self.classes().place(member).ok_or_else(|| self.classes().refusal(member))
    }

    /// Whether a value is an element.
    pub fn contains(&self, value: &E) -> bool {
        self.classes().place(value).is_some()
    }

    /// Whether a value is an element, and where.
    pub fn membership(&self, value: &E) -> Membership<E> {
        let d_class = self.classes().place(value).map(|place| DClass::new(self.classes(), place.d_class));
        Membership { contains: d_class.is_some(), d_class }
    }

    /// All D-classes, in order.
    pub fn d_classes(&self) -> Items<DClass<E>>
    where
        E: Send + Sync + 'static,
    {
        let (all, key) = (self.clone(), |class: &DClass<E>| class.representative.digest_key());
        Items::indexed(self.classes().len(), key, move |index| DClass::new(all.classes(), index))
    }

    fn checked(&self, index: usize) -> Result<u32, Error> {
        checked("D-class", index, self.classes().len() as usize)
    }

    /// The D-class with a number. Fails if there is none.
    pub fn d_class(&self, index: usize) -> Result<DClass<E>, Error> {
        Ok(DClass::new(self.classes(), self.checked(index)?))
    }

    /// The D-class of a value, which says too whether it is regular in the semigroup. Fails unless it is an
    /// element.
    pub fn d_class_of(&self, member: &E) -> Result<DClass<E>, Error> {
        Ok(DClass::new(self.classes(), self.place(member)?.d_class))
    }

    /// Green's relations between two values. Fails unless both are elements.
    ///
    /// After the orbit method, the first pair with one row space takes as long again, to find the L-classes.
    pub fn relations(&self, a: &E, b: &E, control: &Control) -> Result<Relations, Error> {
        let (first, second) = (self.place(a)?, self.place(b)?);
        let (r, d) = (first.r_class == second.r_class, first.d_class == second.d_class);
        let l = d && self.classes().share_l_class(a, b, control)?;
        Ok(Relations { l, r, h: l && r, d })
    }

    /// Whether `a` lies in the ideal that `b` generates. Fails unless both are elements, and as
    /// [`d_order`](Self::d_order) does.
    pub fn leq_j(&self, a: &E, b: &E, control: &Control) -> Result<bool, Error> {
        let (lower, upper) = (self.place(a)?.d_class as usize, self.place(b)?.d_class as usize);
        Ok(lower == upper || self.d_order(control)?.down_set(upper)?.contains(&lower))
    }

    /// The idempotents, by D-class and then by R-class.
    pub fn idempotents(&self) -> Items<E>
    where
        E: Send + Sync + 'static,
    {
        let (all, r_classes) = (self.clone(), self.classes().d_classes().total());
        Items::new(r_classes, self.info().idempotents, E::digest_key, move |place, visit| {
            let classes = all.classes();
            classes.idempotents(classes.d_classes().in_order(place)).into_iter().for_each(visit);
        })
    }

    /// The egg-box of a D-class. Fails if there is none, or past
    /// [`MAX_EGG_BOX_CELLS`](crate::limits::MAX_EGG_BOX_CELLS).
    pub fn egg_box(&self, index: usize, control: &Control) -> Result<EggBox<E>, Error> {
        EggBox::new(self.classes(), self.checked(index)?, control)
    }

    /// The partial order of the D-classes, found on the first call. Fails past
    /// [`MAX_ORDERED_CLASSES`](crate::limits::MAX_ORDERED_CLASSES).
    pub fn d_order(&self, control: &Control) -> Result<&DOrder, Error> {
        if let Some(order) = self.order.get() {
            return Ok(order);
        }
        let order = DOrder::new(self.classes(), control)?;
        Ok(self.order.get_or_init(|| order))
    }
}

impl<E: Element> fmt::Debug for Structure<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Structure");
        fields
            .field("method", &self.method())
            .field("d_classes", &self.classes().len())
            .finish_non_exhaustive()
    }
}

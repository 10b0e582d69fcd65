//! A semigroup from its generators: Boolean matrices in any dimension, or values of your own type.
//!
//! A [`Semigroup`] is the list of generators. Its [`Structure`] answers for size, membership, Green's classes,
//! idempotents, the order of the D-classes and their egg-boxes; its [`Enumeration`] has the elements, their
//! shortest words, the rules and the Cayley graphs. Generators, elements and D-classes count from 0.
//!
//! ```
//! use boolmat::Control;
//! use boolmat::semigroup::{Family, Semigroup};
//!
//! let control = Control::new();
//! let structure = Semigroup::named(Family::Hall, 4, &control)?.structure(&control)?;
//! assert_eq!(structure.info().size, 37_823u32.into());
//! assert!(!structure.contains(&"1000/1000/0011/0111".parse()?));
//! # Ok::<(), boolmat::Error>(())
//! ```
//!
//! Any other type needs only a product, the trait [`Element`]. [`Generated`] then stands in for [`Semigroup`], and
//! gives the same [`Enumeration`] and [`Structure`].

mod boolean;
mod containers;
mod element;
mod families;
mod froidure_pin;
mod generated;
mod green;
mod io;
pub(crate) mod limits;
mod orbit;

pub use boolean::semigroup::Semigroup;
pub use containers::items::{ItemCursor, Items};
pub use element::Element;
pub use families::named::Family;
pub use froidure_pin::cayley::{CayleyGraph, Side};
pub use froidure_pin::enumeration::{Enumeration, Rule, Word};
pub use generated::Generated;
pub use green::classes::{DClass, Info};
pub use green::egg_box::{EggBox, GroupCell};
pub use green::order::DOrder;
pub use green::structure::{Membership, Method, Relation, Relations, Structure};
pub use io::gap;

//! A semigroup of Boolean matrices from its generators, in any dimension.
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

mod action;
mod cayley;
mod classes;
mod egg_box;
mod element;
mod enumeration;
mod figure;
mod froidure_pin;
pub mod gap;
mod generated;
mod group;
mod irreducible;
mod items;
pub(crate) mod limits;
mod listed;
mod named;
mod orbit;
mod order;
mod partition;
mod r_classes;
mod row_spaces;
mod structure;
mod table;
mod text;

pub use cayley::{CayleyGraph, Side};
pub use classes::{DClass, Info};
pub use egg_box::{EggBox, GroupCell};
pub use enumeration::{Enumeration, Rule, Word};
pub use generated::Semigroup;
pub use items::{ItemCursor, Items};
pub use named::Family;
pub use order::DOrder;
pub use structure::{Membership, Method, Relations, Structure};

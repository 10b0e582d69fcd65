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

mod containers;
mod element;
mod families;
mod froidure_pin;
mod generated;
mod green;
mod io;
pub(crate) mod limits;
mod orbit;

pub use containers::items::{ItemCursor, Items};
pub use families::named::Family;
pub use froidure_pin::cayley::{CayleyGraph, Side};
pub use froidure_pin::enumeration::{Enumeration, Rule, Word};
pub use generated::Semigroup;
pub use green::classes::{DClass, Info};
pub use green::egg_box::{EggBox, GroupCell};
pub use green::order::DOrder;
pub use green::structure::{Membership, Method, Relations, Structure};
pub use io::gap;

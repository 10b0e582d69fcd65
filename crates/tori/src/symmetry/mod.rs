//! What acts on a torus: the shifts, and the larger groups around them.

mod group;
pub(crate) mod rotations;
mod shift;

pub use group::{Group, Symmetry};
pub use shift::Shift;

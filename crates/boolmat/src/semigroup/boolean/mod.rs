//! Boolean matrices as elements: packed into words where they fit, and with a choice of two methods.

pub(super) mod matrix;
mod records;
pub(super) mod semigroup;
mod store;

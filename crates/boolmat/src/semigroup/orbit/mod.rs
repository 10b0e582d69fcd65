//! The orbit method, which finds Green's structure without listing the elements.

mod action;
mod group;
pub(super) mod method;
mod r_classes;
mod row_spaces;

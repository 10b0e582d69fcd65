//! The listings.

mod d_classes;
mod orderly;
mod tree;

pub use d_classes::{DClass8, DClasses};

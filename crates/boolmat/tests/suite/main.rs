//! The crate against its vectors, against the definitions, and against bad input.

mod canonical;
mod count;
mod example;
mod faults;
mod files;
mod formats;
mod green;
mod listings;
mod matrices;
mod operators;
mod semigroup;
mod slow;
mod small;
mod structure;

//! The crate against its vectors, against the definitions, and against bad input.

mod canonical;
mod count;
mod faults;
mod files;
mod formats;
mod green;
mod listings;
mod matrices;
mod semigroup;
mod slow;
mod structure;

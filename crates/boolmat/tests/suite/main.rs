//! The crate against its vectors, against the definitions, and against bad input.

mod canonical;
mod faults;
mod formats;
mod green;
mod listings;
mod matrices;
mod slow;
mod structure;

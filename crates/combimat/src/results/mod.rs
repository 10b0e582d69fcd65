//! What a command hands to the host: one result in all its forms, a listing, or random draws.

mod budgeted;
mod list;
mod report;
mod sample;
mod summary;

pub use list::{List, ListArgs};
pub use report::Report;
pub use sample::SampleArgs;

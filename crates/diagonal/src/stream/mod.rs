//! What the enumerators share: which terms to go through, and where to send them.

mod places;
mod sink;

pub(crate) use places::{OTHER_DIMENSIONS, Window, groups, place_at, random_place, take_front};
pub(crate) use sink::{SUMMED_AT_ONCE, Sink, VISITED_AT_ONCE, Visitor};

//! The method of Froidure and Pin, which lists every element.

pub(super) mod cayley;
pub(super) mod enumeration;
pub(super) mod listed;
pub(super) mod search;
pub(super) mod store;

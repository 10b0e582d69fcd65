//! Matrices as cloths, and the drafts from which they are woven.

pub(crate) mod cloth;
pub(crate) mod draft;
pub(crate) mod pattern;

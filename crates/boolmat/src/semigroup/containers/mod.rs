//! The tables and numbered classes in which both methods keep their results.

pub(super) mod fingerprint;
pub(super) mod items;
pub(super) mod strong_components;
pub(super) mod table;

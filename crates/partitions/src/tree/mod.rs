//! Faces as trees: with levels, as compositions of corollas, and without levels by the Tonks projection.

pub(crate) mod corollas;
pub(crate) mod levels;
pub(crate) mod planar;

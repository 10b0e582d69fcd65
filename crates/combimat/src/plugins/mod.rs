//! The six subjects, each behind the cargo feature of its name.
#![allow(unnameable_types, reason = "the types of the commands are no API, so that options can be added")]

#[cfg(feature = "bandgroup")]
mod bandgroup;
#[cfg(feature = "boolmat")]
mod boolmat;
#[cfg(feature = "bpm")]
mod bpm;
#[cfg(feature = "diagonal")]
mod diagonal;
#[cfg(feature = "partitions")]
mod partitions;
#[cfg(feature = "tori")]
mod tori;

#[cfg(feature = "bandgroup")]
pub use self::bandgroup::Bandgroup;
#[cfg(feature = "boolmat")]
pub use self::boolmat::Boolmat;
#[cfg(feature = "bpm")]
pub use self::bpm::Bpm;
#[cfg(feature = "diagonal")]
pub use self::diagonal::Diagonal;
#[cfg(feature = "partitions")]
pub use self::partitions::Partitions;
#[cfg(feature = "tori")]
pub use self::tori::Tori;

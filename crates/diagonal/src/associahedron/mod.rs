//! The diagonal on associahedra.

mod cells;
mod listing;
mod membership;
mod plan;
mod state;
pub mod tamari;
pub(crate) mod tonks;
mod unpack;

pub use listing::{AssociahedronCursor, AssociahedronTerms};
pub use tonks::Projection;
pub(crate) use unpack::{left_arities, right_arities};

//! The diagonal on associahedra.

mod cells;
mod listing;
mod membership;
mod plan;
mod state;
mod unpack;

pub use listing::{AssociahedronCursor, AssociahedronTerms};
pub(crate) use unpack::{left_arities, right_arities};

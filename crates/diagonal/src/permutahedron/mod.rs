//! The diagonal on permutahedra.

mod cells;
mod decomposition;
mod frame;
mod listing;
mod membership;
mod mirror;
mod position;
mod print;
mod prufer;

use serde::{Deserialize, Serialize};

pub(crate) use cells::each_product;
pub use listing::{PermutahedronCursor, PermutahedronTerms};

/// Which of the two diagonals on permutahedra is meant.
///
/// They agree up to three letters, and project to the same diagonal on associahedra. Replacing each letter x by
/// n + 1 - x and reversing both factors takes one to the other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Convention {
    /// Saneblidze and Umble's.
    #[default]
    #[serde(rename = "su")]
    SaneblidzeUmble,
    /// Laplante-Anfossi's.
    #[serde(rename = "la")]
    LaplanteAnfossi,
}

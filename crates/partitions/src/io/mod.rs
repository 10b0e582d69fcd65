//! Values in and out: text, JSON, LaTeX, pictures, graphs and summaries.

pub(crate) mod figure;
#[cfg(feature = "petgraph")]
pub(crate) mod graph;
pub(crate) mod info;
mod latex;
mod read;

//! Values in and out: text, JSON, LaTeX, pictures and summaries.

mod figure;
pub(crate) mod info;
mod lists;
mod read;
mod write;

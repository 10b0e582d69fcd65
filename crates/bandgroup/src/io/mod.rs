//! Values out and in: LaTeX, pictures, summaries, serde and nalgebra. Text is read by the calculator.

mod figure;
pub(crate) mod generator_lists;
pub(crate) mod info;
mod latex;
#[cfg(feature = "nalgebra")]
mod nalgebra;

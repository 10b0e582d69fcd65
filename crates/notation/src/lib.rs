//! Mathematical text in, LaTeX and figures out. This crate knows no mathematics.
#![forbid(unsafe_code)]

pub mod decimal;
mod error;

pub use error::{SyntaxError, quoted};

//! Mathematical text in, LaTeX and figures out. This crate knows no mathematics.
//!
//! | module | job |
//! |---|---|
//! | `decode` | bytes of any usual encoding to text (feature `decode`) |
//! | [`text`] | comments, prompts and odd spaces, with the places kept for errors |
//! | [`scan`] | the scanner on which the readers of formulas are built |
//! | [`lists`] | nested lists, as JSON, Python, GAP and Mathematica write them |
//! | [`grid`] | 0/1 matrices, however they were typed or pasted |
//! | [`bounded`] | lists in serde with a limit on their length |
//! | [`decimal`] | big integers in serde |
//! | [`latex`] | LaTeX forms of values, and matrices read from LaTeX |
//! | [`figure`] | pictures and graphs, as SVG, TikZ and DOT |
#![forbid(unsafe_code)]

pub mod bounded;
pub mod decimal;
#[cfg(feature = "decode")]
pub mod decode;
mod error;
pub mod figure;
pub mod grid;
pub mod latex;
pub mod lists;
pub mod scan;
pub mod text;

pub use error::{SyntaxError, quoted};
pub use figure::{Figure, Graph};
pub use latex::ToLatex;

/// Plain text for HTML or XML, in an element or an attribute.
pub fn escape_html(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

//! Matrices and results as numbers, pictures, LaTeX and serde forms.

pub(crate) mod bounded;
pub(crate) mod encoding;
pub(crate) mod figure;
mod latex;

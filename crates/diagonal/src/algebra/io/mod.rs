//! Algebras as equations and as JSON.

mod json;
mod read;
mod tokens;
mod write;

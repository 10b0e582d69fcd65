//! Semigroups as text, as figures and in GAP's files.

mod figure;
pub mod gap;
mod text;

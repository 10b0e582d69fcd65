//! What every subject's inner loops share: the choice of a kernel by [`Cpu`], the [`set_bits`] of a word, and
//! [`binomial`] coefficients.
#![forbid(unsafe_code)]

mod bits;
mod cpu;
mod numbers;

pub use bits::{SetBits, set_bits};
pub use cpu::{Cpu, Feature, UnknownKernel};
pub use numbers::{binomial, binomials, factorial};

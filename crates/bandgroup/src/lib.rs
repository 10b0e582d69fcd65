#![doc = include_str!("../README.md")]

mod arithmetic;
mod band;
mod calculator;
mod cayley;
mod context;
mod diagonal;
mod element;
mod error;
mod figure;
mod generators;
mod info;
pub mod integers;
mod karatsuba;
mod kernel;
mod latex;
pub mod limits;
#[cfg(feature = "nalgebra")]
mod matrices;
mod polynomial;
mod power;
mod quotient;
pub mod reference;
#[cfg(feature = "proptest")]
pub mod strategies;
mod word;

pub use calculator::{Calculator, Output, Value};
pub use cayley::{CayleyGraph, CayleyInfo, Spectrum};
pub use context::Context;
pub use diagonal::{Block, Diagonal};
pub use element::Element;
pub use error::Error;
pub use info::Info;
pub use jobs::{self, Control, Listing, Shard};
#[cfg(feature = "nalgebra")]
pub use nalgebra;
pub use notation;
pub use num_bigint::{BigInt, BigUint};
#[cfg(feature = "petgraph")]
pub use petgraph;
pub use quotient::{Beauville, Conjugacy, Membership, Quotient, QuotientInfo, Series, SeriesKind};
pub use word::{Letter, Word};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/bandgroup.md")]
struct Manual;

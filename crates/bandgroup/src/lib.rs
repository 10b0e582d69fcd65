#![doc = include_str!("../README.md")]

mod arithmetic;
mod calculator;
mod cayley;
mod element;
mod error;
pub mod integers;
mod io;
mod kernel;
pub mod limits;
mod quotient;
pub mod reference;
#[cfg(feature = "proptest")]
pub mod strategies;

pub use arithmetic::context::Context;
pub use calculator::{Calculator, Output, Value};
pub use cayley::{CayleyGraph, CayleyInfo, Spectrum};
pub use element::Element;
pub use element::diagonal::{Block, Diagonal};
pub use element::word::{Letter, Word};
pub use error::Error;
pub use io::info::Info;
pub use jobs::{self, Control, Listing, Shard};
#[cfg(feature = "nalgebra")]
pub use nalgebra;
pub use notation;
pub use num_bigint::{BigInt, BigUint};
pub use num_traits::{Inv, One, Pow};
#[cfg(feature = "petgraph")]
pub use petgraph;
pub use quotient::{Beauville, Conjugacy, Membership, Quotient, QuotientInfo, Series, SeriesKind};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/bandgroup.md")]
struct Manual;

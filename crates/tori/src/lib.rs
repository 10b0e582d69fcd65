#![doc = include_str!("../README.md")]

mod bounded;
mod canonical;
mod cloth;
mod count;
mod cube;
mod draft;
mod encoding;
mod error;
mod figure;
mod info;
mod latex;
pub mod limits;
mod listing;
mod pattern;
mod rank;
pub mod reference;
mod rings;
mod sample;
mod selection;
mod shape;
mod shift;
#[cfg(feature = "proptest")]
pub mod strategies;
mod symmetry;
mod table;

pub use boolmat::{self, BoolMat};
pub use canonical::{Canonical, Comparison, Orbit, OrbitCursor, Stabiliser, canonical, compare, stabiliser};
#[cfg(feature = "petgraph")]
pub use cloth::to_graph;
pub use cloth::{
    Floats, Threads, floats, hangs_together, is_weave, layers, shafts, smallest_repeat, treadles,
};
pub use count::count;
pub use draft::{Draft, Loom, Shed};
pub use encoding::{Encoding, from_tuple, from_word, tuple, word};
pub use error::Error;
pub use figure::{figure, sheet};
pub use info::{Info, info};
pub use jobs::{Control, Listing, Shard};
pub use listing::{ClassCursor, Classes, Representative};
#[cfg(feature = "nalgebra")]
pub use nalgebra;
pub use num_bigint::BigUint;
pub use pattern::{Drawdown, Pattern};
#[cfg(feature = "petgraph")]
pub use petgraph;
pub use sample::Sampler;
pub use selection::{Family, Selection};
pub use shift::Shift;
pub use symmetry::{Group, Symmetry};
pub use table::{Along, Sequence, Table};
pub use {jobs, notation};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/tori.md")]
struct Manual;

#![doc = include_str!("../README.md")]

mod canonical;
mod count;
mod error;
mod info;
mod io;
pub mod limits;
mod listing;
pub mod reference;
mod selection;
mod shape;
#[cfg(feature = "proptest")]
pub mod strategies;
mod symmetry;
mod weaving;

pub use boolmat::{self, BoolMat, Pow};
pub use canonical::{Canonical, Comparison, Orbit, OrbitCursor, Stabiliser, canonical, compare, stabiliser};
pub use count::count;
pub use count::table::{Along, Sequence, Table};
pub use error::Error;
pub use info::{Info, info};
pub use io::encoding::{Encoding, from_tuple, from_word, tuple, word};
pub use io::figure::{figure, sheet};
pub use jobs::{Control, Listing, Ranked, Sampled, Shard};
pub use listing::{ClassCursor, Classes, Representative, Sampler};
#[cfg(feature = "nalgebra")]
pub use nalgebra;
pub use num_bigint::BigUint;
#[cfg(feature = "petgraph")]
pub use petgraph;
pub use selection::{Family, Selection};
pub use symmetry::{Group, Shift, Symmetry};
#[cfg(feature = "petgraph")]
pub use weaving::cloth::to_graph;
pub use weaving::cloth::{
    Floats, Threads, floats, hangs_together, is_weave, layers, shafts, smallest_repeat, treadles,
};
pub use weaving::draft::{Draft, Loom, Shed};
pub use weaving::pattern::{Drawdown, Pattern};
pub use {jobs, notation};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/tori.md")]
struct Manual;

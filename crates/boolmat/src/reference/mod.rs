//! Konieczny's theorems and algorithms, step by step as in "Reduced idempotents in the semigroup of Boolean
//! matrices" (J. Symbolic Computation, 1995).
//!
//! They are here to be read and checked against; [`ReducedIdempotents`](crate::ReducedIdempotents) gives the same
//! lists far faster. The results mirror the paper, so **their indices count from 1**.
//!
//! The portable twins of the vector kernels are here too.

mod generation;
mod kernels;
mod reduction;

pub use generation::{
    Extensions, Filling, LoopOrder, Storage, algorithm_4_2, algorithm_4_3, extensions, fill_zero_lines,
    storage,
};
pub use kernels::{portable_product, portable_row_basis};
pub(crate) use reduction::reduce;
pub use reduction::{Pivots, Reduction, Violation, algorithm_3_2, algorithm_3_3, pivots};

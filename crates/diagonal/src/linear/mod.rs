//! Exact linear algebra on sparse vectors, over Z, Q and the prime fields.
//!
//! Every answer comes from one elimination, [`Echelon`], which takes vectors one at a time. [`SparseMatrix`] asks
//! it the usual questions about a whole matrix. Over Z they are questions about lattices: the kernel and the
//! image come as Z-bases, and a system is solved in integers. Entries have any size, and never wrap.
//!
//! ```
//! # use diagonal::linear::{SparseMatrix, SparseVector};
//! # use diagonal::{Control, Ring};
//! let (matrix, control) = (SparseMatrix::from_rows([[2, 4], [6, 8]])?, Control::new());
//! assert_eq!(matrix.rank(Ring::RATIONALS, &control)?, 2);
//! assert_eq!(matrix.rank(Ring::prime_field(2)?, &control)?, 0);
//! assert_eq!(matrix.invariant_factors(&control)?, [2u32.into(), 4u32.into()]);
//!
//! let target = SparseVector::from_dense([1, 1]);
//! assert!(matrix.solve(&target, Ring::RATIONALS, &control)?.is_some());
//! assert!(matrix.solve(&target, Ring::INTEGERS, &control)?.is_none());
//! # Ok::<(), diagonal::Error>(())
//! ```

mod echelon;
mod matrix;
mod smith;
mod vector;

pub use echelon::Echelon;
pub use matrix::SparseMatrix;
pub use vector::SparseVector;

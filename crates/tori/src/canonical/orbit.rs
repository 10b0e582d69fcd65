use std::ops::Range;
use std::sync::Arc;

use jobs::{Cursor, Listing, Shard};
use num_bigint::BigUint;

use super::{Lattice, least_shift};
use crate::{BoolMat, Error, Shift};

/// The distinct shifts of one matrix, each under the least [`Shift`] that gives it, in the order of those.
///
/// The key of a matrix is its word modulo 2^64.
///
/// ```
/// # use tori::{Listing, Orbit};
/// let orbit: Vec<_> = Orbit::new(&"10/01".parse()?)?.iter().map(|matrix| matrix.to_string()).collect();
/// assert_eq!(orbit, ["10/01", "01/10"]);
/// # Ok::<(), tori::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Orbit {
    matrix: Arc<BoolMat>,
    lattice: Lattice,
}

/// A place in an [`Orbit`].
#[derive(Debug)]
pub struct OrbitCursor {
    orbit: Orbit,
    left: Range<u64>,
}

impl Orbit {
    /// The class of `matrix` under shifts.
    pub fn new(matrix: &BoolMat) -> Result<Self, Error> {
        Ok(Self { lattice: least_shift(matrix)?.1, matrix: Arc::new(matrix.clone()) })
    }
}

impl Cursor for OrbitCursor {
    type Item = BoolMat;

    fn advance(&mut self, mut visit: impl FnMut(BoolMat)) -> bool {
        let Orbit { matrix, lattice } = &self.orbit;
        if let Some(index) = self.left.next() {
            visit(Shift::new(index as usize / lattice.width, index as usize % lattice.width).apply(matrix));
        }
        !self.left.is_empty()
    }
}

impl Listing for Orbit {
    type Item = BoolMat;
    type Cursor = OrbitCursor;

    fn total(&self) -> Option<BigUint> {
        Some(self.lattice.index().into())
    }

    fn cursor(&self, shard: Shard) -> OrbitCursor {
        OrbitCursor { orbit: self.clone(), left: shard.range(self.lattice.index()) }
    }

    fn key(&self, matrix: &BoolMat) -> u64 {
        let (columns, cells) = (matrix.columns(), matrix.rows() * matrix.columns());
        let last = cells.saturating_sub(64)..cells;
        last.fold(0, |key, cell| key << 1 | u64::from(matrix[(cell / columns, cell % columns)]))
    }
}

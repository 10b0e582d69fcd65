//! The matrix files of other programs, recognised by their content: numpy's `.npy`, MatrixMarket and PBM.
//!
//! Every entry must be 0 or 1. Sizes are held against the [`limits`] before anything is allocated.
//!
//! ```
//! let matrices = boolmat::files::read(b"P4 3 2\n\xc0\x20")?;
//! assert_eq!(matrices, ["110/001".parse::<boolmat::BoolMat>()?]);
//! # Ok::<(), boolmat::Error>(())
//! ```

mod market;
mod npy;
mod pbm;

use jobs::TooLarge;

use crate::matrix::bits;
use crate::{BoolMat, Error, limits};

type Reader = fn(&[u8]) -> Result<Vec<BoolMat>, Error>;

fn reader(bytes: &[u8]) -> Option<Reader> {
    if bytes.starts_with(npy::MAGIC) {
        Some(npy::read)
    } else if market::is_file(bytes) {
        Some(market::read)
    } else if pbm::is_file(bytes) {
        Some(pbm::read)
    } else {
        None
    }
}

/// Whether `bytes` are meant as such a file, whole or damaged.
pub fn is_file(bytes: &[u8]) -> bool {
    reader(bytes).is_some()
}

/// The matrices in a file. An array of three dimensions, or a run of arrays or of images, gives several.
pub fn read(bytes: &[u8]) -> Result<Vec<BoolMat>, Error> {
    reader(bytes).ok_or_else(|| bad("matrix", "it is not .npy, MatrixMarket or PBM"))?(bytes)
}

fn bad(format: &'static str, problem: impl Into<String>) -> Error {
    Error::File { format, problem: problem.into() }
}

/// The matrices of a file so far, which together stay within the limits of a list of generators.
#[derive(Default)]
struct Found {
    matrices: Vec<BoolMat>,
    words: usize,
}

impl Found {
    /// Fails unless there is room for `count` more matrices of this shape.
    fn admit(&mut self, count: usize, rows: usize, columns: usize) -> Result<(), TooLarge> {
        BoolMat::check_shape(rows, columns)?;
        let total = self.matrices.len().saturating_add(count);
        TooLarge::check("the number of matrices", total, limits::MAX_GENERATORS)?;
        self.words = self.words.saturating_add(count.saturating_mul(rows * bits::words_for(columns)));
        TooLarge::check("the number of words in the matrices", self.words, limits::MAX_SEMIGROUP_WORDS)
    }
}

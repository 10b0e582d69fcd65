//! The listings: reduced idempotents, posets, all idempotents, and the D-classes of B_n.

mod d_classes;
mod extension;
mod idempotents;
mod orderly;
mod reduced;
mod tiles;
mod tree;

use jobs::TooLarge;

pub use self::d_classes::{DClass8, DClassCursor, DClasses};
pub use self::idempotents::{IdempotentCursor, Idempotents};
pub use self::reduced::{Posets, ReducedCursor, ReducedIdempotents};

use crate::{Error, limits};

fn check_size(size: usize) -> Result<(), TooLarge> {
    TooLarge::check("the size of the matrices to list", size, limits::MAX_LISTING_SIDE)
        .map_err(|error| error.with_help("count them instead"))
}

fn check_rank(rank: usize, size: usize) -> Result<(), Error> {
    if rank <= size {
        Ok(())
    } else {
        Err(Error::OutOfRange { what: "the rank", range: format!("from 0 to {size}") })
    }
}

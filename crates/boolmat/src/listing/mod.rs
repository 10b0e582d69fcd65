//! The listings: reduced idempotents, posets, all idempotents, and the D-classes of B_n.

mod d_classes;
mod extension;
mod idempotents;
mod orderly;
mod reduced;
mod tiles;
mod tree;

pub use d_classes::{DClass8, DClasses};
pub use idempotents::Idempotents;
use jobs::TooLarge;
pub use reduced::{Posets, ReducedIdempotents};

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

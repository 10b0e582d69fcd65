//! What the searches share. One step of a budget stands for some tens of word operations.

use jobs::{Stopped, TooLarge};

use crate::{BoolMat, Error, limits};

/// The steps charged for `operations` word operations.
pub(crate) fn steps(operations: usize) -> u64 {
    1 + operations as u64 / 32
}

/// Makes "out of budget" an answer of its own, and leaves any other error an error.
pub(crate) fn within_budget<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(Error::Stopped(Stopped::OutOfBudget { .. })) => Ok(None),
        result => result.map(Some),
    }
}

pub(crate) fn check_searchable(matrix: &BoolMat) -> Result<(), TooLarge> {
    TooLarge::check("the side of the matrix", matrix.rows().max(matrix.columns()), limits::MAX_SEARCH_SIDE)
}

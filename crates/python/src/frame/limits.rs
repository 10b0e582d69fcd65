//! How much one call may return.

use jobs::TooLarge;
use pyo3::prelude::*;

use super::OrRaise;

/// The most memory in a list that a call returns.
const MAX_LIST_BYTES: usize = 1 << 31;
/// What an item costs besides its entries: a Python object, its place in the list, and the allocator's records.
const ITEM_BYTES: usize = 128;

/// Refuses a list of `count` items that would not fit in memory. Call it before the first item is made.
///
/// `what` is a plural such as "samples", and `bytes_each` is roughly what one item holds on the heap.
pub(crate) fn check_list(what: &str, count: usize, bytes_each: usize) -> PyResult<()> {
    let most = (MAX_LIST_BYTES / bytes_each.saturating_add(ITEM_BYTES)).max(1);
    TooLarge::check(&format!("the number of {what}"), count, most)
        .map_err(|error| error.with_help("ask for fewer at a time"))
        .or_raise()
}

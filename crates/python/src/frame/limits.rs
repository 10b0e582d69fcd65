//! How much one call may take from an iterable, and how much it may return.

use jobs::TooLarge;
use pyo3::prelude::*;
use pyo3::types::PyIterator;

use super::{OrRaise, value_error};

/// The most memory in a list that a call returns.
const MAX_LIST_BYTES: usize = 1 << 31;
/// What an item costs besides its entries: a Python object, its place in the list, and the allocator's records.
const ITEM_BYTES: usize = 128;

/// Refuses a list of `count` items that would not fit in memory. Call it before the first item is made.
///
/// `what` is a plural such as "samples", and `bytes_each` is roughly what one item holds on the heap.
pub(crate) fn check_list(what: &str, count: usize, bytes_each: usize) -> PyResult<()> {
    check_result(what, count, bytes_each, "ask for fewer at a time")
}

/// [`check_list`] for a list whose length the caller does not choose, with `help` on what to do instead.
pub(crate) fn check_result(what: &str, count: usize, bytes_each: usize, help: &str) -> PyResult<()> {
    let most = (MAX_LIST_BYTES / bytes_each.saturating_add(ITEM_BYTES)).max(1);
    TooLarge::check(&format!("the number of {what}"), count, most)
        .map_err(|error| error.with_help(help))
        .or_raise()
}

/// The items of an iterable that may have `most` of them. `what` is a plural such as "rows".
///
/// One that knows its length is refused at once, and an endless one when it passes the limit.
pub(crate) fn bounded<'py>(
    iterable: &Bound<'py, PyAny>,
    what: &'static str,
    most: usize,
) -> PyResult<impl Iterator<Item = PyResult<Bound<'py, PyAny>>> + use<'py>> {
    limited(iterable.try_iter()?, iterable.len().ok(), what, most)
}

/// [`bounded`] for the `items` of an iterable with this `length`.
pub(super) fn limited<'py>(
    items: Bound<'py, PyIterator>,
    length: Option<usize>,
    what: &'static str,
    most: usize,
) -> PyResult<impl Iterator<Item = PyResult<Bound<'py, PyAny>>> + use<'py>> {
    /// An iterator written in C runs no Python code, which is what would notice Ctrl-C.
    const BETWEEN_SIGNALS: usize = 1 << 12;
    let py = items.py();
    if let Some(length) = length.filter(|&length| length > most) {
        return Err(value_error(TooLarge::new(format!("the number of {what}"), length, most)));
    }
    Ok(items.enumerate().map(move |(index, item)| {
        if index >= most {
            return Err(value_error(format!("the number of {what} is above the limit of {most}")));
        } else if index % BETWEEN_SIGNALS == 0 {
            py.check_signals()?;
        }
        item
    }))
}

/// The memory that is left for the copy of one argument.
///
/// A list may hold one object many times over, so a copy can be far larger than what Python holds.
pub(crate) struct Allowance(usize);

impl Allowance {
    pub(crate) fn new() -> Self {
        Self(MAX_LIST_BYTES)
    }

    /// Fails unless `bytes` are left.
    pub(crate) fn check(&self, bytes: usize) -> PyResult<()> {
        if bytes <= self.0 {
            return Ok(());
        }
        Err(value_error(format!("the size of this argument is above the limit of {MAX_LIST_BYTES} bytes")))
    }

    pub(crate) fn spend(&mut self, bytes: usize) -> PyResult<()> {
        self.check(bytes).map(|()| self.0 -= bytes)
    }
}

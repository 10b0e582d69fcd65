//! The Python iterators over a listing: by items, and by numpy arrays.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use jobs::Cursor;
use pyo3::prelude::*;

use super::call::POLL;
use super::{Element, array};

pub(super) type Convert<T> = Arc<dyn Fn(Python<'_>, T) -> PyResult<Py<PyAny>> + Send + Sync>;

type Next = Box<dyn FnMut(Python<'_>) -> PyResult<Option<Py<PyAny>>> + Send>;

/// A lazy iterator over a listing.
#[pyclass(module = "combimat")]
pub(super) struct ListingIterator(Mutex<Next>);

#[pymethods]
impl ListingIterator {
    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        // The mutex is only there to make the class `Sync`: PyO3 already lends it to one thread at a time.
        self.0.get_mut().unwrap_or_else(PoisonError::into_inner)(py)
    }
}

impl ListingIterator {
    pub(super) fn items<C>(mut cursor: C, convert: Convert<C::Item>) -> Self
    where
        C: Cursor<Item: Send> + Send + 'static,
    {
        let (mut waiting, mut more) = (VecDeque::new(), true);
        Self(Mutex::new(Box::new(move |py| {
            if more && waiting.is_empty() {
                // `list(listing)` runs no Python code, which is what would notice Ctrl-C.
                py.check_signals()?;
                let mut advance = || {
                    more = cursor.advance(|item| waiting.push_back(item));
                    more && waiting.is_empty()
                };
                // One step is short and mostly enough, and is not worth the wait to get the GIL back.
                if advance() {
                    repeat_while(py, &mut advance)?;
                }
            }
            waiting.pop_front().map(|item| convert(py, item)).transpose()
        })))
    }

    pub(super) fn batches<C: Cursor + Send + 'static, E: Element>(
        mut cursor: C,
        size: usize,
        shape: Vec<usize>,
        write: impl Fn(&C::Item, &mut Vec<E>) + Send + Sync + 'static,
    ) -> Self {
        let width: usize = shape.iter().product();
        let (mut entries, mut sent, mut waiting, mut more) = (Vec::new(), 0, 0, true);
        Self(Mutex::new(Box::new(move |py| {
            if more && waiting < size {
                entries.drain(..std::mem::take(&mut sent));
                repeat_while(py, &mut || {
                    more = cursor.advance(|item| {
                        write(&item, &mut entries);
                        waiting += 1;
                    });
                    more && waiting < size
                })?;
            }
            assert_eq!(entries.len(), sent + waiting * width, "each item fills its shape");
            let count = waiting.min(size);
            if count == 0 {
                return Ok(None);
            }
            let batch = array(py, &[&[count], &shape[..]].concat(), &entries[sent..][..count * width])?;
            (sent, waiting) = (sent + count * width, waiting - count);
            Ok(Some(batch.unbind()))
        })))
    }
}

/// Repeats `step` without the GIL until it returns false. After Ctrl-C the iterator can go on where it was.
fn repeat_while(py: Python<'_>, step: &mut (dyn FnMut() -> bool + Send)) -> PyResult<()> {
    let mut again = true;
    while again {
        py.check_signals()?;
        let end = Instant::now() + POLL;
        py.detach(|| {
            while again && Instant::now() < end {
                again = step();
            }
        });
    }
    Ok(())
}

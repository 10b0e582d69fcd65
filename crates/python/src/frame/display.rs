//! What a notebook shows of a value, which must stay short however large the value is.

use std::io;

use pyo3::prelude::*;
use serde::Serialize;

/// The most characters of text in a cell.
const MAX_TEXT: usize = 2000;
/// The longest formula that is typeset. A longer one would stall the notebook.
const MAX_LATEX: usize = 20_000;
/// A value with more JSON than this has no short formula, so none is made.
const MAX_JSON: usize = 50 * MAX_LATEX;

/// IPython's `_repr_pretty_`: the `repr`, with the middle of a long one left out.
pub(crate) fn pretty(object: &Bound<'_, PyAny>, printer: &Bound<'_, PyAny>) -> PyResult<()> {
    let repr = object.repr()?;
    let (repr, length) = (repr.to_str()?, repr.len()?);
    if length <= MAX_TEXT {
        return printer.call_method1("text", (repr,)).map(drop);
    }
    let (head, tail) = (MAX_TEXT / 2, MAX_TEXT / 10);
    let start: String = repr.chars().take(head).collect();
    let end = &repr[repr.char_indices().nth_back(tail - 1).map_or(0, |(at, _)| at)..];
    printer
        .call_method1("text", (format!("{start} <{} more characters> {end}", length - head - tail),))
        .map(drop)
}

/// IPython's `_repr_latex_`: the formula if it is short.
pub(crate) fn typeset(value: &(impl Serialize + notation::ToLatex)) -> Option<String> {
    serde_json::to_writer(Room(MAX_JSON), value).ok()?;
    Some(format!("$\\displaystyle {}$", value.to_latex())).filter(|latex| latex.len() < MAX_LATEX)
}

/// Fails once so many bytes have been written.
struct Room(usize);

impl io::Write for Room {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 = self.0.checked_sub(bytes.len()).ok_or(io::ErrorKind::StorageFull)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

//! Limits that keep the reader's memory within a small multiple of the text.

use crate::SyntaxError;
use crate::text::Source;

/// The most lines in a table without brackets, and the most fields in one of them.
pub const MAX_LINES: usize = 1 << 20;

/// The most matrices in one text.
pub const MAX_MATRICES: usize = 1 << 23;

/// The parts of a text, of which there may be `limit`. `what` is a plural that names them.
pub(super) fn gather<'a>(
    source: &Source,
    parts: impl Iterator<Item = &'a str>,
    what: &str,
    limit: usize,
) -> Result<Vec<&'a str>, SyntaxError> {
    let mut gathered = Vec::new();
    for part in parts {
        check(source, part, what, gathered.len() + 1, limit)?;
        gathered.push(part);
    }
    Ok(gathered)
}

/// Fails at `place` if `count` is above `limit`.
#[inline]
pub(super) fn check(
    source: &Source,
    place: &str,
    what: &str,
    count: usize,
    limit: usize,
) -> Result<(), SyntaxError> {
    if count <= limit {
        return Ok(());
    }
    Err(source.error(place, format!("there are more {what} than the limit of {limit}")))
}

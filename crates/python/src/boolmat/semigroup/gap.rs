//! GAP's files of generators. Python opens and compresses them, so that its own errors name the file.

use std::path::PathBuf;

use ::boolmat::limits::MAX_GAP_FILE_BYTES;
use ::boolmat::semigroup::gap;
use notation::lists::MAX_ITEMS;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use super::collection::check_no_semigroup;
use super::generated::Semigroup;
use crate::frame::{Allowance, OrRaise, bounded, from_python, value_error};

/// The compressions besides gzip, which the library knows: the extension, the first bytes, and Python's module.
const COMPRESSIONS: [(&str, &[u8], &str); 2] = [("xz", b"\xfd7zXZ", "lzma"), ("bz2", b"BZh", "bz2")];

/// The semigroups in a file of GAP's `WriteGenerators`, which may be compressed with gzip, xz or bzip2.
///
/// With `entries`, counted from 0, only those are read, and the others may hold objects of any type.
#[pyfunction]
#[pyo3(signature = (path, *, entries = None))]
pub(super) fn read_generators(
    py: Python<'_>,
    path: PathBuf,
    entries: Option<&Bound<'_, PyAny>>,
) -> PyResult<Vec<Semigroup>> {
    let entries: Option<Vec<usize>> = entries.map(from_python).transpose()?;
    let path = path.into_pyobject(py)?;
    let mut bytes = read_to_limit(&path.call_method1("open", ("rb",))?)?;
    if let Some((_, _, module)) = COMPRESSIONS.iter().find(|(_, start, _)| bytes.starts_with(start)) {
        let unpacked = read_to_limit(&py.import(*module)?.call_method1("open", (&path,))?);
        bytes = unpacked.map_err(|error| value_error(format!("cannot unpack {path}: {error}")))?;
    }
    let read = || match entries {
        None => gap::read(&bytes),
        Some(entries) => {
            entries.iter().map(|entry| gap::read_entry(&bytes, entry.saturating_add(1))).collect()
        }
    };
    Ok(py.detach(read).or_raise()?.into_iter().map(Semigroup::from).collect())
}

/// Closes the file.
fn read_to_limit(file: &Bound<'_, PyAny>) -> PyResult<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut read = || loop {
        let chunk = file.call_method1("read", (1 << 20,))?;
        let chunk: &[u8] = chunk.extract()?;
        if chunk.is_empty() {
            return Ok(());
        } else if bytes.len() + chunk.len() > MAX_GAP_FILE_BYTES {
            return Err(value_error(format!(
                "the length of a GAP file is above the limit of {MAX_GAP_FILE_BYTES}"
            )));
        }
        bytes.extend_from_slice(chunk);
    };
    let outcome = read();
    file.call_method0("close")?;
    outcome.map(|()| bytes)
}

/// Writes a file for GAP's `ReadGenerators`, compressed if its name ends in `.gz`, `.xz` or `.bz2`.
#[pyfunction]
pub(super) fn write_generators(py: Python<'_>, path: PathBuf, semigroups: &Bound<'_, PyAny>) -> PyResult<()> {
    check_no_semigroup(semigroups, "semigroups")?;
    let (mut given, mut allowance) = (Vec::new(), Allowance::new());
    for semigroup in bounded(semigroups, "semigroups", MAX_ITEMS)? {
        let semigroup = semigroup?.cast_into::<Semigroup>()?;
        let Semigroup(generated) = semigroup.get();
        // The file takes four bytes for an entry, and some tens for the start of a row or a matrix.
        allowance.spend(generated.generators().len() * 4 * (generated.dimension() + 3).pow(2))?;
        given.push(semigroup);
    }
    let semigroups = given.iter().map(|semigroup| &*semigroup.get().0);
    let extension = path.extension().unwrap_or_default();
    let bytes = if extension == "gz" { gap::write_gzipped(semigroups) } else { gap::write(semigroups) };
    let mut bytes = PyBytes::new(py, &bytes).into_any();
    if let Some((_, _, module)) = COMPRESSIONS.iter().find(|(ending, _, _)| extension == *ending) {
        bytes = py.import(*module)?.call_method1("compress", (bytes,))?;
    }
    path.into_pyobject(py)?.call_method1("write_bytes", (bytes,)).map(drop)
}

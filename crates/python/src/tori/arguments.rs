//! Matrices and selections from Python's values.

use ::tori::{BoolMat, Pattern, Selection};
use jobs::TooLarge;
use pyo3::prelude::*;
use pyo3::types::PyString;

use super::draft::Draft;
use super::listings::Representative;
use super::symmetry::group;
use crate::frame::{OrRaise, warn};

pub(super) type Object<'a, 'py> = &'a Bound<'py, PyAny>;

/// The items of an iterable, which may be endless or claim any length.
pub(super) fn at_most<T>(
    items: Object,
    what: &str,
    most: usize,
    mut convert: impl FnMut(Object) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    let mut taken = Vec::new();
    for item in items.try_iter()? {
        if taken.len() == most {
            return Err(TooLarge::new(what, format_args!("over {most}"), most)).or_raise();
        }
        taken.push(convert(&item?)?);
    }
    Ok(taken)
}

pub(super) fn pattern(object: Object) -> PyResult<Pattern> {
    let py = object.py();
    if let Ok(text) = object.cast::<PyString>() {
        let text = text.to_str()?;
        let reading = py.detach(|| Pattern::read(text)).or_raise()?;
        warn(py, reading.value.warnings().iter().chain(&reading.note))?;
        return Ok(reading.value);
    }
    if let Ok(draft) = object.cast::<Draft>() {
        let draft = &draft.get().0;
        return Ok(py.detach(|| draft.clone().into()));
    }
    let matrix = match object.cast::<Representative>() {
        Ok(class) => class.get().0.to_matrix(),
        Err(_) => object.extract::<crate::boolmat::Matrix>()?.0,
    };
    matrix.try_into().or_raise()
}

pub(super) fn matrix(object: Object) -> PyResult<BoolMat> {
    pattern(object).map(BoolMat::from)
}

/// Reads a matrix, and asks a question about it without the GIL.
pub(super) fn ask<T: Send>(
    object: Object,
    question: impl FnOnce(&BoolMat) -> Result<T, ::tori::Error> + Send,
) -> PyResult<T> {
    let matrix = matrix(object)?;
    object.py().detach(|| question(&matrix)).or_raise()
}

pub(super) fn selection(
    colours: u64,
    ones: Option<usize>,
    symmetry: Option<Object>,
    only: &str,
) -> PyResult<Selection> {
    let selection = Selection::new()
        .with_colours(colours)
        .with_symmetry(group(symmetry)?)
        .with_family(only.parse().or_raise()?);
    Ok(ones.into_iter().fold(selection, Selection::with_ones))
}

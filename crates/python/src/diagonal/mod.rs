//! `combimat.diagonal`.

mod algebra;
mod chain;
mod complex;
mod functions;
mod listings;
mod matrices;
mod own_cells;
mod term;

use std::fmt::Display;
use std::str::FromStr;

use ::diagonal::Convention;
use ::diagonal::limits::MAX_SUMMANDS;
use jobs::TooLarge;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList, PyRange, PyString, PyTuple};
use serde_json::Value;

use crate::frame::{Listing, OrRaise, Sets, check_sequence, from_python_with, is_mapping};

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let about = "Signed diagonals on permutahedra and associahedra, and A∞-algebras.\n\n\
        Faces and trees are those of `combimat.partitions`; their text or lists will do wherever one is asked \
        for. `la=True` takes Laplante-Anfossi's diagonal instead of Saneblidze and Umble's.";
    module.setattr("__doc__", about)?;
    module.add_class::<algebra::Algebra>()?;
    module.add_class::<chain::Chain>()?;
    module.add_class::<complex::Complex>()?;
    module.add_class::<listings::AssociahedronTerms>()?;
    module.add_class::<listings::MultiplihedronTerms>()?;
    module.add_class::<listings::PermutahedronTerms>()?;
    module.add_class::<matrices::DerivedMatrices>()?;
    module.add_class::<matrices::DerivedMatrix>()?;
    module.add_class::<matrices::StepMatrix>()?;
    module.add_class::<term::Pair>()?;
    module.add_class::<term::Term>()?;
    functions::register(module)
}

fn convention(la: bool) -> Convention {
    if la { Convention::LaplanteAnfossi } else { Convention::SaneblidzeUmble }
}

/// A value from its text, from the lists of its JSON form, or from one of our objects.
fn read<T: FromStr<Err: Display>>(object: &Bound<'_, PyAny>) -> PyResult<T> {
    read_with(object, Sets::Inside)
}

fn read_with<T: FromStr<Err: Display>>(object: &Bound<'_, PyAny>, sets: Sets) -> PyResult<T> {
    if let Ok(text) = object.cast::<PyString>() {
        return text.to_str()?.parse().or_raise();
    }
    if object.is_instance_of::<PyList>()
        || object.is_instance_of::<PyTuple>()
        || object.is_instance_of::<PyRange>()
        || object.is_instance_of::<PyIterator>()
        || object.is_instance_of::<Listing>()
    {
        return list_text(object, sets)?.parse().or_raise();
    }
    match from_python_with(object, sets)? {
        Value::String(text) => text.parse().or_raise(),
        json => json.to_string().parse().or_raise().or_else(|error| {
            // Only the dictionary of a report is read, for the value that it holds.
            if is_mapping(object) { check_sequence(object, "items").and(Err(error)) } else { Err(error) }
        }),
    }
}

/// The most text that the items of one iterable may make, which is what the command reads from a file.
const MAX_TEXT_BYTES: usize = 1 << 28;

/// The JSON of an iterable, made item by item, as a tree of it all would be many times larger.
fn list_text(list: &Bound<'_, PyAny>, sets: Sets) -> PyResult<String> {
    let sets = if sets == Sets::Inside { Sets::Anywhere } else { sets };
    let check = |items| TooLarge::check("the number of items", items, MAX_SUMMANDS as u128).or_raise();
    let total = || list.getattr("total").ok()?.extract().ok();
    check(list.len().ok().map(|length| length as u128).or_else(total).unwrap_or(0))?;
    let mut text = String::from("[");
    for (item, count) in list.try_iter()?.zip(1..) {
        list.py().check_signals()?;
        check(count)?;
        text.extend([
            if count == 1 { "" } else { "," },
            &from_python_with::<Value>(&item?, sets)?.to_string(),
        ]);
        TooLarge::check("the number of bytes in the items", text.len(), MAX_TEXT_BYTES).or_raise()?;
    }
    Ok(text + "]")
}

//! `combimat.diagonal`.

mod algebra;
mod chain;
mod functions;
mod listings;
mod matrices;
mod term;

use std::fmt::Display;
use std::str::FromStr;

use ::diagonal::Convention;
use pyo3::prelude::*;
use serde_json::Value;

use crate::frame::{OrRaise, from_python};

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let about = "Signed diagonals on permutahedra and associahedra, and A∞-algebras.\n\n\
        Faces and trees are those of `combimat.partitions`; their text or lists will do wherever one is asked \
        for. `la=True` takes Laplante-Anfossi's diagonal instead of Saneblidze and Umble's.";
    module.setattr("__doc__", about)?;
    module.add_class::<algebra::Algebra>()?;
    module.add_class::<chain::Chain>()?;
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
    match from_python(object)? {
        Value::String(text) => text.parse().or_raise(),
        json => json.to_string().parse().or_raise(),
    }
}

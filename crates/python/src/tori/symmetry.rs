use pyo3::prelude::*;
use pyo3::types::PyString;

use super::arguments::{Object, ask, at_most};
use crate::boolmat::BoolMat;
use crate::frame::{OrRaise, value_class};

/// One of the 16 symmetries made of `flip_rows`, `flip_cols`, `half_turn`, `transpose`, `quarter_turn` and
/// `complement`. In text `a+b`, and here `a * b`, is `a` followed by `b`.
///
/// >>> Symmetry("flip_rows") * Symmetry("flip_cols")
/// Symmetry('half_turn')
#[pyclass(frozen, module = "combimat.tori")]
pub(super) struct Symmetry(::tori::Symmetry);

value_class!(Symmetry(::tori::Symmetry): eq, text, json, latex);

#[pymethods]
impl Symmetry {
    #[new]
    fn new(name: Object) -> PyResult<Self> {
        name.str()?.to_str()?.parse().map(Self).or_raise()
    }

    /// Whether it exchanges rows and columns.
    #[getter]
    fn transposes(&self) -> bool {
        self.0.transposes()
    }

    /// Whether it exchanges colours.
    #[getter]
    fn complements(&self) -> bool {
        self.0.complements()
    }

    /// The image of a matrix.
    fn apply(&self, matrix: Object) -> PyResult<BoolMat> {
        ask(matrix, |matrix| Ok(self.0.apply(matrix).into()))
    }

    /// Whether the image of a matrix is one of its shifts.
    fn keeps_class(&self, matrix: Object) -> PyResult<bool> {
        ask(matrix, |matrix| self.0.keeps_class(matrix))
    }

    fn __mul__(&self, next: &Self) -> Self {
        Self(self.0 * next.0)
    }
}

/// The group that some symmetries generate together with the shifts: `"a,b+c"`, or a list of generators.
///
/// >>> Group(["quarter_turn", "flip_rows"]) == Group("flip_rows,transpose")
/// True
#[pyclass(frozen, module = "combimat.tori")]
pub(super) struct Group(::tori::Group);

value_class!(Group(::tori::Group): eq, text, json, latex);

pub(super) fn group(generators: Option<Object>) -> PyResult<::tori::Group> {
    let Some(generators) = generators else { return Ok(::tori::Group::SHIFTS) };
    if generators.is_instance_of::<PyString>()
        || generators.is_instance_of::<Group>()
        || generators.is_instance_of::<Symmetry>()
    {
        return generators.str()?.to_str()?.parse().or_raise();
    }
    at_most(generators, "the number of generators", 1 << 16, |name| Ok(Symmetry::new(name)?.0))
        .map(::tori::Group::new)
}

#[pymethods]
impl Group {
    #[new]
    #[pyo3(signature = (generators = None))]
    fn new(generators: Option<Object>) -> PyResult<Self> {
        group(generators).map(Self)
    }

    /// Its symmetries, the identity first. Each element of the group is one of them and a shift.
    fn symmetries(&self) -> Vec<Symmetry> {
        self.0.symmetries().map(Symmetry).collect()
    }

    /// Generators, none of which is made by the others.
    fn generators(&self) -> Vec<Symmetry> {
        self.0.generators().into_iter().map(Symmetry).collect()
    }

    fn __contains__(&self, symmetry: Object) -> PyResult<bool> {
        Ok(self.0.contains(Symmetry::new(symmetry)?.0))
    }
}

//! Other libraries' objects, known by what they can do, so that none of those libraries is imported.

use num_bigint::BigUint;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFrozenSet, PyList, PyMapping, PySet, PyString, PyTuple};

use super::value_error;

/// A table whose own iteration does not give its rows.
#[derive(Clone, Copy)]
pub(super) enum Table {
    /// pandas or polars, which iterate over their columns.
    Frame,
    /// scipy's sparse matrices and arrays.
    Sparse,
    /// SymPy's matrices, which iterate over their entries.
    Symbolic,
}

impl Table {
    pub(super) fn of(object: &Bound<'_, PyAny>) -> PyResult<Option<Self>> {
        if is_plain(object) {
            return Ok(None);
        }
        // Asked of the type, as a data frame also has its columns as attributes.
        let class = object.get_type();
        let has = |first, second| Ok::<_, PyErr>(class.hasattr(first)? && class.hasattr(second)?);
        Ok(if !class.hasattr("shape")? {
            None
        } else if has("tocsr", "toarray")? {
            Some(Self::Sparse)
        } else if has("to_numpy", "columns")? {
            Some(Self::Frame)
        } else if has("is_Matrix", "tolist")? {
            Some(Self::Symbolic)
        } else {
            None
        })
    }

    /// All its values as a numpy array, without labels.
    pub(super) fn to_array<'py>(self, table: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        match self {
            Self::Frame => table.call_method0("to_numpy"),
            Self::Sparse => table.call_method0("toarray"),
            Self::Symbolic => {
                table.py().import("numpy")?.call_method1("array", (table.call_method0("tolist")?,))
            }
        }
    }
}

/// Whether an object is a data frame, a sparse matrix or a matrix of SymPy.
pub(crate) fn is_table(object: &Bound<'_, PyAny>) -> PyResult<bool> {
    Ok(Table::of(object)?.is_some())
}

fn is_plain(object: &Bound<'_, PyAny>) -> bool {
    object.is_exact_instance_of::<PyList>()
        || object.is_exact_instance_of::<PyTuple>()
        || object.is_exact_instance_of::<PyString>()
}

pub(crate) fn is_mapping(object: &Bound<'_, PyAny>) -> bool {
    object.is_instance_of::<PyDict>() || !is_plain(object) && object.cast::<PyMapping>().is_ok()
}

/// Whether an object is a set, of Python or of SageMath, with enough members for their order to matter.
pub(crate) fn is_unordered(object: &Bound<'_, PyAny>) -> bool {
    let is_set = object.is_instance_of::<PySet>()
        || object.is_instance_of::<PyFrozenSet>()
        || !is_plain(object) && object.get_type().module().is_ok_and(|module| module == "sage.sets.set");
    is_set && object.len().is_ok_and(|length| length > 1)
}

/// Refuses what can be iterated over, but not as the sequence of `what`, a plural such as "rows".
pub(crate) fn check_sequence(object: &Bound<'_, PyAny>, what: &str) -> PyResult<()> {
    if is_mapping(object) {
        Err(not_a_sequence(object, what, "is a mapping"))
    } else if is_unordered(object) {
        Err(not_a_sequence(object, what, "has no order"))
    } else {
        check_unmasked(object)
    }
}

pub(crate) fn not_a_sequence(object: &Bound<'_, PyAny>, what: &str, why: &str) -> PyErr {
    let name = object.get_type().name().map_or_else(|_| "object".into(), |name| name.to_string());
    PyTypeError::new_err(format!("the {what} must be a list or another sequence, but a {name} {why}"))
}

/// Refuses a numpy array with a masked entry, under which lies a value that the user has disowned.
pub(super) fn check_unmasked(object: &Bound<'_, PyAny>) -> PyResult<()> {
    if !is_plain(object)
        && object.get_type().hasattr("filled")?
        && object.py().import("numpy.ma")?.call_method1("is_masked", (object,))?.is_truthy()?
    {
        return Err(PyTypeError::new_err("a masked entry has no value; give it one with .filled(0)"));
    }
    Ok(())
}

/// Our name of a SageMath ring, such as `F3`, or `None` for an object that is no ring.
pub(crate) fn ring_name(ring: &Bound<'_, PyAny>) -> PyResult<Option<String>> {
    if !ring.hasattr("characteristic")? || !ring.hasattr("is_field")? {
        return Ok(None);
    }
    let characteristic: BigUint = ring.call_method0("characteristic")?.extract()?;
    let is_prime_field =
        ring.hasattr("is_prime_field")? && ring.call_method0("is_prime_field")?.is_truthy()?;
    Ok(Some(match (is_prime_field, characteristic == BigUint::ZERO) {
        (true, true) => "Q".into(),
        (true, false) => format!("F{characteristic}"),
        (false, _) if ring.str()? == "Integer Ring" => "Z".into(),
        (false, _) => return Err(value_error(format!("the rings are ZZ, QQ and GF(p), and not {ring}"))),
    }))
}

/// Our name of the finite field that a SageMath number lies in, or `None` in characteristic 0.
pub(super) fn field_of(number: &Bound<'_, PyAny>) -> PyResult<Option<String>> {
    if !number.get_type().hasattr("multiplicative_order")? || !number.hasattr("parent")? {
        return Ok(None);
    }
    let parent = number.call_method0("parent")?;
    let is_finite = parent.hasattr("is_field")? && parent.call_method0("characteristic")?.is_truthy()?;
    if is_finite { ring_name(&parent) } else { Ok(None) }
}

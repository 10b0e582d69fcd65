//! Dictionaries and lists as serde values.

use num_bigint::BigInt;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyString};
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::OrRaise;

/// Deeper than any value's JSON form. It also ends a list that contains itself.
const MAX_DEPTH: usize = 128;

/// The value whose JSON form `object` spells out, validated as serde validates it.
///
/// Any iterable or numpy array stands for a list, an `int` or a `Fraction` for a decimal string, and one of
/// our own values for its JSON form.
pub(crate) fn from_python<T: DeserializeOwned>(object: &Bound<'_, PyAny>) -> PyResult<T> {
    serde_json::from_value(json(object, 0)?).or_raise()
}

fn json(object: &Bound<'_, PyAny>, depth: usize) -> PyResult<Value> {
    if depth > MAX_DEPTH {
        return Err(PyValueError::new_err(format!("lists are nested more than {MAX_DEPTH} deep")));
    }
    let inner = |object: &Bound<'_, PyAny>| json(object, depth + 1);
    Ok(if object.is_none() {
        Value::Null
    } else if let Ok(truth) = object.cast::<PyBool>() {
        truth.is_true().into()
    } else if let Ok(text) = object.cast::<PyString>() {
        text.to_str()?.into()
    } else if let Ok(number) = object.cast::<PyFloat>() {
        serde_json::Number::from_f64(number.value()).ok_or("a number must be finite").or_raise()?.into()
    } else if let Ok(dict) = object.cast::<PyDict>() {
        let entry = |(key, value): (Bound<'_, PyAny>, _)| Ok((key.str()?.to_string(), inner(&value)?));
        Value::Object(dict.copy()?.iter().map(entry).collect::<PyResult<_>>()?)
    } else if let Ok(number) = object.extract::<BigInt>() {
        let small =
            i64::try_from(&number).map(Value::from).or_else(|_| u64::try_from(&number).map(Value::from));
        small.unwrap_or_else(|_| number.to_string().into())
    } else if object.hasattr("__array_interface__")? {
        inner(&object.call_method0("tolist")?)?
    } else if object.hasattr("to_json")? {
        serde_json::from_str(object.call_method0("to_json")?.extract()?).or_raise()?
    } else if let Ok(items) = object.try_iter() {
        items.map(|item| inner(&item?)).collect::<PyResult<_>>()?
    } else if object.hasattr("denominator")? {
        object.str()?.to_str()?.into()
    } else {
        return Err(PyTypeError::new_err(format!(
            "a value of type {} has no place here",
            object.get_type().name()?
        )));
    })
}

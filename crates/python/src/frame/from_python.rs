//! Dictionaries and lists as serde values.

use notation::lists::MAX_ITEMS;
use num_bigint::BigInt;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyString};
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::limits::limited;
use super::{Allowance, OrRaise};

/// Deeper than any value's JSON form. It also ends a list that contains itself.
const MAX_DEPTH: usize = 128;

/// The value whose JSON form `object` spells out, validated as serde validates it.
///
/// Any iterable or numpy array stands for a list, an `int` or a `Fraction` for a decimal string, and one of
/// our own values for its JSON form.
pub(crate) fn from_python<T: DeserializeOwned>(object: &Bound<'_, PyAny>) -> PyResult<T> {
    serde_json::from_value(json(object, 0, &mut Allowance::new())?).or_raise()
}

fn json(object: &Bound<'_, PyAny>, depth: usize, allowance: &mut Allowance) -> PyResult<Value> {
    if depth > MAX_DEPTH {
        return Err(PyValueError::new_err(format!("lists are nested more than {MAX_DEPTH} deep")));
    }
    allowance.spend(size_of::<Value>())?;
    Ok(if object.is_none() {
        Value::Null
    } else if let Ok(truth) = object.cast::<PyBool>() {
        truth.is_true().into()
    } else if let Ok(text) = object.cast::<PyString>() {
        let text = text.to_str()?;
        allowance.spend(text.len())?;
        text.into()
    } else if let Some(small) = object.cast::<PyInt>().ok().and_then(|number| number.extract::<i64>().ok()) {
        small.into()
    } else if let Ok(number) = object.cast::<PyFloat>() {
        serde_json::Number::from_f64(number.value()).ok_or("a number must be finite").or_raise()?.into()
    } else if let Ok(dict) = object.cast::<PyDict>() {
        let entry = |(key, value): (Bound<'_, PyAny>, _)| {
            let key = key.str()?.to_string();
            allowance.spend(size_of::<String>() + key.len())?;
            Ok((key, json(&value, depth + 1, allowance)?))
        };
        Value::Object(dict.copy()?.iter().map(entry).collect::<PyResult<_>>()?)
    } else if let Ok(number) = object.extract::<BigInt>() {
        allowance.spend(number.bits() as usize / 3)?;
        let small =
            i64::try_from(&number).map(Value::from).or_else(|_| u64::try_from(&number).map(Value::from));
        small.unwrap_or_else(|_| number.to_string().into())
    } else if object.hasattr("__array_interface__")? {
        // A view can have any number of entries in no memory. Even without entries, each row becomes a list.
        let shape: Vec<usize> = object.getattr("shape")?.extract()?;
        let values = shape.into_iter().take_while(|&side| side > 0).fold(1, usize::saturating_mul);
        allowance.check(values.saturating_mul(size_of::<Value>()))?;
        json(&object.call_method0("tolist")?, depth + 1, allowance)?
    } else if object.hasattr("to_json")? {
        let text = object.call_method0("to_json")?;
        let text: &str = text.extract()?;
        let values = text.bytes().filter(|byte| matches!(byte, b',' | b'[')).count();
        allowance.spend(text.len() + values * size_of::<Value>())?;
        serde_json::from_str(text).or_raise()?
    } else if let Ok(items) = object.try_iter() {
        let length = object.len().ok();
        let items = limited(items, length, "items in a list", MAX_ITEMS)?;
        let mut values = Vec::with_capacity(length.unwrap_or(0));
        for item in items {
            values.push(json(&item?, depth + 1, allowance)?);
        }
        Value::Array(values)
    } else if object.hasattr("denominator")? {
        object.str()?.to_str()?.into()
    } else {
        return Err(PyTypeError::new_err(format!(
            "a value of type {} has no place here",
            object.get_type().name()?
        )));
    })
}

//! Dictionaries and lists as serde values.

use notation::lists::MAX_ITEMS;
use num_bigint::BigInt;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyString};
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::foreign::{self, Table};
use super::limits::limited;
use super::{Allowance, OrRaise, value_error};

/// Deeper than any value's JSON form. It also ends a list that contains itself.
const MAX_DEPTH: usize = 128;

/// Where a `set` of numbers may stand for a list. Anywhere else the order matters, and a set has none.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sets {
    Nowhere,
    /// Inside the lists, as the blocks of a partition.
    Inside,
    /// Also as the whole argument.
    Anywhere,
}

/// The value whose JSON form `object` spells out, validated as serde validates it.
///
/// Any ordered iterable, array or data frame stands for a list, an `int` or a `Fraction` for a decimal string,
/// and one of our own values for its JSON form.
pub(crate) fn from_python<T: DeserializeOwned>(object: &Bound<'_, PyAny>) -> PyResult<T> {
    from_python_with(object, Sets::Nowhere)
}

/// [`from_python`] for a value with sets of numbers in it.
pub(crate) fn from_python_with<T: DeserializeOwned>(object: &Bound<'_, PyAny>, sets: Sets) -> PyResult<T> {
    let (json, field) = json_and_field(object, sets)?;
    if let Some(field) = field {
        return Err(PyTypeError::new_err(format!("an element of {field} is no integer; lift it with int()")));
    }
    serde_json::from_value(json).map_err(|error| match error.to_string() {
        // serde has no kind for this error.
        message if message.starts_with("invalid type: map") => {
            PyTypeError::new_err("a mapping stands where a list or a number is needed")
        }
        message => value_error(message),
    })
}

/// The JSON that `object` spells out, and the name of the finite field of its SageMath numbers, if it has any.
pub(crate) fn json_and_field(object: &Bound<'_, PyAny>, sets: Sets) -> PyResult<(Value, Option<String>)> {
    let mut reader = Reader { sets, field: None, allowance: Allowance::new() };
    Ok((reader.json(object, 0)?, reader.field))
}

struct Reader {
    sets: Sets,
    field: Option<String>,
    allowance: Allowance,
}

impl Reader {
    fn json(&mut self, object: &Bound<'_, PyAny>, depth: usize) -> PyResult<Value> {
        if depth > MAX_DEPTH {
            return Err(PyValueError::new_err(format!("lists are nested more than {MAX_DEPTH} deep")));
        }
        self.allowance.spend(size_of::<Value>())?;
        Ok(if object.is_none() {
            Value::Null
        } else if let Ok(truth) = object.cast::<PyBool>() {
            truth.is_true().into()
        } else if let Ok(text) = object.cast::<PyString>() {
            let text = text.to_str()?;
            self.allowance.spend(text.len())?;
            text.into()
        } else if let Some(small) =
            object.cast::<PyInt>().ok().and_then(|number| number.extract::<i64>().ok())
        {
            small.into()
        } else if let Ok(number) = object.cast::<PyFloat>() {
            serde_json::Number::from_f64(number.value()).ok_or("a number must be finite").or_raise()?.into()
        } else if object.is_exact_instance_of::<PyList>() {
            self.list(object, depth)?
        } else {
            self.other(object, depth)?
        })
    }

    fn other(&mut self, object: &Bound<'_, PyAny>, depth: usize) -> PyResult<Value> {
        foreign::check_unmasked(object)?;
        if let Some(table) = Table::of(object)? {
            self.check_shape(object)?;
            self.json(&table.to_array(object)?, depth + 1)
        } else if foreign::is_mapping(object) {
            let copy = object.py().get_type::<PyDict>().call1((object,))?.cast_into::<PyDict>()?;
            let entry = |(key, value): (Bound<'_, PyAny>, _)| {
                let key = key.str()?.to_string();
                self.allowance.spend(size_of::<String>() + key.len())?;
                Ok((key, self.json(&value, depth + 1)?))
            };
            Ok(Value::Object(copy.iter().map(entry).collect::<PyResult<_>>()?))
        } else if let Some(number) = self.number(object)? {
            Ok(number)
        } else if object.hasattr("__array_interface__")? && object.hasattr("shape")? {
            self.check_shape(object)?;
            self.json(&object.call_method0("tolist")?, depth + 1)
        } else if object.hasattr("to_json")? {
            let text = object.call_method0("to_json")?;
            let text: &str = text.extract()?;
            let values = text.bytes().filter(|byte| matches!(byte, b',' | b'[')).count();
            self.allowance.spend(text.len() + values * size_of::<Value>())?;
            serde_json::from_str(text).or_raise()
        } else if let Some(name) = foreign::ring_name(object)? {
            Ok(name.into())
        } else if object.len().is_err() && object.hasattr("denominator")? {
            // A rational number of SageMath can be iterated over, and gives itself.
            Ok(object.str()?.to_str()?.into())
        } else if object.try_iter().is_ok() {
            self.list(object, depth)
        } else {
            let name = object.get_type().name()?;
            Err(PyTypeError::new_err(format!("a value of type {name} has no place here")))
        }
    }

    /// Any library's integer, or an element of a prime field.
    fn number(&mut self, object: &Bound<'_, PyAny>) -> PyResult<Option<Value>> {
        if let Some(field) = foreign::field_of(object)? {
            if let Some(other) = self.field.as_ref().filter(|other| **other != field) {
                return Err(value_error(format!("one number lies in {other} and another in {field}")));
            }
            self.field = Some(field);
        }
        let Ok(number) = object.extract::<BigInt>() else { return Ok(None) };
        self.allowance.spend(number.bits() as usize / 3)?;
        let small =
            i64::try_from(&number).map(Value::from).or_else(|_| u64::try_from(&number).map(Value::from));
        Ok(Some(small.unwrap_or_else(|_| number.to_string().into())))
    }

    fn list(&mut self, object: &Bound<'_, PyAny>, depth: usize) -> PyResult<Value> {
        let length = object.len().ok();
        let items = limited(object.try_iter()?, length, "items in a list", MAX_ITEMS)?;
        let mut values = Vec::with_capacity(length.unwrap_or(0));
        for item in items {
            values.push(self.json(&item?, depth + 1)?);
        }
        if foreign::is_unordered(object) {
            let allowed = self.sets == Sets::Anywhere || self.sets == Sets::Inside && depth > 0;
            if !allowed || !values.iter().all(Value::is_number) {
                return Err(foreign::not_a_sequence(object, "items here", "has no order"));
            }
            values.sort_by_key(Value::as_i64);
        }
        Ok(Value::Array(values))
    }

    /// A view can have any number of entries in no memory. Even without entries, each row becomes a list.
    fn check_shape(&self, array: &Bound<'_, PyAny>) -> PyResult<()> {
        let shape: Vec<usize> = array.getattr("shape")?.extract()?;
        let values = shape.into_iter().take_while(|&side| side > 0).fold(1, usize::saturating_mul);
        self.allowance.check(values.saturating_mul(size_of::<Value>()))
    }
}

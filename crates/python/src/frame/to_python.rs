//! Serde values as dictionaries and lists.

use std::fmt::{self, Display};

use num_bigint::BigInt;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use serde::{Serialize, ser};

use super::value_error;

/// What `json.loads` makes of a value's JSON form, except that a `notation::decimal` number is an `int`
/// (or a `Fraction`), and integer keys stay integers.
pub(crate) fn to_python<'py>(
    py: Python<'py>,
    value: &(impl Serialize + ?Sized),
) -> PyResult<Bound<'py, PyAny>> {
    value.serialize(Writer(py)).map_err(|error| error.0)
}

#[derive(Debug)]
struct Error(PyErr);

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Error {}

impl ser::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Self(value_error(message))
    }
}

impl From<PyErr> for Error {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

type Written<'py> = Result<Bound<'py, PyAny>, Error>;

#[derive(Clone, Copy)]
struct Writer<'py>(Python<'py>);

impl<'py> Writer<'py> {
    fn compound(self, variant: Option<&'static str>) -> Result<Compound<'py>, Error> {
        Ok(Compound { writer: self, variant, items: Vec::new() })
    }

    /// `{variant: value}`, if there is a variant.
    fn tagged(self, variant: Option<&str>, value: Bound<'py, PyAny>) -> Written<'py> {
        let Some(variant) = variant else { return Ok(value) };
        let dict = PyDict::new(self.0);
        dict.set_item(variant, value)?;
        Ok(dict.into_any())
    }

    /// Python's own `int` refuses a string of more than 4300 digits.
    fn number(self, digits: Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let integers: Result<Vec<BigInt>, _> = digits.extract::<&str>()?.split('/').map(str::parse).collect();
        match integers.as_deref() {
            Ok([integer]) => integer.into_bound_py_any(self.0),
            Ok([above, below]) => self.0.import("fractions")?.call_method1("Fraction", (above, below)),
            _ => Ok(digits),
        }
    }
}

macro_rules! scalars {
    ($($method:ident: $scalar:ty),*) => {$(
        fn $method(self, value: $scalar) -> Written<'py> {
            Ok(value.into_bound_py_any(self.0)?)
        }
    )*};
}

type Name = &'static str;

impl<'py> ser::Serializer for Writer<'py> {
    type Ok = Bound<'py, PyAny>;
    type Error = Error;
    type SerializeSeq = Compound<'py>;
    type SerializeTuple = Compound<'py>;
    type SerializeTupleStruct = Compound<'py>;
    type SerializeTupleVariant = Compound<'py>;
    type SerializeMap = Compound<'py>;
    type SerializeStruct = Compound<'py>;
    type SerializeStructVariant = Compound<'py>;

    scalars!(serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64, serialize_i128: i128);
    scalars!(serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64, serialize_u128: u128);
    scalars!(serialize_f32: f32, serialize_f64: f64, serialize_bool: bool);
    scalars!(serialize_char: char, serialize_str: &str, serialize_bytes: &[u8]);

    fn serialize_none(self) -> Written<'py> {
        Ok(self.0.None().into_bound(self.0))
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Written<'py> {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Written<'py> {
        self.serialize_none()
    }

    fn serialize_unit_struct(self, _: Name) -> Written<'py> {
        self.serialize_none()
    }

    fn serialize_unit_variant(self, _: Name, _: u32, variant: Name) -> Written<'py> {
        self.serialize_str(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, name: Name, value: &T) -> Written<'py> {
        let value = value.serialize(self)?;
        Ok(if name == "Decimal" { self.number(value)? } else { value })
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: Name,
        _: u32,
        variant: Name,
        value: &T,
    ) -> Written<'py> {
        self.tagged(Some(variant), value.serialize(self)?)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Compound<'py>, Error> {
        self.compound(None)
    }

    fn serialize_tuple(self, _: usize) -> Result<Compound<'py>, Error> {
        self.compound(None)
    }

    fn serialize_tuple_struct(self, _: Name, _: usize) -> Result<Compound<'py>, Error> {
        self.compound(None)
    }

    fn serialize_tuple_variant(
        self,
        _: Name,
        _: u32,
        variant: Name,
        _: usize,
    ) -> Result<Compound<'py>, Error> {
        self.compound(Some(variant))
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Compound<'py>, Error> {
        self.compound(None)
    }

    fn serialize_struct(self, _: Name, _: usize) -> Result<Compound<'py>, Error> {
        self.compound(None)
    }

    fn serialize_struct_variant(
        self,
        _: Name,
        _: u32,
        variant: Name,
        _: usize,
    ) -> Result<Compound<'py>, Error> {
        self.compound(Some(variant))
    }
}

/// A list, or a dictionary as its keys and values in turn.
struct Compound<'py> {
    writer: Writer<'py>,
    variant: Option<Name>,
    items: Vec<Bound<'py, PyAny>>,
}

impl<'py> Compound<'py> {
    fn push(&mut self, value: &(impl Serialize + ?Sized)) -> Result<(), Error> {
        self.items.push(value.serialize(self.writer)?);
        Ok(())
    }

    fn list(self) -> Written<'py> {
        self.writer.tagged(self.variant, PyList::new(self.writer.0, self.items)?.into_any())
    }

    fn dict(self) -> Written<'py> {
        let dict = PyDict::new(self.writer.0);
        self.items.chunks_exact(2).try_for_each(|entry| dict.set_item(&entry[0], &entry[1]))?;
        self.writer.tagged(self.variant, dict.into_any())
    }
}

macro_rules! compound {
    ($kind:ident, $end:ident, $($method:ident($($key:ident)?)),*) => {
        impl<'py> ser::$kind for Compound<'py> {
            type Ok = Bound<'py, PyAny>;
            type Error = Error;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $($key: Name,)? value: &T) -> Result<(), Error> {
                $(self.push($key)?;)?
                self.push(value)
            })*

            fn end(self) -> Written<'py> {
                self.$end()
            }
        }
    };
}

compound!(SerializeSeq, list, serialize_element());
compound!(SerializeTuple, list, serialize_element());
compound!(SerializeTupleStruct, list, serialize_field());
compound!(SerializeTupleVariant, list, serialize_field());
compound!(SerializeMap, dict, serialize_key(), serialize_value());
compound!(SerializeStruct, dict, serialize_field(key));
compound!(SerializeStructVariant, dict, serialize_field(key));

//! What all value classes have in common.

use std::hash::{DefaultHasher, Hash, Hasher};

use pyo3::prelude::*;
use pyo3::types::PyString;

/// Gives a class that wraps one library value `From` that value, and the parts listed.
///
/// ```ignore
/// /// A Boolean matrix.
/// #[pyclass(frozen, module = "combimat.boolmat")]
/// pub(crate) struct Matrix(pub(crate) ::boolmat::Matrix);
///
/// value_class!(Matrix(::boolmat::Matrix): eq, text, json, latex, figure);
///
/// #[pymethods]
/// impl Matrix { /* `#[new]`, which also takes the text form, and the rest */ }
/// ```
///
/// | part | needs | gives | base class in the stub, from `combimat._native` |
/// |---|---|---|---|
/// | `eq` | `Eq`, `Hash` | `==`, `hash`; leave it out to write `__richcmp__` and `__hash__` | `_Value` |
/// | `text` | `Display` | `str`, and `repr` as `Matrix('text')` | `_Value` |
/// | `json` | serde | `to_json`, `from_json`, pickling, copying, a short display | `_Value` |
/// | `latex` | `ToLatex` | `to_latex`, `_repr_latex_`, SageMath's `_latex_` | `_Typeset` |
/// | `figure` | `figure() -> Result<Figure, _>` | `figure`, `_repr_svg_` | `_Drawn` |
macro_rules! value_class {
    ($class:ident($value:ty): $($part:ident),* $(,)?) => {
        impl From<$value> for $class {
            fn from(value: $value) -> Self {
                Self(value)
            }
        }

        $($crate::frame::value_class!(@$part $class);)*
    };
    (@eq $class:ident) => {
        #[::pyo3::pymethods]
        impl $class {
            fn __eq__(&self, other: &Self) -> bool {
                self.0 == other.0
            }

            fn __hash__(&self) -> u64 {
                $crate::frame::hash(&self.0)
            }
        }
    };
    (@text $class:ident) => {
        #[::pyo3::pymethods]
        impl $class {
            fn __str__(&self) -> String {
                self.0.to_string()
            }

            fn __repr__(this: &::pyo3::Bound<'_, Self>) -> ::pyo3::PyResult<String> {
                $crate::frame::repr(this.as_any(), &this.get().0.to_string())
            }
        }
    };
    (@json $class:ident) => {
        #[::pyo3::pymethods]
        impl $class {
            /// The JSON text that the command reads and writes.
            fn to_json(&self) -> ::pyo3::PyResult<String> {
                ::serde_json::to_string(&self.0).map_err($crate::frame::value_error)
            }

            /// The value that `to_json` wrote as `text`.
            #[classmethod]
            fn from_json(_class: &::pyo3::Bound<'_, ::pyo3::types::PyType>, text: &str) -> ::pyo3::PyResult<Self> {
                ::serde_json::from_str(text).map(Self).map_err($crate::frame::value_error)
            }

            fn _repr_pretty_(
                this: &::pyo3::Bound<'_, Self>,
                printer: &::pyo3::Bound<'_, ::pyo3::PyAny>,
                _cycle: bool,
            ) -> ::pyo3::PyResult<()> {
                $crate::frame::display::pretty(this.as_any(), printer)
            }

            fn __reduce__<'py>(
                this: &::pyo3::Bound<'py, Self>,
            ) -> ::pyo3::PyResult<(::pyo3::Bound<'py, ::pyo3::PyAny>, (String,))> {
                let from_json = ::pyo3::types::PyAnyMethods::getattr(this.as_any(), "from_json")?;
                Ok((from_json, (this.get().to_json()?,)))
            }
        }
    };
    (@latex $class:ident) => {
        #[::pyo3::pymethods]
        impl $class {
            /// LaTeX for math mode, in the paper's notation.
            fn to_latex(&self) -> String {
                ::notation::ToLatex::to_latex(&self.0)
            }

            fn _latex_(&self) -> String {
                self.to_latex()
            }

            /// Nothing if it is so long that typesetting would stall the notebook.
            fn _repr_latex_(&self) -> Option<String> {
                $crate::frame::display::typeset(&self.0)
            }
        }
    };
    (@figure $class:ident) => {
        #[::pyo3::pymethods]
        impl $class {
            /// Its picture. Raises `ValueError` if that would be too large to read.
            fn figure(&self) -> ::pyo3::PyResult<$crate::frame::Figure> {
                self.0.figure().map($crate::frame::Figure).map_err($crate::frame::value_error)
            }

            fn _repr_svg_(&self) -> Option<String> {
                self.figure().ok().map(|figure| figure.to_svg())
            }
        }
    };
}

pub(crate) use value_class;

pub(crate) fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// `Class('text')`.
pub(crate) fn repr(object: &Bound<'_, PyAny>, text: &str) -> PyResult<String> {
    Ok(format!("{}({})", object.get_type().name()?, PyString::new(object.py(), text).repr()?))
}

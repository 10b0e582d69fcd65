//! The libraries' errors as Python's exceptions.

use std::fmt::Display;

use jobs::{Stopped, TooLarge};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pyo3::create_exception!(
    combimat,
    OutOfBudget,
    PyValueError,
    "The question was not settled within `budget=` steps. A larger budget may settle it."
);

/// `ValueError` with a library's message.
pub(crate) fn value_error(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// A library's result as Python's.
pub(crate) trait OrRaise<T> {
    /// The value, or the error as a [`value_error`].
    fn or_raise(self) -> PyResult<T>;
}

impl<T, E: Display> OrRaise<T> for Result<T, E> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(value_error)
    }
}

/// An error of work that is given a budget.
pub(crate) trait Failure: Display {
    /// Why the work was stopped, if it was.
    fn stopped(&self) -> Option<Stopped> {
        None
    }

    /// `ValueError`, or its subclass `OutOfBudget`.
    fn exception(&self) -> PyErr {
        match self.stopped() {
            Some(Stopped::OutOfBudget { .. }) => OutOfBudget::new_err(self.to_string()),
            _ => value_error(self),
        }
    }
}

impl Failure for Stopped {
    fn stopped(&self) -> Option<Stopped> {
        Some(*self)
    }
}

impl Failure for TooLarge {}

/// Each subject's error has the variant `Stopped`, and perhaps one that wraps another [`Failure`].
macro_rules! failures {
    ($($feature:literal: $error:ty $(, $wrapper:pat => $inner:expr)?;)*) => {$(
        #[cfg(feature = $feature)]
        impl Failure for $error {
            fn stopped(&self) -> Option<Stopped> {
                match self {
                    Self::Stopped(stopped) => Some(*stopped),
                    $($wrapper => $inner.stopped(),)?
                    _ => None,
                }
            }
        }
    )*};
}

failures! {
    "bandgroup": ::bandgroup::Error, Self::Evaluation { cause, .. } => cause;
    "boolmat": ::boolmat::Error;
    "bpm": ::bpm::Error;
    "diagonal": ::diagonal::Error;
    "partitions": ::partitions::Error;
    "tori": ::tori::Error, Self::Matrix(cause) => cause;
}

/// Gives each note as a `UserWarning`.
pub(crate) fn warn(py: Python<'_>, notes: impl IntoIterator<Item: ToString>) -> PyResult<()> {
    let category = py.get_type::<pyo3::exceptions::PyUserWarning>();
    let text = |note: String| std::ffi::CString::new(note.replace('\0', " "));
    notes.into_iter().try_for_each(|note| PyErr::warn(py, &category, &text(note.to_string())?, 1))
}

//! The expression language.

use bandgroup::limits::MAX_HELD_BYTES;
use bandgroup::{Error, Output, Value};
use jobs::TooLarge;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyType};

use super::context::Context;
use super::element::Element;
use crate::frame::{array, long_call};

/// The language of `combimat bandgroup repl`, with its variables. `script` is run first.
///
/// >>> calculator = Calculator("c = x1.comm(x0, x0)")
/// >>> calculator.evaluate("c.k, lincomb(c)")
/// [2, 'alpha3']
#[pyclass(module = "combimat.bandgroup")]
pub(super) struct Calculator(bandgroup::Calculator);

fn native<'py>(py: Python<'py>, value: &Value) -> PyResult<Bound<'py, PyAny>> {
    match value {
        Value::None => py.None().into_bound_py_any(py),
        Value::Boolean(truth) => truth.into_bound_py_any(py),
        Value::Integer(number) => number.into_bound_py_any(py),
        Value::Element(element) => Element(element.as_ref().clone()).into_bound_py_any(py),
        Value::List(items) => {
            items.iter().map(|item| native(py, item)).collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)
        }
        Value::Matrix(rows) => array(
            py,
            &[rows.len(), rows.first().map_or(0, Vec::len)],
            &rows.iter().flatten().copied().collect::<Vec<_>>(),
        ),
        text => text.printed().into_bound_py_any(py),
    }
}

#[pymethods]
impl Calculator {
    #[new]
    #[pyo3(signature = (script = "", context = None))]
    fn new(py: Python<'_>, script: &str, context: Option<&Context>) -> PyResult<Self> {
        let context = context.map(|context| context.0).unwrap_or_default();
        let mut calculator = Self(bandgroup::Calculator::new().with_context(context));
        calculator.run(py, script)?;
        Ok(calculator)
    }

    /// The settings, as `precinv = p` and `trall(n)` have left them.
    #[getter]
    fn context(&self) -> Context {
        Context(self.0.context())
    }

    /// A copy of the variables that have been set.
    fn variables<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let variables = PyDict::new(py);
        self.0.variables().try_for_each(|(name, value)| variables.set_item(name, native(py, value)?))?;
        Ok(variables)
    }

    /// Runs the statements, and returns the last value shown.
    fn evaluate<'py>(&mut self, py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyAny>> {
        native(py, &long_call(py, None, None, |control| self.0.evaluate(text, control))?)
    }

    /// Runs a script or a transcript, and returns what each statement prints.
    fn run(&mut self, py: Python<'_>, text: &str) -> PyResult<Vec<String>> {
        long_call(py, None, None, |control| {
            let mut bytes = 0;
            let keep = |output: Result<Output, Error>| {
                let text = output?.to_string();
                bytes += text.len() + size_of::<String>();
                TooLarge::check("the number of bytes printed", bytes, MAX_HELD_BYTES)?;
                Ok::<_, Error>(text)
            };
            self.0.run(text, control).map(keep).collect()
        })
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (String, Context)) {
        let script = self.0.variables().map(|(name, value)| format!("{name} = {value}\n")).collect();
        (py.get_type::<Self>(), (script, self.context()))
    }
}

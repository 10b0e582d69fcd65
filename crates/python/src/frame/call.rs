//! Calls into the libraries: their errors, and long ones that stop on Ctrl-C.

use std::fmt::Display;
use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use jobs::{Control, Stopped};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// How long work goes on between two looks for Ctrl-C.
pub(super) const POLL: Duration = Duration::from_millis(50);
/// What a main thread has, and so what the command's work has.
const STACK_BYTES: usize = 8 << 20;

pyo3::create_exception!(
    combimat,
    OutOfBudget,
    PyValueError,
    "The question was not settled within `budget=` steps. A larger budget may settle it."
);

/// `ValueError` with a library's message, or its subclass `OutOfBudget`.
pub(crate) fn value_error(error: impl Display) -> PyErr {
    fn raise(message: String) -> PyErr {
        // Each crate wraps `Stopped` transparently in an enum of its own, so only its words are common to all.
        let sample = Stopped::OutOfBudget { steps: 0 }.to_string();
        let out_of_budget = sample.split_once('0').is_some_and(|(opening, _)| message.starts_with(opening));
        if out_of_budget { OutOfBudget::new_err(message) } else { PyValueError::new_err(message) }
    }
    raise(error.to_string())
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

/// Runs `work` without the GIL, and cancels it on Ctrl-C. No `threads` means one for each core.
///
/// Python handles signals on its main thread only, so the work goes to another, which costs some 30 µs.
///
/// ```ignore
/// #[pyo3(signature = (*, budget = None, threads = None))]
/// fn row_rank(&self, py: Python<'_>, budget: Option<u64>, threads: Option<usize>) -> PyResult<usize> {
///     long_call(py, budget, threads, |control| self.0.row_rank(control))
/// }
/// ```
pub(crate) fn long_call<T: Send, E: Display + Send>(
    py: Python<'_>,
    budget: Option<u64>,
    threads: Option<usize>,
    work: impl FnOnce(&Control) -> Result<T, E> + Send,
) -> PyResult<T> {
    let mut result = None;
    watch(py, budget, threads, Box::new(|control| result = Some(work(control))))?;
    result.expect("the work has ended").or_raise()
}

/// The part of [`long_call`] that is compiled once.
fn watch(
    py: Python<'_>,
    budget: Option<u64>,
    threads: Option<usize>,
    work: Box<dyn FnOnce(&Control) + Send + '_>,
) -> PyResult<()> {
    static CORES: LazyLock<usize> = LazyLock::new(|| Control::new().with_threads(0).threads());
    let control = Control::new().with_threads(threads.unwrap_or(*CORES));
    let control = &budget.into_iter().fold(control, Control::with_budget);
    py.detach(|| {
        std::thread::scope(|scope| {
            let (running, ended) = channel::<()>();
            let worker =
                std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || {
                    work(control);
                    drop(running);
                })?;
            while ended.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {
                Python::attach(|py| py.check_signals()).inspect_err(|_| control.cancel())?;
            }
            worker.join().map_err(|panic| std::panic::resume_unwind(panic))
        })
    })
}

/// The generator of the command's `--seed`, or a fresh one if there is no seed.
pub(crate) fn seeded(seed: Option<u64>) -> impl rand::Rng + Clone + Send + Sync + 'static {
    jobs::random::seeded(seed.unwrap_or_else(|| RandomState::new().hash_one(())))
}

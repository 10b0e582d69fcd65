//! Long calls into the libraries, which stop on Ctrl-C.

use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use jobs::Control;
use pyo3::prelude::*;

use super::Failure;

/// How long work goes on between two looks for Ctrl-C.
pub(super) const POLL: Duration = Duration::from_millis(50);
/// What a main thread has, and so what the command's work has.
const STACK_BYTES: usize = 8 << 20;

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
pub(crate) fn long_call<T: Send, E: Failure + Send>(
    py: Python<'_>,
    budget: Option<u64>,
    threads: Option<usize>,
    work: impl FnOnce(&Control) -> Result<T, E> + Send,
) -> PyResult<T> {
    let mut result = None;
    watch(py, budget, threads, Box::new(|control| result = Some(work(control))))?;
    result.expect("the work has ended").map_err(|error| error.exception())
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

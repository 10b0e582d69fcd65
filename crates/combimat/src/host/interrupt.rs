//! Ctrl-C ends the program at once, and takes any half-written file with it.

use std::path::Path;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

use jobs::Control;

/// What shells report for a program ended by Ctrl-C.
const INTERRUPTED: i32 = 130;

struct Pending {
    draft: Option<PathBuf>,
    work: Option<Control>,
}

fn pending() -> MutexGuard<'static, Pending> {
    static PENDING: Mutex<Pending> = Mutex::new(Pending { draft: None, work: None });
    PENDING.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn install() {
    // This fails in a background job or under `nohup`, whose choice to ignore a signal must stand.
    if ctrlc::try_set_handler(interrupt).is_err() {
        #[cfg(unix)]
        if let Ok(mut signals) = signal_hook::iterator::Signals::new([signal_hook::consts::SIGTERM]) {
            std::thread::spawn(move || signals.forever().for_each(|_| interrupt()));
        }
    }
}

fn interrupt() {
    let mut pending = pending();
    match pending.work.take() {
        Some(work) => work.cancel(),
        None => {
            pending.draft.iter().for_each(|draft| _ = std::fs::remove_file(draft));
            std::process::exit(INTERRUPTED);
        }
    }
}

pub(crate) fn remove_on_interrupt(draft: &Path) {
    pending().draft = Some(draft.into());
}

pub(crate) fn cancelling<T>(control: &Control, work: impl FnOnce() -> T) -> T {
    pending().work = Some(control.clone());
    let result = work();
    pending().work = None;
    result
}

/// Runs `work` to its end before any Ctrl-C takes effect.
pub(crate) fn deferring<T>(work: impl FnOnce() -> T) -> T {
    let _held = pending();
    work()
}

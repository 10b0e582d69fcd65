//! The progress bar, which shows on a terminal only, and only once the work has taken a moment.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use jobs::Control;

const TICK: Duration = Duration::from_millis(400);
const WITH_TOTAL: &str = "{wide_bar} {human_pos}/{human_len} {msg}, about {eta} left";
const WITHOUT_TOTAL: &str = "{spinner} {human_pos} {msg} in {elapsed}";

/// Shows a control's progress until it is dropped.
pub(crate) struct Watcher(Option<(ProgressBar, Sender<()>, JoinHandle<()>)>);

impl Watcher {
    pub(crate) fn start(control: &Control, wanted: bool) -> Self {
        if !wanted || !std::io::stderr().is_terminal() {
            return Self(None);
        }
        let (bar, (stop, stopped)) = (ProgressBar::no_length(), mpsc::channel());
        bar.set_style(style(""));
        let (shown, control) = (bar.clone(), control.clone());
        let watch = move || {
            let mut stage = ("", None);
            while stopped.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                let progress = control.progress();
                if stage != (progress.stage, progress.total) {
                    stage = (progress.stage, progress.total);
                    shown.set_style(style(if progress.total.is_some() { WITH_TOTAL } else { WITHOUT_TOTAL }));
                    shown.reset();
                    shown.set_length(progress.total.unwrap_or(u64::MAX));
                    shown.set_message(progress.stage);
                }
                if !progress.stage.is_empty() {
                    shown.set_position(progress.done);
                }
            }
        };
        Self(thread::Builder::new().spawn(watch).ok().map(|thread| (bar, stop, thread)))
    }

    /// Runs `print` with the bar out of the way.
    pub(crate) fn suspend(&self, print: impl FnOnce()) {
        match &self.0 {
            Some((bar, ..)) => bar.suspend(print),
            None => print(),
        }
    }

    pub(crate) fn stop(&mut self) {
        if let Some((bar, stop, thread)) = self.0.take() {
            drop(stop);
            _ = thread.join();
            bar.finish_and_clear();
        }
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner())
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.stop();
    }
}

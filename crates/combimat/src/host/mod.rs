//! The running command: its control, its messages, Ctrl-C and the progress bar.

pub(crate) mod interrupt;
mod progress;

use std::fmt::{self, Display};
use std::io::Write;
use std::path::PathBuf;

use jobs::Control;

pub(crate) use self::progress::Watcher;
use crate::output::Output;
use crate::{Format, Result, bail};

/// What a running command sees of the outside: its input, its output and its limits.
///
/// A command reads with [`Host::read`], works under [`Host::control`], and ends with [`Host::emit`] or
/// [`Host::list`].
pub struct Host {
    pub(crate) format: Option<Format>,
    /// Whether the format was only inferred from a file's name.
    pub(crate) format_inferred: bool,
    pub(crate) control: Control,
    pub(crate) output: Output,
    pub(crate) watcher: Watcher,
    /// The folder that relative paths start from.
    pub(crate) folder: PathBuf,
    pub(crate) stdin_taken: bool,
    pub(crate) failed: bool,
    /// An input that the output will take the place of.
    pub(crate) replaced_input: Option<PathBuf>,
    /// Present when the command runs inside the program, for `verify` or a test.
    pub(crate) capture: Option<Capture>,
}

/// What [`App::capture`](crate::App::capture) saw.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The exit code: 0, 1 for a check that failed, 2 for bad input or a limit.
    pub code: u8,
    /// The result.
    pub stdout: String,
    /// Warnings and errors.
    pub stderr: String,
}

/// What a captured command did besides writing its output.
#[derive(Debug, Default)]
pub(crate) struct Capture {
    pub(crate) stderr: String,
    pub(crate) listed: bool,
    /// Whether it read a file outside the folder that its paths start from.
    pub(crate) read_outside: bool,
    pub(crate) panicked: bool,
    /// The result as text, if that is short.
    pub(crate) text: Option<String>,
    /// Filled only if it is present from the start.
    pub(crate) typeset: Option<Typeset>,
}

/// A command's inputs and result for a page.
#[derive(Debug, Default)]
pub(crate) struct Typeset {
    pub(crate) inputs: Vec<String>,
    pub(crate) latex: Option<String>,
    pub(crate) svg: Option<String>,
}

impl Host {
    /// The control for long work: it has the user's `--threads` and `--budget`, and feeds the progress bar.
    pub fn control(&self) -> Control {
        self.control.clone()
    }

    /// The same, with a budget of `steps` unless the user gave one.
    pub fn control_with_budget(&self, steps: u64) -> Control {
        self.control().with_budget(self.control.budget().unwrap_or(steps))
    }

    /// Runs `work` under a fresh control that Ctrl-C cancels; only a second Ctrl-C ends the program. For a
    /// prompt that must outlive an interrupted line.
    pub fn interruptible<T>(&self, work: impl FnOnce(&Control) -> T) -> T {
        let control = Control::new().with_threads(self.control.threads());
        let control = self.control.budget().map_or(control.clone(), |steps| control.with_budget(steps));
        let _watcher = Watcher::start(&control, self.capture.is_none());
        interrupt::cancelling(&control, || work(&control))
    }

    /// The format asked for, or text. Only a command that writes for itself needs it.
    pub fn format(&self) -> Format {
        self.format.unwrap_or(Format::TEXT)
    }

    /// Whether the command may talk to a person: its input and output are a terminal.
    pub fn is_interactive(&self) -> bool {
        self.output.is_terminal() && std::io::IsTerminal::is_terminal(&std::io::stdin())
    }

    /// Tells the user something beside the result, on standard error.
    pub fn warn(&mut self, message: impl Display) {
        self.tell(format_args!("warning: {message}"));
    }

    /// Makes the exit code 1: the command ran, and its check failed.
    pub fn fail_check(&mut self) {
        self.failed = true;
    }

    /// Writes output as it is, at once. Most commands want [`Host::emit`] instead.
    pub fn write(&mut self, bytes: impl AsRef<[u8]>) -> Result<()> {
        if self.output.is_terminal() {
            self.watcher.stop();
        }
        self.output.write(bytes.as_ref())
    }

    pub(crate) fn tell(&mut self, message: impl Display) {
        match &mut self.capture {
            Some(capture) => capture.stderr += &format!("{message}\n"),
            // If standard error is closed, there is nobody to tell.
            None => self.watcher.suspend(|| _ = writeln!(std::io::stderr(), "{message}")),
        }
    }

    pub(crate) fn typeset(&mut self) -> Option<&mut Typeset> {
        self.capture.as_mut()?.typeset.as_mut()
    }

    /// The format to write, among those that the command offers.
    pub(crate) fn choose(&self, offered: &[Format], default: Format) -> Result<Format> {
        match self.format.unwrap_or(default) {
            format if offered.contains(&format) => Ok(format),
            Format::LATEX if self.format_inferred && offered.contains(&Format::TIKZ) => Ok(Format::TIKZ),
            format => {
                let names: Vec<_> = offered.iter().map(|format| format.name()).collect();
                bail!("this result has no {format} form; --format can be {}", names.join(", "))
            }
        }
    }
}

impl fmt::Debug for Host {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Host").field("format", &self.format).finish_non_exhaustive()
    }
}

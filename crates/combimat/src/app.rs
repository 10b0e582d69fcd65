use std::ffi::OsString;
use std::fmt;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgMatches, Command, value_parser};
use clap_complete::Shell;
use jobs::Control;

use crate::host::{Capture, Outcome, Typeset, Watcher, interrupt};
use crate::output::{ClosedPipe, Name, Output};
use crate::plugin::Subject;
use crate::{Format, Host, Plugin, Result, bail, verify};

const CHECK_FAILED: u8 = 1;
const REFUSED: u8 = 2;

/// A command-line program made of plugins.
pub struct App {
    name: &'static str,
    subjects: Vec<Subject>,
}

/// How a command is run.
enum Mode<'a> {
    Process,
    Captured,
    /// For `verify`: JSON, paths from the fixture's folder, and nothing written.
    Example {
        folder: &'a Path,
        typeset: bool,
        /// That of `verify`, whose threads and budget an example may lower but not raise.
        control: &'a Control,
    },
}

impl App {
    /// A program with `verify` and `completions`, and no subject yet.
    pub fn new() -> Self {
        Self { name: "combimat", subjects: Vec::new() }
    }

    /// The `combimat` command: every subject whose cargo feature is on.
    pub fn standard() -> Self {
        let app = Self::new();
        #[cfg(feature = "partitions")]
        let app = app.with(crate::plugins::Partitions);
        #[cfg(feature = "bpm")]
        let app = app.with(crate::plugins::Bpm);
        #[cfg(feature = "boolmat")]
        let app = app.with(crate::plugins::Boolmat);
        #[cfg(feature = "tori")]
        let app = app.with(crate::plugins::Tori);
        #[cfg(feature = "bandgroup")]
        let app = app.with(crate::plugins::Bandgroup);
        #[cfg(feature = "diagonal")]
        let app = app.with(crate::plugins::Diagonal);
        app
    }

    /// Adds a subject, in place of any other of its name.
    #[must_use]
    pub fn with<P: Plugin>(mut self, plugin: P) -> Self {
        self.subjects.retain(|subject| subject.name != P::NAME);
        self.subjects.push(Subject::new(plugin));
        self
    }

    /// Names the program in its help and its completions.
    #[must_use]
    pub fn with_name(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    /// Runs the process's own command line.
    pub fn main(&self) -> ExitCode {
        interrupt::install();
        self.run(std::env::args_os().skip(1), Mode::Process).0.code.into()
    }

    /// Runs a command line, given without the program's name, and returns what it printed.
    pub fn capture(&self, arguments: impl IntoIterator<Item: Into<OsString>>) -> Outcome {
        self.run(arguments.into_iter().map(Into::into), Mode::Captured).0
    }

    /// The whole tree of commands.
    pub fn command(&self) -> Command {
        let formats = PossibleValuesParser::new(self.formats().into_iter().map(Format::name));
        let option = |name, value| {
            Arg::new(name).long(name).value_name(value).global(true).help_heading("Common options")
        };
        let example = |line: &str| format!("Example:\n  {} {line}", self.name);
        let completions = Command::new("completions")
            .about("Print a script that completes commands in a shell")
            .arg(Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(Shell)))
            .after_help(example("completions bash -o completions.bash"));
        Command::new(self.name)
            .version(env!("CARGO_PKG_VERSION"))
            .about("Exact computation with combinatorial matrices")
            .after_help(format!(
                "An object is given as its text, as the path of a file, or as - for standard input.\n\
                 Exit codes: 0, 1 for a check that failed, 2 for bad input or a limit.\n\n{}",
                example("verify")
            ))
            .subcommand_required(true)
            .arg_required_else_help(true)
            .arg(
                option("format", "FORMAT")
                    .value_parser(formats)
                    .help("The form of the result; not every result has every form"),
            )
            .arg(
                option("output", "FILE")
                    .short('o')
                    .value_parser(value_parser!(PathBuf))
                    .help("Write to FILE, whose extensions can choose the format and .gz, .xz or .bz2"),
            )
            .arg(
                option("threads", "N")
                    .value_parser(value_parser!(u16).range(0..=Control::MAX_THREADS as i64))
                    .help("Use up to N threads [default: one for each core]"),
            )
            .arg(
                option("budget", "STEPS")
                    .value_parser(value_parser!(u64))
                    .help("Give up on a listing, or a search that can be exponential, after STEPS steps"),
            )
            .subcommand(verify::command().after_help(example("verify --format html -o examples.html")))
            .subcommands(self.subjects.iter().map(|subject| with_first_example((subject.command)())))
            .subcommand(completions)
    }

    fn formats(&self) -> Vec<Format> {
        let mut formats = Format::STANDARD.to_vec();
        for format in self.subjects.iter().flat_map(|subject| subject.formats) {
            if !formats.contains(format) {
                formats.push(*format);
            }
        }
        formats
    }

    fn run(&self, arguments: impl Iterator<Item = OsString>, mode: Mode) -> (Outcome, Capture) {
        let mut host = Host {
            format: None,
            format_inferred: false,
            control: Control::new(),
            output: if let Mode::Process = mode { Output::Stdout } else { Output::Memory(Vec::new()) },
            watcher: Watcher::start(&Control::new(), false),
            folder: if let Mode::Example { folder, .. } = mode { folder.into() } else { PathBuf::new() },
            stdin_taken: !matches!(mode, Mode::Process),
            failed: false,
            replaced_input: None,
            capture: (!matches!(mode, Mode::Process)).then(|| Capture {
                typeset: matches!(mode, Mode::Example { typeset: true, .. }).then(Typeset::default),
                ..Capture::default()
            }),
        };
        let ran = match self
            .command()
            .try_get_matches_from(std::iter::once(self.name.into()).chain(arguments))
        {
            Ok(matches) if matches!(mode, Mode::Example { .. }) => {
                self.dispatch_guarded(&matches, &mode, &mut host)
            }
            Ok(matches) => self.dispatch(&matches, &mode, &mut host),
            Err(usage) if matches!(mode, Mode::Process) => {
                _ = usage.print().and_then(|()| std::io::stdout().flush());
                let code = if usage.use_stderr() { REFUSED } else { 0 };
                return (Outcome { code, stdout: String::new(), stderr: String::new() }, Capture::default());
            }
            Err(usage) if usage.use_stderr() => {
                Err(crate::anyhow!("{}", usage.to_string().trim_start_matches("error: ").trim_end()))
            }
            Err(help) => host.write(help.to_string()),
        };
        host.watcher.stop();
        let output = std::mem::replace(&mut host.output, Output::Stdout);
        let checked = if host.failed { CHECK_FAILED } else { 0 };
        let (code, stdout) = match ran.and_then(|()| output.finish()) {
            Ok(kept) => {
                if let Some(path) = host.replaced_input.take() {
                    host.warn(format_args!(
                        "the result has replaced the input {}; comments, labels and whatever else that held are gone",
                        path.display()
                    ));
                }
                (checked, String::from_utf8_lossy(&kept).into_owned())
            }
            Err(error) if error.is::<ClosedPipe>() => (checked, String::new()),
            Err(error) => {
                host.tell(format_args!("error: {error:#}"));
                (REFUSED, String::new())
            }
        };
        let mut capture = host.capture.unwrap_or_default();
        (Outcome { code, stdout, stderr: std::mem::take(&mut capture.stderr) }, capture)
    }

    /// Turns a plugin's panic into an error, so that the other examples still run.
    fn dispatch_guarded(&self, matches: &ArgMatches, mode: &Mode, host: &mut Host) -> Result<()> {
        catch_unwind(AssertUnwindSafe(|| self.dispatch(matches, mode, host))).unwrap_or_else(|panic| {
            host.capture.iter_mut().for_each(|capture| capture.panicked = true);
            let message =
                panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
            bail!("the command panicked: {}", message.unwrap_or("no message"))
        })
    }

    fn dispatch(&self, matches: &ArgMatches, mode: &Mode, host: &mut Host) -> Result<()> {
        let Some((name, inner)) = matches.subcommand() else { bail!("a command is missing") };
        // The libraries would fall back to the portable kernel in silence.
        primitives::Cpu::from_environment()?;
        let subject = self.subjects.iter().find(|subject| subject.name == name);
        let formats = self.formats();
        let path = matches.get_one::<PathBuf>("output").filter(|path| path.as_os_str() != "-");
        let named = matches.get_one::<String>("format");
        host.format = named.and_then(|name| formats.iter().copied().find(|format| format.name() == name));
        if let Mode::Example { .. } = mode {
            if subject.is_none() || path.is_some() || host.format.is_some_and(|format| format != Format::JSON)
            {
                bail!("a worked example runs a subject's command, without -o or --format");
            }
            host.format = Some(Format::JSON);
        }
        if let Some(path) = path {
            let (name, named) = (Name::of(path), host.format);
            if named.is_none() {
                (host.format, host.format_inferred) = (name.format(&formats)?, true);
            }
            host.output = Output::open(path, name.compression)?;
            name.mismatch(named, &formats).into_iter().for_each(|warning| host.warn(warning));
        }
        host.control = control(matches, mode);
        host.watcher = Watcher::start(&host.control, host.capture.is_none());
        match (subject, name) {
            (Some(subject), _) => (subject.run)(inner, host),
            (None, "verify") => verify::run(self, inner, host),
            (None, _) => {
                let mut script = Vec::new();
                let shell = inner.get_one::<Shell>("shell").copied().unwrap_or(Shell::Bash);
                clap_complete::generate(shell, &mut self.command(), self.name, &mut script);
                host.write(script)
            }
        }
    }
}

fn control(matches: &ArgMatches, mode: &Mode) -> Control {
    let mut threads = matches.get_one::<u16>("threads").map_or(0, |&threads| threads.into());
    let mut budget = matches.get_one::<u64>("budget").copied();
    if let Mode::Example { control, .. } = mode {
        threads = if threads == 0 { control.threads() } else { control.threads().min(threads) };
        budget = budget.into_iter().chain(control.budget()).min();
    }
    budget.into_iter().fold(Control::new().with_threads(threads), Control::with_budget)
}

/// A group of commands without an example borrows that of its first command.
fn with_first_example(command: Command) -> Command {
    let command = command.mut_subcommands(with_first_example);
    let own = command.get_after_help();
    match own.or_else(|| command.get_subcommands().find_map(Command::get_after_help)).cloned() {
        Some(example) => command.after_help(example),
        None => command,
    }
}

impl verify::Program for App {
    fn built_in_examples(&self) -> impl Iterator<Item = (&str, &str)> {
        self.subjects.iter().map(|subject| (subject.name, subject.examples))
    }

    fn run_example(
        &self,
        words: &[String],
        folder: &Path,
        typeset: bool,
        control: &Control,
    ) -> (Outcome, Capture) {
        self.run(words.iter().map(Into::into), Mode::Example { folder, typeset, control })
    }
}

impl Default for App {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for App {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let subjects: Vec<_> = self.subjects.iter().map(|subject| subject.name).collect();
        f.debug_struct("App").field("name", &self.name).field("subjects", &subjects).finish()
    }
}

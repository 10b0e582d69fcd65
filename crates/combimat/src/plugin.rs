use clap::{ArgMatches, FromArgMatches, Subcommand};

use crate::{Format, Host, Result};

/// What a subject gives the host.
pub trait Plugin: 'static {
    /// The word after `combimat`.
    const NAME: &'static str;
    /// One line for `--help`.
    const ABOUT: &'static str;
    /// The worked examples that `verify` runs: the text of a fixture file.
    const EXAMPLES: &'static str = "";
    /// Formats of the subject's own, beside [`Format::STANDARD`].
    const FORMATS: &'static [Format] = &[];

    /// The subject's commands. The options `--format`, `-o`, `--threads` and `--budget` are the host's.
    type Command: Subcommand;

    /// Runs a command. An error is printed, and the exit code is 2.
    fn run(&self, command: Self::Command, host: &mut Host) -> Result<()>;
}

type Runner = Box<dyn Fn(&ArgMatches, &mut Host) -> Result<()>>;

/// A plugin with its types erased.
pub(crate) struct Subject {
    pub(crate) name: &'static str,
    pub(crate) examples: &'static str,
    pub(crate) formats: &'static [Format],
    pub(crate) command: fn() -> clap::Command,
    pub(crate) run: Runner,
}

impl Subject {
    pub(crate) fn new<P: Plugin>(plugin: P) -> Self {
        let command = || {
            let command = P::Command::augment_subcommands(clap::Command::new(P::NAME));
            command.about(P::ABOUT).long_about(None).subcommand_required(true).arg_required_else_help(true)
        };
        let run = move |matches: &ArgMatches, host: &mut Host| {
            plugin.run(P::Command::from_arg_matches(matches)?, host)
        };
        Self { name: P::NAME, examples: P::EXAMPLES, formats: P::FORMATS, command, run: Box::new(run) }
    }
}

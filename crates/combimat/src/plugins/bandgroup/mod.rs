//! `combimat bandgroup`.

mod groups;
mod repl;
mod script;

use std::borrow::Cow;

use bandgroup::{Calculator, Context, Element};
use clap::{Args, Subcommand, value_parser};
use notation::ToLatex;
use serde_json::json;

use crate::{Format, Host, Plugin, Report, Result};

/// The commands of the crate `bandgroup`.
#[derive(Clone, Copy, Debug)]
pub struct Bandgroup;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Evaluate an expression of Bianchi's manual, after any assignments
    #[command(after_help = "Examples:
  combimat bandgroup eval 'x3*x6**-1*x5**2'
  combimat bandgroup eval 'c = x1.comm(x0,x0); lincomb(c)'
  combimat bandgroup eval '(x1**(3**200)).trunc(12)'")]
    Eval {
        /// The text, a file, or - for standard input
        #[arg(allow_hyphen_values = true)]
        expression: String,
        #[command(flatten)]
        settings: Settings,
    },
    /// Run a script or a pasted transcript, and print what each statement shows
    #[command(
        after_help = "Example:\n  printf 'g = M(0,[11,11,11])\\nprecinv = 5\\ng**-1\\n' | combimat bandgroup run -"
    )]
    Run {
        /// A file, - for standard input, or the text
        script: String,
        /// Go on after an error, as the prompt does; the exit code is then 1
        #[arg(long)]
        keep_going: bool,
        #[command(flatten)]
        settings: Settings,
    },
    /// Start a prompt, with history and completion
    #[command(after_help = "History is kept in $XDG_STATE_HOME/combimat, or else in ~/.local/state/combimat.

Example:\n  echo 'x0.comm(x1).trunc(3)' | combimat bandgroup repl")]
    Repl {
        /// A script to run first, whose variables stay
        script: Option<String>,
        /// Neither read nor write the history file
        #[arg(long)]
        no_history: bool,
        #[command(flatten)]
        settings: Settings,
    },
    /// The leading diagonal of an element with its name, the determinant and the order
    #[command(after_help = "Example:\n  combimat bandgroup info 'M(0,[11,11,11])'")]
    Info {
        /// An expression, a file, or - for standard input
        element: String,
    },
    /// Turn a matrix back into a word in x0, ..., x6
    #[command(after_help = "Example:\n  combimat bandgroup word 'x0.comm(x1)'")]
    Word {
        /// An expression, a file, or - for standard input
        element: String,
    },
    /// Draw the band of an element, with unknown diagonals shaded
    #[command(after_help = "Example:\n  combimat bandgroup draw '(x0**2).trunc(5)' -o band.svg")]
    Draw {
        /// An expression, a file, or - for standard input
        element: String,
        /// Draw the first N columns of blocks only
        #[arg(long, value_name = "N")]
        limit: Option<usize>,
    },
    #[command(flatten)]
    Groups(groups::Command),
}

#[derive(Debug, Args)]
pub struct Settings {
    /// Compute at most P times an element's diagonals of its inverse [default: all, if they are finitely many]
    #[arg(long, value_name = "P", value_parser = value_parser!(u32).range(1..))]
    precinv: Option<u32>,
    /// Truncate the exact arguments of commutators to N diagonals
    #[arg(long, value_name = "N")]
    trall: Option<u32>,
}

impl Settings {
    fn calculator(&self) -> Calculator {
        let [precinv, trall] = [self.precinv, self.trall].map(|setting| setting.unwrap_or(0).into());
        Calculator::new().with_context(Context::new().with_precinv(precinv).with_trall(trall))
    }
}

impl Plugin for Bandgroup {
    const NAME: &'static str = "bandgroup";
    const ABOUT: &'static str =
        "Periodic band matrices over M(3,F2): the group Γ, its finite quotients and expanders";
    const EXAMPLES: &'static str = include_str!("../../../../../fixtures/bandgroup/paper.toml");
    type Command = Command;

    fn run(&self, command: Command, host: &mut Host) -> Result<()> {
        let control = host.control();
        match command {
            Command::Eval { expression, settings } => script::eval(&expression, &settings, host),
            Command::Run { script, keep_going, settings } => {
                script::run(&script, keep_going, &mut settings.calculator(), host)
            }
            Command::Repl { script, no_history, settings } => {
                repl::run(script, !no_history, settings.calculator(), host)
            }
            Command::Info { element } => {
                let element = read_element(&element, None, host)?;
                host.emit(
                    Report::new(&element.info(&control)?)
                        .latex(|| element.to_latex())
                        .figure(|| element.figure()),
                )
            }
            Command::Word { element } => match read_element(&element, None, host)?.to_word(&control)? {
                Some(word) => {
                    let report = Report::new(json!({ "word": word, "length": word.letters().len() }));
                    host.emit(report.text(|| &word).latex(|| word.to_latex()))
                }
                None => {
                    let text = "no word found: the element is probably not in Γ";
                    let report = Report::new(json!({ "word": null, "length": null }));
                    host.emit(report.text(|| text).latex(|| notation::latex::text(text)))
                }
            },
            Command::Draw { element, limit } => {
                let element = read_element(&element, limit, host)?;
                let figure =
                    || limit.map_or_else(|| element.figure(), |columns| element.corner_figure(columns));
                host.emit(Report::value("value", &element).figure(figure).by_default(Format::SVG))
            }
            Command::Groups(command) => groups::run(command, host),
        }
    }
}

/// The elements in the text of a summary, under the keys that are read in its JSON. Any other text stays whole.
fn without_summary(text: &str) -> Cow<'_, str> {
    let fields = || text.trim().lines().map(|line| line.split_once("  "));
    let is_key = |key: &str| key.chars().all(|sign| sign.is_ascii_alphanumeric() || sign == '_');
    let is_summary = matches!(fields().next(), Some(Some(("value" | "k", _))))
        && fields()
            .all(|field| field.is_some_and(|(key, value)| is_key(key) && !value.trim().starts_with('=')));
    if !is_summary {
        return text.into();
    }
    let mut values = fields().flatten().filter(|(key, _)| ["value", "witness", "generators"].contains(key));
    match (values.next(), values.next()) {
        (Some(("generators", list)), None) => format!(r#"{{"generators":{list}}}"#).into(),
        (Some((_, value)), None) => value.trim().into(),
        _ => text.into(),
    }
}

/// Reads an element, or only as many of its diagonals as are needed.
fn read_element(argument: &str, precision: Option<usize>, host: &mut Host) -> Result<Element> {
    let control = host.control();
    let element = host.read_with(argument, |text| match precision {
        Some(precision) => Calculator::new().truncated_element(&without_summary(text), precision, &control),
        None => Calculator::new().element(&without_summary(text), &control),
    })?;
    host.show_input(&element);
    Ok(element)
}

//! The host behind the `combimat` command.
//!
//! A [`Plugin`] gives a subject's name, commands and worked examples. The host owns the rest: input, formats,
//! shards, progress, exit codes and `verify`.
//!
//! ```
//! use combimat::{App, Host, Plugin, Report, Result, clap};
//!
//! struct Squares;
//!
//! #[derive(clap::Subcommand)]
//! enum Command {
//!     /// The square of N
//!     Of { n: u32 },
//! }
//!
//! impl Plugin for Squares {
//!     const NAME: &'static str = "squares";
//!     const ABOUT: &'static str = "Square numbers";
//!     type Command = Command;
//!
//!     fn run(&self, Command::Of { n }: Command, host: &mut Host) -> Result<()> {
//!         host.emit(Report::keyed("square", &u64::from(n).pow(2).to_string()))
//!     }
//! }
//!
//! let outcome = App::new().with(Squares).capture(["squares", "of", "12", "--format", "json"]);
//! assert_eq!(outcome.stdout, "{\"square\":\"144\"}\n");
//! ```
#![forbid(unsafe_code)]

mod app;
mod host;
mod input;
#[cfg(any(feature = "boolmat", feature = "tori"))]
mod matrices;
mod output;
mod plugin;
pub mod plugins;
mod results;
mod verify;

pub use anyhow::{Error, Result, anyhow, bail};
pub use app::App;
pub use host::{Host, Outcome};
pub use input::{Input, MAX_INPUT_BYTES};
pub use output::Format;
pub use plugin::Plugin;
pub use results::{List, ListArgs, Report, SampleArgs};
pub use {clap, jobs, notation};

#[cfg(all(doctest, feature = "bpm"))]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/extending.md")]
struct Readme;

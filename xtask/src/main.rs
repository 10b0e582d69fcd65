//! The workspace's tasks: `cargo xtask --help` lists them, and docs/development.md describes them.
#![forbid(unsafe_code)]

mod bench;
mod python;
mod shell;
mod venv;

use anyhow::Result;
use clap::Parser;

/// Lint, test, bench and package the workspace.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Time combimat beside its peers, and rewrite those rows of docs/performance.md
    Bench(bench::Options),
    /// Build some modules of the Python package quickly, and run their tests and type checks
    Python(python::Options),
    #[command(hide = true)]
    Measure(bench::Measure),
}

fn main() -> Result<()> {
    std::env::set_current_dir(shell::root())?;
    match Task::parse() {
        Task::Bench(options) => bench::run(&options),
        Task::Python(options) => python::run(&options),
        Task::Measure(measure) => measure.run(),
    }
}

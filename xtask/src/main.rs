//! The workspace's tasks: `cargo xtask --help` lists them, and docs/development.md describes them.
#![forbid(unsafe_code)]

mod bench;
mod compat;
mod dist;
mod figures;
mod lint;
mod portability;
mod python;
mod shell;
mod test;
mod toolchain;
mod venv;

use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

/// Lint, test, bench and package the workspace.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run rustfmt, clippy and rustdoc, then ruff, mypy and stubtest
    Lint(python::Need),
    /// Run the Rust tests and check the snapshots, then build the wheel and run pytest
    Test(python::Need),
    /// Run the ignored, long tests in the release profile
    Long(test::Packages),
    /// Rewrite the snapshots from today's output, to be reviewed with `git diff`
    Snapshots,
    /// Check each crate with no features, and with each feature alone
    Features(test::Packages),
    /// Check the workspace on the oldest Rust that it names, for Windows, and on aarch64 under qemu
    Portability(portability::Options),
    /// Hold the Rust and Python interfaces against the last release
    Compat(compat::Options),
    /// Build some modules of the Python package quickly, and run their tests and type checks
    Python(python::Options),
    /// Time combimat beside its peers, and rewrite those rows of docs/performance.md
    Bench(bench::Options),
    /// Render each kind of figure and LaTeX form to PNG in target/figures
    Figures(figures::Options),
    /// Build the source archive, the command, the wheel and the sdist into dist/
    Dist(dist::Options),
    #[command(hide = true)]
    Measure(bench::Measure),
}

fn main() -> ExitCode {
    // A failed check is no bug of ours, so it gets no backtrace.
    run().inspect_err(|error| eprintln!("error: {error:#}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn run() -> Result<()> {
    std::env::set_current_dir(shell::root())?;
    match Task::parse() {
        Task::Lint(need) => lint::run(&need),
        Task::Test(need) => test::run(&need),
        Task::Long(packages) => test::long(&packages),
        Task::Snapshots => test::rewrite_snapshots(),
        Task::Features(packages) => lint::features(&packages),
        Task::Portability(options) => portability::run(&options),
        Task::Compat(options) => compat::run(&options),
        Task::Python(options) => python::run(&options),
        Task::Bench(options) => bench::run(&options),
        Task::Figures(options) => figures::run(&options),
        Task::Dist(options) => dist::run(&options),
        Task::Measure(measure) => measure.run(),
    }
}

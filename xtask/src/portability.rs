//! `cargo xtask portability`: the workspace on the oldest Rust that it names, for three kinds of machine.

use std::process::Command;

use anyhow::{Result, ensure};

use crate::shell::{self, Succeed, command};
use crate::toolchain::Toolchain;

const WINDOWS: &str = "x86_64-pc-windows-msvc";
const ARM: &str = "aarch64-unknown-linux-gnu";
const ARM_LINKER: &str = "aarch64-linux-gnu-gcc";
const ARM_EMULATOR: &str = "qemu-aarch64";

#[derive(clap::Args)]
pub(crate) struct Options {
    /// What to check
    #[arg(value_enum, default_values = ["oldest", "windows", "aarch64"])]
    parts: Vec<Part>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Part {
    /// Type-check all code, tests too
    Oldest,
    /// Type-check the libraries, the command and the Python package for Windows
    Windows,
    /// Run the tests of the kernels, and `verify`, on aarch64 under qemu
    Aarch64,
    /// Run the first two commands of the README, which takes as long as CI
    Readme,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let target = |part: &Part| match part {
        Part::Windows => Some(WINDOWS),
        Part::Aarch64 => Some(ARM),
        Part::Oldest | Part::Readme => None,
    };
    let rust = Toolchain::oldest(&Vec::from_iter(options.parts.iter().filter_map(target)))?;
    let check = "check --locked --workspace --all-features --keep-going";
    shell::all(options.parts.iter().map(|part| match part {
        Part::Oldest => rust.cargo(check).arg("--all-targets").run(),
        Part::Windows => rust.cargo(check).args(["--target", WINDOWS]).run(),
        Part::Aarch64 => emulate(&rust),
        Part::Readme => {
            rust.cargo("run --locked --release -p combimat -- verify").run()?;
            rust.cargo("xtask test").run()
        }
    }))
}

fn emulate(rust: &Toolchain) -> Result<()> {
    ensure!(
        [ARM_LINKER, ARM_EMULATOR].iter().all(|program| shell::works(&mut command(program, "--version"))),
        "this needs {ARM_LINKER} and {ARM_EMULATOR}; on Debian, install gcc-aarch64-linux-gnu and qemu-user"
    );
    // Optimising would take longer than emulating.
    let plain = "profile.dev.opt-level=0";
    let cargo = |task: &str, words: &str| -> Command {
        let mut cargo = rust.cargo(&format!("{task} --locked --target {ARM} --config {plain} {words}"));
        let setting = |key| format!("CARGO_TARGET_{}_{key}", ARM.to_uppercase().replace('-', "_"));
        cargo.env(setting("LINKER"), ARM_LINKER);
        cargo.env(setting("RUNNER"), format!("{ARM_EMULATOR} -L /usr/aarch64-linux-gnu"));
        cargo
    };
    // A test that holds a kernel against its twin has the word in its name. With the command among the
    // packages, both runs have the same features and share their builds.
    let with_kernels = "-p bandgroup -p boolmat -p diagonal -p tori -p combimat";
    shell::all([
        cargo("test", &format!("{with_kernels} --no-fail-fast --lib --test suite -- kernel")).run(),
        cargo("run", "-p combimat -- verify").run(),
    ])
}

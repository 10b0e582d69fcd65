//! The Python package: its tools, a quick build of it, and its checks.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use clap::builder::PossibleValuesParser;

use crate::shell::{self, Succeed};
use crate::venv::{self, Venv};

const SUBJECTS: [&str; 6] = ["bandgroup", "boolmat", "bpm", "diagonal", "partitions", "tori"];
const CRATE: &str = "crates/python";

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The modules to build and check [default: all, as the wheel]
    #[arg(value_parser = PossibleValuesParser::new(SUBJECTS))]
    subjects: Vec<String>,
    /// Only build, into target/python; put that on PYTHONPATH to use it
    #[arg(long)]
    build_only: bool,
    /// More arguments for pytest
    #[arg(last = true)]
    pytest: Vec<String>,
}

#[derive(clap::Args)]
pub(crate) struct Need {
    /// Fail on a machine without Python, instead of skipping that part
    #[arg(long)]
    require_python: bool,
}

impl Need {
    /// The [`tools`], or nothing after saying that `part` is skipped.
    pub(crate) fn tools(&self, part: &str) -> Result<Option<Venv>> {
        if self.require_python || venv::system_python().is_some() {
            return tools().map(Some);
        }
        eprintln!("SKIPPED {part}: this machine has no Python 3.10 or later with its venv module.");
        Ok(None)
    }
}

/// Runs maturin with the arguments in `words`, and gives the file that it made.
pub(crate) fn maturin(tools: &Venv, words: &str) -> Result<PathBuf> {
    let out = shell::fresh("wheels")?;
    let mut maturin = shell::command(tools.program("maturin"), words);
    maturin.arg("--out").arg(&out).current_dir(CRATE).env("CARGO_TARGET_DIR", shell::target()).run()?;
    shell::files(&out)?.pop().context("maturin made no file")
}

/// The environment with the tools of requirements-dev.txt.
pub(crate) fn tools() -> Result<Venv> {
    let venv = Venv::open("venv", "COMBIMAT_TOOLS")?;
    venv.require_file(&Path::new(CRATE).join("requirements-dev.txt"))?;
    Ok(venv)
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let subjects: Vec<_> = options.subjects.iter().map(String::as_str).collect();
    if options.build_only {
        return build(if subjects.is_empty() { &SUBJECTS } else { &subjects }).map(drop);
    }
    let tools = tools()?;
    let package = if subjects.is_empty() {
        shell::cargo("build -p combimat").run()?;
        Package::from_wheel(&tools)?
    } else {
        Package { tools: &tools, folder: build(&subjects)? }
    };
    let tested = package.pytest(&subjects)?.args(&options.pytest).run();
    shell::all([tested, package.check_types(&subjects)])
}

/// Builds the modules of `subjects` in the dev profile, and lays the package out in `target/python`.
fn build(subjects: &[&str]) -> Result<PathBuf> {
    use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};

    let mut cargo = shell::cargo("rustc -p combimat-python --features");
    cargo.arg(subjects.join(","));
    if cfg!(target_os = "macos") {
        cargo.args(["--", "-Clink-arg=-undefined", "-Clink-arg=dynamic_lookup"]);
    }
    cargo.run()?;
    let folder = shell::fresh("python")?;
    shell::copy_folder(&Path::new(CRATE).join("python"), &folder)?;
    let module = if cfg!(windows) { "combimat/_native.pyd" } else { "combimat/_native.abi3.so" };
    std::fs::copy(
        shell::target().join(format!("debug/{DLL_PREFIX}_native{DLL_SUFFIX}")),
        folder.join(module),
    )?;
    Ok(folder)
}

/// The package in a folder of its own, so that no environment keeps an old copy.
pub(crate) struct Package<'a> {
    tools: &'a Venv,
    folder: PathBuf,
}

impl<'a> Package<'a> {
    /// Builds the wheel and installs it. It is not optimised, as it shares few builds with the Rust tests.
    pub(crate) fn from_wheel(tools: &'a Venv) -> Result<Self> {
        let words = "build --profile dev --config profile.dev.opt-level=0 --compatibility linux --compression-level 1";
        let wheel = maturin(tools, words)?;
        let folder = shell::fresh("python")?;
        tools.pip_install("--no-deps --target").args([&folder, &wheel]).run()?;
        Ok(Self { tools, folder })
    }

    fn python(&self, words: &str) -> Command {
        let mut python = self.tools.python(words);
        python.current_dir(CRATE).env("PYTHONPATH", &self.folder).env("MYPYPATH", "python");
        python
    }

    /// The tests of `subjects`, or all if there are none.
    pub(crate) fn pytest(&self, subjects: &[&str]) -> Result<Command> {
        let mut pytest = self.python("-m pytest -q --tb=short");
        let command = format!("debug/combimat{}", std::env::consts::EXE_SUFFIX);
        pytest.env("COMBIMAT_COMMAND", shell::target().join(command));
        if !subjects.is_empty() {
            let words: Vec<_> = subjects.iter().flat_map(|subject| keywords(subject)).collect();
            let files = shell::files(&Path::new(CRATE).join("tests"))?;
            let names = files
                .iter()
                .filter_map(|file| file.file_name()?.to_str())
                .filter(|name| name.ends_with(".py"));
            let chosen = names.filter(|name| words.iter().any(|word| name.contains(word)));
            pytest.args(chosen.map(|name| format!("tests/{name}")));
            pytest.args(["tests/test_docs.py", "-k", &words.join(" or ")]);
        }
        Ok(pytest)
    }

    /// mypy on the package's source, and stubtest on the modules of `subjects`, or on all if there are none.
    pub(crate) fn check_types(&self, subjects: &[&str]) -> Result<()> {
        self.tools.python("-m mypy python/combimat").current_dir(CRATE).run()?;
        let mut stubtest = self
            .python("-m mypy.stubtest --concise --allowlist stubtest-allowed.txt --ignore-unused-allowlist");
        stubtest.args(subjects.iter().map(|subject| format!("combimat.{subject}")));
        stubtest.args(subjects.is_empty().then_some("combimat")).run()
    }
}

/// The words in the names of a subject's test files, modules and pages.
fn keywords(subject: &str) -> Vec<&str> {
    match subject {
        "bandgroup" => vec![subject, "bianchi"],
        "boolmat" => vec![subject, "semigroup"],
        "bpm" => vec![subject, "freeman_umble"],
        _ => vec![subject],
    }
}

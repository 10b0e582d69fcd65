//! `cargo xtask compat`: what a program could use in the last release is still there.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::python;
use crate::shell::{self, Succeed, cargo, command};

/// The last released commit.
pub(crate) const RELEASE: &str = "27040ef";
/// Each version reads the rustdoc of a few versions of Rust only; this one runs on Rust 1.93 and later.
const SEMVER_CHECKS: &str = "cargo-semver-checks@0.51.0";
/// The packages of the release that are no library for users.
const INTERNAL: [&str; 4] = ["combimat-python", "combimat-testkit", "seventh-plugin", "xtask"];

#[derive(clap::Args)]
pub(crate) struct Options {
    /// What to compare
    #[arg(value_enum, default_values = ["rust", "programs", "python"])]
    parts: Vec<Part>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Part {
    /// The public items of each crate, by cargo-semver-checks
    Rust,
    /// The release's tests, examples and fronts, which must compile against today's libraries
    Programs,
    /// The names and signatures of the Python package
    Python,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let release = unpack_release()?;
    shell::all(options.parts.iter().map(|part| match part {
        Part::Rust => compare_rustdoc(&release),
        Part::Programs => compile_programs(&release),
        Part::Python => {
            let package = Path::new("crates/python/python/combimat");
            python::tools()?.python("xtask/compat.py").arg(release.join(package)).arg(package).run()
        }
    }))
}

/// The files of the release, under the target folder.
pub(crate) fn unpack_release() -> Result<PathBuf> {
    let folder = shell::target().join(format!("release-{RELEASE}"));
    if !folder.is_dir() {
        let unfinished = shell::fresh("release-unfinished")?;
        let archive = unfinished.with_extension("tar");
        let written = command("git", &format!("archive {RELEASE} --output")).arg(&archive).run();
        written.context("this needs a clone with its history")?;
        command("tar", "-xf").arg(&archive).arg("-C").arg(&unfinished).run()?;
        std::fs::remove_file(archive)?;
        std::fs::rename(unfinished, &folder)?;
    }
    Ok(folder)
}

fn compare_rustdoc(release: &Path) -> Result<()> {
    let checker = semver_checks()?;
    let (before, now) = (rustdoc(release, "before")?, rustdoc(&shell::root(), "now")?);
    shell::all(before.iter().map(|(name, old)| {
        let new = now.get(name).with_context(|| format!("the released crate {name} is gone"))?;
        // The version stays, so the checker is told that this release may only add.
        let mut check = command(&checker, "semver-checks --release-type minor --baseline-rustdoc");
        check.arg(old).arg("--current-rustdoc").arg(new).run()
    }))
}

/// The checker on the path, or one installed under the target folder.
fn semver_checks() -> Result<PathBuf> {
    let name = "cargo-semver-checks";
    let tools = shell::scratch("tools")?;
    let own = tools.join("bin").join(name);
    let works = |program: &PathBuf| shell::works(&mut command(program, "--version"));
    if let Some(found) = [name.into(), own.clone()].into_iter().find(works) {
        return Ok(found);
    }
    // Optimising it would take longer than many runs.
    cargo(&format!("install --locked --debug {SEMVER_CHECKS} --root")).arg(tools).run()?;
    Ok(own)
}

/// Writes the rustdoc JSON of each library of a workspace, and gives the files by the names of the packages.
fn rustdoc(workspace: &Path, name: &str) -> Result<BTreeMap<String, PathBuf>> {
    let mut doc = cargo_in(workspace, "doc --quiet --locked --workspace --lib --all-features --no-deps");
    let flags = "-Z unstable-options --output-format json --document-private-items --document-hidden-items";
    doc.args(INTERNAL.map(|name| format!("--exclude={name}")));
    doc.env("RUSTDOCFLAGS", format!("{flags} --cap-lints allow"));
    forget_members(workspace)?;
    let written = shell::fresh("compat/doc")?;
    doc.run()?;
    let kept = shell::fresh(&format!("compat/{name}"))?;
    shell::copy_folder(&written, &kept)?;
    let named = |file: PathBuf| Some((file.file_stem()?.to_str()?.to_owned(), file));
    let files = shell::files(&kept)?.into_iter().filter(|file| file.extension().is_some_and(|e| e == "json"));
    let files: BTreeMap<_, _> = files.filter_map(named).collect();
    ensure!(!files.is_empty(), "rustdoc wrote no JSON");
    Ok(files)
}

/// Cargo in any workspace, with one target folder for all, which saves building the dependencies again.
fn cargo_in(workspace: &Path, words: &str) -> Command {
    let mut cargo = cargo(words);
    cargo.current_dir(workspace).env("CARGO_TARGET_DIR", shell::target().join("compat"));
    // Only for rustdoc's JSON, but build scripts watch it.
    cargo.env("RUSTC_BOOTSTRAP", "1");
    cargo
}

/// `--package=NAME` for each member of a workspace.
fn members(workspace: &Path) -> Result<Vec<String>> {
    let metadata = cargo_in(workspace, "metadata --no-deps --format-version 1").read()?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    let packages = metadata["packages"].as_array().context("cargo lists no packages")?.iter();
    Ok(packages.filter_map(|package| Some(format!("--package={}", package["name"].as_str()?))).collect())
}

/// Cargo knows a member by its path within the workspace, and would take another workspace's build for it.
fn forget_members(workspace: &Path) -> Result<()> {
    cargo_in(workspace, "clean --quiet").args(members(workspace)?).read().map(drop)
}

/// cargo-semver-checks does not compare types, nor follow what one crate takes from another. So today's
/// workspace is copied with the released tests, examples and Python bindings in place of its own.
fn compile_programs(release: &Path) -> Result<()> {
    let mixed = shell::fresh("released-programs")?;
    let mut copies = BTreeMap::new();
    for file in command("git", "ls-files --cached --others --exclude-standard").read()?.lines() {
        // Today's manifests name today's examples.
        let file = Path::new(file);
        if (!is_program(file) || lies_within(file, "examples")) && file.is_file() {
            copies.insert(file.to_owned(), file.to_owned());
        }
    }
    for file in shell::files(release)? {
        let relative = file.strip_prefix(release)?.to_owned();
        if is_program(&relative) {
            copies.insert(relative, file);
        }
    }
    for (relative, source) in copies {
        let copy = mixed.join(relative);
        std::fs::create_dir_all(copy.parent().expect("a file lies in a folder"))?;
        std::fs::copy(source, copy)?;
    }
    forget_members(&mixed)?;
    let words = "check --quiet --locked --lib --bins --test=* --examples --all-features --keep-going";
    let released = members(release)?.into_iter().filter(|flag| flag != "--package=xtask");
    cargo_in(&mixed, words).args(released).run()
}

/// Whether a file of the checkout is Rust that uses the libraries as a user's program does.
fn is_program(file: &Path) -> bool {
    let is_rust = file.extension().is_some_and(|extension| extension == "rs");
    (is_rust && (lies_within(file, "examples") || file.starts_with("crates/python/src")))
        || lies_within(file, "tests")
}

fn lies_within(file: &Path, folder: &str) -> bool {
    file.components().any(|part| part.as_os_str() == folder)
}

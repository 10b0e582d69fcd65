//! `cargo xtask test`, `long` and `snapshots`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::python::{self, Package};
use crate::shell::{self, Succeed, cargo};

const SNAPSHOTS: &str = "snapshots";

#[derive(clap::Args)]
pub(crate) struct Packages {
    /// The crates, by package name [default: all]
    packages: Vec<String>,
}

impl Packages {
    /// The name and cargo's description of each chosen crate.
    pub(crate) fn described(&self) -> Result<Vec<(String, Value)>> {
        let metadata: Value = serde_json::from_str(&cargo("metadata --no-deps --format-version 1").read()?)?;
        let packages = metadata["packages"].as_array().context("cargo lists no packages")?.iter();
        let mut all: Vec<_> = packages
            .filter_map(|package| Some((package["name"].as_str()?.to_owned(), package.clone())))
            .collect();
        for wanted in &self.packages {
            ensure!(all.iter().any(|(name, _)| name == wanted), "the workspace has no package {wanted}");
        }
        all.retain(|(name, _)| self.packages.is_empty() || self.packages.contains(name));
        Ok(all)
    }
}

pub(crate) fn run(need: &python::Need) -> Result<()> {
    let rust = rust_tests("no").and_then(|strays| {
        let lines: String = strays.iter().map(|path| format!("\n  {}", path.display())).collect();
        ensure!(
            strays.is_empty(),
            "pending, or read by no test (`cargo xtask snapshots` removes them):{lines}"
        );
        Ok(())
    });
    let python = need.tools("the tests of the Python package").and_then(|tools| match tools {
        Some(tools) => Package::from_wheel(&tools)?.pytest(&[])?.run(),
        None => Ok(()),
    });
    shell::all([rust, python])
}

/// Builds only the crates that have long tests, as the others' tests would take many minutes to optimise.
pub(crate) fn long(chosen: &Packages) -> Result<()> {
    let is_long = |line: &str| line.trim_start().starts_with("#[ignore");
    let has_long = |file: &PathBuf| std::fs::read_to_string(file).is_ok_and(|text| text.lines().any(is_long));
    let mut flags = Vec::new();
    for (name, package) in chosen.described()? {
        let folder = package["manifest_path"].as_str().and_then(|path| Path::new(path).parent());
        if shell::files(folder.context("a package has no folder")?)?.iter().any(has_long) {
            flags.push(format!("--package={name}"));
        }
    }
    ensure!(!flags.is_empty(), "these crates have no long tests");
    cargo("test --release --tests --all-features --no-fail-fast").args(flags).args(["--", "--ignored"]).run()
}

pub(crate) fn rewrite_snapshots() -> Result<()> {
    rust_tests("always")?.into_iter().try_for_each(std::fs::remove_file)?;
    eprintln!("Check each change against a paper, a vector or brute force before you commit it.");
    shell::command("git", "status --short").arg(SNAPSHOTS).run()
}

/// Runs all Rust tests with insta in the mode `update`, and gives the snapshots that none of them read.
fn rust_tests(update: &str) -> Result<Vec<PathBuf>> {
    let references = shell::fresh("snapshot-references")?.join("list");
    std::fs::write(&references, "")?;
    cargo("test --workspace --all-features --no-fail-fast -- --quiet")
        .env("INSTA_UPDATE", update)
        .env("INSTA_SNAPSHOT_REFERENCES_FILE", &references)
        .run()?;
    let files = [shell::files(Path::new(SNAPSHOTS))?, shell::files(Path::new("crates"))?].concat();
    Ok(strays(files, &std::fs::read_to_string(references)?))
}

/// Those of `files` that are pending snapshots, or snapshots not among the lines of `references`.
fn strays(mut files: Vec<PathBuf>, references: &str) -> Vec<PathBuf> {
    let read: HashSet<_> = references.lines().flat_map(std::fs::canonicalize).collect();
    files.retain(|file| {
        let ends = |ending| file.to_string_lossy().ends_with(ending);
        let is_read = || file.canonicalize().is_ok_and(|file| read.contains(&file));
        ends(".snap.new") || ends(".pending-snap") || (ends(".snap") && !is_read())
    });
    files
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pending_and_unread_snapshots_are_strays() -> Result<()> {
        let folder = shell::fresh("stray-snapshots")?;
        let files = ["read.snap", "read.snap.new", "unread.snap", "code.rs"].map(|name| folder.join(name));
        files.iter().try_for_each(|file| std::fs::write(file, ""))?;
        let references = format!("{}/./read.snap\n", folder.display());
        assert_eq!(strays(files.to_vec(), &references), files[1..3]);
        Ok(())
    }
}

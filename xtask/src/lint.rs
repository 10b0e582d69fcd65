//! `cargo xtask lint` and `cargo xtask features`.

use std::path::Path;

use anyhow::{Context, Result};

use crate::python::{self, Package};
use crate::shell::{self, Succeed, cargo};
use crate::test::Packages;

/// Goes on after a failure, so that one run shows them all.
pub(crate) fn run(need: &python::Need) -> Result<()> {
    let mut results = vec![
        cargo("fmt --all --check").run(),
        cargo("clippy --workspace --all-targets --all-features --keep-going -- -D warnings").run(),
        cargo("doc --workspace --all-features --no-deps --keep-going")
            .env("RUSTDOCFLAGS", "-D warnings -D missing_docs")
            .run(),
    ];
    if Path::new("fuzz/Cargo.toml").exists() {
        results.push(cargo("fmt --check --manifest-path fuzz/Cargo.toml").run());
    }
    if let Some(tools) = need.tools("ruff, mypy and stubtest")? {
        results.push(tools.python("-m ruff format --check --quiet").run());
        results.push(tools.python("-m ruff check").run());
        results.push(Package::from_wheel(&tools).and_then(|package| package.check_types(&[])));
    }
    shell::all(results)
}

pub(crate) fn features(chosen: &Packages) -> Result<()> {
    let mut results = Vec::new();
    for (name, package) in chosen.described()? {
        let features = package["features"].as_object().context("cargo lists no features")?.keys();
        let alone = features.filter(|name| *name != "default").map(|name| format!("--features {name}"));
        for flag in [String::new()].into_iter().chain(alone) {
            results.push(
                cargo(&format!("clippy -q -p {name} --no-default-features {flag} -- -D warnings")).run(),
            );
        }
        // In the workspace another crate may turn on a feature that these tests need.
        results.push(cargo(&format!("clippy -q -p {name} --all-targets -- -D warnings")).run());
    }
    shell::all(results)
}

//! The oldest Rust that the workspace names, from rustup or else from conda-forge.

use std::env::consts::EXE_SUFFIX;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::shell::{self, Succeed, command};

/// The workspace's `rust-version`, as its first release.
pub(crate) const OLDEST: &str = concat!(env!("CARGO_PKG_RUST_VERSION"), ".0");
const LENT: &str = "COMBIMAT_OLDEST_RUST";

/// A folder with `bin/cargo` and `bin/rustc`.
pub(crate) struct Toolchain(PathBuf);

impl Toolchain {
    /// Finds or installs it, with the standard libraries of `targets` besides this machine's.
    pub(crate) fn oldest(targets: &[&str]) -> Result<Self> {
        if let Some(folder) = std::env::var_os(LENT) {
            let lent = Self(std::path::absolute(folder)?);
            ensure!(lent.serves(targets), "{LENT} does not name Rust {OLDEST} with the targets {targets:?}");
            return Ok(lent);
        }
        let own = Self(shell::target().join(format!("rust-{OLDEST}")));
        if own.serves(targets) {
            return Ok(own);
        }
        if let Some(toolchain) = Self::from_rustup(targets) {
            return Ok(toolchain);
        }
        let verb = if own.serves(&[]) { "install" } else { "create" };
        command("micromamba", &format!("{verb} --quiet --yes --channel conda-forge rust={OLDEST}"))
            .args(targets.iter().map(|target| format!("rust-std-{target}={OLDEST}")))
            .arg("--prefix")
            .arg(&own.0)
            .run()
            .with_context(|| format!("Rust {OLDEST} comes from rustup or micromamba, and both failed"))?;
        Ok(own)
    }

    fn from_rustup(targets: &[&str]) -> Option<Self> {
        let mut install =
            command("rustup", &format!("toolchain install {OLDEST} --profile minimal --no-self-update"));
        // It may fail for want of a network, and have the toolchain all the same.
        shell::works(install.args(targets.iter().map(|target| format!("--target={target}"))));
        let mut which = command("rustup", &format!("which --toolchain {OLDEST} cargo"));
        let cargo = String::from_utf8(which.env("RUSTUP_AUTO_INSTALL", "0").output().ok()?.stdout).ok()?;
        let folder = PathBuf::from(cargo.trim()).ancestors().nth(2)?.to_owned();
        Some(Self(folder)).filter(|toolchain| toolchain.serves(targets))
    }

    fn program(&self, name: &str) -> PathBuf {
        self.0.join(format!("bin/{name}{EXE_SUFFIX}"))
    }

    fn serves(&self, targets: &[&str]) -> bool {
        let version = command(self.program("rustc"), "--version").output();
        version.is_ok_and(|version| version.stdout.starts_with(format!("rustc {OLDEST} ").as_bytes()))
            && targets.iter().all(|target| self.0.join("lib/rustlib").join(target).is_dir())
    }

    /// Its cargo, with the arguments in `words` and a target folder of its own.
    pub(crate) fn cargo(&self, words: &str) -> Command {
        let mut cargo = command(self.program("cargo"), words);
        cargo.env("RUSTC", self.program("rustc")).env("RUSTDOC", self.program("rustdoc"));
        cargo.env("CARGO", self.program("cargo")).env("CARGO_TARGET_DIR", shell::target().join("oldest"));
        cargo
    }
}

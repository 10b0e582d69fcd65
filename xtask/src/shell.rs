//! Running other programs, from the root of the checkout.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// The root of the checkout.
pub(crate) fn root() -> PathBuf {
    // A target folder can be copied or shared, so where cargo runs us counts for more than where it built us.
    let xtask = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    Path::new(&xtask).parent().expect("xtask lies in the checkout").to_owned()
}

/// Cargo's target folder.
pub(crate) fn target() -> PathBuf {
    root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

/// The folder `name` under the target folder, made if it is missing.
pub(crate) fn scratch(name: &str) -> Result<PathBuf> {
    let folder = target().join(name);
    std::fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// The folder `name` under the target folder, emptied.
pub(crate) fn fresh(name: &str) -> Result<PathBuf> {
    std::fs::remove_dir_all(scratch(name)?)?;
    scratch(name)
}

/// All files under a folder, in order.
pub(crate) fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))? {
        let path = entry?.path();
        if path.is_dir() { found.extend(files(&path)?) } else { found.push(path) }
    }
    found.sort();
    Ok(found)
}

/// Copies all files under one folder to another.
pub(crate) fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    for file in files(from)? {
        let copy = to.join(file.strip_prefix(from)?);
        std::fs::create_dir_all(copy.parent().expect("a file lies in a folder"))?;
        std::fs::copy(file, copy)?;
    }
    Ok(())
}

/// `program` with the arguments in `words`, which are split at spaces.
pub(crate) fn command(program: impl AsRef<OsStr>, words: &str) -> Command {
    let mut command = Command::new(program);
    command.args(words.split_whitespace());
    // `cargo run` describes xtask in these. Build scripts that watch them would take that for a change.
    for (name, _) in std::env::vars_os() {
        if name
            .to_str()
            .is_some_and(|name| name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_"))
        {
            command.env_remove(name);
        }
    }
    command
}

/// Cargo with the arguments in `words`.
pub(crate) fn cargo(words: &str) -> Command {
    command(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()), words)
}

/// Words as one would type them into a shell.
pub(crate) fn typed<'a>(words: impl IntoIterator<Item = &'a OsStr>) -> String {
    let checkout = format!("{}/", root().display());
    let quoted = words.into_iter().map(|word| {
        let word = word.to_string_lossy().replace(&checkout, "");
        let plain = |c: char| c.is_ascii_alphanumeric() || "-_./=,:+@".contains(c);
        if !word.is_empty() && word.chars().all(plain) {
            word
        } else {
            format!("'{}'", word.replace('\'', r"'\''"))
        }
    });
    quoted.collect::<Vec<_>>().join(" ")
}

fn shown(command: &Command) -> String {
    let program = Path::new(command.get_program()).file_name();
    typed(program.into_iter().chain(command.get_args()))
}

/// Ways to run a command that must succeed.
pub(crate) trait Succeed {
    /// Shows the command, and runs it on our terminal.
    fn run(&mut self) -> Result<()>;

    /// Its standard output.
    fn read(&mut self) -> Result<String>;

    /// Runs a cargo build, and gives the executables that it made by the names of their targets.
    fn executables(&mut self) -> Result<HashMap<String, PathBuf>>;
}

impl Succeed for Command {
    fn run(&mut self) -> Result<()> {
        eprintln!("$ {}", shown(self));
        let status = self.status().with_context(|| format!("cannot start `{}`", shown(self)))?;
        ensure!(status.success(), "`{}` failed ({status})", shown(self));
        Ok(())
    }

    fn read(&mut self) -> Result<String> {
        let output = self.stderr(Stdio::inherit()).output();
        let output = output.with_context(|| format!("cannot start `{}`", shown(self)))?;
        ensure!(output.status.success(), "`{}` failed ({})", shown(self), output.status);
        Ok(String::from_utf8(output.stdout)?)
    }

    fn executables(&mut self) -> Result<HashMap<String, PathBuf>> {
        eprintln!("$ {}", shown(self));
        let messages = self.arg("--message-format=json-render-diagnostics").read()?;
        let executable = |line| {
            let message: Value = serde_json::from_str(line).ok()?;
            Some((message["target"]["name"].as_str()?.to_owned(), message["executable"].as_str()?.into()))
        };
        Ok(messages.lines().filter_map(executable).collect())
    }
}

/// Fails with every failure among `results`.
pub(crate) fn all(results: impl IntoIterator<Item = Result<()>>) -> Result<()> {
    let failures: Vec<_> =
        results.into_iter().filter_map(Result::err).map(|error| format!("{error:#}")).collect();
    ensure!(failures.is_empty(), "{}", failures.join("\n       "));
    Ok(())
}

/// Whether a command starts and succeeds. Its output is dropped.
pub(crate) fn works(command: &mut Command) -> bool {
    command.output().is_ok_and(|output| output.status.success())
}

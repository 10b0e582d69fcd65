//! Programs under measurement, and what they measured.

use std::ffi::{OsStr, OsString};
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::Stdio;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;
use serde_json::Value;

use super::measure::Usage;
use crate::shell;

const TIMEOUT_SECONDS: u64 = 300;

/// A command line, run from the root of the checkout. Each method gives a changed copy.
#[derive(Clone)]
pub(super) struct Program {
    path: PathBuf,
    /// What a reader would type in place of `path`.
    name: String,
    args: Vec<OsString>,
    env: Vec<(&'static str, OsString)>,
    keep_output: bool,
}

impl Program {
    pub(super) fn new(path: impl Into<PathBuf>, name: impl Into<String>) -> Self {
        let (path, name) = (path.into(), name.into());
        Self { path, name, args: Vec::new(), env: Vec::new(), keep_output: true }
    }

    fn changed(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut copy = self.clone();
        change(&mut copy);
        copy
    }

    /// With one more argument, such as a path.
    pub(super) fn arg(&self, arg: impl AsRef<OsStr>) -> Self {
        self.changed(|program| program.args.push(arg.as_ref().into()))
    }

    /// With more arguments, split and unquoted as a shell would.
    pub(super) fn args(&self, line: impl AsRef<str>) -> Self {
        let words = shlex::split(line.as_ref()).expect("the quotes are balanced");
        self.changed(|program| program.args.extend(words.into_iter().map(OsString::from)))
    }

    /// With an environment variable.
    pub(super) fn env(&self, name: &'static str, value: impl AsRef<OsStr>) -> Self {
        self.changed(|program| program.env.push((name, value.as_ref().into())))
    }

    /// With its output read from the pipe and counted in [`Run::lines`], but not kept.
    pub(super) fn drained(&self) -> Self {
        self.changed(|program| program.keep_output = false)
    }

    /// The quickest of `times` runs, with the quickest of each measurement that any of them printed.
    pub(super) fn best_of(&self, times: usize) -> Result<Run> {
        (1..times).try_fold(self.run()?, |best, _| self.improve(best))
    }

    /// The quickest run of each of two programs. They take turns, so that a slow spell falls on both.
    pub(super) fn best_in_turns(&self, other: &Self, times: usize) -> Result<(Run, Run)> {
        (1..times).try_fold((self.run()?, other.run()?), |best, _| {
            Ok((self.improve(best.0)?, other.improve(best.1)?))
        })
    }

    fn improve(&self, best: Run) -> Result<Run> {
        let run = self.run()?;
        let (mut best, other) = if run.seconds < best.seconds { (run, best) } else { (best, run) };
        best.reports.extend(other.reports);
        Ok(best)
    }

    /// Runs it once. To fail or to time out is an error.
    pub(super) fn run(&self) -> Result<Run> {
        let command = format!("{} {}", self.name, shell::typed(self.args.iter().map(OsString::as_os_str)));
        let command = command.trim_end().trim_end_matches(" --").to_owned();
        let report = shell::scratch("bench")?.join(format!("usage-{}.json", std::process::id()));
        let mut launcher = std::process::Command::new(std::env::current_exe()?);
        launcher.arg("measure").arg(&report).arg(TIMEOUT_SECONDS.to_string());
        launcher.arg("--").arg(&self.path).args(&self.args);
        // Where these are set they hold numpy to an older, slower kernel.
        launcher
            .env_remove("OPENBLAS_CORETYPE")
            .env_remove("OPENBLAS_L2_SIZE")
            .envs(self.env.iter().cloned());
        let mut child = launcher.stdin(Stdio::null()).stdout(Stdio::piped()).spawn()?;

        let mut pipe = BufReader::with_capacity(1 << 16, child.stdout.take().expect("the output is piped"));
        let (mut stdout, mut lines) = (Vec::new(), 0);
        while let chunk @ [_, ..] = pipe.fill_buf()? {
            lines += memchr::memchr_iter(b'\n', chunk).count() as u64;
            if self.keep_output {
                stdout.extend_from_slice(chunk);
            }
            let length = chunk.len();
            pipe.consume(length);
        }
        ensure!(child.wait()?.success(), "cannot start `{command}`");

        let Usage { seconds, peak_bytes, failure } = serde_json::from_slice(&std::fs::read(&report)?)?;
        std::fs::remove_file(report)?;
        if let Some(failure) = failure {
            bail!("`{command}` failed after {seconds:.0} s ({failure})");
        }
        let stdout = String::from_utf8_lossy(&stdout).into_owned();
        let reports = stdout.lines().filter_map(|line| serde_json::from_str(line).ok()).collect();
        Ok(Run { command, seconds, peak_bytes, stdout, lines, reports })
    }
}

/// One run of a [`Program`].
pub(super) struct Run {
    command: String,
    pub(super) seconds: f64,
    pub(super) peak_bytes: u64,
    pub(super) stdout: String,
    pub(super) lines: u64,
    reports: Vec<Report>,
}

/// A line from a program that times itself.
#[derive(Deserialize)]
struct Report {
    name: String,
    seconds: f64,
    /// Null if the work was stopped.
    answer: Value,
}

impl Run {
    /// The whole process. The answer is its output: as JSON if it is that, and otherwise as a string.
    pub(super) fn whole(&self) -> Timing {
        Timing {
            seconds: self.seconds,
            peak_bytes: self.peak_bytes,
            answer: serde_json::from_str(&self.stdout).unwrap_or_else(|_| self.stdout.trim().into()),
            command: self.command.clone(),
        }
    }

    /// The measurement that the program printed under `name`, with the peak memory of the whole process.
    pub(super) fn timing(&self, name: &str) -> Result<Timing> {
        let best = (self.reports.iter().filter(|report| report.name == name))
            .min_by_key(|report| (report.answer.is_null(), Duration::from_secs_f64(report.seconds)))
            .with_context(|| format!("`{}` printed no timing named {name}", self.command))?;
        Ok(Timing { seconds: best.seconds, answer: best.answer.clone(), ..self.whole() })
    }
}

/// One side of a comparison.
#[derive(Clone)]
pub(super) struct Timing {
    pub(super) seconds: f64,
    pub(super) peak_bytes: u64,
    pub(super) answer: Value,
    pub(super) command: String,
}

impl Timing {
    /// The time for each of `items`.
    pub(super) fn per(&self, items: u64) -> Self {
        Self { seconds: self.seconds / items as f64, ..self.clone() }
    }

    /// With only one key of its answer.
    pub(super) fn key(&self, key: &str) -> Self {
        Self { answer: self.answer[key].clone(), ..self.clone() }
    }
}

/// Fails unless two answers are the same. A number equals its decimal string; a null equals nothing.
pub(super) fn agree(what: &str, ours: &Value, theirs: &Value) -> Result<()> {
    ensure!(same(ours, theirs), "{what}: our answer is {ours}, but theirs is {theirs}");
    Ok(())
}

fn same(ours: &Value, theirs: &Value) -> bool {
    match (ours, theirs) {
        (Value::Null, _) => false,
        (Value::Number(number), Value::String(text)) | (Value::String(text), Value::Number(number)) => {
            number.to_string() == *text
        }
        (Value::Array(a), Value::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b)),
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len() && a.iter().all(|(key, a)| b.get(key).is_some_and(|b| same(a, b)))
        }
        _ => ours == theirs,
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn answers_agree_only_in_full() {
        assert!(same(&json!({"count": "7", "ranks": [1, 2]}), &json!({"ranks": ["1", 2], "count": 7})));
        assert!(!same(&json!({"count": 7}), &json!({"count": 7, "digest": "00"})));
        assert!(!same(&json!([1, 2]), &json!([1, 3])));
        assert!(!same(&Value::Null, &Value::Null));
    }
}

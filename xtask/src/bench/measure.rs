//! The wall time and peak memory of one process.
//!
//! The kernel counts what a process inherits at its start towards its peak memory. So each is started by a
//! fresh copy of xtask that holds nothing, and that has no other child.

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::Result;
use serde::{Deserialize, Serialize};

/// Runs `command`, and writes its [`Usage`] to `report`.
#[derive(clap::Args)]
pub(crate) struct Measure {
    report: PathBuf,
    timeout: u64,
    #[arg(last = true, required = true)]
    command: Vec<OsString>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Usage {
    pub(super) seconds: f64,
    pub(super) peak_bytes: u64,
    /// How it ended, unless it succeeded.
    pub(super) failure: Option<String>,
}

impl Measure {
    pub(crate) fn run(&self) -> Result<()> {
        Ok(std::fs::write(&self.report, serde_json::to_string(&self.usage()?)?)?)
    }

    #[cfg(unix)]
    fn usage(&self) -> Result<Usage> {
        use std::os::unix::process::CommandExt;
        use std::time::{Duration, Instant};

        use nix::sys::resource::{UsageWho, getrusage};
        use nix::sys::signal::{Signal, kill};
        use nix::unistd::{Pid, getgid};

        let mut command = std::process::Command::new(&self.command[0]);
        // Naming a group makes this a true fork, which inherits a few pages where a spawn inherits them all.
        command.args(&self.command[1..]).gid(getgid().as_raw());
        let start = Instant::now();
        let mut child = command.spawn()?;
        let (pid, timeout) = (Pid::from_raw(child.id().try_into()?), Duration::from_secs(self.timeout));
        std::thread::spawn(move || {
            std::thread::sleep(timeout);
            kill(pid, Signal::SIGKILL)
        });
        let status = child.wait()?;
        let seconds = start.elapsed().as_secs_f64();
        let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
        let peak_bytes = u64::try_from(getrusage(UsageWho::RUSAGE_CHILDREN)?.max_rss())? * unit;
        Ok(Usage { seconds, peak_bytes, failure: (!status.success()).then(|| status.to_string()) })
    }

    #[cfg(not(unix))]
    fn usage(&self) -> Result<Usage> {
        anyhow::bail!("the benchmarks need Linux or macOS")
    }
}

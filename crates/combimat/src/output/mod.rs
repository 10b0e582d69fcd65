//! Where results go. A file is written beside its target, and takes its place only when it is whole.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;
use tempfile::NamedTempFile;

use crate::{Error, Result, bail, interrupt};

/// The most output kept in memory, for a worked example.
const MAX_CAPTURED_BYTES: usize = 1 << 26;

pub(crate) enum Output {
    Stdout,
    /// A device or a named pipe, which must not be replaced.
    Device(File, PathBuf),
    Draft(NamedTempFile, PathBuf),
    Memory(Vec<u8>),
}

/// The reader has gone, as `head` does. That is no failure.
#[derive(Debug)]
pub(crate) struct ClosedPipe;

impl Output {
    /// Opened before the work, so that a bad path costs no time.
    pub(crate) fn open(path: &Path) -> Result<Self> {
        let open = || {
            let existing = fs::metadata(path).ok();
            if existing.as_ref().is_some_and(|about| !about.is_file()) {
                return Ok(Self::Device(File::options().write(true).open(path)?, path.into()));
            }
            // The file behind a link is replaced, and the link stays.
            let target =
                if existing.is_some() { fs::canonicalize(path)? } else { std::path::absolute(path)? };
            let folder = target.parent().unwrap_or(&target);
            if !folder.is_dir() {
                bail!("there is no such folder as {}", folder.display());
            }
            let draft = tempfile::Builder::new()
                .prefix(".combimat-")
                .make_in(folder, |draft| File::create_new(draft))?;
            interrupt::remove_on_interrupt(draft.path());
            if let Some(about) = existing {
                File::options().append(true).open(&target)?;
                draft.as_file().set_permissions(about.permissions())?;
            }
            Ok(Self::Draft(draft, target))
        };
        open().with_context(|| cannot_write(path))
    }

    pub(crate) fn is_terminal(&self) -> bool {
        matches!(self, Self::Stdout) && io::stdout().is_terminal()
    }

    pub(crate) fn write(&mut self, bytes: &[u8]) -> Result<()> {
        let (written, path) = match self {
            Self::Stdout => (
                io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
                Path::new("standard output"),
            ),
            Self::Device(file, path) => (file.write_all(bytes), &**path),
            Self::Draft(draft, path) => (draft.as_file_mut().write_all(bytes), &**path),
            Self::Memory(kept) if kept.len() + bytes.len() > MAX_CAPTURED_BYTES => {
                bail!(
                    "the output is longer than the limit of {MAX_CAPTURED_BYTES} bytes; use --limit or --digest"
                )
            }
            Self::Memory(kept) => (kept.write_all(bytes), Path::new("memory")),
        };
        written.map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Error::msg(ClosedPipe),
            _ => Error::new(error).context(cannot_write(path)),
        })
    }

    /// Puts a file in its place, and returns what was kept in memory.
    pub(crate) fn finish(self) -> Result<Vec<u8>> {
        match self {
            Self::Draft(draft, path) => {
                let keep = || draft.as_file().sync_all().and_then(|()| Ok(draft.persist(&path)?));
                keep().map(|_| Vec::new()).with_context(|| cannot_write(&path))
            }
            Self::Memory(kept) => Ok(kept),
            Self::Stdout | Self::Device(..) => Ok(Vec::new()),
        }
    }
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

impl fmt::Display for ClosedPipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the pipe is closed")
    }
}

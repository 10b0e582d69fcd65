//! Where results go. A file is written beside its target, and takes its place only when it is whole.

mod compression;
mod format;
mod name;
mod target;

use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;

pub(crate) use self::compression::Compression;
use self::compression::Encoder;
pub use self::format::Format;
pub(crate) use self::name::Name;
use self::target::Target;
use crate::{Error, Result, bail};

/// The most output kept in memory, for a worked example.
const MAX_CAPTURED_BYTES: usize = 1 << 26;

pub(crate) enum Output {
    Stdout,
    File(Box<Named>),
    Memory(Vec<u8>),
}

/// The file that `-o` names.
pub(crate) struct Named {
    path: PathBuf,
    target: Target,
    compression: Option<Compression>,
    /// Present from the first bytes on, if they are to be compressed.
    encoder: Option<Encoder>,
}

/// The reader has gone, as `head` does. That is no failure.
#[derive(Debug)]
pub(crate) struct ClosedPipe;

impl Output {
    /// Opened before the work, so that a bad path costs no time.
    pub(crate) fn open(path: &Path, compression: Option<Compression>) -> Result<Self> {
        let target = Target::open(path).with_context(|| cannot_write(path))?;
        Ok(Self::File(Box::new(Named { path: path.into(), target, compression, encoder: None })))
    }

    pub(crate) fn is_terminal(&self) -> bool {
        matches!(self, Self::Stdout) && io::stdout().is_terminal()
    }

    #[cfg_attr(not(feature = "boolmat"), allow(dead_code))]
    pub(crate) fn is_compressed(&self) -> bool {
        matches!(self, Self::File(file) if file.compression.is_some())
    }

    pub(crate) fn replaces(&self, path: &Path) -> bool {
        matches!(self, Self::File(file) if file.target.replaces(path))
    }

    pub(crate) fn write(&mut self, bytes: &[u8]) -> Result<()> {
        match self {
            Self::Stdout => {
                let written = io::stdout().write_all(bytes).and_then(|()| io::stdout().flush());
                written.map_err(|error| failure(error, Path::new("standard output")))
            }
            Self::File(file) => file.write(bytes).map_err(|error| failure(error, &file.path)),
            Self::Memory(kept) if kept.len() + bytes.len() > MAX_CAPTURED_BYTES => {
                bail!(
                    "the output is longer than the limit of {MAX_CAPTURED_BYTES} bytes; use --limit or --digest"
                )
            }
            Self::Memory(kept) => Ok(kept.write_all(bytes)?),
        }
    }

    /// Puts a file in its place, and returns what was kept in memory.
    pub(crate) fn finish(self) -> Result<Vec<u8>> {
        match self {
            Self::File(mut file) => {
                file.end_stream().map_err(|error| failure(error, &file.path))?;
                file.target.finish().map(|()| Vec::new()).with_context(|| cannot_write(&file.path))
            }
            Self::Memory(kept) => Ok(kept),
            Self::Stdout => Ok(Vec::new()),
        }
    }
}

impl Named {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.encoder.is_none() {
            // What a command has compressed itself is not compressed again.
            self.compression = self.compression.filter(|compression| !compression.starts(bytes));
            self.encoder = self.compression.map(Encoder::new).transpose()?;
        }
        match &mut self.encoder {
            Some(encoder) => self.target.file().write_all(&encoder.pack(bytes)?),
            None => self.target.file().write_all(bytes),
        }
    }

    fn end_stream(&mut self) -> io::Result<()> {
        // An empty result is a whole stream too.
        self.write(&[])?;
        self.encoder.take().map_or(Ok(()), |encoder| self.target.file().write_all(&encoder.finish()?))
    }
}

fn failure(error: io::Error, path: &Path) -> Error {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Error::msg(ClosedPipe),
        _ => Error::new(error).context(cannot_write(path)),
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

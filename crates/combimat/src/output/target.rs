//! What a path stands for, and how a file is replaced without harm to its links and its owner.

use std::fs::{self, File, Metadata};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use anyhow::Context;
use tempfile::NamedTempFile;

use crate::host::interrupt;
use crate::{Result, bail};

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

pub(super) enum Target {
    /// A descriptor, a device or a named pipe, which must not be replaced.
    Stream(File),
    Draft(Draft),
}

/// A result on its way to `place`.
pub(super) struct Draft {
    file: NamedTempFile,
    place: PathBuf,
    /// The old file, if the result must be copied into it: a new one would lack its other names or its owner.
    kept: Option<File>,
}

impl Target {
    pub(super) fn open(path: &Path) -> Result<Self> {
        let existing = match fs::metadata(path) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error.into()),
            about => about.ok(),
        };
        // Links are followed one by one, since the last may dangle or stand for a descriptor.
        let mut place = std::path::absolute(path)?;
        for _ in 0..=MAX_LINKS {
            let folder = place.parent().unwrap_or(&place);
            if let Some(descriptor) = descriptor(&place) {
                return Ok(Self::Stream(descriptor?));
            } else if let Ok(next) = fs::read_link(&place) {
                place = folder.join(next);
            } else if existing.as_ref().is_some_and(|about| !about.is_file()) {
                return Ok(Self::Stream(File::options().write(true).open(path)?));
            } else if folder.is_dir() {
                return Ok(Self::Draft(Draft::new(folder, &place, existing)?));
            } else {
                bail!("there is no such folder as {}", folder.display());
            }
        }
        bail!("there are more than {MAX_LINKS} links in a row")
    }

    pub(super) fn file(&mut self) -> &mut File {
        match self {
            Self::Stream(file) => file,
            Self::Draft(draft) => draft.file.as_file_mut(),
        }
    }

    /// Whether the result will take the place of this file's content.
    pub(super) fn replaces(&self, path: &Path) -> bool {
        matches!(self, Self::Draft(draft) if is_same_file(&draft.place, path).unwrap_or(false))
    }

    pub(super) fn finish(self) -> Result<()> {
        if let Self::Draft(draft) = self { draft.finish() } else { Ok(()) }
    }
}

impl Draft {
    fn new(folder: &Path, place: &Path, existing: Option<Metadata>) -> Result<Self> {
        let file =
            tempfile::Builder::new().prefix(".combimat-").make_in(folder, |path| File::create_new(path))?;
        interrupt::remove_on_interrupt(file.path());
        let mut kept = None;
        if let Some(about) = existing {
            let old = File::options().write(true).open(place)?;
            kept = (!stands_in_for(file.as_file(), &about)).then_some(old);
            file.as_file().set_permissions(about.permissions())?;
        }
        Ok(Self { file, place: place.into(), kept })
    }

    fn finish(mut self) -> Result<()> {
        self.file.as_file().sync_all()?;
        let Some(mut old) = self.kept else {
            return Ok(self.file.persist(&self.place).map(drop).map_err(io::Error::from)?);
        };
        let copied = interrupt::deferring(|| {
            self.file.rewind()?;
            let length = io::copy(self.file.as_file_mut(), &mut old)?;
            old.set_len(length).and_then(|()| old.sync_all())
        });
        self.file.disable_cleanup(copied.is_err());
        copied.with_context(|| format!("the whole result is kept in {}", self.file.path().display()))
    }
}

/// The open file that `path` stands for, if it lies in a folder of descriptors.
#[cfg(unix)]
fn descriptor(path: &Path) -> Option<Result<File>> {
    let number: std::os::fd::RawFd = path.file_name()?.to_str()?.parse().ok()?;
    let folder = path.parent()?.canonicalize().ok()?;
    if !(folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")) {
        return None;
    }
    let is_ours =
        folder.starts_with("/dev") || fs::canonicalize("/proc/self").is_ok_and(|own| folder.starts_with(own));
    Some(if is_ours {
        // A duplicate shares its place in the file with whoever else writes there.
        let duplicate = filedescriptor::FileDescriptor::dup(&number).and_then(|copy| copy.as_file());
        duplicate.map_err(|_| crate::anyhow!("the descriptor {number} is not open"))
    } else {
        File::options().append(true).open(path).map_err(Into::into)
    })
}

#[cfg(not(unix))]
fn descriptor(_: &Path) -> Option<Result<File>> {
    None
}

/// Gives `new` the owner of the old file, and says whether it can then take its place.
#[cfg(unix)]
fn stands_in_for(new: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    let owned_alike = new.metadata().is_ok_and(|new| (new.uid(), new.gid()) == (old.uid(), old.gid()));
    old.nlink() == 1 && (owned_alike || fchown(new, Some(old.uid()), Some(old.gid())).is_ok())
}

/// Here the standard library cannot tell whether a file has other names.
#[cfg(not(unix))]
fn stands_in_for(_: &File, _: &Metadata) -> bool {
    false
}

#[cfg(unix)]
fn is_same_file(a: &Path, b: &Path) -> io::Result<bool> {
    use std::os::unix::fs::MetadataExt;
    let identity = |path| fs::metadata(path).map(|about| (about.dev(), about.ino()));
    Ok(identity(a)? == identity(b)?)
}

#[cfg(not(unix))]
fn is_same_file(a: &Path, b: &Path) -> io::Result<bool> {
    Ok(a.canonicalize()? == b.canonicalize()?)
}

//! The compression that the name of an output file asks for.

use std::io::{self, Write};
use std::mem::take;

use bzip2::write::BzEncoder;
use flate2::write::GzEncoder;
use lzma_rust2::{XzOptions, XzWriter};

/// The higher presets are many times slower on listings, and need 100 MB.
const XZ_PRESET: u32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Compression {
    Gzip,
    Xz,
    Bzip2,
}

impl Compression {
    pub(crate) fn of_extension(extension: &str) -> Option<Self> {
        match extension {
            "gz" => Some(Self::Gzip),
            "xz" => Some(Self::Xz),
            "bz2" => Some(Self::Bzip2),
            _ => None,
        }
    }

    pub(crate) fn of_content(bytes: &[u8]) -> Option<Self> {
        [Self::Gzip, Self::Xz, Self::Bzip2].into_iter().find(|kind| kind.starts(bytes))
    }

    /// Whether `bytes` start as a stream of this kind does.
    pub(super) fn starts(self, bytes: &[u8]) -> bool {
        match self {
            Self::Gzip => bytes.starts_with(b"\x1f\x8b\x08"),
            Self::Xz => bytes.starts_with(b"\xfd7zXZ\0"),
            Self::Bzip2 => bytes.starts_with(b"BZh") && bytes.get(4..10) == Some(b"1AY&SY"),
        }
    }
}

/// It hands its bytes back instead of writing them, so that a run that fails never ends its stream as if whole.
pub(super) enum Encoder {
    Gzip(GzEncoder<Vec<u8>>),
    Xz(Box<XzWriter<Vec<u8>>>),
    Bzip2(BzEncoder<Vec<u8>>),
}

impl Encoder {
    pub(super) fn new(compression: Compression) -> io::Result<Self> {
        Ok(match compression {
            Compression::Gzip => Self::Gzip(GzEncoder::new(Vec::new(), flate2::Compression::default())),
            Compression::Xz => {
                Self::Xz(Box::new(XzWriter::new(Vec::new(), XzOptions::with_preset(XZ_PRESET))?))
            }
            Compression::Bzip2 => Self::Bzip2(BzEncoder::new(Vec::new(), bzip2::Compression::default())),
        })
    }

    /// Takes in `bytes`, and returns as much of the stream as is ready.
    pub(super) fn pack(&mut self, bytes: &[u8]) -> io::Result<Vec<u8>> {
        match self {
            Self::Gzip(encoder) => encoder.write_all(bytes).map(|()| take(encoder.get_mut())),
            Self::Xz(encoder) => encoder.write_all(bytes).map(|()| take(encoder.inner_mut())),
            Self::Bzip2(encoder) => encoder.write_all(bytes).map(|()| take(encoder.get_mut())),
        }
    }

    /// The rest of the stream.
    pub(super) fn finish(self) -> io::Result<Vec<u8>> {
        match self {
            Self::Gzip(encoder) => encoder.finish(),
            Self::Xz(encoder) => encoder.finish(),
            Self::Bzip2(encoder) => encoder.finish(),
        }
    }
}

//! Compressed input, recognised by its content.

use std::io::Read;

use anyhow::Context;

use crate::output::Compression;
use crate::{MAX_INPUT_BYTES, Result, bail};

/// The content of gzip, xz or bzip2 data, with any streams appended to it. Other bytes stay as they are.
pub(crate) fn unpack(bytes: Vec<u8>) -> Result<Vec<u8>> {
    let packed = bytes.as_slice();
    let (name, decoder): (_, Box<dyn Read + '_>) = match Compression::of_content(packed) {
        Some(Compression::Gzip) => ("gzip", Box::new(flate2::read::MultiGzDecoder::new(packed))),
        Some(Compression::Xz) => ("xz", Box::new(lzma_rust2::XzReader::new(packed, true))),
        Some(Compression::Bzip2) => ("bzip2", Box::new(bzip2::read::MultiBzDecoder::new(packed))),
        None => return Ok(bytes),
    };
    let mut unpacked = Vec::new();
    let length = decoder.take(MAX_INPUT_BYTES + 1).read_to_end(&mut unpacked);
    if length.with_context(|| format!("the {name} data is damaged"))? as u64 > MAX_INPUT_BYTES {
        bail!("unpacked, the input is longer than the limit of {MAX_INPUT_BYTES} bytes");
    }
    Ok(unpacked)
}

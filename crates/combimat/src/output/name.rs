//! What the name of an output file asks for: `counts.json.gz` is JSON, compressed with gzip.

use std::path::Path;

use super::Compression;
use crate::{Format, Result, bail};

/// Text under such a name is of no use, so it takes `--format` to get it.
const REFUSED: &[&str] = &["eps", "jpeg", "jpg", "pdf", "png", "xlsx"];
const OTHER_FORMATS: &[&str] = &[
    "bmp", "cbor", "db", "doc", "docx", "dtx", "feather", "g", "g6", "gap", "gexf", "gif", "gml", "graphml",
    "h5", "hdf5", "ipynb", "jl", "m", "mat", "md", "mtx", "nb", "ndjson", "npy", "npz", "ods", "odt",
    "parquet", "pbm", "pgf", "pkl", "ps", "py", "rds", "rtf", "sage", "sobj", "sqlite", "svgz", "tif",
    "tiff", "toml", "tsv", "typ", "webp", "xls", "xml", "yaml", "yml",
];
const OTHER_PACKINGS: &[&str] = &[
    "7z", "br", "bz", "bzip2", "gzip", "lz", "lz4", "lzma", "lzo", "rar", "tar", "tbz2", "tgz", "txz", "z",
    "zip", "zst", "zstd",
];

pub(crate) struct Name {
    pub(crate) compression: Option<Compression>,
    /// The last extension, and the one that tells the format, in lower case. They differ if it is compressed.
    last: String,
    extension: String,
}

impl Name {
    pub(crate) fn of(path: &Path) -> Self {
        let extension = |path: &Path| path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let last = extension(path);
        let compression = Compression::of_extension(&last);
        let extension =
            if compression.is_some() { extension(&path.with_extension("")) } else { last.clone() };
        Self { compression, last, extension }
    }

    /// The format that the name asks for, if any.
    pub(crate) fn format(&self, known: &[Format]) -> Result<Option<Format>> {
        let extension = self.extension.as_str();
        if REFUSED.contains(&extension) {
            bail!("cannot write .{extension} files; write .svg, .tikz or .csv, and convert that");
        }
        let packed_text = (self.compression.is_some() && extension == "txt").then_some(Format::TEXT);
        // A plugin may have a format that is compressed of itself.
        Ok(Format::of_extension(extension, known).or(packed_text).or(Format::of_extension(&self.last, known)))
    }

    /// A warning, if the name promises something else than the file will hold. `named` is the value of `--format`.
    pub(crate) fn mismatch(&self, named: Option<Format>, known: &[Format]) -> Option<String> {
        let extension = self.extension.as_str();
        match (Format::of_extension(extension, known), named) {
            (Some(Format::LATEX), Some(Format::TIKZ)) => None,
            (Some(suggested), Some(named)) if suggested != named => Some(format!(
                "the extension .{extension} suggests {suggested}, but --format asks for {named}"
            )),
            (None, _)
                if OTHER_PACKINGS.contains(&extension) || Compression::of_extension(extension).is_some() =>
            {
                Some(format!(
                    "the file is not packed as .{extension}; a name can end in one of .gz, .xz and .bz2"
                ))
            }
            (None, _) if OTHER_FORMATS.contains(&extension) || REFUSED.contains(&extension) => Some(format!(
                "there is no .{extension} format here, so the file holds {}",
                named.map_or("what the command prints; --format chooses another form", Format::name)
            )),
            _ => None,
        }
    }
}

//! The files of `ReadGenerators` and `WriteGenerators` in GAP's Semigroups package.
//!
//! A file is a run of entries in the pickle format of GAP's IO package, and may be gzipped. An entry is a list of
//! generators or a bare matrix; [`read_entry`] also steps over entries of other types.
//!
//! ```
//! use boolmat::semigroup::{Semigroup, gap};
//!
//! let semigroups = ["01/10 10/11".parse::<Semigroup>()?];
//! assert_eq!(gap::read(&gap::write(&semigroups))?, semigroups);
//! # Ok::<(), boolmat::Error>(())
//! ```

mod skip;

use std::borrow::Cow;
use std::io::{Read, Write};

use jobs::TooLarge;
use rustc_hash::FxHashMap;

use crate::Semigroup;
use crate::matrix::bits;
use crate::semigroup::limits::{MAX_GAP_FILE_BYTES, MAX_SEMIGROUP_WORDS};
use crate::{BoolMat, Error, limits};

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];
const FILTER: &[u8] = b"IsBooleanMat";

/// Whether `bytes` start as such a file does.
pub fn is_file(bytes: &[u8]) -> bool {
    bytes.starts_with(&GZIP_MAGIC) || skip::starts_pickle(bytes)
}

/// One semigroup for each list in the file, gzipped or not. A file of nothing but bare matrices is one list.
///
/// Fails if the file is damaged, holds anything but Boolean matrices, or is longer than [`MAX_GAP_FILE_BYTES`].
/// Linear in its length.
#[doc(alias = "ReadGenerators")]
pub fn read(bytes: &[u8]) -> Result<Vec<Semigroup>, Error> {
    let bytes = unpacked(bytes)?;
    let (mut reader, mut semigroups, mut all_bare) = (Reader::new(&bytes), Vec::new(), true);
    while semigroups.is_empty() || !reader.is_done() {
        all_bare &= reader.is_at_matrix();
        semigroups.push(reader.semigroup()?);
    }
    if all_bare {
        return Ok(vec![Semigroup::new(semigroups.iter().flat_map(Semigroup::generators).cloned())?]);
    }
    Ok(semigroups)
}

/// The entry with this number, counted from 1 as in GAP. The others may hold transformations, bipartitions,
/// matrices over other semirings and so on.
pub fn read_entry(bytes: &[u8], number: usize) -> Result<Semigroup, Error> {
    let bytes = unpacked(bytes)?;
    let (mut reader, mut count) = (Reader::new(&bytes), 0);
    while !reader.is_done() {
        count += 1;
        if count == number {
            return reader.semigroup();
        }
        reader.skip(0)?;
    }
    Err(Error::OutOfRange { what: "the entry of this file", range: format!("from 1 to {count}") })
}

/// The number of entries in the file, of any type.
pub fn count_entries(bytes: &[u8]) -> Result<usize, Error> {
    let bytes = unpacked(bytes)?;
    let (mut reader, mut count) = (Reader::new(&bytes), 0);
    while !reader.is_done() {
        reader.skip(0)?;
        count += 1;
    }
    Ok(count)
}

fn unpacked(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Error> {
    let mut unpacked = Vec::new();
    let bytes = if bytes.starts_with(&GZIP_MAGIC) {
        let result = flate2::read::MultiGzDecoder::new(bytes)
            .take(MAX_GAP_FILE_BYTES as u64 + 1)
            .read_to_end(&mut unpacked);
        let problem = |error| format!("the gzip data is damaged ({error})");
        result.map_err(|error| Error::GapFile { offset: unpacked.len(), problem: problem(error) })?;
        Cow::Owned(unpacked)
    } else {
        Cow::Borrowed(bytes)
    };
    if bytes.len() > MAX_GAP_FILE_BYTES {
        return Err(TooLarge::new(
            "the length of a GAP file",
            format!("at least {}", bytes.len()),
            MAX_GAP_FILE_BYTES,
        )
        .into());
    }
    Ok(bytes)
}

/// The bytes that GAP writes for these lists of generators.
#[doc(alias = "WriteGenerators")]
pub fn write<'a>(semigroups: impl IntoIterator<Item = &'a Semigroup>) -> Vec<u8> {
    fn open(bytes: &mut Vec<u8>, tags: &[u8], length: usize) {
        let digits = format!("{length:X}");
        bytes.extend(tags.iter().chain(&[digits.len() as u8]).chain(digits.as_bytes()));
    }
    let mut bytes = Vec::new();
    for semigroup in semigroups {
        open(&mut bytes, b"MLIS", semigroup.generators().len());
        for matrix in semigroup.generators() {
            open(&mut bytes, b"MOSRMLIS", 2);
            open(&mut bytes, b"OPERISTR", FILTER.len());
            bytes.extend(FILTER);
            open(&mut bytes, b"MLIS", matrix.rows());
            for row in 0..matrix.rows() {
                open(&mut bytes, b"ILIS", matrix.columns());
                bytes.extend(matrix.row(row).iter().flat_map(|entry| if entry { b"TRUE" } else { b"FALS" }));
            }
        }
    }
    bytes
}

/// The same as [`write()`], gzipped, as GAP expects of a file whose name ends in `.gz`.
pub fn write_gzipped<'a>(semigroups: impl IntoIterator<Item = &'a Semigroup>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(&write(semigroups)).and_then(|()| encoder.finish()).expect("memory takes any bytes")
}

struct Reader<'a> {
    bytes: &'a [u8],
    at: usize,
    /// The lists opened since the outermost. GAP writes a row that it has met before as its number among them.
    lists: usize,
    /// The matrix and the row that each such number stands for.
    rows: FxHashMap<usize, (usize, usize)>,
    words: usize,
}

impl<'a> Reader<'a> {
    fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, at: 0, lists: 0, rows: FxHashMap::default(), words: 0 }
    }

    fn is_done(&self) -> bool {
        self.bytes[self.at..].trim_ascii_start().is_empty()
    }

    fn is_at_matrix(&self) -> bool {
        self.bytes[self.at..].starts_with(b"MOSR")
    }

    fn fail<T>(&self, offset: usize, problem: impl Into<String>) -> Result<T, Error> {
        Err(Error::GapFile { offset, problem: problem.into() })
    }

    fn take(&mut self, count: usize) -> Result<&'a [u8], Error> {
        let Some(taken) = self.bytes[self.at..].get(..count) else {
            return self.fail(self.bytes.len(), "the file ends too soon");
        };
        self.at += count;
        Ok(taken)
    }

    /// Which of `tags` comes next.
    fn tag(&mut self, tags: &[&[u8; 4]], expected: &str) -> Result<usize, Error> {
        let found = self.take(4)?;
        match tags.iter().position(|&tag| tag == found) {
            Some(index) => Ok(index),
            None => self.fail(self.at - 4, format!("expected {expected}, but found {}", shown(found))),
        }
    }

    /// A byte `k`, and then `k` hexadecimal digits.
    fn number(&mut self) -> Result<usize, Error> {
        let (start, count) = (self.at, self.take(1)?[0]);
        let digit =
            |number: usize, &digit| Some(number.checked_mul(16)? + char::from(digit).to_digit(16)? as usize);
        match self.take(count.into())?.iter().try_fold(0, digit) {
            Some(number) if count > 0 => Ok(number),
            _ => self.fail(start, "expected a length in hexadecimal"),
        }
    }

    fn list(&mut self, expected: &str) -> Result<usize, Error> {
        self.tag(&[b"MLIS", b"ILIS"], expected)?;
        self.lists += 1;
        self.number()
    }

    fn semigroup(&mut self) -> Result<Semigroup, Error> {
        (self.lists, self.rows) = Default::default();
        let mut generators = Vec::new();
        let count = if self.is_at_matrix() { 1 } else { self.list("a list of generators")? };
        for _ in 0..count {
            generators.push(self.matrix(&generators)?);
        }
        // A file may hold millions of short lists.
        generators.shrink_to_fit();
        Semigroup::new(generators)
    }

    fn matrix(&mut self, earlier: &[BoolMat]) -> Result<BoolMat, Error> {
        self.tag(&[b"MOSR"], "a Boolean matrix")?;
        let (start, parts) = (self.at, self.list("the parts of a matrix")?);
        self.tag(&[b"OPER"], "the kind of a matrix")?;
        self.tag(&[b"ISTR", b"MSTR"], "the kind of a matrix")?;
        let length = self.number()?;
        let kind = self.take(length)?;
        if kind != FILTER {
            return self.fail(start, format!("expected a Boolean matrix, but found {}", shown(kind)));
        } else if parts != 2 {
            return self.fail(start, format!("a Boolean matrix has 2 parts, but this has {parts}"));
        }
        let size = self.list("the rows of a matrix")?;
        TooLarge::check("the number of rows", size, limits::MAX_SIDE)?;
        self.words += size * bits::words_for(size);
        TooLarge::check("the number of words in the generators", self.words, MAX_SEMIGROUP_WORDS)?;
        let mut matrix = BoolMat::blank(size, size);
        for row in 0..size {
            self.row(&mut matrix, row, earlier)?;
        }
        Ok(matrix)
    }

    fn row(&mut self, matrix: &mut BoolMat, row: usize, earlier: &[BoolMat]) -> Result<(), Error> {
        let (start, size) = (self.at, matrix.rows());
        let wrong_length = |length| format!("a row has length {length}, but its matrix has {size} rows");
        if self.bytes[start..].starts_with(b"SREF") {
            self.at += 4;
            let number = self.number()?;
            let Some(&(generator, source)) = self.rows.get(&number) else {
                return self.fail(start, "a reference to something other than an earlier row");
            };
            let source = earlier.get(generator).unwrap_or(matrix).row(source);
            if source.len() != size {
                return self.fail(start, wrong_length(source.len()));
            }
            source.ones().for_each(|column| matrix.set(row, column, true));
            return Ok(());
        }
        let length = self.list("a row")?;
        if length != size {
            return self.fail(start, wrong_length(length));
        }
        self.rows.insert(self.lists, (earlier.len(), row));
        for column in 0..size {
            matrix.set(row, column, self.tag(&[b"FALS", b"TRUE"], "true or false")? == 1);
        }
        Ok(())
    }
}

fn shown(bytes: &[u8]) -> String {
    notation::quoted(&String::from_utf8_lossy(bytes))
}

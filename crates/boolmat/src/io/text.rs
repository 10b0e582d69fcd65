//! Matrices as text and as JSON.

use std::fmt;
use std::str::FromStr;

use notation::{ToLatex, bounded, grid, latex};
use serde::ser::SerializeSeq;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::matrix::packed;
use crate::{BoolMat, BoolMat8, Error, limits};

impl FromStr for BoolMat {
    type Err = Error;

    /// Reads every form of [`BoolMat::read`]: digits, nested lists, numpy, GAP, LaTeX and CSV.
    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(Self::read(text)?.value)
    }
}

impl TryFrom<&grid::Grid> for BoolMat {
    type Error = Error;

    fn try_from(grid: &grid::Grid) -> Result<Self, Error> {
        Self::from_fn(grid.rows(), grid.columns(), |row, column| grid.row(row)[column])
    }
}

impl FromStr for BoolMat8 {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.parse::<BoolMat>()?.try_into()
    }
}

impl ToLatex for BoolMat {
    fn to_latex(&self) -> String {
        let entries = |row| (0..self.columns()).map(move |column| u8::from(self[(row, column)]));
        latex::matrix((0..self.rows()).map(entries))
    }
}

impl ToLatex for BoolMat8 {
    fn to_latex(&self) -> String {
        BoolMat::from(*self).to_latex()
    }
}

impl fmt::Display for BoolMat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.rows() == 0 {
            return f.pad("[]");
        }
        let (mut text, separator) = (Text::new(), if f.alternate() { b'\n' } else { b'/' });
        for row in self.word_rows() {
            push_digits(&mut text, row, self.columns());
            text.push(separator);
        }
        f.pad(ascii(&text[..text.len() - 1]))
    }
}

impl fmt::Display for BoolMat8 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        BoolMat::from(*self).fmt(f)
    }
}

/// Listings print millions of small matrices, so their text stays off the heap.
type Text = smallvec::SmallVec<[u8; 168]>;

#[inline]
fn push_digits(text: &mut Text, row: &[u64], columns: usize) {
    let end = text.len() + columns;
    for byte in 0..columns.div_ceil(8) {
        text.extend_from_slice(&row_digits(packed::row(row[byte / 8], byte % 8)));
    }
    text.truncate(end);
}

fn ascii(text: &[u8]) -> &str {
    str::from_utf8(text).expect("digits and separators are ASCII")
}

/// The multiplier lays eight shifted copies of the row side by side, with another entry on top of each byte.
fn row_digits(row: u8) -> [u8; 8] {
    let entries = (u64::from(row).wrapping_mul(0x8040_2010_0804_0201) >> 7) & packed::EACH_ROW;
    (entries | u64::from_le_bytes([b'0'; 8])).to_le_bytes()
}

impl fmt::Debug for BoolMat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BoolMat({self})")
    }
}

impl fmt::Debug for BoolMat8 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BoolMat8({self})")
    }
}

impl Serialize for BoolMat {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut rows, mut text) = (serializer.serialize_seq(Some(self.rows()))?, Text::new());
        for row in self.word_rows() {
            text.clear();
            push_digits(&mut text, row, self.columns());
            rows.serialize_element(ascii(&text))?;
        }
        rows.end()
    }
}

impl Serialize for BoolMat8 {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        BoolMat::from(*self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for BoolMat {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let rows: Vec<String> = bounded::at_most(deserializer, "the number of rows", limits::MAX_SIDE)?;
        Self::from_row_strings(rows).map_err(de::Error::custom)
    }
}

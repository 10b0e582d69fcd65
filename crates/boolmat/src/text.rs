//! Matrices as text and as JSON.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{BoolMat, BoolMat8};

impl fmt::Display for BoolMat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.rows() == 0 {
            return f.pad("[]");
        }
        f.pad(&self.row_strings().collect::<Vec<_>>().join(if f.alternate() { "\n" } else { "/" }))
    }
}

impl fmt::Display for BoolMat8 {
    // Listings print millions of these, so nothing is allocated.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = self.size();
        if size == 0 {
            return f.pad("[]");
        }
        let mut text = [0; 72];
        for (index, row) in self.word().to_be_bytes().into_iter().enumerate().take(size) {
            let start = index * (size + 1);
            text[start..start + 8].copy_from_slice(&row_digits(row));
            text[start + size] = if f.alternate() { b'\n' } else { b'/' };
        }
        f.pad(str::from_utf8(&text[..size * (size + 1) - 1]).map_err(|_| fmt::Error)?)
    }
}

/// The multiplier lays eight shifted copies of the row side by side, with another entry on top of each byte.
fn row_digits(row: u8) -> [u8; 8] {
    let entries = (u64::from(row).wrapping_mul(0x8040_2010_0804_0201) >> 7) & crate::word::EACH_ROW;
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
        serializer.collect_seq(self.row_strings())
    }
}

impl Serialize for BoolMat8 {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rows = self.word().to_be_bytes().map(row_digits);
        let rows =
            rows[..self.size()].iter().map(|row| str::from_utf8(&row[..self.size()]).unwrap_or_default());
        serializer.collect_seq(rows)
    }
}

impl<'de> Deserialize<'de> for BoolMat {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_row_strings(Vec::<String>::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize, Serializer};

use crate::shape::Shape;
use crate::{BoolMat, Error, Group, limits};

/// A matrix that is the least of its shifts: an item of [`Classes`](crate::Classes).
///
/// It is held as its word, so that listing one of up to 64 cells allocates nothing. It is written as a
/// [`BoolMat`] is, and reading fails for a matrix that is not least. Those of one shape are ordered as they are
/// listed.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(try_from = "BoolMat")]
pub struct Representative {
    rows: u16,
    columns: u16,
    /// The cells before the last 64, if there are any.
    head: Option<Arc<[bool]>>,
    low: u64,
}

impl Representative {
    #[inline]
    pub(super) fn from_parts(shape: Shape, head: Option<Arc<[bool]>>, low: u64) -> Self {
        Self { rows: shape.rows as u16, columns: shape.columns as u16, head, low }
    }

    /// The representative of the class of `matrix` under shifts.
    pub fn new(matrix: &BoolMat) -> Result<Self, Error> {
        let shape =
            Shape::within(matrix.rows(), matrix.columns(), limits::MAX_LISTING_CELLS, "in a listing")?;
        Ok(Self::of_least(shape, &crate::canonical(matrix, Group::SHIFTS)?.canonical))
    }

    pub(super) fn of_least(shape: Shape, matrix: &BoolMat) -> Self {
        let cell = |cell| matrix[(cell / shape.columns, cell % shape.columns)];
        let split = shape.cells().saturating_sub(64);
        let low = (split..shape.cells()).fold(0, |low, index| low << 1 | u64::from(cell(index)));
        Self::from_parts(shape, (split > 0).then(|| (0..split).map(cell).collect()), low)
    }

    /// The number of rows.
    #[inline]
    pub fn rows(&self) -> usize {
        self.rows.into()
    }

    /// The number of columns.
    #[inline]
    pub fn columns(&self) -> usize {
        self.columns.into()
    }

    /// The cells, row by row.
    #[inline]
    pub fn cells(&self) -> impl Iterator<Item = bool> {
        let low = (0..(self.rows() * self.columns()).min(64)).rev().map(|place| self.low >> place & 1 == 1);
        self.head.as_deref().unwrap_or_default().iter().copied().chain(low)
    }

    /// The [`word`](crate::word) modulo 2^64, which is all of it for up to 64 cells. It is the key in a digest.
    #[inline]
    pub fn low_word(&self) -> u64 {
        self.low
    }

    /// The [`word`](crate::word).
    pub fn word(&self) -> BigUint {
        if self.head.is_none() { self.low.into() } else { crate::word(&self.to_matrix()) }
    }

    /// The matrix.
    pub fn to_matrix(&self) -> BoolMat {
        let mut cells = self.cells();
        let matrix = BoolMat::from_fn(self.rows(), self.columns(), |_, _| cells.next() == Some(true));
        matrix.expect("a listed shape is within the limits")
    }

    /// Appends what `Display` prints, several times as fast.
    #[inline]
    pub fn write_text(&self, out: &mut Vec<u8>) {
        self.append_rows(b"/", out);
    }

    /// Appends the compact JSON form, several times as fast as serde.
    #[inline]
    pub fn write_json(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(br#"[""#);
        self.append_rows(br#"",""#, out);
        out.extend_from_slice(br#""]"#);
    }

    #[inline]
    fn append_rows(&self, separator: &[u8], text: &mut Vec<u8>) {
        let (rows, columns) = (self.rows(), self.columns());
        let mut cells = self.cells();
        for row in 0..rows {
            if row > 0 {
                text.extend_from_slice(separator);
            }
            if self.head.is_some() {
                text.extend(cells.by_ref().take(columns).map(|cell| b'0' + u8::from(cell)));
                continue;
            }
            let (end, bits) = (text.len() + columns, self.low << (64 - (rows - row) * columns));
            for done in (0..columns).step_by(8) {
                // The multiplier lays eight shifted copies of a byte side by side, each with another bit on top.
                let spread =
                    (bits << done >> 56).wrapping_mul(0x8040_2010_0804_0201) >> 7 & 0x0101_0101_0101_0101;
                text.extend_from_slice(&(spread | u64::from_le_bytes([b'0'; 8])).to_le_bytes());
            }
            text.truncate(end);
        }
    }

    fn joined(&self, separator: u8) -> String {
        let mut text = Vec::with_capacity(self.rows() * (self.columns() + 1) + 8);
        self.append_rows(&[separator], &mut text);
        String::from_utf8(text).expect("the digits and the separator are ASCII")
    }
}

impl From<Representative> for BoolMat {
    fn from(representative: Representative) -> Self {
        representative.to_matrix()
    }
}

impl TryFrom<BoolMat> for Representative {
    type Error = Error;

    fn try_from(matrix: BoolMat) -> Result<Self, Error> {
        Some(Self::new(&matrix)?).filter(|least| least.to_matrix() == matrix).ok_or(Error::NotLeast)
    }
}

impl FromStr for Representative {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.parse::<BoolMat>()?.try_into()
    }
}

impl Serialize for Representative {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.joined(b'/').split('/').collect::<Vec<_>>())
    }
}

impl fmt::Display for Representative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.joined(if f.alternate() { b'\n' } else { b'/' }))
    }
}

impl fmt::Debug for Representative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Representative({self})")
    }
}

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
        let cell = |cell| matrix.get(cell / shape.columns, cell % shape.columns);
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

    /// Gives `consume` the digits of the rows with a `/` between rows, from the stack if they are few.
    #[inline]
    fn with_text<T>(&self, consume: impl FnOnce(&str) -> T) -> T {
        let (rows, columns) = (self.rows(), self.columns());
        if self.head.is_some() {
            return consume(&self.to_matrix().to_string());
        }
        // Eight digits are written at once, and the next write covers those past the end of the row.
        let mut text = [0; 128 + 8];
        for row in 0..rows {
            let (start, bits) = (row * (columns + 1), self.low << (64 - (rows - row) * columns));
            for done in (0..columns).step_by(8) {
                let spread =
                    (bits << done >> 56).wrapping_mul(0x8040_2010_0804_0201) >> 7 & 0x0101_0101_0101_0101;
                text[start + done..][..8].copy_from_slice(&(spread | 0x3030_3030_3030_3030).to_le_bytes());
            }
            text[start + columns] = b'/';
        }
        consume(str::from_utf8(&text[..rows * (columns + 1) - 1]).expect("digits and slashes are ASCII"))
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
        let columns = self.columns();
        self.with_text(|text| {
            serializer.collect_seq((0..self.rows()).map(|row| &text[row * (columns + 1)..][..columns]))
        })
    }
}

impl fmt::Display for Representative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate() { self.to_matrix().fmt(f) } else { self.with_text(|text| f.write_str(text)) }
    }
}

impl fmt::Debug for Representative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Representative({self})")
    }
}

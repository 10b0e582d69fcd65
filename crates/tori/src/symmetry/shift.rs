use std::fmt;
use std::str::FromStr;

use notation::SyntaxError;
use serde::{Deserialize, Serialize};

use super::rotations::Rings;
use crate::{BoolMat, Error};

/// A cyclic shift of rows and columns: f_r^down f_c^right in the paper. Written `(down, right)`, in JSON as a pair.
///
/// ```
/// # use tori::Shift;
/// let matrix = "1011/0010/1110".parse()?;
/// assert_eq!(Shift::ROW.apply(&matrix).to_string(), "1110/1011/0010");
/// assert_eq!(Shift::COLUMN.apply(&matrix).to_string(), "1101/0001/0111");
/// # Ok::<(), tori::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(into = "(usize, usize)", from = "(usize, usize)")]
pub struct Shift {
    /// How far each row moves down.
    pub down: usize,
    /// How far each column moves right.
    pub right: usize,
}

impl Shift {
    /// Moves the last row to the top (Definition 2.1).
    #[doc(alias = "f_r")]
    pub const ROW: Self = Self::new(1, 0);
    /// Moves the last column to the left edge (Definition 2.1). On one row it is the paper's ξ.
    #[doc(alias = "f_c", alias = "xi")]
    pub const COLUMN: Self = Self::new(0, 1);

    /// The shift by `down` rows and `right` columns.
    pub const fn new(down: usize, right: usize) -> Self {
        Self { down, right }
    }

    /// The shift of a matrix by these numbers of rows and columns, where a negative one is up or left.
    pub fn wrapping(matrix: &BoolMat, down: i64, right: i64) -> Self {
        let wrap = |steps: i64, size: usize| steps.rem_euclid(size.max(1) as i64) as usize;
        Self::new(wrap(down, matrix.rows()), wrap(right, matrix.columns()))
    }

    /// The matrix with `A[i - down][j - right]` at (i, j), indices wrapping round.
    pub fn apply(self, matrix: &BoolMat) -> BoolMat {
        let (rows, columns) = matrix.shape();
        let rings = Rings::new(matrix);
        let mut words = Vec::with_capacity(matrix.words().len());
        for row in 0..rows {
            words.extend(
                rings.rotated(((row + rows - self.down % rows) % rows, columns - self.right % columns)),
            );
        }
        BoolMat::from_words(rows, columns, words).expect("rotated rows fit the shape")
    }
}

impl From<(usize, usize)> for Shift {
    fn from((down, right): (usize, usize)) -> Self {
        Self { down, right }
    }
}

impl From<Shift> for (usize, usize) {
    fn from(shift: Shift) -> Self {
        (shift.down, shift.right)
    }
}

impl fmt::Display for Shift {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.down, self.right)
    }
}

impl FromStr for Shift {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let bare = text.trim().trim_matches('$').trim();
        let within = |open, close| bare.strip_prefix(open)?.strip_suffix(close);
        let pair = within("(", ")").or_else(|| within("[", "]")).unwrap_or(bare).split_once(',');
        let pair = pair.or_else(|| within("f_r^{", "}")?.split_once("} f_c^{"));
        let numbers = pair.and_then(|(down, right)| down.trim().parse().ok().zip(right.trim().parse().ok()));
        numbers.map(Self::from).ok_or_else(|| {
            let error =
                SyntaxError::new(text, 0..text.len(), "a shift is a pair of whole numbers, neither negative");
            error.with_help("write the rows down and the columns right, as in (1, 2)").into()
        })
    }
}

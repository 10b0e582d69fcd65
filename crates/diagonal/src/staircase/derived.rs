//! Derived matrices and shifts.

use std::fmt;

use notation::{ToLatex, latex};
use partitions::Face;
use serde::{Deserialize, Serialize};

use super::{StepMatrix, check_each_letter_once};
use crate::counts::check_letters;
use crate::limits::MAX_LETTERS;
use crate::{Convention, Error, Pair, Term};

/// A matrix that shifts make of a [`StepMatrix`]: one term F ⊗ G of the Saneblidze-Umble diagonal.
///
/// F is the columns from the left, and G the rows **from the bottom**. JSON has the keys `matrix` and `term`.
/// The alternate text form, `{:#}`, is one line with `/` between the rows. Matrices are ordered as their terms.
///
/// ```
/// # use diagonal::StepMatrix;
/// let step: StepMatrix = "32514".parse()?;
/// let derived = step.matrix().shift_right(&[5])?.shift_down(&[5])?;
/// assert_eq!(format!("{derived:#}"), ". 1 4 / 2 . . / 3 . 5");
/// assert_eq!(derived.term().to_string(), "+ 23|1|45 ⊗ 35|2|14");
/// assert_eq!(derived.step_matrix(), step);
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(into = "Written", try_from = "Written")]
pub struct DerivedMatrix(pub(super) Pair<Face>);

impl DerivedMatrix {
    /// The matrix of a term, for up to [`MAX_LETTERS`] letters.
    pub fn new(pair: Pair<Face>) -> Result<Self, Error> {
        check_letters(pair.left().letters(), MAX_LETTERS)?;
        pair.diagonal_sign(Convention::SaneblidzeUmble).ok_or_else(|| Error::not_a_term(&pair))?;
        Ok(Self(pair))
    }

    /// The matrix with these rows, from the top, with 0 for an empty cell.
    pub fn from_rows(rows: &[impl AsRef<[u32]>]) -> Result<Self, Error> {
        Self::new(read_rows(rows)?)
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.0.right().length()
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.0.left().length()
    }

    /// The rows from the top, with 0 for an empty cell.
    pub fn to_rows(&self) -> Vec<Vec<u32>> {
        let mut rows = vec![vec![0; self.columns()]; self.rows()];
        for ((letter, &column), &level) in
            (1..).zip(self.0.left().level_word()).zip(self.0.right().level_word())
        {
            rows[self.rows() - 1 - level as usize][column as usize] = letter;
        }
        rows
    }

    /// The signed term.
    pub fn term(&self) -> Term<Face> {
        Term::new(self.0.determinant(), self.0.clone())
    }

    /// The one staircase matrix from which this is derived.
    pub fn step_matrix(&self) -> StepMatrix {
        // With all larger letters at home, a letter that was shifted is the largest of its row or column.
        let mut pair = self.0.clone();
        for letter in (0..pair.left().letters()).rev() {
            for (side, step) in [(0, -1), (1, 1)] {
                while let Some(earlier) = moved_back(&pair, letter, side, step) {
                    pair = earlier;
                }
            }
        }
        StepMatrix(Self(pair))
    }

    /// Moves some letters of one column a cell to the right.
    ///
    /// They must be larger than all of the next column, and leave the least of their own behind. Columns take
    /// their turns from the left; a shift out of turn fails if its result is not a derived matrix.
    #[doc(alias = "moveDerivate")]
    pub fn shift_right(&self, letters: &[u32]) -> Result<Self, Error> {
        Self::shifted([shift(self.0.left(), letters, "column")?, self.0.right().clone()])
    }

    /// Moves some letters of one row a cell down, under the rules of [`shift_right`](Self::shift_right).
    pub fn shift_down(&self, letters: &[u32]) -> Result<Self, Error> {
        Self::shifted([self.0.left().clone(), shift(&self.0.right().reversed(), letters, "row")?.reversed()])
    }

    fn shifted(factors: [Face; 2]) -> Result<Self, Error> {
        let rule = "it comes out of turn, as columns shift from the left and rows from the top, once each";
        Self::new(Pair(factors)).map_err(|_| Error::Shift(rule.into()))
    }
}

/// The pair with the largest letter of a block moved by `step` blocks in one factor, if that is a term.
fn moved_back(pair: &Pair<Face>, letter: usize, side: usize, step: i32) -> Option<Pair<Face>> {
    let (mut earlier, mut word) = (pair.clone(), pair.0[side].level_word().to_vec());
    let is_largest = !word[letter + 1..].contains(&word[letter]);
    word[letter] = word[letter].checked_add_signed(step).filter(|_| is_largest)?;
    earlier.0[side] = Face::from_level_word(&word).ok()?;
    earlier.diagonal_sign(Convention::SaneblidzeUmble).map(|_| earlier)
}

/// Moves `letters` to the next block.
fn shift(face: &Face, letters: &[u32], line: &str) -> Result<Face, Error> {
    let mut blocks = face.blocks();
    let Some(&least) = letters.iter().min() else { return Ok(face.clone()) };
    let own = blocks.iter().position(|block| letters.iter().all(|letter| block.contains(letter)));
    let own = own.ok_or_else(|| Error::Shift(format!("the letters do not lie in one {line}")))?;
    let fault = match blocks.get(own + 1).and_then(|next| next.last()) {
        None => format!("there is no next {line}"),
        Some(_) if least == blocks[own][0] => format!("{least} is the least of its {line}, and stays"),
        Some(largest) if least < *largest => format!("{least} is smaller than {largest} in the next {line}"),
        Some(_) => {
            let moved: Vec<_> = blocks[own].extract_if(.., |letter| letters.contains(letter)).collect();
            blocks[own + 1].extend(moved);
            return Ok(Face::new(blocks)?);
        }
    };
    Err(Error::Shift(fault))
}

/// The columns and the rows of any matrix that has each letter once.
pub(super) fn read_rows(rows: &[impl AsRef<[u32]>]) -> Result<Pair<Face>, Error> {
    let rows: Vec<&[u32]> = rows.iter().map(AsRef::as_ref).collect();
    let columns = rows.first().map_or(0, |row| row.len());
    if let Some(row) = rows.iter().position(|row| row.len() != columns) {
        return Err(Error::Matrix(format!(
            "row {} has {} cells, but row 1 has {columns}",
            row + 1,
            rows[row].len()
        )));
    }
    let filled = |cells: &mut dyn Iterator<Item = u32>| cells.filter(|&cell| cell != 0).collect::<Vec<_>>();
    let letters = filled(&mut rows.iter().copied().flatten().copied());
    check_letters(letters.len(), MAX_LETTERS)?;
    check_each_letter_once(&letters)?;
    let left = Face::new((0..columns).map(|column| filled(&mut rows.iter().map(|row| row[column]))));
    let right = Face::new(rows.iter().rev().map(|row| filled(&mut row.iter().copied())));
    let faces =
        left.ok().zip(right.ok()).ok_or_else(|| Error::Matrix("a row or a column has no letter".into()))?;
    Ok(Pair(faces.into()))
}

impl fmt::Display for DerivedMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = if self.0.left().letters() > 9 && !f.alternate() { 2 } else { 1 };
        let cell =
            |&letter: &u32| if letter == 0 { format!("{:>width$}", ".") } else { format!("{letter:width$}") };
        let rows: Vec<_> =
            self.to_rows().iter().map(|row| row.iter().map(cell).collect::<Vec<_>>().join(" ")).collect();
        f.write_str(&rows.join(if f.alternate() { " / " } else { "\n" }))
    }
}

impl ToLatex for DerivedMatrix {
    fn to_latex(&self) -> String {
        let cell = |letter: u32| if letter == 0 { r"\cdot".into() } else { letter.to_string() };
        latex::matrix(self.to_rows().into_iter().map(|row| row.into_iter().map(cell)))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "DerivedMatrix")]
struct Written {
    #[serde(deserialize_with = "super::read::stored_rows")]
    matrix: Vec<Vec<u32>>,
    term: Option<Term<Face>>,
}

impl From<DerivedMatrix> for Written {
    fn from(matrix: DerivedMatrix) -> Self {
        Self { matrix: matrix.to_rows(), term: Some(matrix.term()) }
    }
}

impl TryFrom<Written> for DerivedMatrix {
    type Error = Error;

    fn try_from(written: Written) -> Result<Self, Error> {
        let matrix = Self::from_rows(&written.matrix)?;
        match written.term {
            Some(term) if term != matrix.term() => {
                Err(Error::Matrix(format!("this matrix has the term {}", matrix.term())))
            }
            _ => Ok(matrix),
        }
    }
}

/// 0 is an empty cell.
#[cfg(feature = "nalgebra")]
impl From<&DerivedMatrix> for nalgebra::DMatrix<u32> {
    fn from(matrix: &DerivedMatrix) -> Self {
        Self::from_row_slice(matrix.rows(), matrix.columns(), &matrix.to_rows().concat())
    }
}

#[cfg(feature = "nalgebra")]
impl TryFrom<&nalgebra::DMatrix<u32>> for DerivedMatrix {
    type Error = Error;

    fn try_from(matrix: &nalgebra::DMatrix<u32>) -> Result<Self, Error> {
        Self::from_rows(&matrix.row_iter().map(|row| row.iter().copied().collect()).collect::<Vec<Vec<_>>>())
    }
}

#[cfg(feature = "nalgebra")]
impl From<&StepMatrix> for nalgebra::DMatrix<u32> {
    fn from(matrix: &StepMatrix) -> Self {
        matrix.matrix().into()
    }
}

#[cfg(feature = "nalgebra")]
impl TryFrom<&nalgebra::DMatrix<u32>> for StepMatrix {
    type Error = Error;

    fn try_from(matrix: &nalgebra::DMatrix<u32>) -> Result<Self, Error> {
        Self::from_rows(&DerivedMatrix::try_from(matrix)?.to_rows())
    }
}

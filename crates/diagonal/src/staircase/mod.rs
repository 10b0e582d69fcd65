//! Staircase matrices, their shifts, and the matrices derived from them.

mod derived;
mod listing;
mod read;

use std::cmp::Ordering;
use std::fmt;

use notation::{Figure, ToLatex};
use partitions::Face;
use serde::{Deserialize, Serialize};

pub use derived::DerivedMatrix;
pub use listing::{DerivedCursor, DerivedMatrices};

use crate::counts::check_letters;
use crate::limits::MAX_LETTERS;
use crate::{Error, Pair};

/// The staircase matrix, or step matrix, of a permutation w of 1..n.
///
/// w_1 stands at the bottom left. Each later letter goes above the one before if it is smaller, and to its right
/// if it is larger. Text has `.` for an empty cell and JSON has 0; a permutation is read as its matrix.
///
/// ```
/// # use diagonal::StepMatrix;
/// let matrix = StepMatrix::new(&[3, 2, 5, 1, 4])?;
/// assert_eq!(matrix.to_string(), ". 1 4\n2 5 .\n3 . .");
/// assert_eq!(matrix.matrix().term().to_string(), "+ 23|15|4 ⊗ 3|25|14");
/// assert_eq!(matrix.derived().count(), 4);
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(into = "Vec<Vec<u32>>")]
#[doc(alias = "staircase", alias = "buildMatrix")]
pub struct StepMatrix(DerivedMatrix);

/// What there is to say of a [`StepMatrix`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StepMatrixInfo {
    /// The permutation.
    pub permutation: Vec<u32>,
    /// Its matrix.
    pub step_matrix: StepMatrix,
    /// The columns from the left: the falling runs.
    pub left: Face,
    /// The rows from the bottom: the rising runs.
    pub right: Face,
    /// For each letter, how far right it can be shifted.
    pub left_reach: Vec<usize>,
    /// For each letter, how far down it can be shifted.
    pub right_reach: Vec<usize>,
    /// The number of derived matrices, this one included.
    #[serde(with = "notation::decimal")]
    pub derived_count: u64,
}

impl StepMatrix {
    /// The matrix of a permutation of 1..n, for up to [`MAX_LETTERS`] letters.
    pub fn new(permutation: &[u32]) -> Result<Self, Error> {
        check_letters(permutation.len(), MAX_LETTERS)?;
        check_each_letter_once(permutation)?;
        let left = Face::new(permutation.chunk_by(|first, second| first > second))?;
        let right = Face::new(permutation.chunk_by(|first, second| first < second))?;
        Ok(Self(DerivedMatrix(Pair([left, right]))))
    }

    /// The matrix with these rows, from the top, with 0 for an empty cell.
    pub fn from_rows(rows: &[impl AsRef<[u32]>]) -> Result<Self, Error> {
        let pair = derived::read_rows(rows)?;
        let matrix = Self::new(&by_diagonals(&pair))?;
        let rule = "this is not a staircase matrix: that has one letter on each diagonal, on a path from the bottom \
                    left to the top right, and its rows and columns increase";
        if matrix.0.0 == pair { Ok(matrix) } else { Err(Error::Matrix(rule.into())) }
    }

    /// The letters from the bottom left to the top right.
    pub fn permutation(&self) -> Vec<u32> {
        by_diagonals(&self.0.0)
    }

    /// The matrix as the first of those derived from it, which has its rows, its term and its shifts.
    pub fn matrix(&self) -> &DerivedMatrix {
        &self.0
    }

    /// For each of the letters 1..n, how many columns to the right it can move: those next to its own whose
    /// letters are all smaller.
    pub fn left_reach(&self) -> Vec<usize> {
        reach(self.0.0.left())
    }

    /// The same for moves down.
    pub fn right_reach(&self) -> Vec<usize> {
        reach(&self.0.0.right().reversed())
    }

    /// All matrices that shifts make of this one.
    #[doc(alias = "derivedMatrices")]
    pub fn derived(&self) -> DerivedMatrices {
        DerivedMatrices::new(self)
    }

    /// A summary.
    pub fn info(&self) -> StepMatrixInfo {
        let [left, right] = self.0.0.0.clone();
        StepMatrixInfo {
            permutation: self.permutation(),
            step_matrix: self.clone(),
            left,
            right,
            left_reach: self.left_reach(),
            right_reach: self.right_reach(),
            derived_count: self.derived().count(),
        }
    }

    /// The matrix with its staircase shaded.
    pub fn figure(&self) -> Result<Figure, Error> {
        self.0.figure()
    }
}

fn check_each_letter_once(letters: &[u32]) -> Result<(), Error> {
    match (1..=letters.len() as u32).find(|letter| !letters.contains(letter)) {
        Some(missing) => Err(Error::Matrix(format!(
            "the letter {missing} is missing: {0} letters must be 1 to {0}, once each",
            letters.len()
        ))),
        None => Ok(()),
    }
}

fn by_diagonals(pair: &Pair<Face>) -> Vec<u32> {
    let diagonal =
        |letter: &u32| pair.0.iter().map(|face| face.level_word()[*letter as usize - 1]).sum::<u32>();
    let mut letters: Vec<_> = (1..=pair.left().letters() as u32).collect();
    letters.sort_by_key(diagonal);
    letters
}

fn reach(face: &Face) -> Vec<usize> {
    let blocks = face.blocks();
    let later = |(letter, &block): (u32, &u32)| {
        blocks[block as usize + 1..]
            .iter()
            .take_while(|later| later.iter().all(|&other| other < letter))
            .count()
    };
    (1..).zip(face.level_word()).map(later).collect()
}

/// By the number of letters, and then by the permutation in lexicographic order.
impl Ord for StepMatrix {
    fn cmp(&self, other: &Self) -> Ordering {
        let (first, second) = (self.permutation(), other.permutation());
        (first.len(), first).cmp(&(second.len(), second))
    }
}

impl PartialOrd for StepMatrix {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for StepMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

/// The matrix, and the rest in comments, so that the text reads back as the matrix.
impl fmt::Display for StepMatrixInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}\n# permutation       {:?}", self.step_matrix, self.permutation)?;
        writeln!(f, "# term              {}", self.step_matrix.0.term())?;
        writeln!(f, "# reach right       {:?}", self.left_reach)?;
        writeln!(f, "# reach down        {:?}", self.right_reach)?;
        write!(f, "# derived matrices  {}", self.derived_count)
    }
}

impl ToLatex for StepMatrix {
    fn to_latex(&self) -> String {
        self.0.to_latex()
    }
}

impl From<StepMatrix> for Vec<Vec<u32>> {
    fn from(matrix: StepMatrix) -> Self {
        matrix.0.to_rows()
    }
}

impl TryFrom<Vec<Vec<u32>>> for StepMatrix {
    type Error = Error;

    fn try_from(rows: Vec<Vec<u32>>) -> Result<Self, Error> {
        Self::from_rows(&rows)
    }
}

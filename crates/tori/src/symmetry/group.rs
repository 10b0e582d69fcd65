//! Flips, turns, transposition and complement, and the groups that they make together with the shifts.

use std::fmt;
use std::str::FromStr;

use notation::{SyntaxError, quoted};
use serde::{Deserialize, Serialize};

use crate::shape::Shape;
use crate::{BoolMat, Error};

/// One of the 16 symmetries that are made of flips, transposition and complement.
///
/// It is written by name, and `a+b` is `a` followed by `b`.
///
/// ```
/// # use tori::Symmetry;
/// assert_eq!("flip_rows+flip_cols".parse::<Symmetry>()?, Symmetry::HALF_TURN);
/// # Ok::<(), tori::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Symmetry(u8);

/// By the three low bits of a [`Symmetry`].
const NAMES: [&str; 8] = [
    "identity",
    "flip_rows",
    "flip_cols",
    "half_turn",
    "transpose",
    "quarter_turn",
    "transpose+flip_rows",
    "transpose+half_turn",
];

impl Symmetry {
    /// Changes nothing.
    pub const IDENTITY: Self = Self(0);
    /// `flip_rows` puts `A[m-1-i][j]` at (i, j).
    pub const FLIP_ROWS: Self = Self(1);
    /// `flip_cols` puts `A[i][n-1-j]` at (i, j).
    pub const FLIP_COLUMNS: Self = Self(2);
    /// `half_turn` is both flips.
    pub const HALF_TURN: Self = Self(3);
    /// `transpose` puts `A[j][i]` at (i, j).
    pub const TRANSPOSE: Self = Self(4);
    /// `quarter_turn`, clockwise, puts `A[n-1-j][i]` at (i, j).
    pub const QUARTER_TURN: Self = Self(5);
    /// `complement` sends colour c of k to k-1-c.
    pub const COMPLEMENT: Self = Self(8);

    /// This symmetry followed by `next`.
    #[must_use]
    pub fn then(self, next: Self) -> Self {
        let swaps_flips = self.transposes() && next.flips_rows() != next.flips_columns();
        Self(self.0 ^ next.0 ^ if swaps_flips { Self::HALF_TURN.0 } else { 0 })
    }

    /// Whether it exchanges rows and columns, and so needs a square.
    pub fn transposes(self) -> bool {
        self.0 & Self::TRANSPOSE.0 != 0
    }

    /// Whether it exchanges colours.
    pub fn complements(self) -> bool {
        self.0 & Self::COMPLEMENT.0 != 0
    }

    /// The image of a matrix. Transposing an m x n matrix gives an n x m one.
    pub fn apply(self, matrix: &BoolMat) -> BoolMat {
        let flip_rows = |matrix: &BoolMat| {
            let words = (0..matrix.rows()).rev().flat_map(|row| matrix.row_words(row)).copied().collect();
            BoolMat::from_words(matrix.rows(), matrix.columns(), words)
                .expect("the rows are those of a matrix")
        };
        let mut image = if self.flips_rows() { flip_rows(matrix) } else { matrix.clone() };
        if self.flips_columns() {
            image = flip_rows(&image.transpose());
        }
        if self.flips_columns() != self.transposes() {
            image = image.transpose();
        }
        if self.complements() { image.complement() } else { image }
    }

    /// Whether the image of a matrix is one of its shifts.
    pub fn keeps_class(self, matrix: &BoolMat) -> Result<bool, Error> {
        Ok(crate::compare(matrix, &self.apply(matrix), Group::SHIFTS)?.equivalent)
    }

    pub(crate) fn flips_rows(self) -> bool {
        self.0 & Self::FLIP_ROWS.0 != 0
    }

    pub(crate) fn flips_columns(self) -> bool {
        self.0 & Self::FLIP_COLUMNS.0 != 0
    }

    /// The cell of a matrix of this shape whose entry comes to (`row`, `column`).
    pub(crate) fn source(self, shape: Shape, row: usize, column: usize) -> (usize, usize) {
        let (row, column) = if self.transposes() { (column, row) } else { (row, column) };
        (
            if self.flips_rows() { shape.rows - 1 - row } else { row },
            if self.flips_columns() { shape.columns - 1 - column } else { column },
        )
    }

    /// Reads `part`, which starts at byte `start` of `text`.
    fn read(text: &str, mut start: usize, part: &str) -> Result<Self, Error> {
        part.split('+').try_fold(Self::IDENTITY, |product, word| {
            let span = start..start + word.len();
            start = span.end + 1;
            let factor = match word.trim().to_ascii_lowercase().replace('-', "_").as_str() {
                "complement" => Some(Self::COMPLEMENT),
                "flip_columns" => Some(Self::FLIP_COLUMNS),
                "shifts" => Some(Self::IDENTITY),
                name => NAMES.iter().position(|&known| known == name).map(|bits| Self(bits as u8)),
            };
            let unknown = || {
                SyntaxError::new(text, span, format!("{} is not a symmetry", quoted(word.trim()))).with_help(
                    "write flip_rows, flip_cols, half_turn, transpose, quarter_turn or complement; \
                     `a+b` is one generator that does both, `a,b` two generators",
                )
            };
            Ok(product.then(factor.ok_or_else(unknown)?))
        })
    }
}

impl std::ops::Mul for Symmetry {
    type Output = Self;

    /// The left symmetry followed by the right one.
    fn mul(self, next: Self) -> Self {
        self.then(next)
    }
}

impl fmt::Display for Symmetry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (usize::from(self.0 & 7), self.complements()) {
            (0, true) => f.write_str("complement"),
            (bits, true) => write!(f, "{}+complement", NAMES[bits]),
            (bits, false) => f.write_str(NAMES[bits]),
        }
    }
}

impl fmt::Debug for Symmetry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Symmetry({self})")
    }
}

impl FromStr for Symmetry {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = without_markup(text);
        Self::read(&text, 0, &text)
    }
}

impl From<Symmetry> for String {
    fn from(symmetry: Symmetry) -> Self {
        symmetry.to_string()
    }
}

impl TryFrom<String> for Symmetry {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

/// Drops the JSON and LaTeX that we print around names.
fn without_markup(text: &str) -> String {
    let text = ["\\mathrm", "\\langle", "\\rangle"]
        .iter()
        .fold(text.to_owned(), |text, word| text.replace(word, ""));
    text.replace("\\_", "_").replace(['"', '\'', '[', ']', '{', '}', '$'], " ")
}

/// The group that some [`Symmetry`]s generate together with the shifts.
///
/// It is written as its generators, with commas between them; the shifts alone are `shifts`. Two groups are
/// equal if they have the same elements.
///
/// ```
/// # use tori::Group;
/// assert_eq!("flip_cols+complement".parse::<Group>()?.symmetries().count(), 2);
/// assert_eq!("flip_cols,complement".parse::<Group>()?.symmetries().count(), 4);
/// # Ok::<(), tori::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "Vec<Symmetry>", from = "Vec<Symmetry>")]
pub struct Group(u16);

impl Group {
    /// The shifts alone: Yordzhev's equivalence.
    pub const SHIFTS: Self = Self(1);

    /// The group of the shifts and these generators.
    pub fn new(generators: impl IntoIterator<Item = Symmetry>) -> Self {
        let mut group = Self(generators.into_iter().fold(1, |set, symmetry| set | 1 << symmetry.0));
        loop {
            let products = group.symmetries().flat_map(|a| group.symmetries().map(move |b| a.then(b)));
            let larger = Self(products.fold(0, |set, product| set | 1 << product.0));
            if larger == group {
                return group;
            }
            group = larger;
        }
    }

    /// Whether `symmetry` is in the group.
    pub fn contains(self, symmetry: Symmetry) -> bool {
        self.0 >> symmetry.0 & 1 == 1
    }

    /// Its symmetries, the identity first. Each element of the group is one of them and a shift.
    pub fn symmetries(self) -> impl Iterator<Item = Symmetry> + Clone {
        (0..16).map(Symmetry).filter(move |&symmetry| self.contains(symmetry))
    }

    /// Generators, none of which is made by the others.
    pub fn generators(self) -> Vec<Symmetry> {
        let mut generators: Vec<_> = self.symmetries().collect();
        for index in (0..generators.len()).rev() {
            let candidate = generators.remove(index);
            if Self::new(generators.iter().copied()) != self {
                generators.insert(index, candidate);
            }
        }
        generators
    }

    pub(crate) fn transposes(self) -> bool {
        self.symmetries().any(Symmetry::transposes)
    }

    pub(crate) fn complements(self) -> bool {
        self.symmetries().any(Symmetry::complements)
    }

    pub(crate) fn check(self, shape: Shape) -> Result<(), Error> {
        let turning = self.symmetries().find(|symmetry| symmetry.transposes());
        turning.map_or(Ok(()), |symmetry| shape.require_square(format_args!("`{symmetry}`")))
    }
}

impl Default for Group {
    fn default() -> Self {
        Self::SHIFTS
    }
}

impl From<Vec<Symmetry>> for Group {
    fn from(generators: Vec<Symmetry>) -> Self {
        Self::new(generators)
    }
}

impl From<Group> for Vec<Symmetry> {
    fn from(group: Group) -> Self {
        group.generators()
    }
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.generators().iter().map(Symmetry::to_string).collect();
        f.write_str(&if names.is_empty() { "shifts".to_owned() } else { names.join(",") })
    }
}

impl fmt::Debug for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Group({self})")
    }
}

impl FromStr for Group {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = without_markup(text);
        let mut start = 0;
        let parts = text.split(',').filter(|_| !text.trim().is_empty()).map(|part| {
            let symmetry = Symmetry::read(&text, start, part);
            start += part.len() + 1;
            symmetry
        });
        parts.collect::<Result<Vec<_>, _>>().map(Self::new)
    }
}

//! Equalizers (Freeman and Umble, section 5).
//!
//! Equal partitions are equally long, so an equalizer is a chain of cuts that increases in every entry.

mod count;
pub(crate) mod cut;
mod listing;

use std::borrow::Cow;

use jobs::TooLarge;
use serde::{Deserialize, Serialize, Serializer};

pub use listing::{EqualizerCursor, EqualizerKind, Equalizers};

use crate::equalizer::cut::Cutter;
use crate::limits::MAX_SIZE;
use crate::matrix::validate::check_shape;
use crate::matrix::{Axis, table};
use crate::{Bpm, Error, Rule};

/// The dividers to keep in each entry of a matrix. Divider k lies after biblock k, counted from 1.
///
/// The text form is `({} {}; {1,3} {1,2})`, and the JSON form the rows of lists. `Ord` is the lexicographic
/// order of Definition 10.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dividers(Vec<Vec<Vec<usize>>>);

impl Dividers {
    /// These rows of sets, each in any order. Fails on a ragged shape, 0, a repeated divider, or one that no matrix
    /// is large enough for.
    pub fn new(mut rows: Vec<Vec<Vec<usize>>>) -> Result<Self, Error> {
        check_shape(&rows)?;
        for (row, sets) in rows.iter_mut().enumerate() {
            for (column, kept) in sets.iter_mut().enumerate() {
                kept.sort_unstable();
                if kept.first() == Some(&0) || !kept.is_sorted_by(|a, b| a < b) {
                    return Err(Rule::Dividers
                        .broken("dividers count from 1, and none is repeated")
                        .at(row, column));
                }
                TooLarge::check("a divider", kept.last().copied().unwrap_or(0), MAX_SIZE)?;
            }
        }
        Ok(Self(rows))
    }

    pub(crate) fn from_cuts(matrix: &Bpm, cuts: &[impl AsRef<[u32]>]) -> Self {
        let kept = |row, column| {
            cuts.iter().map(|cut| cut.as_ref()[row * matrix.columns() + column] as usize).collect()
        };
        Self(table(matrix.rows(), matrix.columns(), kept))
    }

    /// The sets, row by row, each in increasing order.
    pub fn as_rows(&self) -> &[Vec<Vec<usize>>] {
        &self.0
    }

    /// Whether no divider is kept: the null equalizer.
    pub fn is_null(&self) -> bool {
        self.cells().all(<[usize]>::is_empty)
    }

    /// The widest of `candidates`, and among those the lexicographically least (Freeman and Umble,
    /// Definition 10).
    pub fn maximal(candidates: impl IntoIterator<Item = Self>) -> Option<Self> {
        let width = |dividers: &Self| dividers.cells().map(<[usize]>::len).sum::<usize>();
        candidates.into_iter().min_by(|a, b| width(b).cmp(&width(a)).then_with(|| a.cmp(b)))
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &[usize]> {
        self.0.iter().flatten().map(Vec::as_slice)
    }
}

impl TryFrom<Vec<Vec<Vec<usize>>>> for Dividers {
    type Error = Error;

    fn try_from(rows: Vec<Vec<Vec<usize>>>) -> Result<Self, Error> {
        Self::new(rows)
    }
}

impl Serialize for Dividers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

/// A matrix with its blocks merged, and what that made equal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Equalization {
    /// The merged matrix.
    pub equalization: Bpm,
    /// Whether the output partitions now agree along each row (Definition 7).
    pub is_row_equalizer: bool,
    /// Whether the input partitions now agree down each column (Definition 8).
    pub is_column_equalizer: bool,
}

impl Equalization {
    /// Whether both agree (Definition 9).
    pub fn is_equalizer(&self) -> bool {
        self.is_row_equalizer && self.is_column_equalizer
    }
}

impl Bpm {
    /// The widest equalizer, least in every entry (Freeman and Umble, Definition 10).
    ///
    /// Cuts are closed under entrywise minimum, so taking the least cut again and again gives the longest
    /// chain. Linear in the size of the matrix.
    ///
    /// ```
    /// # use bpm::Bpm;
    /// let matrix: Bpm = "(1|2/3|0 1|2/0|4)".parse()?;
    /// assert_eq!(matrix.maximal_equalizer().to_string(), "({1} {1})");
    /// # Ok::<(), bpm::Error>(())
    /// ```
    #[doc(alias = "getMaximalEqualizer")]
    pub fn maximal_equalizer(&self) -> Dividers {
        let mut cutter = Cutter::new(Cow::Borrowed(self));
        let cuts: Vec<_> = std::iter::from_fn(|| cutter.next_above().map(<[u32]>::to_vec)).collect();
        Dividers::from_cuts(self, &cuts)
    }

    /// The first cut of the maximal equalizer, at which the matrix is factored; `None` if it is indecomposable.
    pub fn least_cut(&self) -> Option<Dividers> {
        self.first_cut().map(|cut| Dividers::from_cuts(self, &[cut]))
    }

    /// Merges the biblocks of each entry across every divider that is not in `kept`.
    ///
    /// Fails if `kept` has another shape, or a divider that its entry lacks.
    pub fn equalize(&self, kept: &Dividers) -> Result<Equalization, Error> {
        let (rows, columns, given) = (self.rows(), self.columns(), (kept.0.len(), kept.0[0].len()));
        if given != (rows, columns) {
            let reason =
                format!("the dividers are {} x {}, and the matrix is {rows} x {columns}", given.0, given.1);
            return Err(Rule::Shape.broken(reason));
        }
        let mut merged = self.without_entries();
        for (cell, kept) in kept.cells().enumerate() {
            let (row, column) = (cell / columns, cell % columns);
            merged.push_levels(
                self.entry(row, column).merge(kept).map_err(|error| error.at(row, column))?.levels(),
            );
        }
        let agrees = |axis: Axis| {
            let side = |cell| {
                (merged.cell(cell).length, axis.pick(merged.cell(cell).outputs, merged.cell(cell).inputs))
            };
            (0..rows * columns)
                .all(|cell| side(cell) == side(axis.pick(cell - cell % columns, cell % columns)))
        };
        Ok(Equalization {
            is_row_equalizer: agrees(Axis::Rows),
            is_column_equalizer: agrees(Axis::Columns),
            equalization: merged,
        })
    }
}

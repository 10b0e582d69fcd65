//! Where a shard begins among the words.
//!
//! Saved results of shards fit together only while these cuts stay the same, so a test pins some of them.

use std::sync::{Mutex, OnceLock, PoisonError};

use jobs::Control;
use num_bigint::BigUint;
use num_integer::Integer;
use rand::Rng;

use super::rank::Ranker;
use crate::shape::Shape;
use crate::{BoolMat, Error, Family, Selection};

/// Up to here an unrank takes well under a second.
const QUICK_CELLS: usize = 120;
const QUICK_COLUMNS: usize = 20;
const REMEMBERED_CUTS: usize = 64;
/// A survey cuts the listing into this many parts, from at most this many draws for each, and about this many
/// cells in all.
const PARTS: usize = 32;
const DRAWS_PER_PART: usize = 64;
const SURVEY_CELLS: usize = 1 << 20;
/// Draws after which a matrix that is no weave stands in for one.
const PATIENCE: usize = 8;

/// An increasing map from the fractions in [0, 1] to words, with about equally many classes between equal steps.
///
/// Its scale is the rank among all classes under shifts, or the word itself where ranks are slow. Marks on that
/// scale cut the listing into equal parts, and a fraction is placed between two marks in proportion.
#[derive(Debug)]
pub(super) struct Ruler {
    shape: Shape,
    selection: Selection,
    ranker: Option<Ranker>,
    marks: OnceLock<Vec<BigUint>>,
    /// One shard ends where the next begins, so each cut is asked for twice.
    recent: Mutex<Vec<((u64, u64), BigUint)>>,
}

impl Ruler {
    pub(super) fn new(shape: Shape, selection: Selection) -> Self {
        let quick = shape.cells() <= QUICK_CELLS && (shape.rows == 1 || shape.columns <= QUICK_COLUMNS);
        let ranker = quick.then(|| Ranker::new(shape).ok()).flatten();
        Self { shape, selection, ranker, marks: OnceLock::new(), recent: Mutex::default() }
    }

    /// Whether equal steps hold equally many classes, to within one.
    pub(super) fn is_exact(&self) -> bool {
        self.ranker.is_some() && self.selection == Selection::new()
    }

    /// The word at the fraction `index` / `count`.
    pub(super) fn cut(&self, index: u64, count: u64) -> BigUint {
        if index == 0 || index == count {
            return BigUint::from(index / count) << self.shape.cells();
        }
        let recent = || self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, word)) = recent().iter().find(|(fraction, _)| *fraction == (index, count)) {
            return word.clone();
        }
        let word =
            self.measure(index, count).expect("a listed shape is within the limits, and nothing cancels");
        let mut recent = recent();
        recent.truncate(REMEMBERED_CUTS);
        recent.insert(0, ((index, count), word.clone()));
        word
    }

    fn measure(&self, index: u64, count: u64) -> Result<BigUint, Error> {
        let marks = self.marks.get_or_init(|| self.marks());
        let (part, rest) = (u128::from(index) * (marks.len() as u128 - 1)).div_rem(&count.into());
        let (from, to) = (&marks[part as usize], &marks[part as usize + 1]);
        let place = from + (to - from) * rest / count;
        self.ranker
            .as_ref()
            .map_or_else(|| Ok(place.clone()), |ranker| ranker.unrank(&place, &Control::new()))
    }

    fn marks(&self) -> Vec<BigUint> {
        // A weave does not start with a row of zeros.
        let first =
            BigUint::from(self.selection.family.is_woven()) << (self.shape.cells() - self.shape.columns);
        let inner = if self.is_exact() { Vec::new() } else { self.survey().unwrap_or_default() };
        let words = std::iter::once(&first).chain(inner.iter().map(|word| word.max(&first)));
        match &self.ranker {
            Some(ranker) => words.map(|word| ranker.rank(word)).chain([ranker.total().clone()]).collect(),
            None => words.cloned().chain([BigUint::from(1u8) << self.shape.cells()]).collect(),
        }
    }

    /// Quantiles of the representatives of some random matrices, which are the same every time.
    fn survey(&self) -> Result<Vec<BigUint>, Error> {
        let cost = self.shape.cells() * self.selection.symmetry.symmetries().count();
        let each = (SURVEY_CELLS / PARTS / cost).clamp(1, DRAWS_PER_PART);
        let mut rng = jobs::random::seeded(0);
        let mut least = Vec::with_capacity(PARTS * each);
        for _ in 0..PARTS * each {
            let mut matrix = self.draw(&mut rng)?;
            for _ in 1..PATIENCE {
                if !self.selection.family.is_woven() || crate::is_weave(&matrix)? {
                    break;
                }
                matrix = self.draw(&mut rng)?;
            }
            least.push(crate::canonical(&matrix, self.selection.symmetry)?.canonical);
        }
        least.sort_unstable();
        Ok(least.iter().step_by(each).skip(1).map(crate::word).collect())
    }

    /// A uniform matrix with the selected number of ones, or a uniform permutation matrix.
    fn draw(&self, rng: &mut impl Rng) -> Result<BoolMat, Error> {
        let Shape { rows, columns } = self.shape;
        let mut shuffled = |size: usize| {
            let mut places = Vec::from_iter(0..size);
            (1..size).for_each(|last| places.swap(last, rng.next_u32() as usize % (last + 1)));
            places
        };
        Ok(if self.selection.family == Family::Permutations {
            let places = shuffled(rows);
            BoolMat::from_fn(rows, columns, |row, column| places[row] == column)
        } else if let Some(ones) = self.selection.ones {
            let places = shuffled(rows * columns);
            BoolMat::from_fn(rows, columns, |row, column| places[row * columns + column] < ones)
        } else {
            BoolMat::from_fn(rows, columns, |_, _| rng.next_u32() & 1 == 1)
        }?)
    }
}

//! The matrices derived from one staircase matrix, as a product of chains.

use std::ops::Range;

use jobs::{Control, Cursor, Listing, Ranked, Sampled, Shard};
use num_bigint::BigUint;
use partitions::Face;
use rand::Rng;

use super::{DerivedMatrix, StepMatrix};
use crate::run::{Words, pack};
use crate::stream::{place_at, random_place, take_front};
use crate::{Error, Pair};

/// The matrices that shifts make of a [`StepMatrix`], each once, the staircase first.
///
/// Each letter moves right and down independently, as far as its reach allows. So the matrices are counted off
/// like an odometer: the moves down change fastest, and among them those of the largest letter.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DerivedMatrices {
    start: Pair<Face>,
    reaches: [Vec<usize>; 2],
}

impl DerivedMatrices {
    pub(super) fn new(matrix: &StepMatrix) -> Self {
        Self { start: matrix.0.0.clone(), reaches: [matrix.left_reach(), matrix.right_reach()] }
    }

    /// The number of matrices.
    pub fn count(&self) -> u64 {
        self.reaches.iter().flatten().map(|&reach| reach as u64 + 1).product()
    }

    fn matrix(&self, mut place: u64) -> DerivedMatrix {
        let mut moved = |side: usize, step: i32| {
            let mut word = self.start.0[side].level_word().to_vec();
            for (block, &reach) in word.iter_mut().zip(&self.reaches[side]).rev() {
                *block = block.wrapping_add_signed(step * (place % (reach as u64 + 1)) as i32);
                place /= reach as u64 + 1;
            }
            Face::from_level_word(&word).expect("the least letter of a block has no reach")
        };
        let right = moved(1, -1);
        DerivedMatrix(Pair([moved(0, 1), right]))
    }

    /// The odometer's reading, if every letter is within its reach.
    fn place(&self, matrix: &DerivedMatrix) -> Option<u64> {
        if matrix.0.left().letters() != self.start.left().letters() {
            return None;
        }
        let [left, right] = matrix.0.0.each_ref().map(Face::level_word);
        let [first_left, first_right] = self.start.0.each_ref().map(Face::level_word);
        // A move right raises a letter's block in the left factor, and a move down lowers it in the right.
        let moves = left.iter().zip(first_left).chain(first_right.iter().zip(right));
        moves.zip(self.reaches.iter().flatten()).try_fold(0, |place, ((&high, &low), &reach)| {
            let moved = high.checked_sub(low).filter(|&moved| moved as usize <= reach)?;
            Some(place * (reach as u64 + 1) + u64::from(moved))
        })
    }
}

/// A place in [`DerivedMatrices`].
#[derive(Clone, Debug)]
pub struct DerivedCursor {
    matrices: DerivedMatrices,
    rest: Range<u64>,
}

impl Cursor for DerivedCursor {
    type Item = DerivedMatrix;

    fn advance(&mut self, visit: impl FnMut(DerivedMatrix)) -> bool {
        take_front(&mut self.rest, 256).map(|place| self.matrices.matrix(place)).for_each(visit);
        !self.rest.is_empty()
    }
}

impl Listing for DerivedMatrices {
    type Item = DerivedMatrix;
    type Cursor = DerivedCursor;

    fn total(&self) -> Option<BigUint> {
        Some(self.count().into())
    }

    fn cursor(&self, shard: Shard) -> DerivedCursor {
        DerivedCursor { matrices: self.clone(), rest: shard.range(self.count()) }
    }

    /// The key of the matrix's term, so the digests of all permutations add up to that of the diagonal.
    fn key(&self, matrix: &DerivedMatrix) -> u64 {
        let [left, right] =
            matrix.0.0.each_ref().map(|face| pack(face.level_word().iter().map(|&block| block as usize)));
        Words { left, right, negative: matrix.0.determinant().is_minus() }.key()
    }
}

/// Places in the order of the listing, in time linear in the number of letters.
impl Ranked for DerivedMatrices {
    type Error = Error;

    /// # Errors
    ///
    /// [`Error::Matrix`] if the matrix is derived from another staircase.
    fn position(&self, matrix: &DerivedMatrix) -> Result<BigUint, Error> {
        self.place(matrix).map(BigUint::from).ok_or_else(|| {
            let permutation = matrix.step_matrix().permutation();
            Error::Matrix(format!("this matrix is derived from another staircase, that of {permutation:?}"))
        })
    }

    /// # Errors
    ///
    /// [`Error::RankOutOfRange`] from [`count`](Self::count) on.
    fn item_at(&self, position: &BigUint, _: &Control) -> Result<DerivedMatrix, Error> {
        Ok(self.matrix(place_at(position, self.count())?.start))
    }
}

/// A draw never fails, as the staircase itself is listed.
impl Sampled for DerivedMatrices {
    type Error = Error;

    fn draw<R: Rng + ?Sized>(&self, rng: &mut R) -> Result<DerivedMatrix, Error> {
        Ok(self.matrix(random_place(rng, self.count()).start))
    }
}

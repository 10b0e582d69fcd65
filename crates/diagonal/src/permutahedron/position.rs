//! The place of a term in the listing, by undoing its [`decomposition`](super::decomposition).
//!
//! The terms of one shape are ordered by the sizes of their two parts, then by the set of early letters, by the
//! blocks that the largest letter joins, by the smaller part and by the larger.
//!
//! Take 12|3 ⊗ 23|1. Cutting 3 leaves the early part 12 ⊗ 2|1 and a late part without letters. Splits with fewer
//! early letters, or with as many in fewer left blocks, come first and hold 4 terms. There is one choice of
//! letters, and 3 joins the first block of 2|1, so the term has place 4 among the 6 with two blocks on each side.

use partitions::Face;

use super::Convention;
use super::decomposition::{BINOMIALS, Shape, Split};
use crate::Pair;

/// The blocks that hold one letter in the left and in the right factor, from 0.
type Blocks = [usize; 2];

/// The place of a term among those of its shape. `pair` must be a term in this convention.
pub(super) fn place_in_shape(pair: &Pair<Face>, convention: Convention) -> u64 {
    let shape = Shape { letters: pair.left().letters(), left_blocks: pair.left().length() };
    let letters = pair.left().level_word().iter().zip(pair.right().level_word());
    let letters = letters.map(|(&left, &right)| [left as usize, right as usize]);
    let mirrored = |[left, right]: Blocks| [shape.left_blocks - 1 - left, shape.right_blocks() - 1 - right];
    match convention {
        Convention::SaneblidzeUmble => shape.place(&Vec::from_iter(letters)),
        Convention::LaplanteAnfossi => shape.place(&Vec::from_iter(letters.rev().map(mirrored))),
    }
}

impl Shape {
    fn place(self, term: &[Blocks]) -> u64 {
        let Some((&largest, others)) = term.split_last() else { return 0 };
        let mut before = 0;
        for split in self.splits() {
            if split.separates(others, largest) {
                return before + split.place(others, largest);
            }
            before += split.subsets() * split.count();
        }
        unreachable!("a tree without one edge falls into two parts")
    }
}

impl Split {
    /// Whether the largest letter, and no other, leads from an early right block to a late left block.
    fn separates(self, others: &[Blocks], largest: Blocks) -> bool {
        let (p, q) = (self.early.left_blocks, self.early.right_blocks());
        largest[0] >= p && largest[1] < q && others.iter().all(|&[left, right]| (left < p) == (right < q))
    }

    fn place(self, others: &[Blocks], largest: Blocks) -> u64 {
        let (p, q) = (self.early.left_blocks, self.early.right_blocks());
        let (mut early, mut late, mut subset) = (Vec::new(), Vec::new(), 0);
        for (letter, &[left, right]) in others.iter().enumerate() {
            if left < p {
                early.push([left, right]);
                subset += BINOMIALS[letter][early.len()];
            } else {
                late.push([left - p, right - q]);
            }
        }
        let joins = (largest[0] - p) * q + largest[1];
        let mut parts = [(self.early, early), (self.late, late)];
        parts.rotate_left(self.early_is_larger().into());
        let inner =
            parts.iter().fold(joins as u64, |place, (shape, term)| place * shape.count() + shape.place(term));
        subset * self.count() + inner
    }
}

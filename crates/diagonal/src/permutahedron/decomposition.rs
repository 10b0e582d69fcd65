//! The Saneblidze-Umble terms, split at their largest letter.
//!
//! The blocks of a term F ⊗ G are the nodes of a tree whose edges are the letters, and the largest letter on
//! the path between two blocks decides which comes first. So cutting the largest letter's edge leaves an
//! *early* term A and a *late* term B on complementary sets of letters, with F = F_A|F_B and G = G_A|G_B; the
//! largest letter joins any one block of G_A and any one block of F_B. A part without letters is one empty
//! block. The larger part is split again until it is found in a table.

use std::ops::Range;
use std::sync::OnceLock;

use super::frame::{Frame, Letters, Placement, Spreader, table_row};
use crate::limits::MAX_LETTERS;
use crate::run::{Run, Table, low_bits};
use crate::stream::{Sink, Visitor, Window, groups};

/// The most letters in a table. The smaller part of a split never has more.
const TABULATED: usize = (MAX_LETTERS - 1) / 2;

/// Pascal's triangle in words, as the walk reads it for every run.
pub(super) const BINOMIALS: [[u64; MAX_LETTERS + 1]; MAX_LETTERS + 1] = {
    let mut rows = [[0; MAX_LETTERS + 1]; MAX_LETTERS + 1];
    let mut cell = 0;
    while cell < (MAX_LETTERS + 1) * (MAX_LETTERS + 1) {
        let (n, k) = (cell / (MAX_LETTERS + 1), cell % (MAX_LETTERS + 1));
        rows[n][k] = match (n, k) {
            (_, 0) => 1,
            (0, _) => 0,
            _ => rows[n - 1][k - 1] + rows[n - 1][k],
        };
        cell += 1;
    }
    rows
};

/// The terms with a given number of letters, and of blocks in the left factor.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub(super) letters: usize,
    pub(super) left_blocks: usize,
}

impl Shape {
    pub(super) fn right_blocks(self) -> usize {
        self.letters + 1 - self.left_blocks
    }

    /// n C(n-1, p-1) p^(q-2) q^(p-2), for n letters in p and in q blocks.
    pub(super) fn count(self) -> u64 {
        match (self.letters, self.left_blocks, self.right_blocks()) {
            (0, ..) => 1,
            (_, 0, _) | (.., 0) => 0,
            (_, 1, _) | (.., 1) => 1,
            (n, p, q) => {
                let power = |base: usize, exponent: usize| (base as u64).pow(exponent as u32 - 2);
                n as u64 * BINOMIALS[n - 1][p - 1] * power(p, q) * power(q, p)
            }
        }
    }

    fn table(self) -> &'static Table {
        static TABLES: [[OnceLock<Table>; TABULATED + 1]; TABULATED + 1] =
            [const { [const { OnceLock::new() }; TABULATED + 1] }; TABULATED + 1];
        TABLES[self.letters][self.left_blocks].get_or_init(|| self.tabulate())
    }

    fn tabulate(self) -> Table {
        if self.letters == 0 {
            return Table::new(vec![(0, 0)]);
        }
        let mut rows = Vec::with_capacity(self.count() as usize);
        self.walk(0..self.count(), &mut Visitor::new(|term| rows.push(table_row(term, self.letters))));
        Table::new(rows)
    }

    /// Gives `sink` the terms at the places `range`.
    pub(super) fn walk(self, range: Range<u64>, sink: &mut impl Sink) {
        self.walk_within(Letters::first(self.letters), &Frame::default(), range, sink);
    }

    fn walk_within(self, mut letters: Letters, frame: &Frame, range: Range<u64>, sink: &mut impl Sink) {
        let largest = letters.pop_largest();
        let mut window = Window(range);
        for split in self.splits() {
            let each = split.count();
            for (subset, range) in
                window.pass(split.subsets() * each).into_iter().flat_map(|range| groups(range, each))
            {
                split.share_out(letters, largest, subset).walk(frame, range, sink);
            }
            if window.is_past() {
                return;
            }
        }
    }

    /// The sizes of the early and the late part, in the order of the listing.
    pub(super) fn splits(self) -> impl Iterator<Item = Split> {
        (0..self.letters).flat_map(move |letters| {
            let late_letters = self.letters - 1 - letters;
            let fewest = self.left_blocks.saturating_sub(late_letters + 1);
            (fewest..self.left_blocks.min(letters + 1)).map(move |left_blocks| Split {
                early: Shape { letters, left_blocks },
                late: Shape { letters: late_letters, left_blocks: self.left_blocks - left_blocks },
            })
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Split {
    pub(super) early: Shape,
    pub(super) late: Shape,
}

impl Split {
    /// The ways to choose the early letters.
    pub(super) fn subsets(self) -> u64 {
        BINOMIALS[self.early.letters + self.late.letters][self.early.letters]
    }

    /// Whether the early part is the one that changes fastest. Of two equal parts it is the late one.
    pub(super) fn early_is_larger(self) -> bool {
        self.early.letters > self.late.letters
    }

    /// The terms for one choice of the early letters.
    pub(super) fn count(self) -> u64 {
        self.early.count() * self.late.count() * (self.early.right_blocks() * self.late.left_blocks) as u64
    }

    /// Gives the early part the subset of `letters` that has number `subset` in colexicographic order.
    fn share_out(self, mut letters: Letters, largest: Letters, mut subset: u64) -> Parts {
        let (all, mut early, mut wanted, mut inversions) = (letters, Letters(0), self.early.letters, 0);
        for below in (0..self.early.letters + self.late.letters).rev() {
            let letter = letters.pop_largest();
            if subset >= BINOMIALS[below][wanted] {
                subset -= BINOMIALS[below][wanted];
                wanted -= 1;
                early.0 |= letter.0;
                inversions += below - wanted;
            }
        }
        Parts { split: self, early, late: Letters(all.0 ^ early.0), largest, inversions }
    }
}

/// A split with its letters shared out.
struct Parts {
    split: Split,
    early: Letters,
    late: Letters,
    largest: Letters,
    /// The pairs of an early letter and a smaller late one.
    inversions: usize,
}

impl Parts {
    /// Runs through the blocks that the largest letter joins, then the smaller part, then the larger.
    fn walk(&self, frame: &Frame, range: Range<u64>, sink: &mut impl Sink) {
        let Split { early, late } = self.split;
        let early_is_larger = self.split.early_is_larger();
        let mut sides = [(early, self.early), (late, self.late)];
        sides.rotate_left(early_is_larger.into());
        let [(small, small_letters), (large, large_letters)] = sides;
        let (small_table, small_spreader) = (small.table(), Spreader::new(small_letters));
        let tabulated = (large.letters <= TABULATED).then(|| (large.table(), Spreader::new(large_letters)));
        let (small_count, large_count) = (small.count(), large.count());
        for (joins, range) in groups(range, small_count * large_count) {
            let right_blocks = early.right_blocks() as u32;
            let [first, second] =
                self.frames(frame, joins as u32 / right_blocks, joins as u32 % right_blocks);
            let (small_frame, large_frame) = if early_is_larger { (second, first) } else { (first, second) };
            for (place, range) in groups(range, large_count) {
                let run = placed::<false>(small_table, place..place + 1, small_spreader, &small_frame);
                let fixed = run.term(run.entries[0], run.parities[0]);
                let frame = Frame {
                    left: large_frame.left + fixed.left,
                    right: large_frame.right + fixed.right,
                    negative: large_frame.negative ^ fixed.negative,
                    ..large_frame
                };
                match tabulated {
                    Some((table, spreader)) if spreader.is_near() => {
                        sink.take(&placed::<true>(table, range, spreader, &frame))
                    }
                    Some((table, spreader)) => sink.take(&placed::<false>(table, range, spreader, &frame)),
                    None => large.walk_within(large_letters, &frame, range, sink),
                }
            }
        }
    }

    /// The frames of the early and the late part, when the largest letter joins block `i` of F_B and block
    /// `j` of G_A. What belongs to neither part goes to the late one.
    ///
    /// The sign is a determinant with a row for each two neighbours in a block. Sorting the rows of A before
    /// those of B gives the exponent u + v + (dim F_B + 1)(dim G_A + 1) + dim F_A + n - 1 + inversions, where u
    /// and v are the dimensions of F_B up to block i and of G_A up to block j.
    fn frames(&self, outer: &Frame, i: u32, j: u32) -> [Frame; 2] {
        let Split { early, late } = self.split;
        let (p, q) = (early.left_blocks, early.right_blocks());
        let (late_left_marks, late_right_marks) = (outer.left_marks >> p, outer.right_marks >> q);
        let own = (late.letters + 1 - late.left_blocks) * p + p + late.letters + self.inversions;
        // The outer marks count the largest letter from its blocks on, and the early letters in late blocks.
        let largest = (late_left_marks >> i) ^ (outer.right_marks >> j);
        let marks =
            if early.letters % 2 == 1 { largest ^ late_left_marks ^ late_right_marks } else { largest };
        [
            Frame {
                left_marks: outer.left_marks & low_bits(p),
                right_marks: (outer.right_marks & low_bits(q)) ^ (1 << j),
                ..Frame::default()
            },
            Frame {
                left: outer.left + self.late.0 * p as u64 + self.largest.0 * (p as u64 + u64::from(i)),
                right: outer.right + self.late.0 * q as u64 + self.largest.0 * u64::from(j),
                left_marks: late_left_marks ^ (1 << i),
                right_marks: late_right_marks,
                negative: outer.negative ^ ((own as u32 + i + j + marks.count_ones()) % 2 == 1),
            },
        ]
    }
}

#[inline(always)]
fn placed<'a, const NEAR: bool>(
    table: &'a Table,
    range: Range<u64>,
    spreader: Spreader,
    frame: &Frame,
) -> Run<'a, Placement<NEAR>> {
    table.run(range, Placement { spreader, left: frame.left, right: frame.right }, frame.mask())
}

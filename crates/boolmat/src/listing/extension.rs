//! Konieczny's tree of extensions (Theorem 4.1), whose nodes of depth r are the reduced idempotents of rank r.

use jobs::Digest;
use primitives::Cpu;
use smallvec::{SmallVec, smallvec};

use super::tiles::{Row, Tiles, columns, flipped, unit};
use super::tree::power;
use crate::kernel::{self, LastTwoRows, Pairs};
use crate::{BoolMat, limits};

/// A matrix on its way to a given rank.
#[derive(Clone, Debug)]
pub(super) struct Partial {
    pub(super) tiles: Tiles,
    /// The row space, ascending.
    space: SmallVec<[Row; 32]>,
    /// The greatest row, which was the last to be added.
    last: Row,
    unused: Row,
    pub(super) size: u8,
    rank: u8,
    /// The rows still to be added.
    pub(super) missing: u8,
    /// Whether rows are appended, as in Algorithm 4.2, or written at their pivots, as Algorithm 3.2 would.
    sorted: bool,
}

impl Partial {
    pub(super) fn root(size: usize, rank: usize, sorted: bool) -> Self {
        let (tiles, space, unused) = (Tiles::default(), smallvec![0], !(Row::MAX >> size));
        Self { tiles, space, last: 0, unused, size: size as u8, rank: 0, missing: rank as u8, sorted }
    }

    /// Where the row goes that has this pivot and comes `later` rows after the next.
    #[inline]
    fn place(&self, pivot: usize, later: usize) -> usize {
        if self.sorted { usize::from(self.rank) + later } else { pivot }
    }

    /// The members v of the space that give an extension v + e_pivot. Adding an unused column keeps their order.
    #[inline]
    fn admissible(&self, pivot: usize) -> &[Row] {
        &self.space[self.space.partition_point(|&member| member | unit(pivot) < self.last)..]
    }

    /// The order of the loops, pivot outside and member inside, is that of the paper's printed lists.
    #[inline]
    pub(super) fn extensions(&self, mut visit: impl FnMut(Self)) {
        for pivot in columns(self.unused) {
            self.admissible(pivot).iter().for_each(|&member| visit(self.extended(pivot, member)));
        }
    }

    /// The new members of the space are the old ones around `member`, with the pivot added. All are distinct.
    #[inline]
    fn extended(&self, pivot: usize, member: Row) -> Self {
        let (mut space, mut old) = (SmallVec::new(), &self.space[..]);
        for fresh in
            self.space.iter().filter(|&&other| other & member == member).map(|other| other | unit(pivot))
        {
            while let [lesser, rest @ ..] = old
                && *lesser < fresh
            {
                space.push(*lesser);
                old = rest;
            }
            space.push(fresh);
        }
        let last = member | unit(pivot);
        Self {
            tiles: self.tiles.with_row(self.place(pivot, 0), last),
            space,
            last,
            unused: self.unused ^ unit(pivot),
            rank: self.rank + 1,
            missing: self.missing - 1,
            ..*self
        }
    }

    /// The number of extensions, to a power that was fitted to the true sizes of subtrees.
    pub(super) fn weight(&self) -> f64 {
        let extensions: usize = columns(self.unused).map(|pivot| self.admissible(pivot).len()).sum();
        power(extensions as f64, (2 * usize::from(self.missing)).div_ceil(3))
    }

    fn fits_word(&self) -> bool {
        usize::from(self.size) <= limits::MAX_WORD_SIDE
    }

    /// Whether the matrices below are few enough to be visited in one go.
    pub(super) fn is_nearly_complete(&self) -> bool {
        self.missing <= 1 + u8::from(self.fits_word())
    }

    /// Visits each run of complete matrices below, in order: a matrix, and the rows that one of its rows takes.
    #[inline]
    fn runs(&self, mut visit: impl FnMut(Tiles, usize, Row, &[Row])) {
        let mut last_rows = |partial: &Self| {
            for pivot in columns(partial.unused) {
                visit(partial.tiles, partial.place(pivot, 0), unit(pivot), partial.admissible(pivot));
            }
        };
        match self.missing {
            0 => visit(self.tiles, 0, 0, &[0]),
            1 => last_rows(self),
            _ => self.extensions(|partial| last_rows(&partial)),
        }
    }

    /// Visits the complete matrices below, in order.
    #[inline]
    pub(super) fn completions(&self, mut visit: impl FnMut(BoolMat)) {
        self.runs(|tiles, place, pivot, members| {
            let (words, only_place) =
                (tiles.words(), std::array::from_fn(|at| if at == place { !0 } else { 0 }));
            for member in members {
                visit(BoolMat::inline(self.size.into(), flipped(words, only_place, member | pivot)));
            }
        });
    }

    /// Whether the matrices below are few enough for one [`digest`](Self::digest).
    pub(super) fn is_digestible(&self) -> bool {
        self.missing <= if self.fits_word() { 3 } else { 1 }
    }

    /// The digest of the complete matrices below. Order is of no account here, so row spaces are left unsorted.
    #[inline]
    pub(super) fn digest(&self, pairs: &mut Pairs) -> Digest {
        let mut digest = Digest::default();
        if self.missing < 3 {
            self.runs(|tiles, place, pivot, members| {
                let keys = members.iter().map(|member| tiles.with_row(place, member | pivot).key());
                digest += Digest::new(members.len() as u64, keys.fold(0, u64::wrapping_add));
            });
            return digest;
        }
        // Three rows short of 8 x 8, a space has at most 32 members.
        let (cpu, old, mut space) = (Cpu::current(), &self.space[..], [0; 64]);
        space[..old.len()].copy_from_slice(old);
        for pivot in columns(self.unused) {
            let unused = self.unused ^ unit(pivot);
            for &member in self.admissible(pivot) {
                let mut length = old.len();
                for &other in old {
                    space[length] = other | unit(pivot);
                    length += usize::from(other & member == member);
                }
                let (space, last) = (&space[..length], member | unit(pivot));
                let word = self.tiles.with_row(self.place(pivot, 0), last).0[0];
                for first in columns(unused) {
                    for second in columns(unused ^ unit(first)) {
                        let (pivots, places) =
                            ([first, second].map(unit), [self.place(first, 1), self.place(second, 2)]);
                        digest += kernel::digest_last_two_rows(
                            cpu,
                            &LastTwoRows { word, space, last, pivots, places },
                            pairs,
                        );
                    }
                }
            }
        }
        digest
    }
}

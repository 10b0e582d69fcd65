//! How a term on some of the letters sits inside a term on all of them.

use primitives::set_bits;

use crate::run::{Decoder, OWN_SIGN, TURN, Word, Words, nibble};

/// Where the parities of a right factor start, in a table and in a mask.
const RIGHT: usize = 8;

/// A set of letters, from 0: the lowest bit of a nibble for each.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Letters(pub(super) u64);

impl Letters {
    /// The first `count` letters, for a count from 1 to 16.
    pub(super) fn first(count: usize) -> Self {
        Self(0x1111_1111_1111_1111 >> (64 - 4 * count))
    }

    pub(super) fn pop_largest(&mut self) -> Self {
        let largest = 1 << self.0.ilog2();
        self.0 ^= largest;
        Self(largest)
    }
}

/// Moves the lowest nibbles of a word, whose others are 0, to the places of a set of letters, in four shifts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spreader {
    /// The nibbles that leave in the moves of 8, 4, 2 and 1 places, which are made in this order.
    departures: [u64; 4],
}

impl Spreader {
    /// Later nibbles move at least as far as earlier ones, so no two meet on the way.
    pub(super) fn new(letters: Letters) -> Self {
        let mut departures = [0; 4];
        for (nibble, to) in set_bits(letters.0).enumerate() {
            let (from, distance) = (4 * nibble, to - 4 * nibble);
            for (departures, step) in departures.iter_mut().zip([32, 16, 8, 4]) {
                *departures |= u64::from(distance & step != 0) << (from + (distance & !(2 * step - 1)));
            }
        }
        Self { departures: departures.map(|places| places * 15) }
    }

    /// Whether no nibble moves as far as 4 places.
    pub(super) fn is_near(&self) -> bool {
        self.departures[0] | self.departures[1] == 0
    }

    #[inline(always)]
    fn spread<const NEAR: bool, W: Word>(&self, word: W) -> W {
        let [eight, four, two, one] = self.departures;
        let word = if NEAR { word } else { step(step(word, 32, eight), 16, four) };
        step(step(word, 8, two), 4, one)
    }
}

#[inline(always)]
fn step<W: Word>(word: W, shift: u32, departures: u64) -> W {
    let leaving = word & word.constant(departures);
    (word ^ leaving) | (leaving << shift)
}

/// What the rest of a term adds to a part of it.
///
/// The block numbers are the part's own plus `left` and `right`. The sign is the part's own, turned by
/// `negative` and by each marked block at whose end the part has used an odd number of letters.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Frame {
    pub(super) left: u64,
    pub(super) right: u64,
    pub(super) left_marks: u32,
    pub(super) right_marks: u32,
    pub(super) negative: bool,
}

impl Frame {
    /// The sign as a mask on the parities of [`table_row`].
    #[inline(always)]
    pub(super) fn mask(&self) -> u32 {
        self.left_marks | (self.right_marks << RIGHT) | OWN_SIGN | (u32::from(self.negative) * TURN)
    }
}

/// A term on at most 7 letters as a row of a table.
pub(super) fn table_row(term: Words, letters: usize) -> (u64, u32) {
    // A letter counts towards its own block and all later ones.
    let odd_so_far = |word| (0..letters).fold(0u8, |odd, letter| odd ^ (u8::MAX << nibble(word, letter)));
    let parities = u32::from(odd_so_far(term.left)) | (u32::from(odd_so_far(term.right)) << RIGHT);
    (term.left | (term.right << 32), parities | (u32::from(term.negative) * OWN_SIGN))
}

/// Puts a row of a table on its letters and into its frame. `NEAR` is for a spreader that is near.
#[derive(Clone, Copy)]
pub(super) struct Placement<const NEAR: bool> {
    pub(super) spreader: Spreader,
    pub(super) left: u64,
    pub(super) right: u64,
}

impl<const NEAR: bool> Decoder for Placement<NEAR> {
    #[inline(always)]
    fn decode<W: Word>(&self, entry: W) -> (W, W) {
        let (left, right) = (
            self.spreader.spread::<NEAR, W>(entry & entry.constant(0xFFFF_FFFF)),
            self.spreader.spread::<NEAR, W>(entry >> 32),
        );
        (left.wrapping_add(entry.constant(self.left)), right.wrapping_add(entry.constant(self.right)))
    }
}

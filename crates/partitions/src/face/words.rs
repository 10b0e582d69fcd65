//! Level words in lexicographic order.

use primitives::set_bits;

use crate::Face;
use crate::face::{INLINE, Word};

/// The last letters of a word, which [`Surjection::visit_endings`] runs through in plain loops.
const ENDING: usize = 4;
/// The most levels for those loops, which keeps one call short.
const MAX_LOOPED: usize = 12;

/// A word that uses each of `length` levels, and can step to the next such word in place.
#[derive(Clone, Debug)]
pub(crate) struct Surjection {
    /// Padded with zeros to `INLINE` places, so that a short word is copied out in one move.
    padded: Vec<u32>,
    letters: usize,
    uses: Vec<u32>,
    /// Whether the last step changed a letter before the ending, so that the ending is the least one.
    ending_is_least: bool,
}

impl Surjection {
    pub(crate) fn new(word: &[u32], length: usize) -> Self {
        let mut padded = word.to_vec();
        padded.resize(word.len().max(INLINE), 0);
        let mut uses = vec![0; length];
        word.iter().for_each(|&level| uses[level as usize] += 1);
        Self { padded, letters: word.len(), uses, ending_is_least: false }
    }

    pub(crate) fn first(letters: usize, length: usize) -> Self {
        let word: Vec<_> = (0..letters).map(|at| (at + length).saturating_sub(letters) as u32).collect();
        Self::new(&word, length)
    }

    pub(crate) fn word(&self) -> &[u32] {
        &self.padded[..self.letters]
    }

    #[inline]
    fn to_face(&self) -> Face {
        let word = match <[u32; INLINE]>::try_from(self.padded.as_slice()) {
            Ok(short) => Word::from_buf_and_len(short, self.letters),
            Err(_) => Word::from_slice(&self.padded),
        };
        Face { length: self.length() as u32, word }
    }

    /// Visits this word and, where that is quick, the later ones that differ only in the ending; stops on the last.
    #[inline]
    pub(crate) fn visit_endings(&mut self, run: &mut Vec<[u32; INLINE]>, mut visit: impl FnMut(Face)) {
        let short = <[u32; INLINE]>::try_from(self.padded.as_slice()).ok();
        let Some(prefix) = short.filter(|_| self.ending_is_least && self.length() <= MAX_LOOPED) else {
            return visit(self.to_face());
        };
        let (letters, length, ending) =
            (self.letters, self.length() as u32, self.letters - ENDING..self.letters);
        prefix[ending.clone()].iter().for_each(|&level| self.uses[level as usize] -= 1);
        let unused = self.uses.iter().rev().fold(0, |set, &uses| set << 1 | u32::from(uses == 0));
        let rest = Rest { all: (1 << length) - 1, unused, spare: ENDING as u32 - unused.count_ones() };
        // All are written before any is read: copying a word just after a store into it stalls the processor.
        run.clear();
        for (first, rest) in rest.choices() {
            for (second, rest) in rest.choices() {
                for (third, rest) in rest.choices() {
                    for (fourth, _) in rest.choices() {
                        let next = run.len();
                        run.push(prefix);
                        run[next][ending.clone()].copy_from_slice(&[first, second, third, fourth]);
                    }
                }
            }
        }
        run.iter().for_each(|&word| visit(Face { length, word: Word::from_buf_and_len(word, letters) }));
        self.padded.copy_from_slice(&run[run.len() - 1]);
        self.padded[ending].iter().for_each(|&level| self.uses[level as usize] += 1);
    }

    #[inline]
    pub(crate) fn length(&self) -> usize {
        self.uses.len()
    }

    /// Moves to the next word of this length, or else to the first with one more level; false at the end.
    #[inline]
    pub(crate) fn step_or_lengthen(&mut self) -> bool {
        self.step() || self.lengthen()
    }

    #[cold]
    fn lengthen(&mut self) -> bool {
        let more = self.length() < self.letters;
        *self = Self::first(self.letters, self.length() + usize::from(more));
        more
    }

    /// Takes letters off the end until one can be raised, then appends the least completion.
    #[inline]
    fn step(&mut self) -> bool {
        let (word, uses) = (&mut self.padded[..self.letters], self.uses.as_mut_slice());
        let mut unused = 0;
        for at in (0..word.len()).rev() {
            let level = word[at] as usize;
            uses[level] -= 1;
            unused += usize::from(uses[level] == 0);
            let room = word.len() - 1 - at;
            // With more unused levels than places after this one, this place must take one of them.
            let Some(raised) = (level + 1..uses.len()).find(|&next| unused <= room || uses[next] == 0) else {
                continue;
            };
            unused -= usize::from(uses[raised] == 0);
            uses[raised] += 1;
            word[at] = raised as u32;
            let mut least = 0;
            for (place, slot) in word[at + 1..].iter_mut().enumerate() {
                while unused == room - place && uses[least] != 0 {
                    least += 1;
                }
                unused -= usize::from(uses[least] == 0);
                uses[least] += 1;
                *slot = least as u32;
            }
            self.ending_is_least = room >= ENDING;
            return true;
        }
        false
    }

    /// Moves to the next word with the same block sizes; false at the end.
    #[inline]
    pub(crate) fn rearrange(&mut self) -> bool {
        let word = &mut self.padded[..self.letters];
        let Some(ascent) = word.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
        let larger = word.iter().rposition(|&level| level > word[ascent]).unwrap_or(ascent + 1);
        word.swap(ascent, larger);
        word[ascent + 1..].reverse();
        true
    }
}

/// What the rest of a word must do, with sets of levels as bits.
#[derive(Clone, Copy)]
struct Rest {
    all: u32,
    unused: u32,
    /// The places left beyond those that the unused levels need.
    spare: u32,
}

impl Rest {
    /// Each level that may come next, in increasing order, with what then remains.
    #[inline]
    fn choices(self) -> impl Iterator<Item = (u32, Self)> {
        set_bits(if self.spare == 0 { self.unused } else { self.all }).map(move |level| {
            let spare = self.spare - (!self.unused >> level & 1);
            (level as u32, Self { unused: self.unused & !(1 << level), spare, ..self })
        })
    }
}

//! Level words in lexicographic order.

use crate::face::{INLINE, Word};

/// A word that uses each of `length` levels, and can step to the next such word in place.
#[derive(Clone, Debug)]
pub(crate) struct Surjection {
    /// Padded with zeros to `INLINE` places, so that a short word is copied out in one move.
    padded: Vec<u32>,
    letters: usize,
    uses: Vec<u32>,
}

impl Surjection {
    pub(crate) fn new(word: &[u32], length: usize) -> Self {
        let mut padded = word.to_vec();
        padded.resize(word.len().max(INLINE), 0);
        let mut uses = vec![0; length];
        word.iter().for_each(|&level| uses[level as usize] += 1);
        Self { padded, letters: word.len(), uses }
    }

    pub(crate) fn first(letters: usize, length: usize) -> Self {
        let word: Vec<_> = (0..letters).map(|at| (at + length).saturating_sub(letters) as u32).collect();
        Self::new(&word, length)
    }

    pub(crate) fn word(&self) -> &[u32] {
        &self.padded[..self.letters]
    }

    #[inline]
    pub(crate) fn to_word(&self) -> Word {
        match <[u32; INLINE]>::try_from(self.padded.as_slice()) {
            Ok(short) => Word::from_buf_and_len(short, self.letters),
            Err(_) => Word::from_slice(&self.padded),
        }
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

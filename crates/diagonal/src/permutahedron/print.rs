//! Packed faces as text and JSON, by a counting sort straight into the output.

use crate::packed::{Line, put};
use crate::run::nibble;

/// How a face is spelled.
pub(super) struct Style {
    open: &'static [u8],
    /// Whether a comma follows each letter but the last of its block.
    commas: bool,
    between_blocks: &'static [u8],
    close: &'static [u8],
}

pub(super) const DIGITS: Style = Style { open: b"", commas: false, between_blocks: b"|", close: b"" };
pub(super) const BRACES: Style = Style { open: b"{", commas: true, between_blocks: b"}|{", close: b"}" };
pub(super) const JSON: Style = Style { open: b"[[", commas: true, between_blocks: b"],[", close: b"]]" };

impl Style {
    /// Writes a face from the place `at` on, and returns the place after it.
    #[inline(always)]
    pub(super) fn write(&self, word: u64, letters: usize, line: &mut Line, at: usize) -> usize {
        let comma = u8::from(self.commas);
        let (short, long) = (0..letters.min(9), 9..letters.min(16));
        // First the length of each block, then the place of its next letter.
        let mut next = [0u8; 16];
        short.clone().for_each(|letter| next[nibble(word, letter)] += 1 + comma);
        long.clone().for_each(|letter| next[nibble(word, letter)] += 2 + comma);
        let (mut end, mut blocks) = (put(line, at, self.open) as u8, 0);
        while blocks < next.len() && next[blocks] > 0 {
            end += std::mem::replace(&mut next[blocks], end) - comma + self.between_blocks.len() as u8;
            blocks += 1;
        }
        let mut place = |letter: usize, digits: &[u8]| {
            let next = &mut next[nibble(word, letter)];
            *next = put(line, usize::from(*next), digits) as u8;
        };
        short.for_each(|letter| place(letter, &[b'1' + letter as u8, b','][..1 + usize::from(comma)]));
        long.for_each(|letter| place(letter, &[b'1', b'0' + letter as u8 - 9, b',']));
        for &after in &next[..blocks] {
            put(line, usize::from(after - comma), self.between_blocks);
        }
        put(line, usize::from(end) - self.between_blocks.len(), self.close)
    }
}

//! Packed faces as text and JSON, sorted straight into the output.

use crate::run::nibble;
use crate::term::packed::{Line, put};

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
        let comma = usize::from(self.commas);
        let (start, gap) = (put(line, at, self.open), self.between_blocks.len() - comma);
        // The letters from 10 on have two digits, which only the styles with commas can hold.
        let (short, long) = (0..letters.min(9), 9..if self.commas { letters.min(16) } else { 9 });
        let unit = |letter: usize| 1u64 << (4 * nibble(word, letter));
        // A counting sort with a nibble for each block, so that it stays in registers.
        let long_sizes: u64 = long.clone().map(unit).sum();
        let sizes = long_sizes + short.clone().map(unit).sum::<u64>();
        let starts = [sizes, long_sizes].map(|sizes| sizes.wrapping_mul(0x1111_1111_1111_1110));
        let place = |[all, long]: [u64; 2], block: usize| {
            (start + nibble(all, block) * (1 + comma) + nibble(long, block) + block * gap) & 255
        };
        let mut next = starts;
        for letter in short {
            put(line, place(next, nibble(word, letter)), &[b'1' + letter as u8, b','][..1 + comma]);
            next[0] = next[0].wrapping_add(unit(letter));
        }
        for letter in long.clone() {
            put(line, place(next, nibble(word, letter)), &[b'1', b'0' + letter as u8 - 9, b',']);
            next = next.map(|next| next.wrapping_add(unit(letter)));
        }
        // Only a single block can have a size that overflows its nibble.
        let last = if word == 0 { 0 } else { sizes.ilog2() as usize / 4 };
        for block in 1..=last {
            put(line, place(starts, block) - self.between_blocks.len(), self.between_blocks);
        }
        put(line, start + letters * (1 + comma) + long.len() + last * gap - comma, self.close)
    }
}

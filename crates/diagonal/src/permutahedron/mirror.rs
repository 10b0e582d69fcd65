//! The Laplante-Anfossi terms as mirror images of the Saneblidze-Umble terms.

use super::decomposition::Shape;
use super::frame::Letters;
use crate::run::{Decoder, Run, TURN, Word};
use crate::stream::Sink;

/// Replaces x by n + 1 - x and reverses both factors, which multiplies the sign by (-1)^(dim F dim G).
pub(super) struct Mirror<'a, S> {
    pub(super) shape: Shape,
    pub(super) sink: &'a mut S,
}

impl<S: Sink> Sink for Mirror<'_, S> {
    #[inline]
    fn take<D: Decoder>(&mut self, run: &Run<'_, D>) {
        let (letters, p, q) = (self.shape.letters, self.shape.left_blocks, self.shape.right_blocks());
        let last_blocks = [p, q].map(|blocks| Letters::first(letters).0 * (blocks as u64 - 1));
        let decoder = Mirrored { decoder: run.decoder, last_blocks, unused_bits: 64 - 4 * letters as u32 };
        let mask = if (p - 1) * (q - 1) % 2 == 1 { run.mask ^ TURN } else { run.mask };
        self.sink.take(&Run { entries: run.entries, parities: run.parities, len: run.len, decoder, mask });
    }
}

#[derive(Clone, Copy)]
struct Mirrored<D> {
    decoder: D,
    /// For each factor, the word that puts every letter in the last block.
    last_blocks: [u64; 2],
    unused_bits: u32,
}

impl<D> Mirrored<D> {
    #[inline(always)]
    fn mirror<W: Word>(&self, word: W, last_blocks: u64) -> W {
        let low = word.constant(0x0F0F_0F0F_0F0F_0F0F);
        let bytes = word.constant(last_blocks).wrapping_sub(word).swap_bytes();
        (((bytes & low) << 4) | ((bytes >> 4) & low)) >> self.unused_bits
    }
}

impl<D: Decoder> Decoder for Mirrored<D> {
    #[inline(always)]
    fn decode<W: Word>(&self, entry: W) -> (W, W) {
        let (left, right) = self.decoder.decode(entry);
        (self.mirror(left, self.last_blocks[0]), self.mirror(right, self.last_blocks[1]))
    }
}

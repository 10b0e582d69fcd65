//! What becomes of the runs of an enumerator: their terms are visited, or summed into a digest.

use jobs::Digest;
use primitives::Cpu;

use crate::kernel;
use crate::run::{Decoded, Decoder, Run, Words};

/// Terms handed to a visitor by one step of a cursor.
pub(crate) const VISITED_AT_ONCE: u64 = 1 << 10;
/// Terms summed by one step of a digest.
pub(crate) const SUMMED_AT_ONCE: u64 = 1 << 17;

/// What an enumerator gives its runs to.
pub(crate) trait Sink {
    fn take<D: Decoder>(&mut self, run: &Run<'_, D>);
}

/// Passes each term to a function.
pub(crate) struct Visitor<F> {
    visit: F,
    decoded: Decoded,
}

impl<F: FnMut(Words)> Visitor<F> {
    #[inline]
    pub(crate) fn new(visit: F) -> Self {
        Self { visit, decoded: Decoded::EMPTY }
    }
}

impl<F: FnMut(Words)> Sink for Visitor<F> {
    #[inline]
    fn take<D: Decoder>(&mut self, run: &Run<'_, D>) {
        let mut rest = run.len;
        for (entries, parities) in run.entries.chunks(Decoded::ROOM).zip(run.parities.chunks(Decoded::ROOM)) {
            let len = rest.min(Decoded::ROOM);
            kernel::decode(Cpu::current(), &Run { entries, parities, len, ..*run }, &mut self.decoded);
            self.decoded.first(len).for_each(&mut self.visit);
            rest -= len;
        }
    }
}

impl Sink for Digest {
    #[inline]
    fn take<D: Decoder>(&mut self, run: &Run<'_, D>) {
        *self += Digest::new(run.len as u64, kernel::sum_keys(Cpu::current(), run));
    }
}

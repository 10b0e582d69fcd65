//! Works through a run: several terms at once where the processor can, and otherwise one by one.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "x86_64")]
mod vector;

use crate::run::{Decoder, LANES, Run, Words};

/// The wrapping sum of the keys of a run.
#[inline]
pub(crate) fn sum_keys<D: Decoder>(run: &Run<'_, D>) -> u64 {
    #[cfg(target_arch = "x86_64")]
    if avx512::is_present() {
        // SAFETY: the processor has the kernel's parts of AVX-512.
        return unsafe { avx512::sum_keys(run) };
    } else if avx2::is_present() {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2::sum_keys(run) };
    }
    run.terms().map(Words::key).fold(0, u64::wrapping_add)
}

/// Room for the terms of a short run.
pub(crate) struct Decoded {
    left: [u64; Self::ROOM],
    right: [u64; Self::ROOM],
    /// Not 0 for a negative term.
    sign: [u64; Self::ROOM],
}

impl Decoded {
    pub(crate) const ROOM: usize = 16 * LANES;
    pub(crate) const EMPTY: Self =
        Self { left: [0; Self::ROOM], right: [0; Self::ROOM], sign: [0; Self::ROOM] };

    /// The terms of a run of at most [`Self::ROOM`].
    #[inline]
    pub(crate) fn decode<D: Decoder>(&mut self, run: &Run<'_, D>) -> impl Iterator<Item = Words> {
        self.fill(run);
        let term =
            |at: usize| Words { left: self.left[at], right: self.right[at], negative: self.sign[at] != 0 };
        (0..run.len.min(Self::ROOM)).map(term)
    }

    #[inline]
    fn fill<D: Decoder>(&mut self, run: &Run<'_, D>) {
        #[cfg(target_arch = "x86_64")]
        if avx2::is_present() {
            // SAFETY: the processor has AVX2.
            return unsafe { avx2::decode(run, self) };
        }
        self.fill_one_by_one(run);
    }

    fn fill_one_by_one<D: Decoder>(&mut self, run: &Run<'_, D>) {
        for (at, term) in (0..Self::ROOM).zip(run.terms()) {
            (self.left[at], self.right[at], self.sign[at]) = (term.left, term.right, term.negative.into());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::{Table, Word};

    #[derive(Clone, Copy)]
    struct EveryOperation;

    impl Decoder for EveryOperation {
        fn decode<W: Word>(&self, entry: W) -> (W, W) {
            let picked = (entry & entry.constant(0x0F0F_0F0F_0F0F_0F0F)).pick_nibbles(0x9C1E_57A0_3FD2_8B64);
            (picked.wrapping_sub(entry >> 7), (entry << 9).swap_bytes().wrapping_add(entry) | picked)
        }
    }

    #[test]
    fn the_kernels_agree_with_one_term_at_a_time() {
        assert_kernels_agree(40, 40);
    }

    #[test]
    fn the_kernels_agree_on_runs_too_long_for_one_pass() {
        assert_kernels_agree(600, 9);
    }

    /// Tries every run of a table of `rows` rows that begins in its first `starts` rows.
    fn assert_kernels_agree(rows: u64, starts: u64) {
        let row =
            |seed: u64| (seed.wrapping_mul(0x2545_F491_4F6C_DD1D), (seed * seed * 2_654_435_761) as u32);
        let table = Table::new((1..=rows).map(row).collect());
        for (start, end) in (0..starts).flat_map(|start| (start..=rows).map(move |end| (start, end))) {
            let run = table.run(start..end, EveryOperation, 0xC6B5_3A71);
            let (terms, mut decoded) = (Vec::from_iter(run.terms()), Decoded::EMPTY);
            assert_eq!(sum_keys(&run), terms.iter().map(|term| term.key()).fold(0, u64::wrapping_add));
            #[cfg(target_arch = "x86_64")]
            if avx2::is_present() {
                // SAFETY: the processor has AVX2.
                assert_eq!(unsafe { avx2::sum_keys(&run) }, sum_keys(&run));
            }
            if run.len > Decoded::ROOM {
                continue;
            }
            assert_eq!(Vec::from_iter(decoded.decode(&run)), terms);
            decoded = Decoded::EMPTY;
            decoded.fill_one_by_one(&run);
            for (at, term) in terms.iter().enumerate() {
                let found = (decoded.left[at], decoded.right[at], decoded.sign[at] != 0);
                assert_eq!(found, (term.left, term.right, term.negative));
            }
        }
    }
}

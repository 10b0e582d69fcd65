//! Sums the keys of a run with the widest vectors that the processor has.
//!
//! There is one loop, in safe code. It is compiled once for each instruction set.
#![allow(unsafe_code)]

use crate::run::{Decoder, LANES, Run};

#[inline]
pub(crate) fn sum_keys<D: Decoder>(run: &Run<'_, D>) -> u64 {
    #[cfg(target_arch = "x86_64")]
    if let Some(sum) = x86::try_avx512(run).or_else(|| x86::try_avx2(run)) {
        return sum;
    }
    portable(run)
}

fn portable<D: Decoder>(run: &Run<'_, D>) -> u64 {
    run.terms().fold(0, |sum, term| sum.wrapping_add(term.key()))
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::{Decoder, LANES, Run};

    #[inline]
    pub(super) fn try_avx512<D: Decoder>(run: &Run<'_, D>) -> Option<u64> {
        let present = is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vpopcntdq");
        // SAFETY: the processor has the features that the function is compiled for.
        present.then(|| unsafe { avx512(run) })
    }

    #[inline]
    pub(super) fn try_avx2<D: Decoder>(run: &Run<'_, D>) -> Option<u64> {
        let present = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2");
        // SAFETY: the processor has the features that the function is compiled for.
        present.then(|| unsafe { avx2(run) })
    }

    #[target_feature(enable = "avx512dq,avx512vl,avx512vpopcntdq")]
    fn avx512<D: Decoder>(run: &Run<'_, D>) -> u64 {
        by_lanes(run)
    }

    #[target_feature(enable = "avx2,bmi2")]
    fn avx2<D: Decoder>(run: &Run<'_, D>) -> u64 {
        by_lanes(run)
    }

    /// Masks the padding out instead of ending with a scalar loop, since many runs are short.
    #[inline(always)]
    fn by_lanes<D: Decoder>(run: &Run<'_, D>) -> u64 {
        let run = *run;
        let mut sums = [0u64; LANES];
        let mut left = run.len as i64;
        for (entries, parities) in
            run.entries.as_chunks::<LANES>().0.iter().zip(run.parities.as_chunks::<LANES>().0)
        {
            for lane in 0..LANES {
                let wanted = ((lane as i64 - left) >> 63) as u64;
                sums[lane] = sums[lane].wrapping_add(run.term(entries[lane], parities[lane]).key() & wanted);
            }
            left -= LANES as i64;
        }
        sums.into_iter().fold(0, u64::wrapping_add)
    }
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use super::{Decoder, portable, x86};
    use crate::run::Table;

    #[derive(Clone, Copy)]
    struct Halves;

    impl Decoder for Halves {
        fn decode(&self, entry: u64) -> (u64, u64) {
            (entry >> 32, entry << 32)
        }
    }

    #[test]
    fn each_kernel_agrees_with_the_portable_loop() {
        let row = |seed: u64| (seed.wrapping_mul(0x2545_F491_4F6C_DD1D), (seed * seed * 40_503) as u32);
        let table = Table::new((1..=40).map(row).collect());
        for (start, end) in (0..40).flat_map(|start| (start..=40).map(move |end| (start, end))) {
            let run = table.run(start..end, Halves, 0x8005_3A71);
            for sum in [x86::try_avx512(&run), x86::try_avx2(&run)].into_iter().flatten() {
                assert_eq!(sum, portable(&run), "entries {start}..{end}");
            }
        }
    }
}

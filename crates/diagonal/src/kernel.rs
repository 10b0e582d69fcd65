//! Works through a run with the widest vectors that the processor has.
//!
//! Each job has one loop, in safe code, which is compiled once for each instruction set.
#![allow(unsafe_code)]

use crate::run::{Decoder, LANES, Run, Words};

/// A loop over groups of [`LANES`] terms. It reads the padding instead of ending with a scalar loop, since many
/// runs are short.
trait Job {
    /// Must be inlined, to take on the instruction set of its caller.
    fn work(&mut self);
}

#[inline]
fn dispatch(job: &mut impl Job) {
    #[cfg(target_arch = "x86_64")]
    if x86::try_avx512(job) || x86::try_avx2(job) {
        return;
    }
    job.work();
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::Job;

    #[inline]
    pub(super) fn try_avx512(job: &mut impl Job) -> bool {
        let present = is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vpopcntdq");
        // SAFETY: the processor has the features that the function is compiled for.
        present.then(|| unsafe { avx512(job) }).is_some()
    }

    #[inline]
    pub(super) fn try_avx2(job: &mut impl Job) -> bool {
        let present = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2");
        // SAFETY: the processor has the features that the function is compiled for.
        present.then(|| unsafe { avx2(job) }).is_some()
    }

    #[target_feature(enable = "avx512dq,avx512vl,avx512vpopcntdq")]
    fn avx512(job: &mut impl Job) {
        job.work();
    }

    #[target_feature(enable = "avx2,bmi2")]
    fn avx2(job: &mut impl Job) {
        job.work();
    }
}

/// The wrapping sum of the keys of a run.
#[inline]
pub(crate) fn sum_keys<D: Decoder>(run: &Run<'_, D>) -> u64 {
    let mut job = SumKeys(run, 0);
    dispatch(&mut job);
    job.1
}

struct SumKeys<'a, D>(&'a Run<'a, D>, u64);

impl<D: Decoder> Job for SumKeys<'_, D> {
    #[inline(always)]
    fn work(&mut self) {
        let run = *self.0;
        let (mut sums, mut left) = ([0u64; LANES], run.len as i64);
        for (entries, parities) in run.groups() {
            for lane in 0..LANES {
                let wanted = ((lane as i64 - left) >> 63) as u64;
                sums[lane] = sums[lane].wrapping_add(run.term(entries[lane], parities[lane]).key() & wanted);
            }
            left -= LANES as i64;
        }
        self.1 = sums.into_iter().fold(0, u64::wrapping_add);
    }
}

/// Room for the terms of a short run.
pub(crate) struct Decoded {
    left: [u64; Self::ROOM],
    right: [u64; Self::ROOM],
    negative: [u32; Self::ROOM],
}

impl Decoded {
    pub(crate) const ROOM: usize = 16 * LANES;
    pub(crate) const EMPTY: Self =
        Self { left: [0; Self::ROOM], right: [0; Self::ROOM], negative: [0; Self::ROOM] };

    /// The terms of a run of at most [`Self::ROOM`].
    #[inline]
    pub(crate) fn decode<D: Decoder>(&mut self, run: &Run<'_, D>) -> impl Iterator<Item = Words> {
        dispatch(&mut Decode(run, self));
        self.terms(run.len)
    }

    #[inline]
    fn terms(&self, len: usize) -> impl Iterator<Item = Words> {
        let term = |at: usize| Words {
            left: self.left[at],
            right: self.right[at],
            negative: self.negative[at] != 0,
        };
        (0..len.min(Self::ROOM)).map(term)
    }
}

struct Decode<'a, D>(&'a Run<'a, D>, &'a mut Decoded);

impl<D: Decoder> Job for Decode<'_, D> {
    #[inline(always)]
    fn work(&mut self) {
        let run = *self.0;
        for (start, (&entries, &parities)) in
            (0..Decoded::ROOM / LANES).map(|group| group * LANES).zip(run.groups())
        {
            for lane in 0..LANES {
                let term = run.term(entries[lane], parities[lane]);
                self.1.left[start + lane] = term.left;
                self.1.right[start + lane] = term.right;
                self.1.negative[start + lane] = term.negative.into();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Decode, Decoded, Decoder, Job, SumKeys};
    use crate::run::Table;

    #[derive(Clone, Copy)]
    struct Halves;

    impl Decoder for Halves {
        fn decode(&self, entry: u64) -> (u64, u64) {
            (entry >> 32, entry << 32)
        }
    }

    /// Runs a job with one of three instruction sets, if the processor has it.
    fn run_with(set: usize, job: &mut impl Job) -> bool {
        match set {
            #[cfg(target_arch = "x86_64")]
            1 => super::x86::try_avx2(job),
            #[cfg(target_arch = "x86_64")]
            2 => super::x86::try_avx512(job),
            _ => {
                job.work();
                true
            }
        }
    }

    #[test]
    fn each_kernel_agrees_with_one_term_at_a_time() {
        let row = |seed: u64| (seed.wrapping_mul(0x2545_F491_4F6C_DD1D), (seed * seed * 40_503) as u32);
        let table = Table::new((1..=40).map(row).collect());
        for (start, end) in (0..40).flat_map(|start| (start..=40).map(move |end| (start, end))) {
            let run = table.run(start..end, Halves, 0x8005_3A71);
            let terms: Vec<_> = (0..run.len).map(|at| run.term(run.entries[at], run.parities[at])).collect();
            for set in 0..3 {
                let (mut sum, mut decoded) = (SumKeys(&run, 0), Decoded::EMPTY);
                if run_with(set, &mut sum) && run_with(set, &mut Decode(&run, &mut decoded)) {
                    assert_eq!(sum.1, terms.iter().map(|term| term.key()).fold(0, u64::wrapping_add));
                    assert_eq!(decoded.terms(run.len).collect::<Vec<_>>(), terms);
                }
            }
        }
    }
}

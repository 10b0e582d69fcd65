//! Seeded randomness that gives the same draws on every platform.

use num_bigint::BigUint;
use rand::{Rng, SeedableRng};

/// The generator behind every `--seed`: ChaCha with 8 rounds.
pub fn seeded(seed: u64) -> impl Rng + Clone + Send + Sync + 'static {
    rand_chacha::ChaCha8Rng::seed_from_u64(seed)
}

/// A uniform integer in `0..bound`, or `None` if `bound` is 0.
pub fn below(rng: &mut (impl Rng + ?Sized), bound: &BigUint) -> Option<BigUint> {
    let bits = bound.bits();
    let words = bits.div_ceil(32);
    // At least half of all numbers with as many bits as the bound lie below it.
    let draw = || BigUint::new((0..words).map(|_| rng.next_u32()).collect()) >> (32 * words - bits);
    (bits > 0).then(|| std::iter::repeat_with(draw).find(|number| number < bound)).flatten()
}

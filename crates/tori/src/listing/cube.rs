//! Sets of short words as bit sets, from which whole subcubes are taken at once.

/// The words that have the bits of `value` at the places in `fixed`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cube {
    fixed: u32,
    value: u32,
}

/// For each of the six low places, which of 64 consecutive words have a 1 there.
const ONE_AT: [u64; 6] = [
    0xaaaa_aaaa_aaaa_aaaa,
    0xcccc_cccc_cccc_cccc,
    0xf0f0_f0f0_f0f0_f0f0,
    0xff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000,
    0xffff_ffff_0000_0000,
];

/// For each set of the six low places, which of 64 consecutive words have only zeros there.
const ZEROS_AT: [u64; 64] = {
    let mut table = [u64::MAX; 64];
    let mut places = 1usize;
    while places < 64 {
        table[places] = table[places & (places - 1)] & !ONE_AT[places.trailing_zeros() as usize];
        places += 1;
    }
    table
};

/// Which of the 64 words from 64 * `block` on have a 1 at `place`.
pub(crate) fn ones_at(place: usize, block: usize) -> u64 {
    ONE_AT.get(place).copied().unwrap_or_else(|| (block as u64 >> (place - 6) & 1).wrapping_neg())
}

impl Cube {
    /// All words.
    pub(crate) const ALL: Self = Self { fixed: 0, value: 0 };

    /// The part with `bit` at each of `places`, which must be free.
    #[inline]
    pub(crate) fn with(self, places: u32, bit: bool) -> Self {
        Self { fixed: self.fixed | places, value: self.value | if bit { places } else { 0 } }
    }

    /// The bit at the one place in `place`, unless it is free.
    #[inline]
    pub(crate) fn bit(self, place: u32) -> Option<bool> {
        (self.fixed & place != 0).then_some(self.value & place != 0)
    }

    /// Takes the cube out of a bit set whose number of blocks is a power of two.
    #[inline]
    pub(crate) fn remove_from(self, set: &mut [u64]) {
        let kept = !(ZEROS_AT[self.fixed as usize % 64] << (self.value % 64));
        let (base, free) = (self.value as usize / 64, !(self.fixed as usize / 64) & (set.len() - 1));
        let mut part = free;
        loop {
            set[base | part] &= kept;
            if part == 0 {
                return;
            }
            part = (part - 1) & free;
        }
    }
}

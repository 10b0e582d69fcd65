//! The hash of a table's items.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use crate::matrix::packed;

#[inline]
pub(crate) fn fingerprint(item: &impl Hash) -> u64 {
    let mut mixer = Mixer(0);
    item.hash(&mut mixer);
    mixer.finish()
}

/// Mixes each number in by itself. [`FxHasher`] is as quick, but crowds matrices of a regular pattern together.
struct Mixer(u64);

impl Hasher for Mixer {
    #[inline]
    fn write_u64(&mut self, number: u64) {
        self.0 = packed::key(self.0 ^ number);
    }

    #[inline]
    fn write_usize(&mut self, number: usize) {
        self.write_u64(number as u64);
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let mut hasher = FxHasher::default();
        hasher.write(bytes);
        self.write_u64(hasher.finish());
    }

    // One round leaves runs of neighbours.
    #[inline]
    fn finish(&self) -> u64 {
        packed::key(self.0)
    }
}

//! The kernel in plain integer arithmetic.

use jobs::Digest;

use super::words;
use crate::listing::search::Tails;

pub(super) fn digest(start: u64, tails: &Tails) -> Digest {
    let (mut count, mut sum) = (0, 0u64);
    words(start, tails).for_each(|word| (count, sum) = (count + 1, sum.wrapping_add(word)));
    Digest::new(count, sum)
}

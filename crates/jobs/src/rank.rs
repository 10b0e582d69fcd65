//! Listings whose items can be found by their place, or drawn at random.

use num_bigint::BigUint;
use rand::Rng;

use crate::{Control, Listing};

/// A listing that can go from an item to its place and back without listing the items before it.
///
/// Places count from 0 in the order of the listing, so `item_at(n)` is `iter().nth(n)`.
pub trait Ranked: Listing {
    /// Why there is no answer.
    type Error: std::error::Error;

    /// The number of items before `item`. Fails if it is not listed.
    #[doc(alias = "rank")]
    fn position(&self, item: &Self::Item) -> Result<BigUint, Self::Error>;

    /// The item that has `position` items before it. Fails past the end.
    #[doc(alias = "unrank")]
    fn item_at(&self, position: &BigUint, control: &Control) -> Result<Self::Item, Self::Error>;
}

/// A listing from which items can be drawn at random, each with exactly the same probability.
pub trait Sampled: Listing {
    /// Why there is no draw, such as that the listing is empty.
    type Error: std::error::Error;

    /// One item.
    #[doc(alias = "sample", alias = "random_element")]
    fn draw<R: Rng + ?Sized>(&self, rng: &mut R) -> Result<Self::Item, Self::Error>;

    /// Independent draws without end, which are the same for one seed on every platform.
    fn draws(&self, seed: u64) -> impl Iterator<Item = Result<Self::Item, Self::Error>> {
        let mut rng = crate::random::seeded(seed);
        std::iter::repeat_with(move || self.draw(&mut rng))
    }
}

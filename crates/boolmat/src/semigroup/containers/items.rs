//! Listings of what a semigroup's structure or enumeration holds.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use jobs::{Cursor, Iter, Listing, Shard};
use num_bigint::BigUint;

use crate::matrix::packed;

/// Passes on the items at one place of a listing's line.
type Source<T> = Arc<dyn Fn(u32, &mut dyn FnMut(T)) + Send + Sync>;

/// A [`Listing`] of a semigroup's elements, words, rules, idempotents or D-classes.
///
/// It shares the data of the [`Structure`](crate::semigroup::Structure) or
/// [`Enumeration`](crate::semigroup::Enumeration) that it came from, and makes each item as it is asked for. In a
/// digest, a matrix up to 8 x 8 has the key that it has in every listing of this crate; any other element has its
/// [`digest_key`](crate::semigroup::Element::digest_key). A word and a D-class have the key of their element.
pub struct Items<T> {
    places: u32,
    total: u64,
    source: Source<T>,
    key: fn(&T) -> u64,
}

impl<T> Items<T> {
    pub(crate) fn new(
        places: u32,
        total: u64,
        key: fn(&T) -> u64,
        source: impl Fn(u32, &mut dyn FnMut(T)) + Send + Sync + 'static,
    ) -> Self {
        Self { places, total, source: Arc::new(source), key }
    }

    /// A listing with one item at each place.
    pub(crate) fn indexed(
        len: u32,
        key: fn(&T) -> u64,
        item: impl Fn(u32) -> T + Send + Sync + 'static,
    ) -> Self {
        Self::new(len, len.into(), key, move |place, visit| visit(item(place)))
    }
}

/// A place in [`Items`].
pub struct ItemCursor<T> {
    places: Range<u64>,
    source: Source<T>,
}

impl<T> Cursor for ItemCursor<T> {
    type Item = T;

    fn advance(&mut self, mut visit: impl FnMut(T)) -> bool {
        self.places.by_ref().take(32).for_each(|place| (self.source)(place as u32, &mut visit));
        !self.places.is_empty()
    }
}

impl<T: 'static> Listing for Items<T> {
    type Item = T;
    type Cursor = ItemCursor<T>;

    fn total(&self) -> Option<BigUint> {
        Some(self.total.into())
    }

    fn cursor(&self, shard: Shard) -> ItemCursor<T> {
        ItemCursor { places: shard.range(self.places.into()), source: self.source.clone() }
    }

    fn key(&self, item: &T) -> u64 {
        (self.key)(item)
    }
}

impl<T: 'static> IntoIterator for Items<T> {
    type Item = T;
    type IntoIter = Iter<ItemCursor<T>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T> Clone for Items<T> {
    fn clone(&self) -> Self {
        Self { source: self.source.clone(), ..*self }
    }
}

impl<T> fmt::Debug for Items<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Items").field("total", &self.total).finish_non_exhaustive()
    }
}

impl<T> fmt::Debug for ItemCursor<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ItemCursor").field("places", &self.places).finish_non_exhaustive()
    }
}

/// The key of a sequence, taken one word after another.
pub(crate) fn chained_key(words: impl IntoIterator<Item = u64>) -> u64 {
    words.into_iter().fold(1, |key, next| packed::key(key ^ next))
}

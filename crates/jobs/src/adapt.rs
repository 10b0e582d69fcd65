//! Listings made from another by a filter or a map. Each keeps the order and the shards of its source.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::{Cursor, Listing, Shard};

/// The listing of [`Listing::filter`].
pub struct Filter<L, F>(pub(crate) L, pub(crate) Arc<F>);

/// The listing of [`Listing::map`].
pub struct Map<L, F>(pub(crate) L, pub(crate) Arc<F>);

/// The listing of [`Listing::filter_map`].
pub struct FilterMap<L, F>(pub(crate) L, pub(crate) Arc<F>);

/// The listing of [`Listing::keyed`].
pub struct Keyed<L, F>(pub(crate) L, pub(crate) Arc<F>);

/// A place in a [`Filter`].
pub struct FilterCursor<C, F>(C, Arc<F>);

/// A place in a [`Map`].
pub struct MapCursor<C, F>(C, Arc<F>);

/// A place in a [`FilterMap`].
pub struct FilterMapCursor<C, F>(C, Arc<F>);

// Derived, these would ask the same of the closure.
macro_rules! clone_and_debug {
    ($($name:ident),+) => {$(
        impl<S: Clone, F> Clone for $name<S, F> {
            fn clone(&self) -> Self {
                Self(self.0.clone(), Arc::clone(&self.1))
            }
        }

        impl<S: fmt::Debug, F> fmt::Debug for $name<S, F> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.0).finish_non_exhaustive()
            }
        }
    )+};
}

clone_and_debug!(Filter, Map, FilterMap, Keyed, FilterCursor, MapCursor, FilterMapCursor);

impl<C: Cursor, F: Fn(&C::Item) -> bool> Cursor for FilterCursor<C, F> {
    type Item = C::Item;

    #[inline]
    fn advance(&mut self, mut visit: impl FnMut(C::Item)) -> bool {
        let keep = &*self.1;
        self.0.advance(|item| {
            if keep(&item) {
                visit(item);
            }
        })
    }
}

impl<L: Listing, F: Fn(&L::Item) -> bool + Send + Sync + 'static> Listing for Filter<L, F> {
    type Item = L::Item;
    type Cursor = FilterCursor<L::Cursor, F>;

    fn total(&self) -> Option<BigUint> {
        None
    }

    fn cursor(&self, shard: Shard) -> Self::Cursor {
        FilterCursor(self.0.cursor(shard), Arc::clone(&self.1))
    }

    #[inline]
    fn key(&self, item: &L::Item) -> u64 {
        self.0.key(item)
    }

    fn grain(&self) -> u64 {
        self.0.grain()
    }
}

impl<C: Cursor, T, F: Fn(C::Item) -> T> Cursor for MapCursor<C, F> {
    type Item = T;

    #[inline]
    fn advance(&mut self, mut visit: impl FnMut(T)) -> bool {
        let map = &*self.1;
        self.0.advance(|item| visit(map(item)))
    }
}

impl<L: Listing, T, F: Fn(L::Item) -> T + Send + Sync + 'static> Listing for Map<L, F> {
    type Item = T;
    type Cursor = MapCursor<L::Cursor, F>;

    fn total(&self) -> Option<BigUint> {
        self.0.total()
    }

    fn cursor(&self, shard: Shard) -> Self::Cursor {
        MapCursor(self.0.cursor(shard), Arc::clone(&self.1))
    }

    fn key(&self, _: &T) -> u64 {
        0
    }

    fn grain(&self) -> u64 {
        self.0.grain()
    }
}

impl<C: Cursor, T, F: Fn(C::Item) -> Option<T>> Cursor for FilterMapCursor<C, F> {
    type Item = T;

    #[inline]
    fn advance(&mut self, mut visit: impl FnMut(T)) -> bool {
        let map = &*self.1;
        self.0.advance(|item| map(item).into_iter().for_each(&mut visit))
    }
}

impl<L: Listing, T, F: Fn(L::Item) -> Option<T> + Send + Sync + 'static> Listing for FilterMap<L, F> {
    type Item = T;
    type Cursor = FilterMapCursor<L::Cursor, F>;

    fn total(&self) -> Option<BigUint> {
        None
    }

    fn cursor(&self, shard: Shard) -> Self::Cursor {
        FilterMapCursor(self.0.cursor(shard), Arc::clone(&self.1))
    }

    fn key(&self, _: &T) -> u64 {
        0
    }

    fn grain(&self) -> u64 {
        self.0.grain()
    }
}

impl<L: Listing, F: Fn(&L::Item) -> u64 + Send + Sync> Listing for Keyed<L, F> {
    type Item = L::Item;
    type Cursor = L::Cursor;

    fn total(&self) -> Option<BigUint> {
        self.0.total()
    }

    fn cursor(&self, shard: Shard) -> L::Cursor {
        self.0.cursor(shard)
    }

    #[inline]
    fn key(&self, item: &L::Item) -> u64 {
        (self.1)(item)
    }

    fn grain(&self) -> u64 {
        self.0.grain()
    }
}

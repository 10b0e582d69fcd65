use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::adapt::{Filter, FilterMap, Keyed, Map};
use crate::{Control, Digest, Iter, Shard, Stopped, fold, parallel};

/// A place in a [`Listing`], which moves on by short runs of items.
///
/// Handing over a run at a time lets the inner loop of an enumerator stay a plain loop, while the caller
/// can still pause, cancel and report between runs.
pub trait Cursor {
    /// What is listed.
    type Item;

    /// Passes the next few items to `visit`, in order, and says whether more may follow.
    ///
    /// A call does a small, bounded amount of work (up to some thousand items), and may visit nothing. It is
    /// not called again after it has returned `false`.
    fn advance(&mut self, visit: impl FnMut(Self::Item)) -> bool;
}

/// A finite family of objects in a documented order, listed in constant memory.
///
/// An implementation gives a [`Cursor`] for each [`Shard`], and gets iterators, threads, progress and digests.
/// It must place its items on a fixed line, in order and independently of the shard asked for, and give a
/// shard the items in its [`Shard::range`] of that line. Then a shard is its sub-shards one after another,
/// which is what keeps the output independent of the number of threads.
///
/// ```
/// use combimat_jobs::{Control, Cursor, Listing, Shard};
///
/// struct Squares(u32);
/// struct Roots(std::ops::Range<u64>);
///
/// impl Cursor for Roots {
///     type Item = u64;
///     fn advance(&mut self, visit: impl FnMut(u64)) -> bool {
///         self.0.by_ref().take(1024).map(|root| root * root).for_each(visit);
///         !self.0.is_empty()
///     }
/// }
///
/// impl Listing for Squares {
///     type Item = u64;
///     type Cursor = Roots;
///     fn total(&self) -> Option<num_bigint::BigUint> { Some(self.0.into()) }
///     fn cursor(&self, shard: Shard) -> Roots { Roots(shard.range(self.0.into())) }
///     fn key(&self, square: &u64) -> u64 { *square }
/// }
///
/// assert_eq!(Squares(4).iter().collect::<Vec<_>>(), [0, 1, 4, 9]);
/// assert_eq!(Squares(4).digest(Shard::ALL, &Control::new().with_threads(2))?.sum(), 14);
/// # Ok::<(), combimat_jobs::Stopped>(())
/// ```
///
/// A listing gives others, and is folded on any number of threads with the same result:
///
/// ```
/// # use combimat_jobs::{Control, Cursor, Listing, Shard};
/// # struct Squares(u32);
/// # struct Roots(std::ops::Range<u64>);
/// # impl Cursor for Roots {
/// #     type Item = u64;
/// #     fn advance(&mut self, visit: impl FnMut(u64)) -> bool {
/// #         self.0.by_ref().map(|root| root * root).for_each(visit);
/// #         false
/// #     }
/// # }
/// # impl Listing for Squares {
/// #     type Item = u64;
/// #     type Cursor = Roots;
/// #     fn total(&self) -> Option<num_bigint::BigUint> { Some(self.0.into()) }
/// #     fn cursor(&self, shard: Shard) -> Roots { Roots(shard.range(self.0.into())) }
/// #     fn key(&self, square: &u64) -> u64 { *square }
/// # }
/// let control = Control::new().with_threads(0);
/// let odd = Squares(1000).filter(|square| square % 2 == 1);
/// assert_eq!(odd.histogram(&control, |square| square % 8)?, [(1, 500)].into());
/// let sum = odd.fold(&control, || 0, |sum, square| *sum += square, |sum, part| *sum += part)?;
/// assert_eq!(sum, 166_666_500);
/// # Ok::<(), combimat_jobs::Stopped>(())
/// ```
pub trait Listing: Sync {
    /// What is listed.
    type Item;

    /// A place in the listing. It owns what it needs, so that an iterator can outlive the listing.
    type Cursor: Cursor<Item = Self::Item> + Send + 'static;

    /// The number of items, if it can be had quickly without listing them.
    fn total(&self) -> Option<BigUint>;

    /// The start of a shard. Quick for any shard, however long the listing.
    fn cursor(&self, shard: Shard) -> Self::Cursor;

    /// What an item adds to a [`Digest`].
    fn key(&self, item: &Self::Item) -> u64;

    /// Into how many shards the whole listing can be cut before starting a shard costs a noticeable share of
    /// listing it. The default aims at 32,768 items a shard.
    fn grain(&self) -> u64 {
        self.total().map_or(4096, |total| (total >> 15u8).to_u64().unwrap_or(u64::MAX))
    }

    /// Advances `cursor` once, adding its items to `digest`. Override it only to use a vector kernel.
    #[inline]
    fn advance_digest(&self, cursor: &mut Self::Cursor, digest: &mut Digest) -> bool {
        let (mut count, mut sum) = (0u64, 0u64);
        let more = cursor.advance(|item| {
            count += 1;
            sum = sum.wrapping_add(self.key(&item));
        });
        *digest += Digest::new(count, sum);
        more
    }

    /// All items, lazily. `for_each` and `fold` on the iterator run the enumerator's own loop.
    fn iter(&self) -> Iter<Self::Cursor> {
        self.shard(Shard::ALL)
    }

    /// The items of one shard, lazily.
    fn shard(&self, shard: Shard) -> Iter<Self::Cursor> {
        Iter::new(self.cursor(shard))
    }

    /// Visits every item of a shard on the control's threads, and sums their keys.
    fn digest(&self, shard: Shard, control: &Control) -> Result<Digest, Stopped> {
        parallel::digest(self, shard, control)
    }

    /// The listing of the items that `keep` accepts. Each of its shards is that shard of this one, filtered.
    fn filter<F: Fn(&Self::Item) -> bool + Send + Sync + 'static>(self, keep: F) -> Filter<Self, F>
    where
        Self: Sized,
    {
        Filter(self, Arc::new(keep))
    }

    /// The listing of the values of `map`, with the same shards.
    ///
    /// The values have the key 0, so that a digest only counts them, unless [`Self::keyed`] gives another.
    fn map<T, F: Fn(Self::Item) -> T + Send + Sync + 'static>(self, map: F) -> Map<Self, F>
    where
        Self: Sized,
    {
        Map(self, Arc::new(map))
    }

    /// [`Self::map`] and [`Self::filter`] at once: the listing of the values that are not `None`.
    fn filter_map<T, F: Fn(Self::Item) -> Option<T> + Send + Sync + 'static>(
        self,
        map: F,
    ) -> FilterMap<Self, F>
    where
        Self: Sized,
    {
        FilterMap(self, Arc::new(map))
    }

    /// The same listing with another key for its digests.
    fn keyed<F: Fn(&Self::Item) -> u64 + Send + Sync>(self, key: F) -> Keyed<Self, F>
    where
        Self: Sized,
    {
        Keyed(self, Arc::new(key))
    }

    /// Folds all items on the control's threads. A step of the budget is one item.
    ///
    /// The listing is cut into pieces. Each is folded by `step` from a value of `start`, and `merge` adds the
    /// results up from left to right. The pieces do not depend on the number of threads, so neither does the
    /// result, even for a sum of floats.
    ///
    /// # Errors
    /// If the control stops the work.
    fn fold<A: Send>(
        &self,
        control: &Control,
        start: impl Fn() -> A + Sync,
        step: impl Fn(&mut A, Self::Item) + Sync,
        merge: impl Fn(&mut A, A) + Sync,
    ) -> Result<A, Stopped>
    where
        Self: Sized,
    {
        let step = |value: &mut A, item| {
            step(value, item);
            Ok(())
        };
        self.try_fold(Shard::ALL, control, start, step, merge)
    }

    /// [`Self::fold`] for one shard, and with a step that can fail.
    ///
    /// # Errors
    /// If the control stops the work, or with the error of a step. Of several such errors it may be any.
    fn try_fold<A: Send, E: Send + From<Stopped>>(
        &self,
        shard: Shard,
        control: &Control,
        start: impl Fn() -> A + Sync,
        step: impl Fn(&mut A, Self::Item) -> Result<(), E> + Sync,
        merge: impl Fn(&mut A, A) + Sync,
    ) -> Result<A, E>
    where
        Self: Sized,
    {
        fold::try_fold(self, shard, control, start, step, merge)
    }

    /// How many items have each value of `statistic`, by a [`Self::fold`] on the control's threads.
    ///
    /// # Errors
    /// If the control stops the work.
    fn histogram<K: Ord + Send>(
        &self,
        control: &Control,
        statistic: impl Fn(Self::Item) -> K + Sync,
    ) -> Result<BTreeMap<K, u64>, Stopped>
    where
        Self: Sized,
    {
        self.fold(
            control,
            BTreeMap::new,
            |counts, item| *counts.entry(statistic(item)).or_default() += 1,
            |counts, part| {
                part.into_iter().for_each(|(value, count)| *counts.entry(value).or_default() += count)
            },
        )
    }

    /// All items as a parallel iterator of rayon, on rayon's threads. Collected, they are in order.
    #[cfg(feature = "rayon")]
    fn par_iter(&self) -> impl rayon::iter::ParallelIterator<Item = Self::Item>
    where
        Self: Sized,
        Self::Item: Send,
    {
        use rayon::prelude::*;

        let pieces = fold::pieces(self, Shard::ALL);
        (0..pieces).into_par_iter().flat_map_iter(move |piece| self.shard(Shard::ALL.piece(piece, pieces)))
    }
}

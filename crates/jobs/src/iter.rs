use std::fmt;
use std::iter::FusedIterator;

use crate::Cursor;

/// The lazy iterator over a [`Listing`](crate::Listing) or one of its shards.
pub struct Iter<C: Cursor> {
    cursor: C,
    more: bool,
    /// The rest of the present run, last item first.
    run: Vec<C::Item>,
}

impl<C: Cursor> Iter<C> {
    /// The items from `cursor` on.
    pub fn new(cursor: C) -> Self {
        Self { cursor, more: true, run: Vec::new() }
    }

    #[inline(never)]
    fn refill(&mut self) -> Option<C::Item> {
        while self.more && self.run.is_empty() {
            self.more = self.cursor.advance(|item| self.run.push(item));
        }
        self.run.reverse();
        self.run.pop()
    }
}

impl<C: Cursor> Iterator for Iter<C> {
    type Item = C::Item;

    #[inline]
    fn next(&mut self) -> Option<C::Item> {
        self.run.pop().or_else(|| self.refill())
    }

    #[inline]
    fn for_each<F: FnMut(C::Item)>(mut self, mut visit: F) {
        self.run.drain(..).rev().for_each(&mut visit);
        while self.more {
            self.more = self.cursor.advance(&mut visit);
        }
    }

    #[inline]
    fn fold<B, F: FnMut(B, C::Item) -> B>(self, start: B, mut step: F) -> B {
        let mut state = Some(start);
        self.for_each(|item| state = state.take().map(|state| step(state, item)));
        state.expect("each step puts the state back")
    }
}

impl<C: Cursor> FusedIterator for Iter<C> {}

impl<C: Cursor> fmt::Debug for Iter<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Iter").finish_non_exhaustive()
    }
}

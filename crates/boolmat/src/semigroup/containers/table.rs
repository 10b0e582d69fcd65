//! Distinct elements, numbered in order of arrival.
//!
//! A large orbit spends its time waiting for memory. So this is not a library's hash map: a batch of look-ups can
//! ask for its places ahead.

use std::ops::Index;

use jobs::TooLarge;

use super::fingerprint::fingerprint;
use crate::semigroup::Element;
use crate::semigroup::limits::MAX_SEMIGROUP_WORDS;

/// About how many look-ups to warm at once.
pub(crate) const BATCH: usize = 256;

#[derive(Debug)]
pub(crate) struct Table<E> {
    items: Vec<E>,
    /// A power of two of them, probed linearly from the top bits of the fingerprint. An empty one is 0. Any other
    /// has one more than a position under `mask`, and the fingerprint's own bits above it.
    slots: Vec<u32>,
    mask: u32,
    /// The length at which the table must grow or refuse.
    room: usize,
    /// What the items are, as a plural noun.
    noun: &'static str,
}

impl<E: Element> Table<E> {
    pub(crate) fn new(noun: &'static str) -> Self {
        Self { items: Vec::new(), slots: vec![0; 2], mask: 1, room: 0, noun }
    }

    pub(crate) fn len(&self) -> u32 {
        self.items.len() as u32
    }

    pub(crate) fn items(&self) -> &[E] {
        &self.items
    }

    #[inline]
    fn home(&self, fingerprint: u64) -> u32 {
        (fingerprint >> u64::from(self.mask).leading_zeros()) as u32
    }

    /// Brings the likely places of `items` into the cache. No branch depends on these reads, so they overlap.
    #[inline]
    pub(crate) fn warm<'a>(&self, items: impl Iterator<Item = &'a E> + Clone)
    where
        E: 'a,
    {
        self.warm_hashed(items.map(|item| (fingerprint(item), item)));
    }

    /// The same for items that come with their fingerprints.
    #[inline]
    pub(crate) fn warm_hashed<'a>(&self, items: impl Iterator<Item = (u64, &'a E)> + Clone)
    where
        E: 'a,
    {
        /// Fewer are in the cache anyway.
        const FROM_ITEMS: usize = 1 << 16;
        if self.items.len() >= FROM_ITEMS {
            let slots = items.map(|(fingerprint, item)| (self.slots[self.home(fingerprint) as usize], item));
            std::hint::black_box(slots.clone().fold(0, |sum, (slot, _)| sum ^ slot));
            let matches = slots.map(|(slot, item)| self[(slot & self.mask).saturating_sub(1)] == *item);
            std::hint::black_box(matches.fold(false, |sum, is_match| sum ^ is_match));
        }
    }

    /// The position of the item with this fingerprint that `is_it` accepts, or else a free slot for it.
    #[inline]
    fn probe(&self, fingerprint: u64, is_it: impl Fn(&E) -> bool) -> Result<u32, u32> {
        let mut at = self.home(fingerprint);
        loop {
            let slot = self.slots[at as usize];
            if slot == 0 {
                return Err(at);
            }
            if (slot ^ fingerprint as u32) <= self.mask && is_it(&self[(slot & self.mask) - 1]) {
                return Ok((slot & self.mask) - 1);
            }
            at = (at + 1) & self.mask;
        }
    }

    #[inline]
    pub(crate) fn position(&self, item: &E) -> Option<u32> {
        self.probe(fingerprint(item), |known| known == item).ok()
    }

    /// The position of `item`, and whether it is new.
    #[inline(always)]
    pub(crate) fn insert(&mut self, item: E) -> Result<(u32, bool), TooLarge> {
        self.insert_hashed(fingerprint(&item), item)
    }

    /// The same for an item that comes with its fingerprint.
    #[inline(always)]
    pub(crate) fn insert_hashed(&mut self, fingerprint: u64, item: E) -> Result<(u32, bool), TooLarge> {
        let position = self.len();
        let at = match self.probe(fingerprint, |known| *known == item) {
            Ok(position) => return Ok((position, false)),
            Err(at) if self.items.len() < self.room => at,
            Err(_) => {
                self.grow(MAX_SEMIGROUP_WORDS / item.memory().div_ceil(8).max(1))?;
                self.free_slot(fingerprint)
            }
        };
        self.items.push(item);
        self.occupy(at, fingerprint, position);
        Ok((position, true))
    }

    #[inline]
    fn free_slot(&self, fingerprint: u64) -> u32 {
        self.probe(fingerprint, |_| false).expect_err("nothing is accepted")
    }

    #[inline]
    fn occupy(&mut self, at: u32, fingerprint: u64, position: u32) {
        self.slots[at as usize] = (fingerprint as u32 & !self.mask) | (position + 1);
    }

    /// Leaves at least half of the slots empty, and never holds two sets of them.
    #[cold]
    fn grow(&mut self, most: usize) -> Result<(), TooLarge> {
        if self.items.len() >= most {
            let what = format!("the number of {}", self.noun);
            return Err(TooLarge::new(what, format!("at least {}", most + 1), most));
        }
        let slots = match self.slots.len() {
            ..64 => 64,
            few @ ..=0xffff => 4 * few,
            many => 2 * many,
        };
        self.slots = Vec::new();
        (self.slots, self.mask, self.room) = (vec![0; slots], slots as u32 - 1, most.min(slots / 2));
        for position in 0..self.len() {
            let fingerprint = fingerprint(&self[position]);
            self.occupy(self.free_slot(fingerprint), fingerprint, position);
        }
        Ok(())
    }
}

impl<E> Index<u32> for Table<E> {
    type Output = E;

    #[inline]
    fn index(&self, position: u32) -> &E {
        &self.items[position as usize]
    }
}

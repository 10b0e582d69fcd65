//! Distinct matrices, numbered in order of arrival.

use std::ops::Index;

use hashbrown::HashTable;
use jobs::TooLarge;

use super::element::Element;
use super::limits::SEMIGROUP_WORDS;

#[derive(Debug)]
pub(super) struct Table<E> {
    items: Vec<E>,
    positions: HashTable<u32>,
    /// What the items are, as a plural noun.
    noun: &'static str,
}

impl<E: Element> Table<E> {
    pub(super) fn new(noun: &'static str) -> Self {
        Self { items: Vec::new(), positions: HashTable::new(), noun }
    }

    pub(super) fn len(&self) -> u32 {
        self.items.len() as u32
    }

    pub(super) fn items(&self) -> &[E] {
        &self.items
    }

    #[inline]
    pub(super) fn position(&self, item: &E) -> Option<u32> {
        self.positions.find(item.fingerprint(), |&position| self[position] == *item).copied()
    }

    /// The position of `item`, and whether it is new.
    #[inline]
    pub(super) fn insert(&mut self, item: E) -> Result<(u32, bool), TooLarge> {
        if let Some(position) = self.position(&item) {
            return Ok((position, false));
        }
        if self.items.len() == self.positions.capacity()
            || (self.items.len() + 1) * item.footprint() > SEMIGROUP_WORDS
        {
            self.grow(SEMIGROUP_WORDS / item.footprint())?;
        }
        let position = self.len();
        self.items.push(item);
        self.enter(position);
        Ok((position, true))
    }

    #[inline]
    fn enter(&mut self, position: u32) {
        let hash = |&position: &u32| self.items[position as usize].fingerprint();
        self.positions.insert_unique(hash(&position), position, hash);
    }

    /// Indexing afresh reads the items in order, and never holds two indexes at once.
    #[cold]
    fn grow(&mut self, most: usize) -> Result<(), TooLarge> {
        let len = self.items.len();
        if len >= most {
            return Err(TooLarge::new(
                format!("the number of {}", self.noun),
                format!("at least {}", len + 1),
                most,
            ));
        }
        self.positions = HashTable::new();
        self.positions = HashTable::with_capacity(if len < 1 << 16 { (4 * len).max(14) } else { 2 * len });
        (0..self.len()).for_each(|position| self.enter(position));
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

//! Where an enumeration keeps its elements.

use crate::Error;
use crate::semigroup::Element;
use crate::semigroup::containers::table::Table;

/// Numbered elements, which may be kept in another form than `E`.
pub(crate) trait Store<E> {
    fn get(&self, position: u32) -> E;
    fn find(&self, value: &E) -> Option<u32>;
    fn idempotent_flags(&self) -> Vec<bool>;
    fn inverses(&self, position: u32) -> Vec<u32>;

    /// Puts the idempotents of an R-class, which come by their least words, in the order of an egg-box.
    fn arrange(&self, _idempotents: &mut [E]) {}

    /// The error for a value that is no element.
    fn refusal(&self, _value: &E) -> Error {
        Error::NotAnElement
    }
}

impl<E: Element> Store<E> for Table<E> {
    fn get(&self, position: u32) -> E {
        self[position].clone()
    }

    fn find(&self, value: &E) -> Option<u32> {
        self.position(value)
    }

    fn idempotent_flags(&self) -> Vec<bool> {
        self.items().iter().map(|element| element.times(element) == *element).collect()
    }

    fn inverses(&self, position: u32) -> Vec<u32> {
        let undoes = |a: &E, x: &E| a.times(x).times(a) == *a;
        (0..self.len())
            .filter(|&x| undoes(&self[position], &self[x]) && undoes(&self[x], &self[position]))
            .collect()
    }
}

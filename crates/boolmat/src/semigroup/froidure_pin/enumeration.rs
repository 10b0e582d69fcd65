//! A semigroup with all its elements listed.

use std::fmt::{self, Debug};
use std::sync::{Arc, OnceLock};

use jobs::Control;
use serde::{Deserialize, Serialize};

use super::cayley::{self, CayleyGraph, Side};
use super::listed::Listed;
use super::search::{Reduction, Search, Words};
use super::store::Store;
use crate::semigroup::containers::items::{Items, chained_key};
use crate::semigroup::containers::table::Table;
use crate::semigroup::{Element, Relation, Structure};
use crate::{BoolMat, Error};

/// The elements of a semigroup with their shortest words, its rules and its Cayley graphs.
///
/// A word lists positions of generators, from 0. Each element has its *least* word: the shortest, and of those
/// the first in dictionary order. The elements are numbered from 0 in the order of these words. Clones share
/// the data. It comes from [`Semigroup`](crate::Semigroup) for Boolean matrices, and from
/// [`Generated`](crate::semigroup::Generated) for any other [`Element`]. The listings of elements and of words
/// can go to other threads, so they need a type that can too.
///
/// ```
/// # use boolmat::{Control, Semigroup};
/// let semigroup: Semigroup = "01/10 10/11".parse()?;
/// let elements = semigroup.enumerate(&Control::new())?;
/// assert_eq!(elements.size(), 7);
/// assert_eq!(elements.word(3)?.to_string(), "11/10 = g0 g1");
/// assert_eq!(elements.rules().into_iter().next().unwrap().to_string(), "g1 g1 = g1");
/// # Ok::<(), boolmat::Error>(())
/// ```
#[derive(Clone)]
pub struct Enumeration<E = BoolMat>(Arc<Inner<E>>);

struct Inner<E> {
    elements: Elements<E>,
    words: Arc<Words>,
    graphs: OnceLock<[CayleyGraph; 2]>,
}

/// A user's type stays out of the box, which would ask it to be `Send`, `Sync` and `'static`.
enum Elements<E> {
    Plain(Table<E>),
    Packed(Box<dyn Store<E> + Send + Sync>),
}

/// A relation of a semigroup: a word that is not least, though all its parts are, and the least equal word.
///
/// Rewriting by all the rules, in any order, takes every word to its least form.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rule {
    /// The greater word, as positions of generators from 0.
    pub left: Vec<usize>,
    /// The least word with the same value.
    pub right: Vec<usize>,
}

/// An element with its least word.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Word<E = BoolMat> {
    /// The value of the word.
    pub element: E,
    /// The positions of its generators, from 0.
    pub letters: Vec<usize>,
}

/// `position` as an index, if there are more than that many of `what`.
pub(crate) fn checked(what: &'static str, position: usize, count: usize) -> Result<u32, Error> {
    if position < count { Ok(position as u32) } else { Err(Error::NoSuchPosition { what, position, count }) }
}

impl<E: Element> Enumeration<E> {
    pub(crate) fn new(search: Search<E>) -> Self {
        Self::of(Elements::Plain(search.elements), search.words)
    }

    pub(crate) fn packed(store: impl Store<E> + Send + Sync + 'static, words: Words) -> Self {
        Self::of(Elements::Packed(Box::new(store)), words)
    }

    fn of(elements: Elements<E>, words: Words) -> Self {
        Self(Arc::new(Inner { elements, words: Arc::new(words), graphs: OnceLock::new() }))
    }

    pub(crate) fn store(&self) -> &dyn Store<E> {
        match &self.0.elements {
            Elements::Plain(table) => table,
            Elements::Packed(store) => &**store,
        }
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.0.words.nodes.len()
    }

    pub(crate) fn get(&self, position: u32) -> E {
        self.store().get(position)
    }

    /// The element at a position. Fails if there is none.
    pub fn element(&self, position: usize) -> Result<E, Error> {
        Ok(self.get(checked("element", position, self.size())?))
    }

    /// All elements, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = E> + DoubleEndedIterator {
        (0..self.size() as u32).map(|position| self.get(position))
    }

    /// All elements, in order, as a listing.
    pub fn elements(&self) -> Items<E>
    where
        E: Send + Sync + 'static,
    {
        let all = self.clone();
        Items::indexed(self.size() as u32, E::digest_key, move |position| all.get(position))
    }

    /// All elements with their least words, in order.
    pub fn words(&self) -> Items<Word<E>>
    where
        E: Send + Sync + 'static,
    {
        let all = self.clone();
        Items::indexed(
            self.size() as u32,
            |word: &Word<E>| word.element.digest_key(),
            move |position| all.spell(position),
        )
    }

    fn spell(&self, position: u32) -> Word<E> {
        Word { element: self.get(position), letters: self.0.words.spell(position) }
    }

    /// The position of a value, if it is an element.
    pub fn position(&self, value: &E) -> Option<usize> {
        self.store().find(value).map(|position| position as usize)
    }

    /// Whether a value is an element.
    pub fn contains(&self, value: &E) -> bool {
        self.position(value).is_some()
    }

    /// The least word of the element at a position. Fails if there is none.
    pub fn word(&self, position: usize) -> Result<Word<E>, Error> {
        Ok(self.spell(checked("element", position, self.size())?))
    }

    /// The number of rules.
    pub fn rule_count(&self) -> usize {
        self.0.words.rules.len()
    }

    /// The rules, in the order of their left sides. They present the semigroup.
    pub fn rules(&self) -> Items<Rule> {
        let words = self.0.words.clone();
        let key = |rule: &Rule| {
            let letters = rule.left.iter().chain(&[usize::MAX]).chain(&rule.right);
            chained_key(letters.map(|letter| letter.wrapping_add(1) as u64))
        };
        Items::indexed(self.rule_count() as u32, key, move |position| {
            let Reduction { source, letter, target } = words.rules[position as usize];
            let mut left = words.spell(source);
            left.push(letter as usize);
            Rule { left, right: words.spell(target) }
        })
    }

    /// The elements `x` with `axa = a` and `xax = x`, in order. Fails unless `a` is an element.
    ///
    /// Linear in the size of the semigroup.
    pub fn inverses(&self, a: &E) -> Result<Vec<E>, Error> {
        let position = self.position(a).ok_or_else(|| self.store().refusal(a))?;
        Ok(self.store().inverses(position as u32).into_iter().map(|x| self.get(x)).collect())
    }

    /// The graph of multiplication by the generators on one side.
    ///
    /// The first call fills in both graphs from the rules, with no product of elements. Fails past
    /// [`MAX_SEMIGROUP_EDGES`](crate::limits::MAX_SEMIGROUP_EDGES).
    pub fn cayley_graph(&self, side: Side, control: &Control) -> Result<&CayleyGraph, Error> {
        let graphs = match self.0.graphs.get() {
            Some(graphs) => graphs,
            None => {
                let graphs = cayley::graphs(&self.0.words, control)?;
                self.0.graphs.get_or_init(|| graphs)
            }
        };
        Ok(&graphs[side as usize])
    }

    /// Green's classes, idempotents and egg-boxes, from the Cayley graphs. It shares the elements.
    ///
    /// # Errors
    ///
    /// As for [`cayley_graph`](Self::cayley_graph), or if the classes show that the product is not associative.
    pub fn structure(&self, control: &Control) -> Result<Structure<E>, Error> {
        Ok(Structure::listed(Listed::checked(self.clone(), control)?))
    }

    /// The classes of one of Green's relations, as ascending positions, in the order of their first members.
    ///
    /// ```
    /// # use boolmat::{Control, Semigroup, semigroup::Relation};
    /// let control = Control::new();
    /// let elements = "01/10 10/11".parse::<Semigroup>()?.enumerate(&control)?;
    /// assert_eq!(elements.green_classes(Relation::D, &control)?, [vec![0, 2], vec![1, 3, 4, 5], vec![6]]);
    /// # Ok::<(), boolmat::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`structure`](Self::structure).
    pub fn green_classes(&self, relation: Relation, control: &Control) -> Result<Vec<Vec<usize>>, Error> {
        Ok(Listed::checked(self.clone(), control)?.classes(relation))
    }
}

impl<E> Debug for Enumeration<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Enumeration").field("size", &self.0.words.nodes.len()).finish_non_exhaustive()
    }
}

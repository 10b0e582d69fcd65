//! A semigroup with all its elements listed.

use std::fmt::{self, Debug};
use std::sync::{Arc, OnceLock};

use jobs::Control;
use serde::{Deserialize, Serialize};

use super::cayley::{self, CayleyGraph, Side};
use super::search::{Reduction, Search, Words};
use crate::semigroup::containers::items::{Items, chained_key, matrix_key};
use crate::semigroup::containers::table::Table;
use crate::semigroup::element::Element;
use crate::{BoolMat, Error};

/// A table of elements, whichever their type.
trait Store: Debug + Send + Sync {
    fn get(&self, position: u32, dimension: usize) -> BoolMat;
    fn find(&self, matrix: &BoolMat) -> Option<u32>;
    fn idempotent_flags(&self) -> Vec<bool>;
    fn inverses(&self, position: u32) -> Vec<u32>;
}

impl<E: Element> Store for Table<E> {
    fn get(&self, position: u32, dimension: usize) -> BoolMat {
        self[position].unpack(dimension)
    }

    fn find(&self, matrix: &BoolMat) -> Option<u32> {
        self.position(&E::pack(matrix))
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

/// The elements of a semigroup with their shortest words, its rules and its Cayley graphs.
///
/// A word lists positions of generators, from 0. Each element has its *least* word: the shortest, and of those
/// the first in dictionary order. The elements are numbered from 0 in the order of these words. Clones share
/// the data.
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
pub struct Enumeration(Arc<Inner>);

struct Inner {
    dimension: usize,
    store: Box<dyn Store>,
    words: Words,
    graphs: OnceLock<[CayleyGraph; 2]>,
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
pub struct Word {
    /// The value of the word.
    pub element: BoolMat,
    /// The positions of its generators, from 0.
    pub letters: Vec<usize>,
}

/// `position` as an index, if there are more than that many of `what`.
pub(crate) fn checked(what: &'static str, position: usize, count: usize) -> Result<u32, Error> {
    if position < count { Ok(position as u32) } else { Err(Error::NoSuchPosition { what, position, count }) }
}

impl Enumeration {
    pub(crate) fn new<E: Element>(search: Search<E>, dimension: usize) -> Self {
        let (store, words) = (Box::new(search.elements), search.words);
        Self(Arc::new(Inner { dimension, store, words, graphs: OnceLock::new() }))
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.0.words.nodes.len()
    }

    pub(crate) fn get(&self, position: u32) -> BoolMat {
        self.0.store.get(position, self.0.dimension)
    }

    /// The element at a position. Fails if there is none.
    pub fn element(&self, position: usize) -> Result<BoolMat, Error> {
        Ok(self.get(checked("element", position, self.size())?))
    }

    /// All elements, in order.
    pub fn elements(&self) -> Items<BoolMat> {
        let all = self.clone();
        Items::indexed(self.size() as u32, matrix_key, move |position| all.get(position))
    }

    /// All elements with their least words, in order.
    pub fn words(&self) -> Items<Word> {
        let all = self.clone();
        Items::indexed(
            self.size() as u32,
            |word| matrix_key(&word.element),
            move |position| all.spell(position),
        )
    }

    fn spell(&self, position: u32) -> Word {
        Word { element: self.get(position), letters: self.0.words.spell(position) }
    }

    /// The position of a matrix, if it is an element.
    pub fn position(&self, matrix: &BoolMat) -> Option<usize> {
        let fits = matrix.shape() == (self.0.dimension, self.0.dimension);
        fits.then(|| self.0.store.find(matrix)).flatten().map(|position| position as usize)
    }

    /// The least word of the element at a position. Fails if there is none.
    pub fn word(&self, position: usize) -> Result<Word, Error> {
        Ok(self.spell(checked("element", position, self.size())?))
    }

    /// The number of rules.
    pub fn rule_count(&self) -> usize {
        self.0.words.rules.len()
    }

    /// The rules, in the order of their left sides. They present the semigroup.
    pub fn rules(&self) -> Items<Rule> {
        let all = self.clone();
        let key = |rule: &Rule| {
            let letters = rule.left.iter().chain(&[usize::MAX]).chain(&rule.right);
            chained_key(letters.map(|letter| letter.wrapping_add(1) as u64))
        };
        Items::indexed(self.rule_count() as u32, key, move |position| {
            let Reduction { source, letter, target } = all.0.words.rules[position as usize];
            let mut left = all.0.words.spell(source);
            left.push(letter as usize);
            Rule { left, right: all.0.words.spell(target) }
        })
    }

    /// The elements `x` with `axa = a` and `xax = x`, in order. Fails unless `a` is an element.
    ///
    /// Linear in the size of the semigroup.
    pub fn inverses(&self, a: &BoolMat) -> Result<Vec<BoolMat>, Error> {
        let position = self.position(a).ok_or_else(|| crate::semigroup::green::structure::not_a_member(a))?;
        Ok(self.0.store.inverses(position as u32).into_iter().map(|x| self.get(x)).collect())
    }

    /// The graph of multiplication by the generators on one side.
    ///
    /// The first call fills in both graphs from the rules, with no product of matrices. Fails past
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

    pub(crate) fn idempotent_flags(&self) -> Vec<bool> {
        self.0.store.idempotent_flags()
    }
}

impl Debug for Enumeration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Enumeration").field("size", &self.size()).finish_non_exhaustive()
    }
}

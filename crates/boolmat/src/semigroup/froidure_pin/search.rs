//! The method of Froidure and Pin: every element, in the order of its least word.
//!
//! A word is *reduced* if it is the least for its value. Dropping either end of a reduced word leaves one, so
//! the only products needed are those of a word `a s` with a letter `g` for which `s g` is reduced. Each gives a
//! new element or a rule. The Cayley graphs are left until they are asked for.

use std::ops::Range;

use jobs::{Control, Meter, TooLarge};

use crate::Error;
use crate::semigroup::Element;
use crate::semigroup::containers::fingerprint::fingerprint;
use crate::semigroup::containers::strong_components::NONE;
use crate::semigroup::containers::table::{BATCH, Table};
use crate::semigroup::limits::MAX_SEMIGROUP_EDGES;

/// The reduced words, as a tree in which a child has one more letter at the end. `NONE` is the empty word.
#[derive(Debug, Default)]
pub(crate) struct Words {
    /// The element that each generator is.
    pub(crate) letters: Vec<u32>,
    pub(crate) nodes: Vec<Node>,
    /// Where the children of each word start. They are consecutive, as are the words of each length.
    first_children: Vec<u32>,
    pub(crate) rules: Vec<Reduction>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    /// The word without its first letter.
    pub(crate) suffix: u32,
    pub(crate) last: u32,
}

/// The word of `source` followed by `letter` is not reduced, and has the value `target`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reduction {
    pub(crate) source: u32,
    pub(crate) letter: u32,
    pub(crate) target: u32,
}

impl Words {
    #[inline]
    pub(crate) fn children(&self, word: u32) -> Range<u32> {
        match word {
            NONE => 0..self.first_children[0],
            _ => self.first_children[word as usize]..self.first_children[word as usize + 1],
        }
    }

    /// Pairs each of the first few `words` with each child of its suffix. Returns the first word left out.
    fn next_trials(&self, words: Range<u32>, trials: &mut Vec<(u32, u32)>) -> u32 {
        /// So many pairs are written for any word, as a loop over its few children would be mispredicted.
        const ALWAYS: u32 = 4;
        trials.clear();
        for word in words.clone() {
            let suffix = self.nodes[word as usize].suffix;
            // The children of a suffix are known only if an earlier batch had it.
            if trials.len() >= BATCH || suffix.wrapping_add(1) > words.start {
                return word;
            }
            let Range { start, end } = self.children(suffix);
            let length = trials.len() + (end - start) as usize;
            trials.extend((0..ALWAYS).map(|child| (word, start + child)));
            trials.extend((start + ALWAYS..end).map(|child| (word, child)));
            trials.truncate(length);
        }
        words.end
    }

    /// The word without its last letter.
    fn parent(&self, word: u32) -> u32 {
        (self.first_children.partition_point(|&first| first <= word) as u32).wrapping_sub(1)
    }

    pub(crate) fn spell(&self, word: u32) -> Vec<usize> {
        let prefixes = std::iter::successors(Some(word), |&word| Some(self.parent(word)));
        let letters =
            prefixes.take_while(|&word| word != NONE).map(|word| self.nodes[word as usize].last as usize);
        let mut letters: Vec<usize> = letters.collect();
        letters.reverse();
        letters
    }
}

/// An enumeration that can be taken up again.
pub(crate) struct Search<E> {
    generators: Vec<E>,
    pub(crate) elements: Table<E>,
    pub(crate) words: Words,
    keeps_rules: bool,
}

impl<E: Element> Search<E> {
    pub(crate) fn new(generators: Vec<E>, control: &Control) -> Result<Self, Error> {
        control.begin("elements", None);
        let (elements, words) = (Table::new("elements"), Words::default());
        let mut search = Self { generators, elements, words, keeps_rules: true };
        for letter in 0..search.generators.len() {
            let node = Node { suffix: NONE, last: letter as u32 };
            let generator = search.generators[letter].clone();
            let position = search.record(fingerprint(&generator), generator, NONE, node)?;
            search.words.letters.push(position);
        }
        search.words.first_children.push(search.elements.len());
        Ok(search)
    }

    /// For questions that need no [`Enumeration`](crate::semigroup::Enumeration): there may be more rules than
    /// elements.
    pub(crate) fn without_rules(self) -> Self {
        Self { keeps_rules: false, ..self }
    }

    #[inline(always)]
    fn record(&mut self, fingerprint: u64, value: E, source: u32, node: Node) -> Result<u32, TooLarge> {
        let (target, is_new) = self.elements.insert_hashed(fingerprint, value)?;
        if is_new {
            self.words.nodes.push(node);
        } else if self.keeps_rules {
            self.words.rules.push(Reduction { source, letter: node.last, target });
        }
        Ok(target)
    }

    /// Goes on until `wanted` elements are known, or all. Returns whether it is all.
    pub(crate) fn run(&mut self, wanted: u32, control: &Control, meter: &mut Meter) -> Result<bool, Error> {
        let (mut trials, mut batch) = (Vec::new(), Vec::new());
        while self.done() < self.elements.len() && self.elements.len() < wanted {
            let (start, known) = (self.done(), self.elements.len());
            let end = self.words.next_trials(start..known, &mut trials);
            for &(source, suffix) in &trials {
                // Products of bare words are so quick that the meter's look at each batch is enough.
                if size_of::<E>() > size_of::<u64>() || std::mem::needs_drop::<E>() {
                    control.check()?;
                }
                let last = self.words.nodes[suffix as usize].last;
                let product = self.elements[source].times(&self.generators[last as usize]);
                batch.push((fingerprint(&product), product, source, Node { suffix, last }));
            }
            meter.spend(batch.len() as u64)?;
            self.elements.warm_hashed(batch.iter().map(|(hash, product, ..)| (*hash, product)));
            self.words.first_children.resize(end as usize + 1, 0);
            for (hash, product, source, node) in batch.drain(..) {
                self.record(hash, product, source, node)?;
                self.words.first_children[source as usize + 1] = self.elements.len();
            }
            TooLarge::check("the number of rules", self.words.rules.len(), MAX_SEMIGROUP_EDGES)?;
            // A word that had no product to try ends where the one before it does.
            let mut end = known;
            for first in &mut self.words.first_children[start as usize + 1..] {
                end = end.max(*first);
                *first = end;
            }
            control.advance((end - known).into());
        }
        Ok(self.done() == self.elements.len())
    }

    /// The number of words whose children are all known.
    fn done(&self) -> u32 {
        self.words.first_children.len() as u32 - 1
    }

    pub(crate) fn finish(mut self, control: &Control) -> Result<Self, Error> {
        self.run(u32::MAX, control, &mut control.meter())?;
        Ok(self)
    }

    /// The least word of `wanted`, if it is an element. Goes on only until it is found.
    pub(crate) fn seek(self, wanted: &E, control: &Control) -> Result<Option<Vec<usize>>, Error> {
        let (mut search, mut meter, mut is_complete) = (self.without_rules(), control.meter(), false);
        while !is_complete && search.elements.position(wanted).is_none() {
            is_complete = search.run(search.elements.len() + 64, control, &mut meter)?;
        }
        Ok(search.elements.position(wanted).map(|position| search.words.spell(position)))
    }
}

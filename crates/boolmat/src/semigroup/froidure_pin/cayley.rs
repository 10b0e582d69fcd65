//! Cayley graphs, filled in from the reduced words and the rules.

use jobs::{Control, TooLarge};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::search::Words;
use crate::Error;
use crate::semigroup::containers::strong_components::NONE;
use crate::semigroup::limits::MAX_SEMIGROUP_EDGES;

/// The side on which a generator multiplies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Side {
    /// From `x` to `g x`.
    Left,
    /// From `x` to `x g`.
    Right,
}

/// For each element of an [`Enumeration`](crate::semigroup::Enumeration) and each generator, the position of their
/// product.
///
/// In JSON it is a list with a list of positions for each element.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CayleyGraph {
    generators: usize,
    targets: Vec<u32>,
}

impl CayleyGraph {
    /// The number of nodes, one for each element.
    pub fn size(&self) -> usize {
        self.targets.len() / self.generators
    }

    /// The number of edges that leave each node, one for each generator.
    pub fn degree(&self) -> usize {
        self.generators
    }

    /// The position of the product of an element and a generator, if there are both.
    pub fn target(&self, element: usize, generator: usize) -> Option<usize> {
        let exists = element < self.size() && generator < self.generators;
        exists.then(|| self.targets[element * self.generators + generator] as usize)
    }

    /// Every edge, as its element, its generator and its target.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (usize, usize, usize)> + '_ {
        let edge = |(index, &target)| (index / self.generators, index % self.generators, target as usize);
        self.targets.iter().enumerate().map(edge)
    }

    /// The graph with the positions of the elements on its nodes, and those of the generators on its edges.
    #[cfg(feature = "petgraph")]
    pub fn to_graph(&self) -> petgraph::graph::DiGraph<usize, usize> {
        let mut graph = petgraph::graph::DiGraph::with_capacity(self.size(), self.targets.len());
        let nodes: Vec<_> = (0..self.size()).map(|element| graph.add_node(element)).collect();
        graph.extend_with_edges(self.edges().map(|(from, letter, to)| (nodes[from], nodes[to], letter)));
        graph
    }

    #[inline]
    pub(crate) fn row(&self, element: u32) -> &[u32] {
        &self.targets[element as usize * self.generators..][..self.generators]
    }
}

impl Serialize for CayleyGraph {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.targets.chunks(self.generators))
    }
}

impl<'de> Deserialize<'de> for CayleyGraph {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        const RULE: &str =
            "a Cayley graph gives each element the same number of targets, all of them elements";
        let (mut generators, mut targets) = (0, Vec::new());
        notation::bounded::for_each(deserializer, |row: Vec<u32>| {
            if row.is_empty() || (generators > 0 && row.len() != generators) {
                return Err(RULE);
            }
            generators = row.len();
            targets.extend(row);
            Ok(())
        })?;
        let elements = targets.len() / generators.max(1);
        if elements > 0 && targets.iter().all(|&to| (to as usize) < elements) {
            return Ok(Self { generators, targets });
        }
        Err(de::Error::custom(RULE))
    }
}

/// The left graph and the right graph.
///
/// Let `u = b s`, and let `s g` not be reduced but equal the reduced word `p l`. Then `u g = (b p) l`, and both
/// steps are known, as they start from lesser words.
pub(crate) fn graphs(words: &Words, control: &Control) -> Result<[CayleyGraph; 2], Error> {
    let (size, generators) = (words.nodes.len(), words.letters.len());
    TooLarge::check("the number of edges of a Cayley graph", size * generators, MAX_SEMIGROUP_EDGES)?;
    control.begin("elements", Some(size as u64));
    let at = |element: u32, letter: u32| element as usize * generators + letter as usize;
    let (mut left, mut right) = (vec![0; size * generators], vec![NONE; size * generators]);
    // Each word without its last letter, and that letter.
    let mut splits: Vec<(u32, u32)> = words.nodes.iter().map(|node| (NONE, node.last)).collect();
    let mut firsts: Vec<u32> = words.nodes.iter().map(|node| node.last).collect();
    for word in 0..size as u32 {
        for child in words.children(word) {
            right[at(word, splits[child as usize].1)] = child;
            (splits[child as usize].0, firsts[child as usize]) = (word, firsts[word as usize]);
        }
    }
    for rule in words.rules.iter().filter(|rule| rule.source != NONE) {
        right[at(rule.source, rule.letter)] = rule.target;
    }
    let mut level = words.children(NONE);
    while !level.is_empty() {
        for word in level.clone() {
            control.check()?;
            let (first, suffix) = (firsts[word as usize], words.nodes[word as usize].suffix);
            for letter in 0..generators as u32 {
                if right[at(word, letter)] == NONE {
                    let tail = if suffix == NONE {
                        words.letters[letter as usize]
                    } else {
                        right[at(suffix, letter)]
                    };
                    let (prefix, last) = splits[tail as usize];
                    let head =
                        if prefix == NONE { words.letters[first as usize] } else { left[at(prefix, first)] };
                    right[at(word, letter)] = right[at(head, last)];
                }
            }
        }
        for word in level.clone() {
            let (prefix, last) = splits[word as usize];
            for letter in 0..generators as u32 {
                let head =
                    if prefix == NONE { words.letters[letter as usize] } else { left[at(prefix, letter)] };
                left[at(word, letter)] = right[at(head, last)];
            }
        }
        control.advance(level.len() as u64);
        level = level.end..words.children(level.end - 1).end;
    }
    Ok([left, right].map(|targets| CayleyGraph { generators, targets }))
}

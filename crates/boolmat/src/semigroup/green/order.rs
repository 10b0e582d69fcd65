//! The partial order of a semigroup's D-classes.

use jobs::{Control, Stopped, TooLarge};
use serde::{Deserialize, Deserializer, Serialize, de};

use super::classes::Classes;
use crate::Error;
use crate::semigroup::containers::strong_components::NONE;
use crate::semigroup::limits::MAX_ORDERED_CLASSES;

/// The D-classes of a semigroup, ordered by the ideals that they generate. Classes count from 0.
///
/// In JSON, `covers` has for each class the list of the classes just below it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct DOrder {
    covers: Vec<Vec<usize>>,
}

impl<'de> Deserialize<'de> for DOrder {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        struct Unchecked {
            #[serde(deserialize_with = "lists")]
            covers: Vec<Vec<usize>>,
        }
        fn lists<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Vec<usize>>, D::Error> {
            notation::bounded::at_most(deserializer, "the number of D-classes to order", MAX_ORDERED_CLASSES)
        }
        let Unchecked { covers } = Unchecked::deserialize(deserializer)?;
        let is_list =
            |below: &Vec<usize>| below.is_sorted_by(|a, b| a < b) && below.last() < Some(&covers.len());
        let mut reduced = covers.clone();
        let is_order = covers.iter().all(is_list) && top_down(&covers).len() == covers.len();
        if is_order && drop_implied(&mut reduced, &Control::new()).is_ok() && reduced == covers {
            return Ok(Self { covers });
        }
        Err(de::Error::custom("these are not the covers of a partial order, each list ascending"))
    }
}

fn check_len(len: usize) -> Result<(), TooLarge> {
    TooLarge::check("the number of D-classes to order", len, MAX_ORDERED_CLASSES)
}

impl DOrder {
    pub(crate) fn new<E>(classes: &dyn Classes<E>, control: &Control) -> Result<Self, Error> {
        let len = classes.len() as usize;
        check_len(len)?;
        let (mut below, mut last_above) = (vec![Vec::new(); len], vec![NONE; len]);
        classes.descents(control, &mut |upper, lower| {
            if upper != lower && std::mem::replace(&mut last_above[lower as usize], upper) != upper {
                below[upper as usize].push(lower as usize);
            }
        })?;
        if top_down(&below).len() != len {
            return Err(Error::NotAssociative);
        }
        drop_implied(&mut below, control)?;
        below.iter_mut().for_each(|lower| lower.sort_unstable());
        Ok(Self { covers: below })
    }

    /// For each class, the classes just below it, ascending.
    pub fn covers(&self) -> &[Vec<usize>] {
        &self.covers
    }

    /// The classes below `class` or equal to it, ascending: the ideal that it generates. Fails if there is no
    /// such class.
    pub fn down_set(&self, class: usize) -> Result<Vec<usize>, Error> {
        crate::semigroup::froidure_pin::enumeration::checked("D-class", class, self.covers.len())?;
        let (mut reached, mut stack) = (vec![false; self.covers.len()], vec![class]);
        while let Some(class) = stack.pop() {
            if !std::mem::replace(&mut reached[class], true) {
                stack.extend(&self.covers[class]);
            }
        }
        Ok((0..reached.len()).filter(|&class| reached[class]).collect())
    }

    /// The Hasse diagram, with an edge from each class to each class just below it.
    #[cfg(feature = "petgraph")]
    pub fn to_graph(&self) -> petgraph::graph::DiGraph<usize, ()> {
        let mut graph = petgraph::graph::DiGraph::new();
        let nodes: Vec<_> = (0..self.covers.len()).map(|class| graph.add_node(class)).collect();
        graph.extend_with_edges(self.edges().map(|(upper, lower)| (nodes[upper], nodes[lower])));
        graph
    }

    /// Each class with each class just below it.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.covers
            .iter()
            .enumerate()
            .flat_map(|(upper, below)| below.iter().map(move |&lower| (upper, lower)))
    }
}

/// The nodes, each after all those with an edge to it. Those on or below a cycle are left out.
fn top_down(below: &[Vec<usize>]) -> Vec<usize> {
    let mut waiting = vec![0u32; below.len()];
    below.iter().flatten().for_each(|&lower| waiting[lower] += 1);
    let mut order: Vec<usize> = (0..below.len()).filter(|&node| waiting[node] == 0).collect();
    let mut done = 0;
    while let Some(&upper) = order.get(done) {
        done += 1;
        for &lower in &below[upper] {
            waiting[lower] -= 1;
            if waiting[lower] == 0 {
                order.push(lower);
            }
        }
    }
    order
}

/// Removes each edge beside which there is a longer path. Targets are taken a block at a time, so that the
/// memory is linear.
fn drop_implied(below: &mut [Vec<usize>], control: &Control) -> Result<(), Stopped> {
    const WORDS: usize = 16;
    let order = top_down(below);
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &node)| places[node] = place);
    for start in (0..order.len()).step_by(64 * WORDS) {
        let end = order.len().min(start + 64 * WORDS);
        let mut reach = vec![[0u64; WORDS]; end];
        for place in (0..end).rev() {
            control.check()?;
            let mut reached = [0; WORDS];
            for further in below[order[place]].iter().filter_map(|&lower| reach.get(places[lower])) {
                crate::matrix::bits::unite(&mut reached, further);
            }
            below[order[place]].retain(|&lower| {
                let bit = (start..end).contains(&places[lower]).then(|| places[lower] - start);
                let is_implied = bit.is_some_and(|bit| crate::matrix::bits::get(&reached, bit));
                bit.inspect(|&bit| crate::matrix::bits::insert(&mut reached, bit));
                !is_implied
            });
            reach[place] = reached;
        }
    }
    Ok(())
}

//! Permutation groups on the rows of a basis, as stabiliser chains (Schreier and Sims).

use jobs::{Meter, TooLarge};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::Error;
use crate::semigroup::element::Element;
use crate::semigroup::limits::MAX_SEMIGROUP_EDGES;

type Permutation = Box<[u16]>;

/// `second`, and then `first`.
fn compose(first: &[u16], second: &[u16]) -> Permutation {
    second.iter().map(|&point| first[usize::from(point)]).collect()
}

fn inverse(permutation: &[u16]) -> Permutation {
    let mut inverse = Permutation::from(permutation);
    (0..).zip(permutation).for_each(|(point, &image)| inverse[usize::from(image)] = point);
    inverse
}

/// The permutation `p` with `from.with_rows(p) == to`, where the first `rank` rows of each are distinct.
fn matching<E: Element>(from: &E, to: &E, rank: usize) -> Permutation {
    let order = |matrix: &E| {
        let mut rows: Permutation = (0..rank as u16).collect();
        rows.sort_unstable_by(|&first, &second| matrix.compare_rows(first.into(), second.into()));
        rows
    };
    compose(&order(from), &inverse(&order(to)))
}

/// Each level holds the subgroup that fixes the base points of the levels before it.
#[derive(Debug, Default)]
pub(crate) struct Group {
    levels: Vec<Level>,
}

#[derive(Debug)]
struct Level {
    base: usize,
    generators: Vec<Permutation>,
    /// One member for each image of the base point, the identity first.
    transversal: Vec<Permutation>,
    /// For each of those images, the inverse of that member.
    returns: FxHashMap<u16, Permutation>,
}

/// A product of a generator and a member of the transversal, at a level, that is still to be placed.
struct Pending {
    level: usize,
    generator: usize,
    member: usize,
}

impl Group {
    pub(crate) fn is_trivial(&self) -> bool {
        self.levels.is_empty()
    }

    pub(crate) fn order(&self) -> BigUint {
        self.levels.iter().map(|level| level.transversal.len()).product()
    }

    /// Adds the permutation of the first `rank` rows that turns `from` into `to`.
    #[inline]
    pub(crate) fn join<E: Element>(
        &mut self,
        from: &E,
        to: &E,
        rank: usize,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        if from == to { Ok(()) } else { self.insert(&matching(from, to, rank), meter) }
    }

    fn insert(&mut self, permutation: &[u16], meter: &mut Meter) -> Result<(), Error> {
        let mut pending = Vec::new();
        self.add_generator(0, permutation, &mut pending);
        while let Some(Pending { level: depth, generator, member }) = pending.pop() {
            meter.tick()?;
            let level = &mut self.levels[depth];
            let product = compose(&level.generators[generator], &level.transversal[member]);
            if let Some(back) = level.returns.get(&product[level.base]) {
                let schreier = compose(back, &product);
                self.add_generator(depth + 1, &schreier, &mut pending);
            } else {
                let member = level.transversal.len();
                level.returns.insert(product[level.base], inverse(&product));
                level.transversal.push(product);
                pending.extend((0..level.generators.len()).map(|generator| Pending {
                    level: depth,
                    generator,
                    member,
                }));
                let members: usize = self.levels.iter().map(|level| level.transversal.len()).sum();
                TooLarge::check(
                    "the size of a group's tables",
                    members * permutation.len(),
                    MAX_SEMIGROUP_EDGES,
                )?;
            }
        }
        Ok(())
    }

    /// Extends the subgroup at `depth`, unless it is known to hold `permutation`.
    fn add_generator(&mut self, depth: usize, permutation: &[u16], pending: &mut Vec<Pending>) {
        let mut rest = Permutation::from(permutation);
        for level in &self.levels[depth..] {
            let image = rest[level.base];
            if usize::from(image) != level.base {
                let Some(back) = level.returns.get(&image) else { break };
                rest.iter_mut().for_each(|point| *point = back[usize::from(*point)]);
            }
        }
        let Some(moved) = (0..rest.len()).find(|&point| usize::from(rest[point]) != point) else { return };
        if depth == self.levels.len() {
            let identity: Permutation = (0..rest.len() as u16).collect();
            let returns = FxHashMap::from_iter([(moved as u16, identity.clone())]);
            self.levels.push(Level {
                base: moved,
                generators: Vec::new(),
                transversal: vec![identity],
                returns,
            });
        }
        let level = &mut self.levels[depth];
        let generator = level.generators.len();
        level.generators.push(rest);
        pending.extend((0..level.transversal.len()).map(|member| Pending {
            level: depth,
            generator,
            member,
        }));
    }

    /// One and the same matrix for all reorderings of the distinct rows of `matrix` by the group.
    #[inline]
    pub(crate) fn least<E: Element>(&self, mut matrix: E) -> E {
        for Level { base, transversal, .. } in &self.levels {
            let best =
                transversal.iter().min_by(|a, b| matrix.compare_rows(a[*base].into(), b[*base].into()));
            matrix = matrix.with_rows(best.expect("a transversal holds the identity"));
        }
        matrix
    }
}

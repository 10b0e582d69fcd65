//! Stabiliser chains, by the method of Schreier and Sims.
//!
//! For the square's group, from (1,2,3,4) and (2,4), the first level has the base point 1, and its transversal
//! has the four turns, which take 1 to each corner. The second level is the stabiliser of 1: its base point is 2,
//! and its transversal is () and (2,4). Each element is one member of the second followed by one of the first, so
//! the order is 4 · 2.

use jobs::{Meter, TooLarge};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::Error;
use crate::limits::MAX_TABLE;
use crate::permutation::{check_degree, check_images, compose, invert, points};

/// A permutation group as a chain of stabilisers, for inner loops that build many groups from bare images.
///
/// Most programs want a [`Group`](crate::Group). Here a permutation is the slice of the images of 0, 1, 2, ...,
/// and all of one chain have the same length. The base points increase, and the group of a level fixes every point
/// before its base point.
///
/// ```
/// # use groups::{Control, StabiliserChain};
/// let (mut chain, mut meter) = (StabiliserChain::new(), Control::new().meter());
/// chain.insert(&[0, 3, 2, 1], &mut meter)?;
/// chain.insert(&[1, 2, 3, 0], &mut meter)?;
/// assert_eq!(chain.order(), 8u8.into());
/// assert!(chain.levels().iter().map(|level| level.base()).eq([0, 1]));
/// # Ok::<(), groups::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct StabiliserChain {
    levels: Vec<Level>,
}

/// One group of a [`StabiliserChain`], with the orbit of its base point.
#[derive(Clone, Debug)]
pub struct Level {
    base: usize,
    generators: Vec<Box<[u16]>>,
    transversal: Vec<Box<[u16]>>,
    /// For each image of the base point, the inverse of the member that takes it there.
    returns: FxHashMap<u16, Box<[u16]>>,
}

/// A product of a member of the transversal and a generator, at a level, that is still to be placed.
struct Pending {
    depth: usize,
    generator: usize,
    member: usize,
}

impl Level {
    /// The least point that this group moves.
    #[inline]
    pub fn base(&self) -> usize {
        self.base
    }

    /// For each image of the base point, one element that takes it there. The first is the identity.
    #[inline]
    pub fn transversal(&self) -> &[Box<[u16]>] {
        &self.transversal
    }
}

impl StabiliserChain {
    /// The chain of the trivial group, which has no level.
    pub fn new() -> Self {
        Self::default()
    }

    /// The groups of the chain, from the whole group down.
    #[inline]
    pub fn levels(&self) -> &[Level] {
        &self.levels
    }

    /// Whether the group is trivial.
    #[inline]
    pub fn is_trivial(&self) -> bool {
        self.levels.is_empty()
    }

    /// The number of elements.
    pub fn order(&self) -> BigUint {
        self.levels.iter().map(|level| level.transversal.len()).product()
    }

    /// Whether these are the images of an element.
    pub fn contains(&self, images: &[u16]) -> bool {
        self.check_fit(images).is_ok() && first_moved(&self.sift(0, images)).is_none()
    }

    /// Adds a generator. A step of `meter` is one product of a generator and a member of a transversal.
    ///
    /// # Errors
    /// If the images are no permutation, or not as many as the earlier ones. Also if the meter stops the work or the
    /// chain passes [`MAX_TABLE`], and then the chain is unfinished and of no further use.
    pub fn insert(&mut self, images: &[u16], meter: &mut Meter) -> Result<(), Error> {
        self.check_fit(images)?;
        let rest = self.sift(0, images);
        // Most generators are members already, and those need no further check.
        if first_moved(&rest).is_some() {
            check_images(images)?;
        }
        let mut pending = Vec::new();
        self.add_generator(0, rest, &mut pending);
        while let Some(Pending { depth, generator, member }) = pending.pop() {
            meter.tick()?;
            let level = &mut self.levels[depth];
            let product = compose(&level.transversal[member], &level.generators[generator]);
            if let Some(back) = level.returns.get(&product[level.base]) {
                let schreier = compose(&product, back);
                self.add_generator(depth + 1, self.sift(depth + 1, &schreier), &mut pending);
            } else {
                let member = level.transversal.len();
                level.returns.insert(product[level.base], invert(&product));
                level.transversal.push(product);
                pending.extend((0..level.generators.len()).map(|generator| Pending {
                    depth,
                    generator,
                    member,
                }));
                let members: usize = self.levels.iter().map(|level| level.transversal.len()).sum();
                TooLarge::check("the size of a group's tables", members * images.len(), MAX_TABLE)?;
            }
        }
        Ok(())
    }

    fn check_fit(&self, images: &[u16]) -> Result<(), Error> {
        let degree = images.len();
        check_degree(degree)?;
        if let Some(expected) = self.levels.first().map(|level| level.transversal[0].len())
            && expected != degree
        {
            return Err(Error::Degree { expected, found: degree });
        }
        let outside = images.iter().copied().map(usize::from).find(|&point| point >= degree);
        outside.map_or(Ok(()), |point| Err(Error::NoSuchPoint { point, degree }))
    }

    /// What is left of a permutation when the levels from `depth` on have undone all that they can.
    fn sift(&self, depth: usize, images: &[u16]) -> Box<[u16]> {
        let mut rest = Box::<[u16]>::from(images);
        for level in &self.levels[depth..] {
            let image = rest[level.base];
            if usize::from(image) != level.base {
                let Some(back) = level.returns.get(&image) else { break };
                rest.iter_mut().for_each(|point| *point = back[usize::from(*point)]);
            }
        }
        rest
    }

    /// Extends the group at `depth` by what was left of a permutation there, unless nothing was.
    fn add_generator(&mut self, depth: usize, rest: Box<[u16]>, pending: &mut Vec<Pending>) {
        let Some(base) = first_moved(&rest) else { return };
        if self.levels.get(depth).is_none_or(|level| base < level.base) {
            // The group that stood here fixes the new base point, so it is the next level and part of this one.
            let generators = self.levels.get(depth).map_or_else(Vec::new, |level| level.generators.clone());
            let identity: Box<[u16]> = points(rest.len()).collect();
            let returns = FxHashMap::from_iter([(base as u16, identity.clone())]);
            self.levels.insert(depth, Level { base, generators, transversal: vec![identity], returns });
            pending.iter_mut().filter(|later| later.depth >= depth).for_each(|later| later.depth += 1);
        }
        let level = &mut self.levels[depth];
        let generator = level.generators.len();
        level.generators.push(rest);
        pending.extend((0..level.transversal.len()).map(|member| Pending { depth, generator, member }));
    }
}

fn first_moved(images: &[u16]) -> Option<usize> {
    (0..images.len()).find(|&point| usize::from(images[point]) != point)
}

//! The face order, and SageMath's strong order inside it.

use num_bigint::BigUint;
use num_traits::One;
use serde::{Deserialize, Serialize};

use crate::Face;
use crate::face::words::Surjection;

/// How one face stands to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The first lies in the second.
    pub finer: bool,
    /// The second lies in the first.
    pub fatter: bool,
    /// See [`Face::is_strongly_finer`].
    pub strongly_finer: bool,
    /// The same the other way round.
    pub strongly_fatter: bool,
    /// They have the same Tonks projection.
    pub equivalent: bool,
}

impl Face {
    /// Every relation between this face and `other`. None holds between faces of different polytopes.
    pub fn compare(&self, other: &Self) -> Comparison {
        Comparison {
            finer: self.is_finer(other),
            fatter: other.is_finer(self),
            strongly_finer: self.is_strongly_finer(other),
            strongly_fatter: other.is_strongly_finer(self),
            equivalent: self.tonks() == other.tonks(),
        }
    }

    /// Whether this face lies in `other`, that is, merging neighbouring blocks gives `other`. Linear.
    ///
    /// ```
    /// # use partitions::Face;
    /// let vertex: Face = "3|1|2".parse()?;
    /// assert!(vertex.is_finer(&"13|2".parse()?) && !vertex.is_finer(&"1|23".parse()?));
    /// # Ok::<(), partitions::Error>(())
    /// ```
    pub fn is_finer(&self, other: &Self) -> bool {
        let mut image = vec![0; self.length()];
        let pairs = || self.word.iter().map(|&level| level as usize).zip(other.word.iter().copied());
        pairs().for_each(|(level, target)| image[level] = target);
        self.letters() == other.letters()
            && image.is_sorted()
            && pairs().all(|(level, target)| image[level] == target)
    }

    /// Whether `other` arises by merging only neighbours whose letters all increase from one to the next.
    pub fn is_strongly_finer(&self, other: &Self) -> bool {
        let increases = |block: &Vec<u32>| block.iter().map(|&x| self.word[x as usize - 1]).is_sorted();
        self.is_finer(other) && other.blocks().iter().all(increases)
    }

    /// The faces of one dimension less inside this one, lazily: each block split into an ordered pair.
    pub fn facets(&self) -> impl Iterator<Item = Self> + Send + Sync + use<> {
        let face = self.clone();
        (0..).zip(self.block_sizes()).filter(|&(_, size)| size > 1).flat_map(move |(block, size)| {
            let face = face.clone();
            subsets(size).filter(|later| later.contains(&true) && later.contains(&false)).map(move |later| {
                let mut later = later.into_iter();
                let mut moves = |level| level > block || (level == block && later.next() == Some(true));
                let word = face.word.iter().map(|&level| level + u32::from(moves(level))).collect();
                Self { length: face.length + 1, word }
            })
        })
    }

    /// The number of facets: the sum of 2^|A| - 2 over the blocks.
    pub fn facet_count(&self) -> BigUint {
        self.block_sizes().into_iter().map(|size| (BigUint::one() << size) - 2u8).sum()
    }

    /// The faces of one dimension more around this one: each divider removed in turn.
    pub fn cofacets(&self) -> impl Iterator<Item = Self> + Send + Sync + use<> {
        let face = self.clone();
        (1..self.length).map(move |divider| {
            let word = face.word.iter().map(|&level| level - u32::from(level >= divider)).collect();
            Self { length: face.length - 1, word }
        })
    }

    /// All faces that lie in this one, itself first, lazily.
    pub fn finer(&self) -> impl Iterator<Item = Self> + Send + Sync + use<> {
        let blocks = self.blocks();
        let mut parts: Vec<_> = blocks.iter().map(|block| Surjection::first(block.len(), 1)).collect();
        let mut face = self.clone();
        std::iter::once(self.clone()).chain(std::iter::from_fn(move || {
            let stepped = parts.iter_mut().rposition(Surjection::step_or_lengthen)?;
            parts[stepped + 1..].iter_mut().for_each(|part| *part = Surjection::first(part.word().len(), 1));
            face.length = 0;
            for (block, part) in blocks.iter().zip(&parts) {
                for (&letter, level) in block.iter().zip(part.word()) {
                    face.word[letter as usize - 1] = face.length + level;
                }
                face.length += part.length() as u32;
            }
            Some(face.clone())
        }))
    }

    /// All faces in which this one lies, itself first, lazily.
    pub fn fatter(&self) -> impl Iterator<Item = Self> + Send + Sync + use<> {
        self.merges((1..self.length()).collect())
    }

    /// All faces that are strongly finer than this one, itself first, lazily.
    pub fn strongly_finer(&self) -> impl Iterator<Item = Self> + Send + Sync + use<> {
        let (face, blocks) = (self.clone(), self.blocks());
        subsets(self.dimension()).map(move |splits| {
            let (mut splits, mut finer) = (splits.into_iter(), Self { length: 0, word: face.word.clone() });
            for (place, &letter) in blocks.iter().flat_map(|block| block.iter().enumerate()) {
                finer.length += u32::from(place == 0 || splits.next() == Some(true));
                finer.word[letter as usize - 1] = finer.length - 1;
            }
            finer
        })
    }

    /// All faces than which this one is strongly finer, itself first, lazily.
    pub fn strongly_fatter(&self) -> impl Iterator<Item = Self> + Send + Sync + use<> {
        let blocks = self.blocks();
        self.merges((1..self.length()).filter(|&at| blocks[at - 1].last() < blocks[at].first()).collect())
    }

    /// The faces left by removing any subset of `dividers`.
    fn merges(&self, dividers: Vec<usize>) -> impl Iterator<Item = Self> + Send + Sync + use<> {
        let face = self.clone();
        subsets(dividers.len()).map(move |removed| {
            let mut image = vec![1; face.length()];
            image[0] = 0;
            dividers.iter().zip(removed).for_each(|(&at, removed)| image[at] = u32::from(!removed));
            (1..image.len()).for_each(|block| image[block] += image[block - 1]);
            let word = face.word.iter().map(|&level| image[level as usize]).collect();
            Self { length: image[face.length() - 1] + 1, word }
        })
    }
}

/// Every subset of `size` things, in lexicographic order of indicator words.
fn subsets(size: usize) -> impl Iterator<Item = Vec<bool>> {
    std::iter::successors(Some(vec![false; size]), |subset| {
        let carry = subset.iter().rposition(|&member| !member)?;
        let mut next = subset.clone();
        next[carry..].iter_mut().for_each(|member| *member = !*member);
        Some(next)
    })
}

//! All faces of a permutahedron: listed, counted, ranked and drawn at random.

pub(crate) mod count;
mod rank;

use jobs::{Control, Cursor, Listing, Ranked, Sampled, Shard};
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use rand::Rng;

use crate::face::INLINE;
use crate::face::words::Surjection;
use crate::listing::count::multinomial;
use crate::partition::{expect, saturating_sum};
use crate::{Error, Face, f_vector};

/// The faces of the permutahedron `P_n`: by number of blocks, then by level word in lexicographic order.
///
/// A face's key in a digest is rotl(w · 0x9E3779B97F4A7C15, 31), where w starts at 1 and becomes
/// rotl(w, 5) + level for each level of the word, counted from 0, all modulo 2^64.
///
/// ```
/// # use partitions::{Faces, Listing};
/// let edges = Faces::new(3)?.with_dimension(1)?;
/// let names: Vec<_> = edges.iter().map(|face| face.to_string()).collect();
/// assert_eq!(names, ["12|3", "13|2", "1|23", "23|1", "2|13", "3|12"]);
/// assert_eq!(edges.rank(&"23|1".parse()?)?, 3u8.into());
/// # Ok::<(), partitions::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "OrderedSetPartitions")]
pub struct Faces {
    letters: usize,
    /// Each number of blocks that is listed, with the number of its faces.
    lengths: Vec<(usize, BigUint)>,
    sizes: Option<Vec<usize>>,
}

impl Faces {
    /// All faces on `letters` letters, up to [`MAX_LISTED_LETTERS`](crate::limits::MAX_LISTED_LETTERS).
    pub fn new(letters: usize) -> Result<Self, Error> {
        Ok(Self { letters, lengths: (1..).zip(f_vector(letters)?.into_iter().rev()).collect(), sizes: None })
    }

    /// Only the faces of this dimension. Fails if there are none.
    pub fn with_dimension(mut self, dimension: usize) -> Result<Self, Error> {
        if dimension >= self.letters {
            return Err(Error::Dimension { dimension, letters: self.letters });
        }
        if let [(length, _)] = self.lengths[..] {
            expect("the dimension, given the other filter,", self.letters - length, dimension)?;
        }
        self.lengths.retain(|(length, _)| length + dimension == self.letters);
        Ok(self)
    }

    /// Only the faces whose blocks have these sizes, in this order. Fails if there are none.
    pub fn with_block_sizes(self, sizes: &[usize]) -> Result<Self, Error> {
        expect("the sum of the block sizes", self.letters, saturating_sum(sizes))?;
        if let Some(block) = sizes.iter().position(|&size| size == 0) {
            return Err(Error::EmptyBlock { block: block + 1 });
        }
        let Self { letters, sizes: earlier, .. } =
            self.with_dimension(sizes.iter().map(|size| size - 1).sum())?;
        for (&earlier, &size) in earlier.iter().flatten().zip(sizes) {
            expect("a block size, given the other filter,", earlier, size)?;
        }
        Ok(Self { letters, lengths: vec![(sizes.len(), multinomial(sizes))], sizes: Some(sizes.to_vec()) })
    }

    /// n, the number of letters.
    pub fn letters(&self) -> usize {
        self.letters
    }

    /// The number of faces listed, at least 1; with no filter, the Fubini number.
    #[doc(alias = "cardinality")]
    pub fn count(&self) -> BigUint {
        self.lengths.iter().map(|(_, count)| count).sum()
    }

    /// Whether `face` is listed.
    pub fn contains(&self, face: &Face) -> bool {
        face.letters() == self.letters
            && self.lengths.iter().any(|&(length, _)| length == face.length())
            && self.sizes.as_ref().is_none_or(|sizes| *sizes == face.block_sizes())
    }

    /// The place of `face` in this listing, from 0. At most n² operations on big integers.
    pub fn rank(&self, face: &Face) -> Result<BigUint, Error> {
        if !self.contains(face) {
            return Err(Error::NotListed);
        }
        if self.sizes.is_some() {
            return Ok(rank::rank_arrangement(&face.word, face.length()));
        }
        let shorter = self.lengths.iter().filter(|&&(length, _)| length < face.length());
        Ok(shorter.fold(rank::rank_surjection(&face.word, face.length()), |rank, (_, count)| rank + count))
    }

    /// The face at place `rank`, from 0. At most 2n² operations on big integers.
    pub fn unrank(&self, rank: &BigUint) -> Result<Face, Error> {
        let mut rank = rank.clone();
        for &(length, ref count) in &self.lengths {
            if rank < *count {
                let word = match &self.sizes {
                    Some(sizes) => rank::unrank_arrangement(rank, sizes),
                    None => rank::unrank_surjection(rank, self.letters, length),
                };
                return Ok(Face { length: length as u32, word: word.into() });
            }
            rank -= count;
        }
        Err(Error::Rank { count: self.count() })
    }

    /// A face of this listing, each with exactly the same probability.
    #[doc(alias = "random_element")]
    pub fn sample(&self, rng: &mut (impl Rng + ?Sized)) -> Face {
        let rank = jobs::random::below(rng, &self.count());
        rank.and_then(|rank| self.unrank(&rank).ok()).expect("no listing is empty")
    }
}

impl Ranked for Faces {
    type Error = Error;

    fn position(&self, face: &Face) -> Result<BigUint, Error> {
        self.rank(face)
    }

    fn item_at(&self, position: &BigUint, _: &Control) -> Result<Face, Error> {
        self.unrank(position)
    }
}

impl Sampled for Faces {
    type Error = Error;

    fn draw<R: Rng + ?Sized>(&self, rng: &mut R) -> Result<Face, Error> {
        Ok(self.sample(rng))
    }
}

/// A place in [`Faces`].
#[derive(Clone, Debug)]
pub struct FaceCursor {
    word: Surjection,
    left: BigUint,
    keeps_sizes: bool,
    /// Room for the words that differ only in their last letters.
    run: Vec<[u32; INLINE]>,
}

impl Cursor for FaceCursor {
    type Item = Face;

    #[inline]
    fn advance(&mut self, mut visit: impl FnMut(Face)) -> bool {
        let (left, mut visited) = (self.left.to_u32().unwrap_or(u32::MAX), 0);
        while visited < left.min(512) {
            self.word.visit_endings(&mut self.run, |face| {
                if visited < left {
                    visit(face);
                    visited += 1;
                }
            });
            _ = if self.keeps_sizes { self.word.rearrange() } else { self.word.step_or_lengthen() };
        }
        self.left -= visited;
        !self.left.is_zero()
    }
}

impl Listing for Faces {
    type Item = Face;
    type Cursor = FaceCursor;

    fn total(&self) -> Option<BigUint> {
        Some(self.count())
    }

    fn cursor(&self, shard: Shard) -> FaceCursor {
        let range = shard.big_range(&self.count());
        let first = self.unrank(&range.start).expect("a shard starts before the end of its listing");
        let word = Surjection::new(&first.word, first.length());
        FaceCursor { word, left: range.end - range.start, keeps_sizes: self.sizes.is_some(), run: Vec::new() }
    }

    #[inline]
    fn key(&self, face: &Face) -> u64 {
        let packed = face.word.iter().fold(1u64, |key, &level| key.rotate_left(5).wrapping_add(level.into()));
        packed.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(31)
    }
}

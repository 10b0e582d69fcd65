//! The faces of the permutahedron, and how they lie in one another.

pub(crate) mod order;
pub(crate) mod words;

use std::cmp::Ordering;
use std::fmt;

use jobs::TooLarge;
use serde::{Deserialize, Serialize, Serializer};
use smallvec::SmallVec;

use crate::limits::MAX_SIZE;
use crate::partition::{block_sizes, expect};
use crate::{Error, Partition};

/// Faces of up to this many letters need no allocation.
pub(crate) const INLINE: usize = 16;

pub(crate) type Word = SmallVec<[u32; INLINE]>;

/// A face of the permutahedron `P_n`: an ordered partition of the letters 1..n with no empty block.
///
/// Its text and JSON forms are those of a [`Partition`]. `Ord` is the order of ranks: by letters, by number
/// of blocks, then by level word. For the order of the face lattice see [`Face::is_finer`].
///
/// ```
/// # use partitions::Face;
/// let face: Face = "5|13|24".parse()?;
/// assert_eq!((face.letters(), face.length(), face.dimension()), (5, 3, 2));
/// assert_eq!(face.level_word(), [1, 2, 1, 2, 0]);
/// # Ok::<(), partitions::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash, Deserialize)]
#[serde(try_from = "Partition")]
pub struct Face {
    pub(crate) length: u32,
    pub(crate) word: Word,
}

impl Face {
    /// The face with these blocks, each in any order.
    ///
    /// Fails on an empty block, or unless each of the letters 1..n occurs once.
    pub fn new(blocks: impl IntoIterator<Item = impl AsRef<[u32]>>) -> Result<Self, Error> {
        Partition::new(blocks)?.try_into()
    }

    /// The face that has letter i + 1 in block `word[i]`, counted from 0. Fails if a block is skipped.
    pub fn from_level_word(word: &[u32]) -> Result<Self, Error> {
        check_letters(word.len())?;
        let length = word.iter().max().map_or(0, |&last| last as usize + 1);
        // With more blocks than letters, one of the first n is empty already.
        let mut used = SmallVec::<[bool; INLINE]>::from_elem(false, length.min(word.len()));
        for &level in word {
            used.get_mut(level as usize).into_iter().for_each(|used| *used = true);
        }
        match used.iter().position(|&used| !used) {
            Some(block) => Err(Error::EmptyBlock { block: block + 1 }),
            None => Ok(Self { length: length as u32, word: Word::from_slice(word) }),
        }
    }

    /// The vertex `w1|w2|..|wn` of a permutation of 1..n.
    pub fn from_permutation(permutation: &[u32]) -> Result<Self, Error> {
        Self::new(permutation.chunks(1))
    }

    /// The whole polytope `12..n`.
    pub fn top(letters: usize) -> Result<Self, Error> {
        check_letters(letters)?;
        Ok(Self { length: 1, word: Word::from_elem(0, letters) })
    }

    /// The non-empty blocks of `partition`, with its elements renamed 1..n in order.
    pub fn standardize(partition: &Partition) -> Result<Self, Error> {
        Self::from_level_word(partition.without_empty_blocks().level_word())
    }

    /// The same blocks on any `set` of n elements: letter i becomes its i-th least.
    pub fn relabel(&self, set: &[u32]) -> Result<Partition, Error> {
        expect("the size of the set", self.letters(), set.len())?;
        Partition::from_level_word(Partition::new([set])?.ground_set(), &self.word, self.length())
    }

    /// n, the number of letters.
    #[inline]
    pub fn letters(&self) -> usize {
        self.word.len()
    }

    /// The number of blocks.
    #[inline]
    pub fn length(&self) -> usize {
        self.length as usize
    }

    /// Letters minus blocks: 0 for a vertex, n - 1 for the whole polytope.
    #[inline]
    pub fn dimension(&self) -> usize {
        self.letters() - self.length()
    }

    /// For each of the letters 1..n, its block, counted from 0.
    #[inline]
    #[doc(alias = "to_packed_word")]
    pub fn level_word(&self) -> &[u32] {
        &self.word
    }

    /// The blocks, each in increasing order.
    pub fn blocks(&self) -> Vec<Vec<u32>> {
        self.to_partition().blocks()
    }

    /// The size of each block.
    #[doc(alias = "to_composition")]
    pub fn block_sizes(&self) -> Vec<usize> {
        block_sizes(&self.word, self.length())
    }

    /// The face as a partition of 1..n.
    pub fn to_partition(&self) -> Partition {
        Partition::from_sorted((1..).zip(self.word.iter().copied()), self.length())
    }

    /// The blocks in the opposite order: the antipodal face.
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self { word: self.word.iter().map(|level| self.length - 1 - level).collect(), ..*self }
    }

    /// Replaces each letter x by n + 1 - x.
    #[must_use]
    pub fn complement(&self) -> Self {
        Self { word: self.word.iter().rev().copied().collect(), ..*self }
    }

    /// The pairs of letters i < j where i is the least of its block and j lies in an earlier block.
    ///
    /// This is SageMath's count. For a vertex it is the number of inversions of the permutation.
    #[doc(alias = "number_of_inversions")]
    pub fn block_inversions(&self) -> u64 {
        // A Fenwick tree over the blocks counts the larger letters seen so far.
        let mut tree = vec![0u64; self.length() + 1];
        let mut left = self.block_sizes();
        let mut inversions = 0;
        for level in self.word.iter().rev().map(|&level| level as usize) {
            left[level] -= 1;
            let mut below = if left[level] == 0 { level } else { 0 };
            while below > 0 {
                inversions += tree[below];
                below &= below - 1;
            }
            let mut above = level + 1;
            while above < tree.len() {
                tree[above] += 1;
                above += above & above.wrapping_neg();
            }
        }
        inversions
    }
}

pub(crate) fn check_letters(letters: usize) -> Result<(), Error> {
    TooLarge::check("the number of letters", letters, MAX_SIZE)?;
    if letters == 0 { Err(Error::NoLetters) } else { Ok(()) }
}

impl TryFrom<Partition> for Face {
    type Error = Error;

    fn try_from(partition: Partition) -> Result<Self, Error> {
        if let Some(block) = partition.block_sizes().iter().position(|&size| size == 0) {
            return Err(Error::EmptyBlock { block: block + 1 });
        }
        match (1..).zip(partition.ground_set()).find(|(letter, element)| letter != *element) {
            Some((letter, _)) => Err(Error::MissingLetter { letter }),
            None => Self::from_level_word(partition.level_word()),
        }
    }
}

impl From<Face> for Partition {
    fn from(face: Face) -> Self {
        face.to_partition()
    }
}

impl Ord for Face {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.letters(), self.length, &self.word).cmp(&(other.letters(), other.length, &other.word))
    }
}

impl PartialOrd for Face {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Face {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.letters() > 9 {
            return self.to_partition().fmt(f);
        }
        // Listings print millions of these, so sort the digits into place on the stack.
        let mut next = [0; 10];
        self.word.iter().for_each(|&level| next[level as usize + 1] += 1);
        (1..self.length()).for_each(|block| next[block] += next[block - 1] + 1);
        let mut text = [b'|'; 17];
        for (digit, &level) in (b'1'..).zip(&self.word) {
            text[next[level as usize]] = digit;
            next[level as usize] += 1;
        }
        f.write_str(str::from_utf8(&text[..self.letters() + self.length() - 1]).map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Face {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Face({self})")
    }
}

impl Serialize for Face {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut letters: Word = (1..=self.letters() as u32).collect();
        let level = |letter: &u32| self.word[*letter as usize - 1];
        letters.sort_by_key(level);
        let blocks: SmallVec<[&[u32]; INLINE]> = letters.chunk_by(|a, b| level(a) == level(b)).collect();
        blocks.as_slice().serialize(serializer)
    }
}

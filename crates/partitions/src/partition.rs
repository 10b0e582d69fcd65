use std::fmt::{self, Write};
use std::ops::Range;

use jobs::TooLarge;
use serde::{Serialize, Serializer};

use crate::Error;
use crate::limits::MAX_SIZE;

/// An ordered partition `A1|..|Ar` of a set of positive integers, whose blocks may be empty (Freeman and
/// Umble, Definition 3).
///
/// Blocks count from 0 here. Divider k lies after the first k blocks, as in the paper. The text form has a
/// digit for each element and `0` for an empty block, or braces when an element exceeds 9; the JSON form is
/// the list of blocks.
///
/// ```
/// # use partitions::Partition;
/// let partition = Partition::new([vec![2, 1], vec![], vec![]])?;
/// assert_eq!(partition.to_string(), "12|0|0");
/// assert_eq!("{1,12}|0|{3}".parse::<Partition>()?.level_word(), [0, 2, 0]);
/// # Ok::<(), partitions::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[doc(alias = "OrderedSetPartition")]
pub struct Partition {
    length: u32,
    elements: Vec<u32>,
    levels: Vec<u32>,
}

impl Partition {
    /// The partition with these blocks, each in any order.
    ///
    /// Fails on no blocks, the element 0 or a repeated element.
    pub fn new(blocks: impl IntoIterator<Item = impl AsRef<[u32]>>) -> Result<Self, Error> {
        let (mut placed, mut length) = (Vec::new(), 0);
        for block in blocks {
            Self::place(block.as_ref(), &mut placed, &mut length)?;
        }
        Self::from_pairs(placed, length)
    }

    /// The partition of `length` blocks that has `elements[i]` in block `levels[i]`, counted from 0.
    pub fn from_level_word(elements: &[u32], levels: &[u32], length: usize) -> Result<Self, Error> {
        expect("the length of the level word", elements.len(), levels.len())?;
        check_size(elements.len())?;
        if let Some(&level) = levels.iter().find(|&&level| level as usize >= length) {
            return Err(Error::NoSuchBlock { block: level as usize + 1, length });
        }
        Self::from_pairs(elements.iter().copied().zip(levels.iter().copied()).collect(), length)
    }

    /// Cuts `set`, in increasing order, into blocks of the given sizes.
    #[doc(alias = "bottom_up_osp")]
    pub fn from_block_sizes(set: &[u32], sizes: &[usize]) -> Result<Self, Error> {
        expect("the sum of the block sizes", set.len(), saturating_sum(sizes))?;
        let sorted = Self::new([set])?.elements;
        Self::from_level_word(&sorted, &repeat_levels(sizes).collect::<Vec<_>>(), sizes.len())
    }

    /// The embedding partition of `part` in `whole` (Freeman and Umble, Definition 6): `whole` in increasing
    /// order, with a divider in place of each element that `part` lacks.
    ///
    /// Fails unless `part` is a subset of `whole`.
    #[doc(alias = "embeddingPartition", alias = "EP")]
    pub fn embedding(part: &[u32], whole: &[u32]) -> Result<Self, Error> {
        let (part, whole) = (Self::new([part])?.elements, Self::new([whole])?.elements);
        let level = |(index, &element): (usize, &u32)| match whole.binary_search(&element) {
            Ok(place) => Ok((place - index) as u32),
            Err(_) => Err(Error::NotASubset { element }),
        };
        let levels = part.iter().enumerate().map(level).collect::<Result<_, _>>()?;
        Ok(Self { length: (whole.len() - part.len() + 1) as u32, elements: part, levels })
    }

    /// Adds a block after the `length` blocks whose elements are `placed`, each with its level.
    pub(crate) fn place(
        block: &[u32],
        placed: &mut Vec<(u32, u32)>,
        length: &mut usize,
    ) -> Result<(), TooLarge> {
        check_size((*length + 1).max(placed.len() + block.len()))?;
        placed.extend(block.iter().map(|&element| (element, *length as u32)));
        *length += 1;
        Ok(())
    }

    pub(crate) fn from_pairs(mut placed: Vec<(u32, u32)>, length: usize) -> Result<Self, Error> {
        check_size(length.max(placed.len()))?;
        placed.sort_unstable();
        if length == 0 {
            Err(Error::NoBlocks)
        } else if placed.first().is_some_and(|&(element, _)| element == 0) {
            Err(Error::ZeroElement)
        } else if let Some(pair) = placed.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Err(Error::RepeatedElement { element: pair[0].0 })
        } else {
            Ok(Self::from_sorted(placed, length))
        }
    }

    pub(crate) fn from_sorted(placed: impl IntoIterator<Item = (u32, u32)>, length: usize) -> Self {
        let (elements, levels) = placed.into_iter().unzip();
        Self { length: length as u32, elements, levels }
    }

    fn placed(&self) -> impl Iterator<Item = (u32, u32)> {
        self.elements.iter().copied().zip(self.levels.iter().copied())
    }

    /// The number of blocks, empty ones included.
    pub fn length(&self) -> usize {
        self.length as usize
    }

    /// The set that is partitioned, in increasing order.
    #[doc(alias = "base_set")]
    pub fn ground_set(&self) -> &[u32] {
        &self.elements
    }

    /// For each element in increasing order, its block, counted from 0.
    pub fn level_word(&self) -> &[u32] {
        &self.levels
    }

    /// The blocks, each in increasing order.
    pub fn blocks(&self) -> Vec<Vec<u32>> {
        let mut blocks = vec![Vec::new(); self.length()];
        self.placed().for_each(|(element, level)| blocks[level as usize].push(element));
        blocks
    }

    /// The size of each block.
    #[doc(alias = "to_composition")]
    pub fn block_sizes(&self) -> Vec<usize> {
        block_sizes(&self.levels, self.length())
    }

    /// The union of the blocks in `range`, counted from 0, in increasing order.
    pub fn union(&self, range: Range<usize>) -> Vec<u32> {
        self.placed().filter(|&(_, level)| range.contains(&(level as usize))).map(|pair| pair.0).collect()
    }

    /// Unites neighbouring blocks across every divider that is not in `kept`.
    ///
    /// Fails unless `kept` increases and lies in `1..length`.
    pub fn merge(&self, kept: &[usize]) -> Result<Self, Error> {
        let mut previous = 0;
        for &divider in kept {
            if divider <= previous || divider >= self.length() {
                return Err(Error::Divider { divider, length: self.length() });
            }
            previous = divider;
        }
        let merged = |level: u32| kept.partition_point(|&divider| divider <= level as usize) as u32;
        Ok(self.map_levels(kept.len() + 1, merged))
    }

    /// Unites the first `groups[0]` blocks, then the next `groups[1]`, and so on.
    ///
    /// Fails unless the groups add up to the length. A group of 0 gives an empty block.
    pub fn fatten(&self, groups: &[usize]) -> Result<Self, Error> {
        expect("the sum of the groups", self.length(), saturating_sum(groups))?;
        TooLarge::check("the size of a partition", groups.len(), MAX_SIZE)?;
        let group: Vec<u32> = repeat_levels(groups).collect();
        Ok(self.map_levels(groups.len(), |level| group[level as usize]))
    }

    /// Each block intersected with `set`.
    #[must_use]
    pub fn intersection(&self, set: &[u32]) -> Self {
        let mut set = set.to_vec();
        set.sort_unstable();
        Self::from_sorted(self.placed().filter(|pair| set.binary_search(&pair.0).is_ok()), self.length())
    }

    /// The blocks in the opposite order.
    #[must_use]
    pub fn reversed(&self) -> Self {
        self.map_levels(self.length(), |level| self.length - 1 - level)
    }

    /// Exchanges the least element with the greatest, the second least with the second greatest, and so on.
    #[must_use]
    pub fn complement(&self) -> Self {
        Self { levels: self.levels.iter().rev().copied().collect(), elements: self.elements.clone(), ..*self }
    }

    /// The non-empty blocks; the partition `0` if there are none.
    #[must_use]
    pub fn without_empty_blocks(&self) -> Self {
        let mut used = self.levels.clone();
        used.sort_unstable();
        used.dedup();
        self.map_levels(used.len().max(1), |level| used.partition_point(|&other| other < level) as u32)
    }

    /// These blocks, then those of `other`. Fails if the two share an element.
    #[doc(alias = "sum")]
    pub fn concatenate(&self, other: &Self) -> Result<Self, Error> {
        let later = other.placed().map(|(element, level)| (element, level + self.length));
        Self::from_pairs(self.placed().chain(later).collect(), self.length() + other.length())
    }

    fn map_levels(&self, length: usize, map: impl Fn(u32) -> u32) -> Self {
        let levels = self.levels.iter().copied().map(map).collect();
        Self { length: length as u32, elements: self.elements.clone(), levels }
    }

    pub(crate) fn write(&self, out: &mut impl Write, braces: [&str; 2]) -> fmt::Result {
        let braced = self.elements.last().is_some_and(|&largest| largest > 9);
        let mut placed: Vec<_> = self.placed().collect();
        placed.sort_by_key(|&(_, level)| level);
        let mut placed = placed.into_iter().peekable();
        for block in 0..self.length {
            out.write_str(if block > 0 { "|" } else { "" })?;
            let mut empty = true;
            while let Some((element, _)) = placed.next_if(|&(_, level)| level == block) {
                if braced {
                    out.write_str(if empty { braces[0] } else { "," })?;
                }
                write!(out, "{element}")?;
                empty = false;
            }
            out.write_str(if empty {
                "0"
            } else if braced {
                braces[1]
            } else {
                ""
            })?;
        }
        Ok(())
    }
}

pub(crate) fn expect(what: &'static str, expected: usize, found: usize) -> Result<(), Error> {
    if expected == found { Ok(()) } else { Err(Error::Mismatch { what, expected, found }) }
}

pub(crate) fn saturating_sum(numbers: &[usize]) -> usize {
    numbers.iter().fold(0, |sum, &number| sum.saturating_add(number))
}

/// The least level word with these block sizes.
pub(crate) fn repeat_levels(sizes: &[usize]) -> impl Iterator<Item = u32> {
    (0..).zip(sizes).flat_map(|(level, &size)| std::iter::repeat_n(level, size))
}

pub(crate) fn block_sizes(levels: &[u32], length: usize) -> Vec<usize> {
    let mut sizes = vec![0; length];
    levels.iter().for_each(|&level| sizes[level as usize] += 1);
    sizes
}

impl fmt::Display for Partition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, ["{", "}"])
    }
}

impl fmt::Debug for Partition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Partition({self})")
    }
}

impl TryFrom<Vec<Vec<u32>>> for Partition {
    type Error = Error;

    fn try_from(blocks: Vec<Vec<u32>>) -> Result<Self, Error> {
        Self::new(blocks)
    }
}

impl Serialize for Partition {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.blocks().serialize(serializer)
    }
}

#[inline]
pub(crate) fn check_size(size: usize) -> Result<(), TooLarge> {
    TooLarge::check("the size of a partition", size, MAX_SIZE)
}

//! Blocks and diagonals, as numbers and as matrices of bits.

use std::fmt;
use std::ops::{Add, Mul};

use serde::{Deserialize, Serialize};

use crate::Error;

/// A 3 x 3 matrix over F2. Its number reads the entries row by row, the top left one as 256.
///
/// ```
/// # use bandgroup::Block;
/// let block = Block::from_rows([[false, true, true], [true, false, false], [true, true, true]]);
/// assert_eq!(block.number(), 231);
/// assert_eq!(block * Block::IDENTITY, block);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "u16", into = "u16")]
pub struct Block(u16);

impl Block {
    /// Number 0.
    pub const ZERO: Self = Self(0);
    /// Number 273.
    pub const IDENTITY: Self = Self(273);

    /// The block with this number. Fails above 511.
    #[doc(alias = "transfnm")]
    pub fn new(number: u16) -> Result<Self, Error> {
        if number < 512 { Ok(Self(number)) } else { Err(Self::out_of_range(number)) }
    }

    pub(crate) fn out_of_range(number: impl fmt::Display) -> Error {
        Error::invalid(format!("a block is a number from 0 to 511, not {number}"))
    }

    /// The block with these entries.
    pub fn from_rows(rows: [[bool; 3]; 3]) -> Self {
        Self(rows.as_flattened().iter().fold(0, |number, &bit| number << 1 | u16::from(bit)))
    }

    /// The number, from 0 to 511.
    #[doc(alias = "transfmn")]
    pub fn number(self) -> u16 {
        self.0
    }

    /// The entries.
    pub fn rows(self) -> [[bool; 3]; 3] {
        [0, 1, 2].map(|row| [0, 1, 2].map(|column| self.0 >> (8 - 3 * row - column) & 1 == 1))
    }
}

impl Add for Block {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "addition in F2")]
    fn add(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }
}

impl Mul for Block {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        // A column has its bits three apart, so its product with a row as numbers has no carries.
        let outer = |inner: u16| (self.0 >> inner & 0o111) * (other.0 >> (3 * inner) & 0o7);
        Self(outer(0) ^ outer(1) ^ outer(2))
    }
}

impl TryFrom<u16> for Block {
    type Error = Error;

    fn try_from(number: u16) -> Result<Self, Error> {
        Self::new(number)
    }
}

impl From<Block> for u16 {
    fn from(block: Block) -> Self {
        block.0
    }
}

impl fmt::Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// One upper diagonal: the three blocks that repeat along it. It prints as a triple of numbers.
///
/// ```
/// # use bandgroup::Diagonal;
/// let diagonal = Diagonal::new([11, 11, 11])?;
/// assert_eq!(diagonal.linear_combination().as_deref(), Some("alpha1+gamma1"));
/// # Ok::<(), bandgroup::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Diagonal([Block; 3]);

/// Bases for the leading diagonals of Γ at the depths 1, 2 and 0 modulo 3.
const BASES: [&[(&str, [u16; 3])]; 3] = [
    &[("alpha1", [23, 224, 138]), ("beta1", [46, 68, 217]), ("gamma1", [28, 235, 129])],
    &[("alpha2", [39, 208, 186]), ("beta2", [41, 67, 222]), ("gamma2", [51, 89, 196])],
    &[("alpha3", [0, 106, 247]), ("beta3", [0, 157, 106])],
];

impl Diagonal {
    /// Three zero blocks.
    pub const ZERO: Self = Self([Block::ZERO; 3]);

    /// The diagonal with these block numbers. Fails if one is above 511.
    pub fn new([first, second, third]: [u16; 3]) -> Result<Self, Error> {
        Ok(Self([Block::new(first)?, Block::new(second)?, Block::new(third)?]))
    }

    /// For numbers known to be below 512.
    pub(crate) fn from_triple(triple: [u16; 3]) -> Self {
        Self(triple.map(Block))
    }

    /// The diagonal with these blocks.
    #[doc(alias = "comb")]
    pub fn from_blocks(blocks: [Block; 3]) -> Self {
        Self(blocks)
    }

    /// The diagonal whose blocks stand side by side in a 3 x 9 matrix.
    #[doc(alias = "matt")]
    pub fn from_rows(rows: [[bool; 9]; 3]) -> Self {
        Self([0, 3, 6].map(|at| Block::from_rows(rows.map(|row| [row[at], row[at + 1], row[at + 2]]))))
    }

    /// The blocks, from the top row of the infinite matrix down.
    #[doc(alias = "extract")]
    pub fn blocks(self) -> [Block; 3] {
        self.0
    }

    /// The numbers of the blocks.
    pub fn triple(self) -> [u16; 3] {
        self.0.map(Block::number)
    }

    /// The blocks side by side, as a 3 x 9 matrix.
    #[doc(alias = "numm")]
    pub fn rows(self) -> [[bool; 9]; 3] {
        let blocks = self.0.map(Block::rows);
        [0, 1, 2].map(|row| std::array::from_fn(|column| blocks[column / 3][row][column % 3]))
    }

    /// Whether all three blocks are zero.
    pub fn is_zero(self) -> bool {
        self == Self::ZERO
    }

    /// The 27 bits, those of the first block highest.
    pub(crate) fn packed(self) -> u32 {
        self.0.iter().fold(0, |packed, block| packed << 9 | u32::from(block.0))
    }

    pub(crate) fn from_packed(packed: u32) -> Self {
        Self([18, 9, 0].map(|shift| Block((packed >> shift & 511) as u16)))
    }

    /// `alpha1`, `beta1`, `gamma1`, `alpha2`, `beta2`, `gamma2`, `alpha3` and `beta3`, with their values.
    ///
    /// Bianchi's examples fix `alpha1` and `gamma1`. The other six are our choice, and may differ from those of
    /// Peyerimhoff and Vdovina.
    pub fn named() -> impl Iterator<Item = (&'static str, Self)> {
        BASES.into_iter().flatten().map(|&(name, triple)| (name, Self::from_triple(triple)))
    }

    /// The diagonal as a sum of [named](Self::named) ones with one subscript, if it is such a sum; `0` for zero.
    ///
    /// The three spans meet only in zero, so the answer is unique.
    #[doc(alias = "lincomb")]
    pub fn linear_combination(self) -> Option<String> {
        if self.is_zero() {
            return Some("0".into());
        }
        let mut sums = BASES.into_iter().flat_map(|basis| {
            (1..1 << basis.len()).map(move |subset| {
                basis
                    .iter()
                    .enumerate()
                    .filter(move |(index, _)| subset >> index & 1 == 1)
                    .map(|(_, term)| term)
            })
        });
        let terms = sums
            .find(|terms| terms.clone().fold(self, |sum, term| sum + Self::from_triple(term.1)).is_zero())?;
        Some(terms.map(|term| term.0).collect::<Vec<_>>().join("+"))
    }
}

impl Add for Diagonal {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self([0, 1, 2].map(|index| self.0[index] + other.0[index]))
    }
}

impl fmt::Display for Diagonal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [first, second, third] = self.triple();
        write!(f, "[{first}, {second}, {third}]")
    }
}

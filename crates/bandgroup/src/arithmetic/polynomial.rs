//! 9 x 9 matrices over F2\[t\], where t is the shift by three blocks.
//!
//! The coefficient of t^e in block (i, j) lies on diagonal 3e + j - i, which is negative below the main one.

use jobs::Stopped;
use num_bigint::BigUint;

use crate::Diagonal;
use crate::arithmetic::karatsuba::Multiplier;
use crate::kernel::{Limb, ZERO, add_limbs};

/// The lowest limb comes first, and the last is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct PolynomialMatrix(Vec<Limb>);

/// Where one bit of a matrix is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    exponent: usize,
    entry: usize,
}

impl Place {
    /// The place of bit `bit` of [`Diagonal::packed`] on diagonal `depth`, unless its exponent is negative.
    #[inline]
    pub(crate) fn new(depth: isize, bit: u32) -> Option<Self> {
        let index = 26 - bit as usize;
        let (block, row, column) = (index / 9, index / 3 % 3, index % 3);
        let reach = usize::try_from(depth + block as isize).ok()?;
        Some(Self { exponent: reach / 3, entry: 9 * (3 * block + row) + 3 * (reach % 3) + column })
    }
}

/// For each block, j - i and the places of its nine entries.
fn blocks() -> impl Iterator<Item = (isize, [usize; 9])> {
    (0..9).map(|block| {
        let (i, j) = (block / 3, block % 3);
        (j as isize - i as isize, [0, 1, 2, 9, 10, 11, 18, 19, 20].map(|entry| 27 * i + 3 * j + entry))
    })
}

fn union(limb: &Limb) -> u64 {
    limb.iter().fold(0, |union, word| union | word)
}

impl PolynomialMatrix {
    pub(crate) fn from_limbs(limbs: Vec<Limb>) -> Self {
        let mut matrix = Self(limbs);
        matrix.trim();
        matrix
    }

    pub(crate) fn identity() -> Self {
        Self(vec![std::array::from_fn(|entry| u64::from(entry % 10 == 0))])
    }

    /// The matrix with `diagonals` from diagonal `first` on, which must not be negative.
    pub(crate) fn from_diagonals(first: usize, diagonals: &[Diagonal]) -> Self {
        let mut limbs = vec![ZERO; (first + diagonals.len() + 2) / 192 + 1];
        for (depth, diagonal) in (first..).zip(diagonals) {
            for (block, number) in diagonal.triple().into_iter().enumerate() {
                let (exponent, corner) = ((depth + block) / 3, 27 * block + 3 * ((depth + block) % 3));
                let limb = &mut limbs[exponent / 64];
                for bit in 0..9 {
                    limb[corner + 9 * (bit / 3) + bit % 3] |=
                        u64::from(number >> (8 - bit) & 1) << (exponent % 64);
                }
            }
        }
        Self::from_limbs(limbs)
    }

    /// Bit e of an entry is its coefficient of t^e.
    pub(crate) fn from_entries(entries: &[[BigUint; 9]; 9]) -> Self {
        let entries = entries.as_flattened();
        let bits = entries.iter().map(BigUint::bits).max().unwrap_or(0);
        let mut limbs = vec![ZERO; bits.div_ceil(64) as usize];
        for (at, entry) in entries.iter().enumerate() {
            limbs.iter_mut().zip(entry.iter_u64_digits()).for_each(|(limb, word)| limb[at] = word);
        }
        Self(limbs)
    }

    pub(crate) fn entry(&self, row: usize, column: usize) -> BigUint {
        let words = self.0.iter().map(|limb| limb[9 * row + column]);
        BigUint::new(words.flat_map(|word| [word as u32, (word >> 32) as u32]).collect())
    }

    pub(crate) fn limbs(&self) -> &[Limb] {
        &self.0
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    fn trim(&mut self) {
        while self.0.last().is_some_and(|limb| union(limb) == 0) {
            self.0.pop();
        }
    }

    /// The degree plus one, and 0 for the zero matrix.
    pub(crate) fn coefficients(&self) -> usize {
        self.0.last().map_or(0, |limb| 64 * self.0.len() - union(limb).leading_zeros() as usize)
    }

    #[inline]
    pub(crate) fn bit(&self, Place { exponent, entry }: Place) -> u32 {
        self.0.get(exponent / 64).map_or(0, |limb| (limb[entry] >> (exponent % 64)) as u32 & 1)
    }

    pub(crate) fn diagonal(&self, depth: isize) -> Diagonal {
        let mut packed = 0;
        for block in 0..3 {
            packed <<= 9;
            let Ok(reach) = usize::try_from(depth + block as isize) else { continue };
            let Some(limb) = self.0.get(reach / 192) else { continue };
            let (corner, exponent) = (27 * block + 3 * (reach % 3), reach / 3 % 64);
            for bit in 0..9 {
                packed |= ((limb[corner + 9 * (bit / 3) + bit % 3] >> exponent) as u32 & 1) << (8 - bit);
            }
        }
        Diagonal::from_packed(packed)
    }

    /// The first and the last diagonal that each non-zero block of limb `index` meets.
    fn reach(&self, index: usize) -> impl Iterator<Item = (isize, isize)> {
        self.0.get(index).into_iter().flat_map(move |limb| {
            blocks().filter_map(move |(offset, entries)| {
                let union = entries.iter().fold(0, |union, &entry| union | limb[entry]);
                let depth = |bit: u32| 3 * (64 * index + bit as usize) as isize + offset;
                Some((depth(union.trailing_zeros()), depth(union.checked_ilog2()?)))
            })
        })
    }

    /// The first non-zero diagonal. The diagonals of neighbouring limbs overlap, so two limbs count.
    pub(crate) fn depth(&self) -> Option<isize> {
        let first = self.0.iter().position(|limb| union(limb) != 0)?;
        self.reach(first).chain(self.reach(first + 1)).map(|(first, _)| first).min()
    }

    /// The last non-zero diagonal.
    pub(crate) fn top(&self) -> Option<isize> {
        let last = self.0.len().checked_sub(1)?;
        self.reach(last).chain(self.reach(last.wrapping_sub(1))).map(|(_, last)| last).max()
    }

    /// Clears the diagonals past `precision`.
    pub(crate) fn truncate(&mut self, precision: isize) {
        let kept = |offset: isize| ((precision - offset).div_euclid(3) + 1).max(0) as usize;
        self.0.truncate(kept(-2).div_ceil(64));
        for (index, limb) in self.0.iter_mut().enumerate().skip(kept(2) / 64) {
            for (offset, entries) in blocks() {
                let bits = kept(offset).saturating_sub(64 * index);
                let mask = if bits < 64 { (1 << bits) - 1 } else { u64::MAX };
                entries.iter().for_each(|&entry| limb[entry] &= mask);
            }
        }
        self.trim();
    }

    /// Adds t^`shift` times `term`.
    pub(crate) fn add_shifted(&mut self, term: &Self, shift: usize) {
        let (skip, bits) = (shift / 64, shift % 64);
        let length = skip + term.0.len() + usize::from(bits > 0);
        if self.0.len() < length {
            self.0.resize(length, ZERO);
        }
        if bits == 0 {
            add_limbs(&mut self.0[skip..], &term.0);
        } else {
            let (sum, words) = (self.0[skip..].as_flattened_mut(), term.0.as_flattened());
            sum.iter_mut().zip(words).for_each(|(sum, word)| *sum ^= word << bits);
            sum[81..].iter_mut().zip(words).for_each(|(sum, word)| *sum ^= word >> (64 - bits));
        }
        self.trim();
    }

    /// Divides by the highest power of t that it can, and returns the exponent; `None` for zero.
    pub(crate) fn remove_shift(&mut self) -> Option<usize> {
        let skip = self.0.iter().position(|limb| union(limb) != 0)?;
        self.0.drain(..skip);
        let bits = union(&self.0[0]).trailing_zeros() as usize;
        if bits > 0 {
            let words = self.0.as_flattened_mut();
            let last = words.len() - 81;
            (0..last).for_each(|at| words[at] = words[at] >> bits | words[at + 81] << (64 - bits));
            words[last..].iter_mut().for_each(|word| *word >>= bits);
            self.trim();
        }
        Some(64 * skip + bits)
    }

    /// The first `limbs` limbs of the product.
    pub(crate) fn product(
        &self,
        other: &Self,
        limbs: usize,
        multiplier: Multiplier,
    ) -> Result<Self, Stopped> {
        let (left, right) = (&self.0[..self.0.len().min(limbs)], &other.0[..other.0.len().min(limbs)]);
        let mut product = multiplier.product(left, right)?;
        product.truncate(limbs);
        Ok(Self::from_limbs(product))
    }

    /// The first `limbs` limbs of the determinant.
    ///
    /// Bird's method needs no division, only eight matrix products: X becomes m(X) A, where m keeps what is
    /// above the diagonal and puts on it the sum of the later diagonal entries. F2 has no signs to keep.
    pub(crate) fn determinant(&self, limbs: usize, multiplier: Multiplier) -> Result<BigUint, Stopped> {
        let mut running = self.clone();
        for _ in 0..8 {
            for limb in &mut running.0 {
                let mut later = 0;
                for row in (0..9).rev() {
                    limb[9 * row..10 * row].fill(0);
                    later ^= std::mem::replace(&mut limb[10 * row], later);
                }
            }
            running = running.product(self, limbs, multiplier)?;
        }
        Ok(running.entry(0, 0))
    }

    /// The least j for which the 2^j-th power is zero. A nilpotent 9 x 9 matrix has j at most 4.
    pub(crate) fn squarings_to_zero(&self, multiplier: Multiplier) -> Result<Option<u32>, Stopped> {
        let attempt = |limbs| {
            let mut power = self.clone();
            for squarings in 0..4 {
                if power.is_zero() {
                    return Ok(Some(squarings));
                }
                power = power.product(&power, limbs, multiplier)?;
            }
            Ok(power.is_zero().then_some(4))
        };
        // The lowest limb alone rules out nearly every matrix.
        if attempt(1)?.is_none() { Ok(None) } else { attempt(usize::MAX) }
    }
}

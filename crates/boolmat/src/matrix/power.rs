//! Powers, and where they start to repeat.

use jobs::{Control, TooLarge};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Pow;
use serde::{Deserialize, Serialize};

use super::bits;
use crate::{BoolMat, BoolMat8, Error, limits};

/// The least k ≥ 1 and p ≥ 1 with a^(k + p) = a^k. They are ordered by k and then by p.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct IndexAndPeriod {
    /// k, which is at most (n - 1)^2 + 1.
    pub index: u64,
    /// p.
    #[serde(with = "notation::decimal")]
    pub period: BigUint,
}

/// # Powers
///
/// These fail unless the matrix is square. They can be cancelled between products, and spend no budget.
impl BoolMat {
    /// The matrix to a power of at most [`limits::MAX_EXPONENT_BITS`] bits, by repeated squaring.
    pub fn power(&self, exponent: &BigUint, control: &Control) -> Result<Self, Error> {
        TooLarge::check("the number of bits in the exponent", exponent.bits(), limits::MAX_EXPONENT_BITS)?;
        let mut power = Self::identity(self.size()?)?;
        for bit in (0..exponent.bits()).rev() {
            control.check()?;
            power = &power * &power;
            if exponent.bit(bit) {
                power = self * &power;
            }
        }
        Ok(power)
    }

    /// The index and the period, in O(log p + log n) products. The powers are not listed.
    ///
    /// ```
    /// # use boolmat::{BoolMat, Control};
    /// let cycle = "010/001/110".parse::<BoolMat>()?.index_and_period(&Control::new())?;
    /// assert_eq!((cycle.index, cycle.period), (5, 1u8.into()));
    /// # Ok::<(), boolmat::Error>(())
    /// ```
    pub fn index_and_period(&self, control: &Control) -> Result<IndexAndPeriod, Error> {
        let period = self.period()?;
        let turn = self.power(&period, control)?;
        let repeats = |power: &Self| control.check().map(|()| &turn * power == *power);
        // Once a power repeats, so do all later ones: find the last that does not, one bit at a time.
        let (mut squares, mut square) = (Vec::new(), self.clone());
        while !repeats(&square)? {
            let next = &square * &square;
            squares.push(std::mem::replace(&mut square, next));
        }
        let (mut last, mut power) = (0, Self::identity(self.rows())?);
        for (bit, square) in squares.iter().enumerate().rev() {
            let later = square * &power;
            if !repeats(&later)? {
                (last, power) = (last + (1 << bit), later);
            }
        }
        Ok(IndexAndPeriod { index: last + 1, period })
    }

    /// The lcm, over the strong components with an edge, of the gcd of the lengths of their cycles.
    fn period(&self) -> Result<BigUint, Error> {
        let paths = self.transitive_closure()?;
        let together = paths.intersection(&paths.transpose())?;
        let edges = self.intersection(&together)?;
        let mut depths = vec![None::<usize>; self.rows()];
        let mut period = BigUint::from(1u8);
        for root in (0..self.rows()).filter(|&root| together[(root, root)]) {
            if depths[root].is_some() {
                continue;
            }
            depths[root] = Some(0);
            let (mut pending, mut gcd) = (vec![(root, 0)], 0usize);
            while let Some((point, depth)) = pending.pop() {
                for next in bits::ones(edges.row_words(point)) {
                    match depths[next] {
                        Some(known) if gcd != 1 => gcd = gcd.gcd(&known.abs_diff(depth + 1)),
                        Some(_) => {}
                        None => {
                            depths[next] = Some(depth + 1);
                            pending.push((next, depth + 1));
                        }
                    }
                }
            }
            period = period.lcm(&gcd.into());
        }
        Ok(period)
    }
}

impl Pow<u64> for &BoolMat {
    type Output = BoolMat;

    /// # Panics
    /// If the matrix is not square; [`BoolMat::power`] returns an error instead.
    #[track_caller]
    fn pow(self, exponent: u64) -> BoolMat {
        self.power(&exponent.into(), &Control::new()).unwrap_or_else(|error| panic!("{error}"))
    }
}

/// # Powers
impl BoolMat8 {
    /// The matrix to a power of any length. For one that fits a word there is [`Pow`].
    ///
    /// # Errors
    /// As [`BoolMat::power`].
    pub fn power(self, exponent: &BigUint, control: &Control) -> Result<Self, Error> {
        BoolMat::from(self).power(exponent, control)?.try_into()
    }

    /// The index and the period. They are at most 50 and 15, so the powers are simply listed.
    pub fn index_and_period(self) -> IndexAndPeriod {
        let (mut earlier, mut power) = (Vec::new(), self);
        loop {
            if let Some(first) = earlier.iter().position(|&known| known == power) {
                return IndexAndPeriod { index: first as u64 + 1, period: (earlier.len() - first).into() };
            }
            earlier.push(power);
            power *= self;
        }
    }
}

impl Pow<u64> for BoolMat8 {
    type Output = Self;

    #[inline]
    fn pow(self, exponent: u64) -> Self {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            if exponent >> bit & 1 == 1 { power * power * self } else { power * power }
        })
    }
}

//! What an element has above its main diagonal: g = 1 + a, with a = t^shift times a short window.
//!
//! The shift is a big integer, so a band can lie 2^100 diagonals up and still cost one limb.

use std::borrow::Cow;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{CheckedSub, ToPrimitive, Zero};

use crate::arithmetic::karatsuba::Multiplier;
use crate::arithmetic::polynomial::PolynomialMatrix;
use crate::{Diagonal, Error, limits};

/// The last diagonal to compute, or `None` for all.
pub(crate) type Precision<'a> = Option<&'a BigUint>;

/// The window is not divisible by t, and zero has shift 0, so equal bands are equal field by field.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Band {
    shift: BigUint,
    window: PolynomialMatrix,
}

/// Stands for any place in a window that is too far up to hold anything.
const FAR: isize = isize::MAX / 4;

/// The place of diagonal `depth` in a window at `shift`; -3 stands for anything below the window.
fn within(shift: &BigUint, depth: &BigUint) -> isize {
    match (depth + 3u8).checked_sub(&(shift * 3u8)) {
        Some(place) => place.to_isize().map_or(FAR, |place| (place - 3).min(FAR)),
        None => -3,
    }
}

impl Band {
    pub(crate) fn new(shift: BigUint, mut window: PolynomialMatrix) -> Self {
        window.remove_shift().map_or_else(Self::default, |more| Self { shift: shift + more, window })
    }

    /// `zeros` zero diagonals, then `diagonals`.
    pub(crate) fn from_diagonals(zeros: &BigUint, diagonals: &[Diagonal]) -> Self {
        let (shift, rest) = zeros.div_rem(&3u8.into());
        Self::new(shift, PolynomialMatrix::from_diagonals(rest.to_usize().unwrap_or(0) + 1, diagonals))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.window.is_zero()
    }

    pub(crate) fn window(&self) -> &PolynomialMatrix {
        &self.window
    }

    pub(crate) fn shift(&self) -> &BigUint {
        &self.shift
    }

    /// t^`shift` times the window.
    pub(crate) fn window_at(&self, shift: usize) -> PolynomialMatrix {
        let mut matrix = PolynomialMatrix::default();
        matrix.add_shifted(&self.window, shift);
        matrix
    }

    /// The band from diagonal 0 on, if that fits the limit.
    pub(crate) fn to_dense(&self) -> Result<PolynomialMatrix, Error> {
        limits::check_diagonals(&self.top().unwrap_or_default())?;
        Ok(self.window_at(self.shift.to_usize().unwrap_or(0)))
    }

    fn absolute(&self, place: isize) -> BigUint {
        &self.shift * 3u8 + (place + 2).unsigned_abs() - 2u8
    }

    /// The first non-zero diagonal.
    pub(crate) fn depth(&self) -> Option<BigUint> {
        self.window.depth().map(|place| self.absolute(place))
    }

    /// The last non-zero diagonal.
    pub(crate) fn top(&self) -> Option<BigUint> {
        self.window.top().map(|place| self.absolute(place))
    }

    /// The number of diagonals from the first non-zero one to the last.
    pub(crate) fn length(&self) -> usize {
        self.window.top().zip(self.window.depth()).map_or(0, |(top, depth)| top.abs_diff(depth) + 1)
    }

    pub(crate) fn diagonal(&self, depth: &BigUint) -> Diagonal {
        self.window.diagonal(within(&self.shift, depth))
    }

    /// Without the diagonals past `precision`.
    pub(crate) fn cut(&self, precision: Precision) -> Cow<'_, Self> {
        let Some(place) = precision.map(|precision| within(&self.shift, precision)) else {
            return Cow::Borrowed(self);
        };
        if self.window.top().is_none_or(|top| top <= place) {
            return Cow::Borrowed(self);
        }
        let limbs = self.window.limbs().iter().take((place + 3).unsigned_abs() / 192 + 1);
        let mut window = PolynomialMatrix::from_limbs(limbs.copied().collect());
        window.truncate(place);
        Cow::Owned(Self::new(self.shift.clone(), window))
    }

    pub(crate) fn sum(mut self, other: &Self) -> Result<Self, Error> {
        if other.is_zero() {
            return Ok(self);
        }
        if self.is_zero() {
            return Ok(other.clone());
        }
        if other.shift < self.shift {
            return other.clone().sum(&self);
        }
        let gap = &other.shift - &self.shift;
        if !gap.is_zero() {
            limits::check_coefficients(&(&gap + other.window.coefficients()))?;
        }
        self.window.add_shifted(&other.window, gap.to_usize().unwrap_or(0));
        Ok(Self::new(self.shift, self.window))
    }

    pub(crate) fn product(
        &self,
        other: &Self,
        precision: Precision,
        multiplier: Multiplier,
    ) -> Result<Self, Error> {
        let shift = &self.shift + &other.shift;
        let place = precision.map_or(FAR, |precision| within(&shift, precision));
        let coefficients = (self.window.coefficients() + other.window.coefficients()).saturating_sub(1);
        let coefficients = coefficients.min((place + 5).unsigned_abs() / 3);
        if coefficients > limits::MAX_DIAGONALS / 3 {
            limits::check_coefficients(&coefficients.into())?;
        }
        let mut window = self.window.product(&other.window, coefficients.div_ceil(64), multiplier)?;
        if precision.is_some() {
            window.truncate(place);
        }
        Ok(Self::new(shift, window))
    }

    /// The band of (1 + a)(1 + b).
    pub(crate) fn compose(
        &self,
        other: &Self,
        precision: Precision,
        multiplier: Multiplier,
    ) -> Result<Self, Error> {
        let (left, right) = (self.cut(precision), other.cut(precision));
        let sum = left.as_ref().clone().sum(&right)?;
        let product = left.product(&right, precision, multiplier)?;
        if product.shift == sum.shift { product.sum(&sum) } else { sum.sum(&product) }
    }

    /// The band of (1 + a)^-1, up to `precision`.
    ///
    /// If Yg = 1 + e, then YgYg = 1 + e^2, so Newton's step Y <- YgY doubles the depth of the error.
    pub(crate) fn inverse(&self, precision: &BigUint, multiplier: Multiplier) -> Result<Self, Error> {
        let Some(depth) = self.depth() else { return Ok(Self::default()) };
        let mut known = (depth * 2u8 - 1u8).min(precision.clone());
        let mut inverse = self.cut(Some(&known)).into_owned();
        while known < *precision {
            known = (known * 2u8 + 1u8).min(precision.clone());
            let error = inverse.compose(self, Some(&known), multiplier)?;
            inverse = error.compose(&inverse, Some(&known), multiplier)?;
        }
        Ok(inverse)
    }

    /// Whether (1 + a)(1 + b) = 1, that is ab = a + b. It never joins windows that lie far apart.
    pub(crate) fn is_inverse_of(&self, other: &Self, multiplier: Multiplier) -> Result<bool, Error> {
        let product = self.window.product(&other.window, usize::MAX, multiplier)?;
        Ok(Self::new(&self.shift + &other.shift, product) == self.clone().sum(other)?)
    }

    /// Whether det(1 + a) = 1.
    pub(crate) fn is_unimodular(&self, multiplier: Multiplier) -> Result<bool, Error> {
        // The determinant is the sum of t^(i shift) e_i(window), with the coefficients e_i of the characteristic
        // polynomial. Once the shift keeps these terms apart, they must all vanish.
        let Some(shift) = self.shift.to_usize().filter(|&shift| shift < 9 * self.window.coefficients())
        else {
            return Ok(self.window.squarings_to_zero(multiplier)?.is_some());
        };
        let mut matrix = PolynomialMatrix::identity();
        matrix.add_shifted(&self.window, shift);
        let is_one = |limbs| matrix.determinant(limbs, multiplier).map(|bits| bits == 1u8.into());
        // The lowest limbs alone rule out nearly every matrix, and a short inverse is cheaper than the determinant.
        let short_inverse = || self.inverse(&self.top().unwrap_or_default(), multiplier);
        Ok(is_one(shift / 64 + 2)?
            && (short_inverse()?.is_inverse_of(self, multiplier)? || is_one(usize::MAX)?))
    }
}

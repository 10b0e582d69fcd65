//! The operations, with the rules for how many diagonals of a result are known.

use std::borrow::Cow;
use std::num::NonZeroU64;

use jobs::Control;
use num_bigint::{BigInt, BigUint, Sign};
use serde::{Deserialize, Serialize};

use crate::arithmetic::karatsuba::Multiplier;
use crate::arithmetic::power;
use crate::element::band::Band;
use crate::element::least;
use crate::{Element, Error};

/// An exact inverse is the adjugate, which has at most this many times the diagonals of the element.
const INVERSE_GROWTH: u64 = 8;

/// Bianchi's settings `precinv` and `trall`, and every operation in a form that can be cancelled.
///
/// The methods of [`Element`] are those of the default context, in which neither is set. Below, P is the
/// [precision](Element::precision) and k the number of [zero diagonals](Element::zero_diagonals). Every operation
/// fails if its result is too large to hold.
///
/// ```
/// # use bandgroup::{Context, Control, Element};
/// let g: Element = "M(0, [11, 11, 11])".parse()?;
/// let inverse = Context::new().with_precinv(2).inverse(&g, &Control::new())?;
/// assert_eq!(inverse.to_string(), "M_0 ([[11, 11, 11], [26, 26, 26]],?)");
/// # Ok::<(), bandgroup::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Context {
    precinv: Option<NonZeroU64>,
    trall: Option<NonZeroU64>,
}

impl Context {
    /// The context with neither setting.
    pub fn new() -> Self {
        Self::default()
    }

    /// Computes at most `factor` times the [top](Element::top) of an exact element of the diagonals of its
    /// inverse. 0 unsets it; Bianchi's script starts with 1.
    #[must_use]
    pub fn with_precinv(self, factor: u64) -> Self {
        Self { precinv: NonZeroU64::new(factor), ..self }
    }

    /// Truncates the exact arguments of commutators to `precision` diagonals. 0 unsets it.
    #[must_use]
    pub fn with_trall(self, precision: u64) -> Self {
        Self { trall: NonZeroU64::new(precision), ..self }
    }

    /// The value of `precinv`, if it is set.
    pub fn precinv(self) -> Option<u64> {
        self.precinv.map(u64::from)
    }

    /// The value of `trall`, if it is set.
    pub fn trall(self) -> Option<u64> {
        self.trall.map(u64::from)
    }

    /// Whether every inverse that is finite comes out exact.
    pub(crate) fn finds_all_inverses(self) -> bool {
        self.precinv().is_none_or(|factor| factor >= INVERSE_GROWTH)
    }

    /// gh, with P = min(Pg, Ph). Time grows as the number of diagonals to the power 1.59; memory is linear.
    pub fn product(self, g: &Element, h: &Element, control: &Control) -> Result<Element, Error> {
        product(g, h, Multiplier::new(control))
    }

    /// The inverse. That of a truncated element has the same precision.
    ///
    /// An exact element has an exact inverse if and only if its [determinant](Element::determinant) is 1. Without
    /// `precinv` the result is that inverse, or else `top` diagonals. With it, the result is exact if it fits in
    /// `precinv * top` diagonals, and is truncated to that many if not.
    #[doc(alias = "inv")]
    pub fn inverse(self, g: &Element, control: &Control) -> Result<Element, Error> {
        let (band, multiplier) = (g.band(), Multiplier::new(control));
        if let Some(precision) = g.precision() {
            return Element::from_parts(band.inverse(precision, multiplier)?, Some(precision.clone()));
        }
        let top = g.top().unwrap_or_default();
        // Words in the generators have been seen to need no more diagonals than this.
        let short = band.inverse(&top, multiplier)?;
        if short.is_inverse_of(band, multiplier)? {
            return Element::from_parts(short, None);
        }
        let factor = self.precinv().unwrap_or(INVERSE_GROWTH).min(INVERSE_GROWTH);
        if factor > 1 && band.is_unimodular(multiplier)? {
            let long = band.inverse(&(&top * factor), multiplier)?;
            if factor == INVERSE_GROWTH || long.is_inverse_of(band, multiplier)? {
                return Element::from_parts(long, None);
            }
        }
        let Some(factor) = self.precinv().filter(|&factor| factor > 1) else {
            return Element::from_parts(short, Some(top));
        };
        let precision = top * factor;
        g.check_room(&precision)?;
        Element::from_parts(band.inverse(&precision, multiplier)?, Some(precision))
    }

    /// g^n. A negative power is a power of the [inverse](Self::inverse), and g^0 is the exact identity.
    ///
    /// Each factor 2 of n squares a truncated element and adds k + 1 to its precision, as (1 + a)^2 = 1 + a^2.
    pub fn power(self, g: &Element, exponent: &BigInt, control: &Control) -> Result<Element, Error> {
        power::power(&*self.base(g, exponent, control)?, exponent.magnitude(), Multiplier::new(control))
    }

    /// The [power](Self::power), [truncated](Element::truncate), without computing the diagonals that are dropped.
    pub fn truncated_power(
        self,
        g: &Element,
        exponent: &BigInt,
        precision: &BigUint,
        control: &Control,
    ) -> Result<Element, Error> {
        power::truncated(
            &*self.base(g, exponent, control)?,
            exponent.magnitude(),
            precision,
            Multiplier::new(control),
        )
    }

    fn base<'a>(
        self,
        g: &'a Element,
        exponent: &BigInt,
        control: &Control,
    ) -> Result<Cow<'a, Element>, Error> {
        Ok(if exponent.sign() == Sign::Minus {
            Cow::Owned(self.inverse(g, control)?)
        } else {
            Cow::Borrowed(g)
        })
    }

    /// g^-1 h g, with P = min(Ph, Pg + kh + 1). For two exact elements, the plain product with the inverse of g.
    #[doc(alias = "conj")]
    pub fn conjugate(self, g: &Element, h: &Element, control: &Control) -> Result<Element, Error> {
        if g.is_exact() && h.is_exact() {
            return self.product(&self.product(&self.inverse(g, control)?, h, control)?, g, control);
        }
        let gained = precision_through(g, h);
        let Some(precision) = least(h.precision(), gained.as_ref()) else { return Ok(Element::identity()) };
        h.check_room(precision)?;
        let change = bracket(g, h, &[g], precision, Multiplier::new(control))?;
        Element::from_parts(change.sum(&h.band().cut(Some(precision)))?, Some(precision.clone()))
    }

    /// \[g, h\] = g^-1 h^-1 g h, with P = min(Pg + kh + 1, Ph + kg + 1). For two exact elements, the plain product.
    #[doc(alias = "comm")]
    pub fn commutator(self, g: &Element, h: &Element, control: &Control) -> Result<Element, Error> {
        self.left_commutator([g, h], control)
    }

    /// \[\[g1, g2\], g3\] and so on. Fails for fewer than two elements.
    pub fn left_commutator<'a>(
        self,
        elements: impl IntoIterator<Item = &'a Element>,
        control: &Control,
    ) -> Result<Element, Error> {
        self.nest(elements.into_iter().collect(), |inner, next| self.plain_commutator(inner, next, control))
    }

    /// \[g1, \[g2, g3\]\] and so on. Fails for fewer than two elements.
    #[doc(alias = "commr")]
    pub fn right_commutator<'a>(
        self,
        elements: impl IntoIterator<Item = &'a Element>,
        control: &Control,
    ) -> Result<Element, Error> {
        let mut elements: Vec<_> = elements.into_iter().collect();
        elements.reverse();
        self.nest(elements, |inner, next| self.plain_commutator(next, inner, control))
    }

    fn nest(
        self,
        elements: Vec<&Element>,
        step: impl Fn(&Element, &Element) -> Result<Element, Error>,
    ) -> Result<Element, Error> {
        let enter = |g: &Element| match self.trall() {
            Some(precision) if g.is_exact() => g.truncate(precision),
            _ => Ok(g.clone()),
        };
        match elements.as_slice() {
            [first, rest @ ..] if !rest.is_empty() => {
                rest.iter().try_fold(enter(first)?, |inner, next| step(&inner, &enter(next)?))
            }
            _ => Err(Error::invalid("a commutator needs at least two elements")),
        }
    }

    fn plain_commutator(self, g: &Element, h: &Element, control: &Control) -> Result<Element, Error> {
        if g.is_identity() || h.is_identity() {
            return Ok(Element::identity());
        }
        let (through_g, through_h) = (precision_through(g, h), precision_through(h, g));
        let Some(precision) = least(through_g.as_ref(), through_h.as_ref()) else {
            let inverses = self.product(&self.inverse(g, control)?, &self.inverse(h, control)?, control)?;
            return self.product(&self.product(&inverses, g, control)?, h, control);
        };
        Element::from_parts(
            bracket(g, h, &[h, g], precision, Multiplier::new(control))?,
            Some(precision.clone()),
        )
    }
}

pub(crate) fn product(g: &Element, h: &Element, multiplier: Multiplier) -> Result<Element, Error> {
    let precision = least(g.precision(), h.precision());
    Element::from_parts(g.band().compose(h.band(), precision, multiplier)?, precision.cloned())
}

/// Pg + kh + 1: the last diagonal that the unknown part of g, times the band of h, cannot reach.
fn precision_through(g: &Element, h: &Element) -> Option<BigUint> {
    Some(g.precision()? + h.zero_diagonals()? + 1u8)
}

/// gh + hg, multiplied on the left by the inverse of each divisor in turn.
///
/// The sum is ab + ba for the bands, so it starts deep and the inverses are needed only as far as it is long.
fn bracket(
    g: &Element,
    h: &Element,
    divisors: &[&Element],
    precision: &BigUint,
    multiplier: Multiplier,
) -> Result<Band, Error> {
    let product = |left: &Band, right| left.product(right, Some(precision), multiplier);
    let mut result = product(g.band(), h.band())?.sum(&product(h.band(), g.band())?)?;
    let Some(depth) = result.depth() else { return Ok(result) };
    for divisor in divisors {
        let inverse = divisor.band().inverse(&(precision - &depth), multiplier)?;
        let correction = inverse.product(&result, Some(precision), multiplier)?;
        result = result.sum(&correction)?;
    }
    Ok(result)
}

/// The product of many factors, joined like the bits of a counter so that it costs little more than its last step.
pub(crate) fn balanced_product(
    factors: impl Iterator<Item = Result<Element, Error>>,
    control: &Control,
) -> Result<Element, Error> {
    let multiplier = Multiplier::new(control);
    let mut pending: Vec<Element> = Vec::new();
    for (count, factor) in (1usize..).zip(factors) {
        let mut factor = factor?;
        for earlier in pending.drain(pending.len() - count.trailing_zeros() as usize..).rev() {
            factor = product(&earlier, &factor, multiplier)?;
        }
        pending.push(factor);
    }
    let last = pending.pop().unwrap_or_default();
    pending.iter().rev().try_fold(last, |later, earlier| product(earlier, &later, multiplier))
}

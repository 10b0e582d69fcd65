//! Powers. In characteristic 2, (1 + a)^n is the product of the 1 + a^(2^j) over the bits j of n.

use num_bigint::BigUint;
use num_traits::{CheckedSub, Zero};

use crate::arithmetic::karatsuba::Multiplier;
use crate::element::band::{Band, Precision};
use crate::{Element, Error, limits};

/// Squares of fewer limbs cost nothing, and sharpen the forecast of the size of an exact power.
const FORECAST_LIMBS: usize = 32;

pub(crate) fn power(g: &Element, exponent: &BigUint, multiplier: Multiplier) -> Result<Element, Error> {
    let Some(twos) = exponent.trailing_zeros() else { return Ok(Element::identity()) };
    let Some(precision) = g.precision() else {
        // A nilpotent band has a^16 = 0, however long it is.
        let is_periodic = exponent.bits() > 4 && g.band().window().squarings_to_zero(multiplier)?.is_some();
        let exponent = if is_periodic { &(exponent % 16u8) } else { exponent };
        return Element::from_parts(band_power(g.band(), exponent, None, multiplier)?, None);
    };
    // Each squaring at least doubles k + 1.
    limits::check_offset_bits((g.zero_diagonals().unwrap_or_default() + 1u8).bits() - 1 + twos)?;
    let known = (g.band().clone(), precision.clone());
    let (band, precision) = (0..twos).try_fold(known, |known, _| square(known, multiplier))?;
    Element::from_parts(
        band_power(&band, &(exponent >> twos), Some(&precision), multiplier)?,
        Some(precision),
    )
}

/// The square of a truncated element, as its band and its precision, which grows by k + 1.
fn square((band, precision): (Band, BigUint), multiplier: Multiplier) -> Result<(Band, BigUint), Error> {
    let precision = band.depth().unwrap_or_else(|| &precision + 1u8) + precision;
    Ok((band.product(&band, Some(&precision), multiplier)?, precision))
}

/// The power, truncated to `wanted`. Squarings gain precision only until there is enough.
pub(crate) fn truncated(
    g: &Element,
    exponent: &BigUint,
    wanted: &BigUint,
    multiplier: Multiplier,
) -> Result<Element, Error> {
    let Some(twos) = exponent.trailing_zeros() else { return Element::identity().truncate(wanted.clone()) };
    let (mut known, mut squarings) = ((g.band().clone(), g.precision().unwrap_or(wanted).clone()), 0);
    while squarings < twos && known.1 < *wanted {
        (known, squarings) = (square(known, multiplier)?, squarings + 1);
    }
    let precision = Some(wanted.min(&known.1));
    let band = band_power(&known.0.cut(precision), &(exponent >> squarings), precision, multiplier)?;
    Element::from_parts(band, precision.cloned())
}

/// The band of (1 + a)^n. With a precision, the squares soon vanish and the higher bits of n play no part.
fn band_power(
    band: &Band,
    exponent: &BigUint,
    precision: Precision,
    multiplier: Multiplier,
) -> Result<Band, Error> {
    let (mut result, mut square) = (Band::default(), band.clone());
    let mut needs_forecast = true;
    for bit in 0..exponent.bits() {
        if bit > 0 {
            square = square.product(&square, precision, multiplier)?;
            limits::check_offset_bits(square.shift().bits())?;
        }
        if square.is_zero() {
            break;
        }
        if needs_forecast
            && square.window().limbs().len().max(result.window().limbs().len()) >= FORECAST_LIMBS
        {
            forecast(&result, &square, &(exponent >> bit), precision)?;
            needs_forecast = false;
        }
        if exponent.bit(bit) {
            result = result.compose(&square, precision, multiplier)?;
        }
    }
    Ok(result)
}

/// Refuses (1 + `done`)(1 + `square`)^`rest` if the bound that its degree gives is past the limit.
fn forecast(done: &Band, square: &Band, rest: &BigUint, precision: Precision) -> Result<(), Error> {
    let degree = |band: &Band| band.shift() + band.window().coefficients().saturating_sub(1);
    let mut highest = degree(done) + degree(square) * rest;
    if let Some(precision) = precision {
        highest = highest.min(precision / 3u8);
    }
    let lowest = match done.is_zero() {
        true => square.shift() << rest.trailing_zeros().unwrap_or(0),
        false => done.shift().clone(),
    };
    Ok(limits::check_coefficients(&highest.checked_sub(&lowest).unwrap_or_else(BigUint::zero))?)
}

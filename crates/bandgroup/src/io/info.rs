//! A summary of one element.

use jobs::Control;
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::{Diagonal, Element, Error, limits};

/// What [`Element::info`] finds.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Info {
    /// The element.
    pub value: Element,
    /// Whether all its diagonals are known.
    pub exact: bool,
    /// The number of zero diagonals before the leading one; `None` for the identity.
    #[serde(with = "notation::decimal::option")]
    pub k: Option<BigUint>,
    /// The last non-zero diagonal of an exact element.
    #[serde(with = "notation::decimal::option")]
    pub top: Option<BigUint>,
    /// The number of known diagonals of a truncated element.
    #[serde(with = "notation::decimal::option")]
    pub precision: Option<BigUint>,
    /// The first non-zero diagonal, if one is known.
    pub leading_diagonal: Option<Diagonal>,
    /// That diagonal as a sum of named ones, if it is one.
    pub lincomb: Option<String>,
    /// The determinant of an exact element, as in `1+t^2`; `None` past [`limits::MAX_DETERMINANT_TOP`].
    pub determinant: Option<String>,
    /// The same as a number, whose bit e is the coefficient of t^e.
    #[serde(with = "notation::decimal::option")]
    pub det_bits: Option<BigUint>,
    /// Whether an exact element has an exact inverse.
    pub exact_inverse: Option<bool>,
    /// Whether an exact element has finite order.
    pub finite_order: Option<bool>,
    /// That order, if it is finite.
    pub order: Option<u32>,
}

impl Element {
    /// The leading diagonal with its name, and for an exact element the determinant and the order.
    pub fn info(&self, control: &Control) -> Result<Info, Error> {
        let is_short = self.top().is_some_and(|top| top <= limits::MAX_DETERMINANT_TOP.into());
        let det_bits = is_short.then(|| self.determinant(control)).transpose()?;
        let exact_inverse = match &det_bits {
            Some(bits) => Some(bits.bits() == 1),
            None => self.is_exact().then(|| self.has_exact_inverse(control)).transpose()?,
        };
        let order = self.is_exact().then(|| self.order(control)).transpose()?;
        Ok(Info {
            value: self.clone(),
            exact: self.is_exact(),
            k: self.zero_diagonals(),
            top: self.top(),
            precision: self.precision().cloned(),
            leading_diagonal: self.leading_diagonal(),
            lincomb: self.leading_diagonal().and_then(Diagonal::linear_combination),
            determinant: det_bits.as_ref().map(polynomial_text),
            det_bits,
            exact_inverse,
            finite_order: order.map(|order| order.is_some()),
            order: order.flatten(),
        })
    }
}

/// A non-zero polynomial over F2, by rising powers.
pub(crate) fn polynomial_text(bits: &BigUint) -> String {
    let term = |exponent| match exponent {
        0 => "1".into(),
        1 => "t".into(),
        _ => format!("t^{exponent}"),
    };
    (0..bits.bits()).filter(|&exponent| bits.bit(exponent)).map(term).collect::<Vec<String>>().join("+")
}

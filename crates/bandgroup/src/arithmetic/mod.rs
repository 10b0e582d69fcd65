//! The operations of the default [`Context`] as methods and operators, and the invariants of an element.

pub(crate) mod context;
pub(crate) mod karatsuba;
mod operators;
pub(crate) mod polynomial;
mod power;

use jobs::Control;
use num_bigint::{BigInt, BigUint};

use crate::arithmetic::karatsuba::Multiplier;
use crate::element::least;
use crate::{Context, Element, Error, limits};

impl Element {
    /// The [product](Context::product). `*` does the same, and panics where this fails.
    pub fn product(&self, other: &Self) -> Result<Self, Error> {
        context::product(self, other, Multiplier::unstoppable())
    }

    /// The element whose upper diagonals are the sums. `+` does the same, and panics where this fails.
    ///
    /// Two truncated elements have unrelated tails even if they print alike, so the sum has the smaller precision.
    /// Only `g.sum(&g)`, with one and the same value twice, is the exact identity.
    pub fn sum(&self, other: &Self) -> Result<Self, Error> {
        if std::ptr::eq(self, other) {
            return Ok(Self::identity());
        }
        let precision = least(self.precision(), other.precision());
        let sum = self.band().cut(precision).into_owned().sum(&other.band().cut(precision))?;
        Self::from_parts(sum, precision.cloned())
    }

    /// The [inverse](Context::inverse): exact whenever an exact one exists. [`Inv`](crate::Inv) does the same.
    #[doc(alias = "inv")]
    pub fn inverse(&self) -> Result<Self, Error> {
        Context::new().inverse(self, &Control::new())
    }

    /// The [power](Context::power). [`Pow`](crate::Pow) does the same, and panics where this fails.
    ///
    /// ```
    /// # use bandgroup::{BigInt, Element};
    /// let power = Element::generators()[0].truncate(1u8)?.power(BigInt::from(2).pow(70))?;
    /// assert_eq!(power.to_string(), "M_1180591620717411303423 ([[11, 11, 11]],?)");
    /// # Ok::<(), bandgroup::Error>(())
    /// ```
    pub fn power(&self, exponent: impl Into<BigInt>) -> Result<Self, Error> {
        Context::new().power(self, &exponent.into(), &Control::new())
    }

    /// The first `precision` diagonals of the power, [at once](Context::truncated_power) for any exponent.
    pub fn truncated_power(
        &self,
        exponent: impl Into<BigInt>,
        precision: impl Into<BigUint>,
    ) -> Result<Self, Error> {
        Context::new().truncated_power(self, &exponent.into(), &precision.into(), &Control::new())
    }

    /// The [conjugate](Context::conjugate) g^-1 h g of `other` by this element g.
    #[doc(alias = "conj")]
    pub fn conjugate(&self, other: &Self) -> Result<Self, Error> {
        Context::new().conjugate(self, other, &Control::new())
    }

    /// The [commutator](Context::commutator) g^-1 h^-1 g h of this element g and `other`.
    #[doc(alias = "comm")]
    pub fn commutator(&self, other: &Self) -> Result<Self, Error> {
        Context::new().commutator(self, other, &Control::new())
    }

    /// The determinant of the [polynomial matrix](Self::polynomial_matrix): bit e is the coefficient of t^e.
    ///
    /// Fails if the element is truncated, or its top is above [`limits::MAX_DETERMINANT_TOP`].
    pub fn determinant(&self, control: &Control) -> Result<BigUint, Error> {
        let top = self.top().unwrap_or_default();
        limits::check(
            "the last diagonal of an element for a determinant",
            &top,
            limits::MAX_DETERMINANT_TOP,
        )?;
        Ok(self.to_polynomials("the determinant")?.determinant(usize::MAX, Multiplier::new(control))?)
    }

    /// Whether the inverse has finitely many non-zero diagonals, that is, the determinant is 1.
    ///
    /// Fails if the element is truncated.
    pub fn has_exact_inverse(&self, control: &Control) -> Result<bool, Error> {
        self.require_exact("the test for an exact inverse")?;
        self.band().is_unimodular(Multiplier::new(control))
    }

    /// The order: 1, 2, 4, 8, 16, or `None` if it is infinite. Fails if the element is truncated.
    ///
    /// Every truncation has an order that is a power of 2, so a finite order means that g + 1 is nilpotent.
    pub fn order(&self, control: &Control) -> Result<Option<u32>, Error> {
        self.require_exact("the order")?;
        Ok(self.band().window().squarings_to_zero(Multiplier::new(control))?.map(|squarings| 1 << squarings))
    }
}

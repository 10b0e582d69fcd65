//! Rust's operators and traits on elements. Each panics where the method behind it fails, which is past the limits.

use std::iter::Product;
use std::ops::{Add, Mul};

use jobs::Control;
use num_bigint::BigInt;
use num_traits::{Inv, One, Pow};

use super::context::balanced_product;
use crate::{Element, Error};

#[track_caller]
fn within_limits(result: Result<Element, Error>) -> Element {
    match result {
        Ok(element) => element,
        Err(error) => panic!("{error}"),
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $checked:ident: $($left:ty, $right:ty);+) => {$(
        impl $trait<$right> for $left {
            type Output = Element;

            #[track_caller]
            fn $method(self, other: $right) -> Element {
                within_limits(self.$checked(&other))
            }
        }
    )+};
}

operator!(Mul, mul, product: Element, Element; Element, &Element; &Element, Element; &Element, &Element);
operator!(Add, add, sum: Element, Element; Element, &Element; &Element, Element; &Element, &Element);

// On references only, so that `g.pow(3)` borrows g.
impl<N: Into<BigInt>> Pow<N> for &Element {
    type Output = Element;

    #[track_caller]
    fn pow(self, exponent: N) -> Element {
        within_limits(self.power(exponent))
    }
}

impl One for Element {
    fn one() -> Self {
        Self::identity()
    }
}

/// The [inverse](Element::inverse), which is exact whenever an exact one exists.
///
/// # Panics
///
/// If the result is past the [`limits`](crate::limits).
///
/// ```
/// # use bandgroup::{Element, Inv};
/// let [x0, x1, _, x3, ..] = Element::generators();
/// assert_eq!(x3.inv(), x0 * x1);
/// ```
impl Inv for &Element {
    type Output = Element;

    #[track_caller]
    fn inv(self) -> Element {
        within_limits(self.inverse())
    }
}

impl Inv for Element {
    type Output = Self;

    #[track_caller]
    fn inv(self) -> Self {
        within_limits(self.inverse())
    }
}

/// The product from left to right, or the identity if there is no factor.
///
/// The factors are joined in a balanced tree, so a long word costs little more than its last product.
///
/// # Panics
///
/// If a partial product is past the [`limits`](crate::limits).
///
/// ```
/// # use bandgroup::Element;
/// let [x0, x1, _, x3, ..] = Element::generators();
/// assert!([x0, x1, x3].into_iter().product::<Element>().is_identity());
/// ```
impl Product for Element {
    #[track_caller]
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        within_limits(balanced_product(factors.map(Ok), &Control::new()))
    }
}

impl<'a> Product<&'a Self> for Element {
    #[track_caller]
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        factors.cloned().product()
    }
}

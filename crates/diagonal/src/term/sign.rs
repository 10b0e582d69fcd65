//! Signs, and the parity of a permutation.

use std::fmt;
use std::ops::{Mul, Neg};

use serde::{Deserialize, Serialize};

/// 1 or -1, written `+` and `-`. In JSON it is the number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(into = "i8", try_from = "i8")]
pub enum Sign {
    /// -1.
    Minus,
    /// 1.
    Plus,
}

impl Sign {
    #[inline]
    pub(crate) fn minus_if(negative: bool) -> Self {
        if negative { Self::Minus } else { Self::Plus }
    }

    /// (-1)^`exponent`.
    #[inline]
    pub(crate) fn power(exponent: usize) -> Self {
        Self::minus_if(exponent % 2 == 1)
    }

    /// The sign of a permutation of 0, ..., n - 1, in linear time.
    pub(crate) fn of_permutation(mut images: Vec<usize>) -> Self {
        let mut swaps = 0;
        for place in 0..images.len() {
            while images[place] != place {
                let image = images[place];
                images.swap(place, image);
                swaps += 1;
            }
        }
        Self::power(swaps)
    }

    /// Whether this is -1.
    #[inline]
    pub fn is_minus(self) -> bool {
        self == Self::Minus
    }
}

impl Mul for Sign {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::minus_if(self != other)
    }
}

impl Neg for Sign {
    type Output = Self;

    fn neg(self) -> Self {
        self * Self::Minus
    }
}

impl From<Sign> for i8 {
    fn from(sign: Sign) -> Self {
        if sign.is_minus() { -1 } else { 1 }
    }
}

impl TryFrom<i8> for Sign {
    type Error = crate::Error;

    fn try_from(number: i8) -> Result<Self, crate::Error> {
        matches!(number, 1 | -1).then(|| Self::minus_if(number < 0)).ok_or(crate::Error::NotASign)
    }
}

impl fmt::Display for Sign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.is_minus() { "-" } else { "+" })
    }
}

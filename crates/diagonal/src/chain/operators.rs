//! Chains as a group and as a collection.

use std::collections::btree_map;
use std::iter::{Map, Sum};
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_bigint::BigInt;
use num_traits::Zero;

use crate::{Chain, Factor, PackedTerm, Pair, Term};

impl<C: Ord> Default for Chain<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: Ord> From<C> for Chain<C> {
    fn from(cell: C) -> Self {
        Self([(cell, 1.into())].into())
    }
}

impl<C: Ord, N: Into<BigInt>> Extend<(N, C)> for Chain<C> {
    fn extend<I: IntoIterator<Item = (N, C)>>(&mut self, terms: I) {
        terms.into_iter().for_each(|(coefficient, cell)| self.add_cell(coefficient.into(), cell));
    }
}

impl<C: Ord, N: Into<BigInt>> FromIterator<(N, C)> for Chain<C> {
    fn from_iter<I: IntoIterator<Item = (N, C)>>(terms: I) -> Self {
        let mut chain = Self::new();
        chain.extend(terms);
        chain
    }
}

impl<C: Factor> FromIterator<Term<C>> for Chain<Pair<C>> {
    fn from_iter<I: IntoIterator<Item = Term<C>>>(terms: I) -> Self {
        terms.into_iter().map(|term| (i8::from(term.sign), term.pair)).collect()
    }
}

impl<C: Factor> FromIterator<PackedTerm<C>> for Chain<Pair<C>> {
    fn from_iter<I: IntoIterator<Item = PackedTerm<C>>>(terms: I) -> Self {
        terms.into_iter().map(Term::from).collect()
    }
}

/// The cells in their order, each after its coefficient.
impl<C> IntoIterator for Chain<C> {
    type Item = (BigInt, C);
    type IntoIter = Map<btree_map::IntoIter<C, BigInt>, fn((C, BigInt)) -> Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter().map(|(cell, coefficient)| (coefficient, cell))
    }
}

impl<'a, C> IntoIterator for &'a Chain<C> {
    type Item = (&'a BigInt, &'a C);
    type IntoIter = Map<btree_map::Iter<'a, C, BigInt>, fn((&'a C, &'a BigInt)) -> Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter().map(|(cell, coefficient)| (coefficient, cell))
    }
}

impl<C: Ord> AddAssign for Chain<C> {
    fn add_assign(&mut self, other: Self) {
        self.extend(other);
    }
}

impl<C: Ord> SubAssign for Chain<C> {
    fn sub_assign(&mut self, other: Self) {
        self.extend(-other);
    }
}

/// An operator on values and on references, from its assigning form on values.
///
/// A chain by value takes only a chain by value. Programs rely on that to infer a type, as in `a + text.parse()?`.
macro_rules! in_all_forms {
    ($operator:ident::$method:ident, $assign:ident) => {
        impl<C: Ord> $operator for Chain<C> {
            type Output = Self;

            fn $method(mut self, other: Self) -> Self {
                self.$assign(other);
                self
            }
        }

        impl<C: Ord + Clone> $operator<Chain<C>> for &Chain<C> {
            type Output = Chain<C>;

            fn $method(self, other: Chain<C>) -> Chain<C> {
                self.clone().$method(other)
            }
        }

        impl<C: Ord + Clone> $operator<&Chain<C>> for &Chain<C> {
            type Output = Chain<C>;

            fn $method(self, other: &Chain<C>) -> Chain<C> {
                self.$method(other.clone())
            }
        }
    };
}

in_all_forms!(Add::add, add_assign);
in_all_forms!(Sub::sub, sub_assign);

impl<C: Ord, N: Into<BigInt>> MulAssign<N> for Chain<C> {
    fn mul_assign(&mut self, factor: N) {
        let factor = factor.into();
        if factor.is_zero() {
            self.0.clear();
        }
        self.0.values_mut().for_each(|coefficient| *coefficient *= &factor);
    }
}

impl<C: Ord, N: Into<BigInt>> Mul<N> for Chain<C> {
    type Output = Self;

    fn mul(mut self, factor: N) -> Self {
        self *= factor;
        self
    }
}

impl<C: Ord + Clone, N: Into<BigInt>> Mul<N> for &Chain<C> {
    type Output = Chain<C>;

    fn mul(self, factor: N) -> Chain<C> {
        self.clone() * factor
    }
}

impl<C: Ord> Neg for Chain<C> {
    type Output = Self;

    fn neg(self) -> Self {
        self * -1
    }
}

impl<C: Ord + Clone> Neg for &Chain<C> {
    type Output = Chain<C>;

    fn neg(self) -> Chain<C> {
        self * -1
    }
}

impl<C: Ord> Sum for Chain<C> {
    fn sum<I: Iterator<Item = Self>>(chains: I) -> Self {
        chains.flatten().collect()
    }
}

impl<'a, C: Ord + Clone> Sum<&'a Self> for Chain<C> {
    fn sum<I: Iterator<Item = &'a Self>>(chains: I) -> Self {
        chains.cloned().sum()
    }
}

impl<C: Ord> Zero for Chain<C> {
    fn zero() -> Self {
        Self::new()
    }

    fn is_zero(&self) -> bool {
        self.is_empty()
    }
}

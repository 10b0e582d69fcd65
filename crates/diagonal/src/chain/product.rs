//! The tensor product of chains of two types of cell.

use std::fmt;

use notation::ToLatex;

use super::boundary::{check_held, term_size};
use super::signed;
use crate::{Boundary, Chain, Error, Sign};

/// a ⊗ b, for cells of two types, with ∂(a ⊗ b) = ∂a ⊗ b + (-1)^dim a a ⊗ ∂b.
///
/// Products can be nested. For many factors of one type there is [`Tensor`](crate::Tensor).
///
/// ```
/// # use diagonal::{Chain, Face, PlanarTree};
/// let square = "12".parse::<Chain<Face>>()?.tensor(&"(xxx)".parse::<Chain<PlanarTree>>()?)?;
/// assert_eq!(square.to_string(), "12 ⊗ (xxx)");
/// assert_eq!(square.swap().to_string(), "-(xxx) ⊗ 12");
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Product<A, B>(pub A, pub B);

impl<A: Boundary, B: Boundary> Boundary for Product<A, B> {
    fn dimension(&self) -> usize {
        self.0.dimension().saturating_add(self.1.dimension())
    }

    fn boundary(&self) -> Result<Chain<Self>, Error> {
        let left = self.0.boundary()?.tensor(&Chain::from(self.1.clone()))?;
        let right = Chain::from(self.0.clone()).tensor(&self.1.boundary()?)?;
        Ok(left + right * i8::from(Sign::power(self.0.dimension())))
    }

    fn weight(&self) -> usize {
        self.0.weight().saturating_add(self.1.weight())
    }
}

impl<A: fmt::Display, B: fmt::Display> fmt::Display for Product<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ⊗ {}", self.0, self.1)
    }
}

impl<A: ToLatex, B: ToLatex> ToLatex for Product<A, B> {
    fn to_latex(&self) -> String {
        format!(r"{} \otimes {}", self.0.to_latex(), self.1.to_latex())
    }
}

/// The Koszul sign for taking something of one degree past something of another.
pub(super) fn koszul(first: usize, second: usize) -> Sign {
    Sign::power(first & second)
}

impl<A: Boundary> Chain<A> {
    /// The tensor product with another chain, of any type of cell.
    ///
    /// # Errors
    /// If it would be larger than [`MAX_HELD_SIZE`](crate::limits::MAX_HELD_SIZE).
    pub fn tensor<B: Boundary>(&self, other: &Chain<B>) -> Result<Chain<Product<A, B>>, Error> {
        check_held(self.size_beside(other.len()).saturating_add(other.size_beside(self.len())))?;
        let mut product = Chain::new();
        for (first, left) in self {
            let term = |(second, right): (_, &B)| (first * second, Product(left.clone(), right.clone()));
            product.extend(other.iter().map(term));
        }
        Ok(product)
    }

    /// What this factor adds to the size of its product with so many terms.
    fn size_beside(&self, terms: usize) -> u64 {
        let sizes = self.iter().map(|(coefficient, cell)| term_size(coefficient, cell));
        sizes.fold(0, u64::saturating_add).saturating_mul(terms as u64)
    }
}

impl<A: Boundary, B: Boundary> Chain<Product<A, B>> {
    /// f ⊗ g, which takes a ⊗ b to (-1)^(deg g · dim a) f(a) ⊗ g(b). The degree of g is read off its values.
    ///
    /// # Errors
    /// Those of [`Self::linear_map`].
    pub fn map_factors<C: Boundary, D: Boundary>(
        &self,
        mut f: impl FnMut(&A) -> Result<Chain<C>, Error>,
        mut g: impl FnMut(&B) -> Result<Chain<D>, Error>,
    ) -> Result<Chain<Product<C, D>>, Error> {
        self.linear_map(|Product(left, right)| {
            let passed = g(right)?.into_iter().map(|(coefficient, image)| {
                let degree = image.dimension().abs_diff(right.dimension());
                (signed(koszul(degree, left.dimension()), &coefficient), image)
            });
            f(left)?.tensor(&passed.collect::<Chain<D>>())
        })
    }

    /// The chain map that takes a ⊗ b to (-1)^(dim a · dim b) b ⊗ a.
    pub fn swap(&self) -> Chain<Product<B, A>> {
        self.map_cells(|Product(left, right)| {
            Some((koszul(left.dimension(), right.dimension()), Product(right.clone(), left.clone())))
        })
    }
}

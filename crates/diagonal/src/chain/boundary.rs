//! Any type of cell with a boundary, and linear maps on its chains.

use std::fmt::Debug;

use jobs::TooLarge;
use num_bigint::BigInt;
use partitions::{Face, PlanarTree};

use super::cell::sealed::Factor as _;
use crate::limits::MAX_HELD_SIZE;
use crate::{Chain, Error, Factor, Pair};

/// A type of oriented cell. Implement it, and your cells have [`Chain`]s, [`Tensor`](crate::Tensor) products, and
/// a [`Complex`](crate::Complex) with boundary matrices and homology.
///
/// The boundary must lower dimensions by one and have ∂∂ = 0, which [`Complex::new`](crate::Complex::new) checks.
///
/// ```
/// # use diagonal::{Boundary, Chain, Complex, Control, Error, Ring};
/// /// Real projective space has one cell in each dimension.
/// #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
/// struct Projective(usize);
///
/// impl Boundary for Projective {
///     fn dimension(&self) -> usize {
///         self.0
///     }
///
///     fn boundary(&self) -> Result<Chain<Self>, Error> {
///         Ok(if self.0 > 0 && self.0 % 2 == 0 { Chain::from(Self(self.0 - 1)) * 2 } else { Chain::new() })
///     }
/// }
///
/// let control = Control::new();
/// let plane = Complex::new((0..=2).map(Projective), &control)?;
/// assert_eq!(plane.homology(Ring::INTEGERS, &control)?.to_string(), "H_0 = Z\nH_1 = Z/2\nH_2 = 0");
/// # Ok::<(), Error>(())
/// ```
pub trait Boundary: Clone + Ord + Debug {
    /// The dimension, whose parity enters the Koszul signs.
    fn dimension(&self) -> usize;

    /// The boundary of this one cell.
    ///
    /// # Errors
    /// Whatever the type finds fit, such as a boundary that is too large to hold.
    fn boundary(&self) -> Result<Chain<Self>, Error>;

    /// About how many symbols the cell has, such as the letters of a face. [`MAX_HELD_SIZE`] counts these, and
    /// LaTeX breaks its lines by them.
    fn weight(&self) -> usize {
        1
    }
}

macro_rules! polytope_cells {
    ($($cell:ty),*) => {$(
        impl Boundary for $cell {
            fn dimension(&self) -> usize {
                self.degree()
            }

            fn boundary(&self) -> Result<Chain<Self>, Error> {
                Chain::from(self.clone()).facets()
            }

            fn weight(&self) -> usize {
                self.size()
            }
        }
    )*};
}

polytope_cells!(Face, PlanarTree);

impl<C: Factor> Boundary for Pair<C> {
    fn dimension(&self) -> usize {
        self.left().degree() + self.right().degree()
    }

    fn boundary(&self) -> Result<Chain<Self>, Error> {
        Chain::from(self.clone()).facets()
    }

    fn weight(&self) -> usize {
        2 * self.left().size()
    }
}

impl<C: Boundary> Chain<C> {
    /// The boundary ∂, which lowers dimensions by one and has ∂∂ = 0.
    ///
    /// ```
    /// # use diagonal::{Chain, PlanarTree};
    /// assert_eq!("(xxx)".parse::<Chain<PlanarTree>>()?.boundary()?.to_string(), "(x(xx)) - ((xx)x)");
    /// # Ok::<(), diagonal::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Self::linear_map`].
    pub fn boundary(&self) -> Result<Self, Error> {
        self.linear_map(C::boundary)
    }
}

impl<C: Ord> Chain<C> {
    /// The value on this chain of the linear map that takes each cell to its `image`.
    ///
    /// ```
    /// # use diagonal::{Chain, Face};
    /// let chain: Chain<Face> = "2*1|2 - 12".parse()?;
    /// let reversed = chain.linear_map(|face| Ok(Chain::from(face.reversed())))?;
    /// assert_eq!(reversed, "2*2|1 - 12".parse()?);
    /// # Ok::<(), diagonal::Error>(())
    /// ```
    ///
    /// # Errors
    /// The first that `image` returns, and if the sum grows past [`MAX_HELD_SIZE`].
    pub fn linear_map<D: Boundary>(
        &self,
        mut image: impl FnMut(&C) -> Result<Chain<D>, Error>,
    ) -> Result<Chain<D>, Error> {
        let mut sum = BoundedSum::new();
        for (factor, cell) in self {
            image(cell)?
                .into_iter()
                .try_for_each(|(coefficient, cell)| sum.add(coefficient * factor, cell))?;
        }
        Ok(sum.finish())
    }
}

/// A sum whose size is not known beforehand, and is refused once it passes [`MAX_HELD_SIZE`].
pub(super) struct BoundedSum<C> {
    chain: Chain<C>,
    size: u64,
}

impl<C: Boundary> BoundedSum<C> {
    pub(super) fn new() -> Self {
        Self { chain: Chain::new(), size: 0 }
    }

    pub(super) fn add(&mut self, coefficient: BigInt, cell: C) -> Result<(), Error> {
        let (terms, size) = (self.chain.len(), term_size(&coefficient, &cell));
        self.chain.add_cell(coefficient, cell);
        if self.chain.len() < terms {
            self.size = self.size.saturating_sub(size);
        } else if self.chain.len() > terms {
            self.size = self.size.saturating_add(size);
        }
        check_held(self.size)
    }

    pub(super) fn finish(self) -> Chain<C> {
        self.chain
    }
}

pub(super) fn term_size(coefficient: &BigInt, cell: &impl Boundary) -> u64 {
    (cell.weight().max(1) as u64).saturating_add(coefficient.bits() / 64)
}

pub(super) fn check_held(size: u64) -> Result<(), Error> {
    Ok(TooLarge::check("the result's number of terms times their size", size, MAX_HELD_SIZE)?)
}

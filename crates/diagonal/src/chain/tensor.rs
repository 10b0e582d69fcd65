//! Tensor products of any number of cells of one type.

use std::fmt;

use jobs::TooLarge;
use notation::ToLatex;
use serde::{Deserialize, Deserializer, Serialize, de};

use super::boundary::BoundedSum;
use super::product::koszul;
use super::signed;
use crate::limits::MAX_FACTORS;
use crate::sequence::Capped;
use crate::{Boundary, Chain, Error, Pair, Product, Sign};

const FACTORS: &str = "the number of factors";

/// c_1 ⊗ ... ⊗ c_n, for 1 to [`MAX_FACTORS`] cells of one type. In JSON it is the list of its factors.
///
/// Signs follow Koszul's rule: whatever passes a factor gains (-1)^(its degree · the factor's dimension).
///
/// ```
/// # use diagonal::{Chain, Face};
/// let edge: Chain<Face> = "12".parse()?;
/// let cube = Chain::tensor_product([&edge, &edge, &edge])?;
/// assert_eq!((cube.to_string(), cube.boundary()?.len()), ("12 ⊗ 12 ⊗ 12".into(), 6));
/// assert_eq!(cube.permute(&[1, 0, 2])?, -&cube);
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Tensor<C>(pub(super) Vec<C>);

impl<C> Tensor<C> {
    /// The tensor of these factors.
    ///
    /// # Errors
    /// If there are none, or more than [`MAX_FACTORS`].
    pub fn new(factors: impl IntoIterator<Item = C>) -> Result<Self, Error> {
        let factors: Vec<_> = factors.into_iter().take(MAX_FACTORS + 1).collect();
        match factors.len() {
            0 => Err(no_factors()),
            1..=MAX_FACTORS => Ok(Self(factors)),
            _ => Err(too_many_factors()),
        }
    }

    /// The factors, from the left.
    pub fn factors(&self) -> &[C] {
        &self.0
    }
}

fn no_factors() -> Error {
    Error::WrongCells("a tensor has at least 1 factor")
}

pub(super) fn too_many_factors() -> Error {
    TooLarge::new(FACTORS, format!("over {MAX_FACTORS}"), MAX_FACTORS).into()
}

impl<C> From<C> for Tensor<C> {
    fn from(cell: C) -> Self {
        Self(vec![cell])
    }
}

impl<C> From<Pair<C>> for Tensor<C> {
    fn from(pair: Pair<C>) -> Self {
        Self(pair.0.into())
    }
}

impl<C> From<Product<C, C>> for Tensor<C> {
    fn from(Product(left, right): Product<C, C>) -> Self {
        Self(vec![left, right])
    }
}

fn dimension<C: Boundary>(factors: &[C]) -> usize {
    factors.iter().map(C::dimension).fold(0, usize::saturating_add)
}

impl<C: Boundary> Tensor<C> {
    /// Adds to a sum this tensor with one factor replaced by its image under a map.
    fn substitute<D: Into<Self>>(
        &self,
        place: usize,
        image: Chain<D>,
        sum: &mut BoundedSum<Self>,
    ) -> Result<(), Error> {
        let (before, after) = (&self.0[..place], &self.0[place + 1..]);
        for (coefficient, inner) in image {
            let inner = inner.into().0;
            let degree = dimension(&inner).abs_diff(self.0[place].dimension());
            let tensor = Self::new(before.iter().cloned().chain(inner).chain(after.iter().cloned()))?;
            sum.add(signed(koszul(degree, dimension(before)), &coefficient), tensor)?;
        }
        Ok(())
    }
}

impl<C: Boundary> Boundary for Tensor<C> {
    fn dimension(&self) -> usize {
        dimension(&self.0)
    }

    fn boundary(&self) -> Result<Chain<Self>, Error> {
        let mut sum = BoundedSum::new();
        for (place, factor) in self.0.iter().enumerate() {
            self.substitute(place, factor.boundary()?, &mut sum)?;
        }
        Ok(sum.finish())
    }

    fn weight(&self) -> usize {
        self.0.iter().map(C::weight).fold(0, usize::saturating_add)
    }
}

impl<C: Boundary> Chain<C> {
    /// The tensor product of any number of chains. Of one chain, it is that chain with its cells as tensors.
    ///
    /// # Errors
    /// If there are no chains, and those of [`Chain::concatenate`].
    pub fn tensor_product<'a>(chains: impl IntoIterator<Item = &'a Self>) -> Result<Chain<Tensor<C>>, Error>
    where
        C: 'a,
    {
        let tensors = |chain: &Self| chain.map_cells(|cell| Some((Sign::Plus, Tensor(vec![cell.clone()]))));
        let mut chains = chains.into_iter().map(tensors);
        let first = chains.next().ok_or_else(no_factors)?;
        chains.try_fold(first, |product, chain| product.concatenate(&chain))
    }
}

impl<C: Boundary> Chain<Tensor<C>> {
    /// The tensor product with another chain of tensors, with the factors of both in one row.
    ///
    /// # Errors
    /// Past [`MAX_FACTORS`] or [`MAX_HELD_SIZE`](crate::limits::MAX_HELD_SIZE).
    pub fn concatenate(&self, other: &Self) -> Result<Self, Error> {
        let terms = self.tensor(other)?.into_iter().map(|(coefficient, Product(left, right))| {
            Tensor::new(left.0.into_iter().chain(right.0)).map(|tensor| (coefficient, tensor))
        });
        terms.collect()
    }

    /// 1 ⊗ ... ⊗ f ⊗ ... ⊗ 1, with f at the factor `place`, counted from 0.
    ///
    /// The values of f are chains of cells, or of pairs or tensors, whose factors then stand in the place of the
    /// one. Its degree, for the Koszul sign, is read off its values. So a diagonal of your own is iterated as
    /// `chain.map_factor(0, diagonal)?.map_factor(1, diagonal)`.
    ///
    /// # Errors
    /// If a term has no such factor or gets more than [`MAX_FACTORS`], and those of [`Self::linear_map`].
    pub fn map_factor<D: Into<Tensor<C>>>(
        &self,
        place: usize,
        mut f: impl FnMut(&C) -> Result<Chain<D>, Error>,
    ) -> Result<Self, Error> {
        self.linear_map(|tensor| {
            let factor = tensor.0.get(place).ok_or(Error::NoSuchFactor { factors: tensor.0.len() })?;
            let mut sum = BoundedSum::new();
            tensor.substitute(place, f(factor)?, &mut sum).map(|()| sum.finish())
        })
    }

    /// The chain map that puts the factor `order[i]` in the place i, with the Koszul sign.
    ///
    /// # Errors
    /// Unless `order` has the place of each factor of a term once.
    pub fn permute(&self, order: &[usize]) -> Result<Self, Error> {
        let is_permutation =
            order.len() <= MAX_FACTORS && (0..order.len()).all(|place| order.contains(&place));
        if !is_permutation || self.cells().any(|tensor| tensor.0.len() != order.len()) {
            return Err(Error::WrongCells("the order must name each factor once, counting from 0"));
        }
        Ok(self.map_cells(|Tensor(factors)| {
            let odd: Vec<_> = order.iter().filter(|&&place| factors[place].dimension() % 2 == 1).collect();
            let inversions = (0..odd.len()).map(|i| odd[..i].iter().filter(|&&left| left > odd[i]).count());
            let permuted = order.iter().map(|&place| factors[place].clone()).collect();
            Some((Sign::power(inversions.sum()), Tensor(permuted)))
        }))
    }
}

impl<C: fmt::Display> fmt::Display for Tensor<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Vec::from_iter(self.0.iter().map(C::to_string)).join(" ⊗ "))
    }
}

impl<C: ToLatex> ToLatex for Tensor<C> {
    fn to_latex(&self) -> String {
        Vec::from_iter(self.0.iter().map(C::to_latex)).join(r" \otimes ")
    }
}

impl<'de, C: Deserialize<'de>> Deserialize<'de> for Tensor<C> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let factors = Capped::<C, MAX_FACTORS>::deserialize(deserializer)?.whole(FACTORS);
        factors.map_err(Error::from).and_then(Self::new).map_err(de::Error::custom)
    }
}

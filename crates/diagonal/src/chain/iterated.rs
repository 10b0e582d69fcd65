//! Tensors of faces or of trees, and the iterated diagonals in which they arise.

use partitions::{Face, PlanarTree};

use super::Tensor;
use super::cell::sealed;
use crate::associahedron::tonks::project;
use crate::limits::MAX_FACTORS;
use crate::{Cell, Chain, Convention, Error, Factor, Sign};

impl<C: Factor> sealed::Cell for Tensor<C> {
    type Factor = C;
    const FACTORS: usize = 1;
    const MOST_FACTORS: usize = MAX_FACTORS;

    fn factors(&self) -> &[C] {
        &self.0
    }

    fn from_factors(factors: Vec<C>) -> Result<Self, Error> {
        Self::new(factors)
    }

    fn count_facets(&self) -> u64 {
        self.0.iter().map(C::count_facets).fold(0, u64::saturating_add)
    }

    fn each_facet(&self, visit: &mut dyn FnMut(Sign, Self)) {
        let mut passed = 0;
        for (place, factor) in self.0.iter().enumerate() {
            factor.each_facet(&mut |sign, facet| {
                let factors = [&self.0[..place], &[facet], &self.0[place + 1..]].concat();
                visit(sign * Sign::power(passed), Self(factors));
            });
            passed += factor.degree();
        }
    }
}

impl<C: Cell> Chain<C> {
    /// The same chain with its faces, trees or pairs as [`Tensor`]s.
    pub fn to_tensors(&self) -> Chain<Tensor<C::Factor>> {
        self.map_cells(|cell| Some((Sign::Plus, Tensor(cell.factors().to_vec()))))
    }

    /// 1 ⊗ ... ⊗ Δ ⊗ ... ⊗ 1, with the diagonal at the factor `place`, counted from 0. On trees the conventions
    /// agree.
    ///
    /// ```
    /// # use diagonal::{Chain, Convention, Face};
    /// let su = Convention::SaneblidzeUmble;
    /// let is_coassociative = |face: &str| {
    ///     let diagonal = face.parse::<Chain<Face>>()?.diagonal(su)?;
    ///     Ok::<_, diagonal::Error>(diagonal.diagonal_at(0, su)? == diagonal.diagonal_at(1, su)?)
    /// };
    /// assert!(is_coassociative("12")? && !is_coassociative("123")?);
    /// # Ok::<(), diagonal::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Chain::map_factor`], and if the diagonal of one factor is too large.
    pub fn diagonal_at(
        &self,
        place: usize,
        convention: Convention,
    ) -> Result<Chain<Tensor<C::Factor>>, Error> {
        self.to_tensors().map_factor(place, |factor| Chain::from(factor.clone()).terms(convention))
    }
}

impl Chain<Tensor<Face>> {
    /// θ ⊗ ... ⊗ θ, which takes an iterated diagonal of a face to that of its projection.
    pub fn tonks(&self) -> Chain<Tensor<PlanarTree>> {
        self.map_cells(|tensor| {
            let (signs, trees): (Vec<_>, _) = tensor.0.iter().map(project).collect::<Option<_>>()?;
            Some((signs.into_iter().fold(Sign::Plus, std::ops::Mul::mul), Tensor(trees)))
        })
    }
}

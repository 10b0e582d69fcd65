//! The cells on which chains are built.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use notation::ToLatex;
use partitions::{Face, PlanarTree};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{Boundary, Pair, Tensor};

/// The cells whose [`Chain`](crate::Chain)s are read and drawn: a [`Face`], a [`PlanarTree`], or a [`Pair`] or
/// [`Tensor`] of either. For cells of your own, implement [`Boundary`].
pub trait Cell:
    sealed::Cell + Boundary + Clone + Debug + Display + ToLatex + Ord + Hash + Send + Sync
{
}

/// A cell of one polytope: a [`Face`] of a permutahedron, or a [`PlanarTree`] for an associahedron.
pub trait Factor: Cell + sealed::Factor + Serialize + DeserializeOwned {}

impl Cell for Face {}
impl Cell for PlanarTree {}
impl<C: Factor> Cell for Pair<C> {}
impl<C: Factor> Cell for Tensor<C> {}
impl Factor for Face {}
impl Factor for PlanarTree {}

#[expect(unnameable_types, reason = "this is what seals them")]
pub(crate) mod sealed {
    use std::str::FromStr;

    use notation::Figure;

    use crate::term::packed::Line;
    use crate::{Convention, Error, Pair, Sign};

    pub trait Cell: Sized {
        type Factor: super::Factor;
        /// The least number of factors.
        const FACTORS: usize;
        const MOST_FACTORS: usize = Self::FACTORS;

        fn factors(&self) -> &[Self::Factor];
        /// The cell with these factors, of which there are `FACTORS` to `MOST_FACTORS`.
        fn from_factors(factors: Vec<Self::Factor>) -> Result<Self, Error>;
        /// The terms of the boundary, or `u64::MAX` if there are more.
        fn count_facets(&self) -> u64;
        fn each_facet(&self, visit: &mut dyn FnMut(Sign, Self));
    }

    pub trait Factor: FromStr<Err = partitions::Error> {
        /// What `size` counts.
        const UNIT: &'static str;

        fn size(&self) -> usize;
        fn degree(&self) -> usize;
        /// The terms of the diagonal, or `u64::MAX` if there are more.
        fn count_terms(&self) -> u64;
        fn each_term(
            &self,
            convention: Convention,
            visit: &mut dyn FnMut(Sign, Pair<Self>),
        ) -> Result<(), Error>;
        fn picture(&self) -> Result<Figure, Error>;

        /// The words of a pair, and the nibbles that they use.
        fn pack(pair: &Pair<Self>) -> Result<([u64; 2], usize), Error>;
        fn unpack(words: [u64; 2], nibbles: usize) -> [Self; 2];
        /// Writes `F ⊗ G` from the place `at` on, and returns the place after it.
        fn write_text(words: [u64; 2], nibbles: usize, line: &mut Line, at: usize) -> usize;
        /// The same for `F,G` in JSON.
        fn write_json(words: [u64; 2], nibbles: usize, line: &mut Line, at: usize) -> usize;
    }
}

//! A semigroup of Boolean matrices as its generators, and the choice of a method.

use jobs::{Control, Meter};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::matrix::{Matrix, Packed, not_a_member};
use super::store::Matrices;
use crate::limits::MAX_WORD_SIDE;
use crate::semigroup::containers::table::Table;
use crate::semigroup::froidure_pin::enumeration::checked;
use crate::semigroup::froidure_pin::listed::Listed;
use crate::semigroup::froidure_pin::search::Search;
use crate::semigroup::orbit::method::Orbits;
use crate::semigroup::{Enumeration, Info, Method, Structure, Word};
use crate::{BoolMat, Error};

/// Calls a method that is generic in the type of element, with the type that suits the dimension.
macro_rules! packed {
    ($semigroup:ident.$method:ident($($argument:expr),*)) => {
        if $semigroup.dimension() <= MAX_WORD_SIDE {
            $semigroup.$method::<Packed>($($argument),*)
        } else {
            $semigroup.$method::<BoolMat>($($argument),*)
        }
    };
}

/// The semigroup of all products of some square matrices of one dimension. No identity is added.
///
/// This value is only the list of generators, and two are equal if their lists are. The work is done by
/// [`structure`](Self::structure) and [`enumerate`](Self::enumerate), on one thread; a step of the budget is one
/// product of matrices or of permutations.
///
/// It is written as its generators with spaces between them, and in JSON as `{"generators": [...]}`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Semigroup {
    generators: Vec<BoolMat>,
}

#[derive(Deserialize)]
struct Unchecked {
    generators: Vec<BoolMat>,
}

impl TryFrom<Unchecked> for Semigroup {
    type Error = Error;

    fn try_from(unchecked: Unchecked) -> Result<Self, Error> {
        Self::new(unchecked.generators)
    }
}

impl Semigroup {
    /// Fails unless there is a generator, and all are square and of one dimension. They may repeat.
    pub fn new(generators: impl IntoIterator<Item: Into<BoolMat>>) -> Result<Self, Error> {
        let generators: Vec<BoolMat> = generators.into_iter().map(Into::into).collect();
        let dimension = generators.first().ok_or(Error::NoGenerators)?.size()?;
        match generators.iter().position(|generator| generator.shape() != (dimension, dimension)) {
            Some(position) => {
                Err(Error::GeneratorShape { position, shape: generators[position].shape(), dimension })
            }
            None => Ok(Self { generators }),
        }
    }

    /// The generators, in the order given.
    pub fn generators(&self) -> &[BoolMat] {
        &self.generators
    }

    /// The number of rows of each element.
    pub fn dimension(&self) -> usize {
        self.generators[0].rows()
    }

    /// The semigroup of the transposes, in which left and right change places.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self { generators: self.generators.iter().map(BoolMat::transpose).collect() }
    }

    /// The product of the generators at these positions, from 0. The empty word gives the identity, which need
    /// not be an element. Fails if there is no such generator.
    pub fn evaluate(&self, word: &[usize]) -> Result<BoolMat, Error> {
        word.iter().try_fold(BoolMat::identity(self.dimension())?, |product, &letter| {
            checked("generator", letter, self.generators.len())?;
            Ok(product * &self.generators[letter])
        })
    }

    /// The number of elements, by the better method. Fails as [`structure`](Self::structure) does.
    pub fn size(&self, control: &Control) -> Result<BigUint, Error> {
        packed!(self.count(control))
    }

    /// The size, and the numbers of classes and idempotents. Fails as [`structure`](Self::structure) does.
    pub fn info(&self, control: &Control) -> Result<Info, Error> {
        Ok(self.structure(control)?.info())
    }

    /// Green's classes, idempotents and membership, by the better method.
    ///
    /// It starts to list elements, and turns to the orbit method once they far outnumber their row spaces. Time
    /// and memory go by the number of elements or of R- and L-classes, times that of the generators. Fails if it
    /// is stopped, or past [`MAX_SEMIGROUP_WORDS`](crate::limits::MAX_SEMIGROUP_WORDS) or
    /// [`MAX_SEMIGROUP_EDGES`](crate::limits::MAX_SEMIGROUP_EDGES).
    pub fn structure(&self, control: &Control) -> Result<Structure, Error> {
        packed!(self.analyse(None, control))
    }

    /// The same as [`structure`](Self::structure), by the method given.
    pub fn structure_by(&self, method: Method, control: &Control) -> Result<Structure, Error> {
        packed!(self.analyse(Some(method), control))
    }

    /// Lists the elements, with their words and the rules (Froidure and Pin).
    ///
    /// One product for each element and each rule. Fails as [`structure`](Self::structure) does.
    #[doc(alias = "FroidurePin")]
    pub fn enumerate(&self, control: &Control) -> Result<Enumeration, Error> {
        packed!(self.list(control))
    }

    /// The least word of an element. Lists elements only until it is found.
    ///
    /// Fails unless the matrix is an element, and as [`structure`](Self::structure) does. To rule a matrix out,
    /// [`Structure::contains`] may be far quicker.
    #[doc(alias = "factorization")]
    pub fn shortest_word(&self, matrix: &BoolMat, control: &Control) -> Result<Word, Error> {
        let fits = matrix.shape() == self.generators[0].shape();
        let word = if fits { packed!(self.seek(matrix, control))? } else { None };
        word.ok_or_else(|| not_a_member(matrix))
    }

    pub(crate) fn packed<E: Matrix>(&self) -> Vec<E> {
        self.generators.iter().map(E::pack).collect()
    }

    /// A reflexive factor only adds ones, so with such generators no two elements divide each other.
    fn is_plainly_j_trivial(&self) -> bool {
        self.generators.iter().all(BoolMat::is_reflexive)
    }

    fn enumeration<E: Matrix>(&self, search: Search<E>) -> Enumeration {
        Enumeration::packed(Matrices { table: search.elements, dimension: self.dimension() }, search.words)
    }

    fn list<E: Matrix>(&self, control: &Control) -> Result<Enumeration, Error> {
        Ok(self.enumeration(Search::<E>::new(self.packed(), control)?.finish(control)?))
    }

    fn seek<E: Matrix>(&self, matrix: &BoolMat, control: &Control) -> Result<Option<Word>, Error> {
        let letters = Search::new(self.packed(), control)?.seek(&E::pack(matrix), control)?;
        Ok(letters.map(|letters| Word { element: matrix.clone(), letters }))
    }

    fn count<E: Matrix>(&self, control: &Control) -> Result<BigUint, Error> {
        let start = || Search::<E>::new(self.packed(), control).map(Search::without_rules);
        Ok(match self.run(None, start, control)? {
            Found::Elements(search) => search.elements.len().into(),
            Found::Structure(structure) => structure.info().size,
        })
    }

    fn analyse<E: Matrix>(&self, method: Option<Method>, control: &Control) -> Result<Structure, Error> {
        match self.run(method, || Search::<E>::new(self.packed(), control), control)? {
            Found::Structure(structure) => Ok(structure),
            Found::Elements(search) => {
                let listed = Listed::new(self.enumeration(search), self.is_plainly_j_trivial(), control)?;
                Ok(Structure::listed(listed))
            }
        }
    }

    fn run<E: Matrix>(
        &self,
        method: Option<Method>,
        start: impl FnOnce() -> Result<Search<E>, Error>,
        control: &Control,
    ) -> Result<Found<E>, Error> {
        let mut meter = control.meter();
        let method = method.or_else(|| self.is_plainly_j_trivial().then_some(Method::FroidurePin));
        if method != Some(Method::Orbit) {
            let mut search = start()?;
            let is_complete = match method {
                Some(_) => search.run(u32::MAX, control, &mut meter)?,
                None => run_while_better(&mut search, control, &mut meter)?,
            };
            if is_complete {
                return Ok(Found::Elements(search));
            }
        }
        let orbits = Orbits::<E>::new(self, control, &mut meter)?;
        Ok(Found::Structure(Structure::by_orbits(orbits)))
    }
}

/// Finishes, unless the elements found come to outnumber their row spaces by far: the orbit method, whose
/// work goes by row spaces, is then the quicker. So the work given up is a bounded multiple of its work.
fn run_while_better<E: Matrix>(
    search: &mut Search<E>,
    control: &Control,
    meter: &mut Meter,
) -> Result<bool, Error> {
    const ELEMENTS_PER_SPACE: u32 = 8;
    let (mut spaces, mut examined) = (Table::new("row spaces"), 0);
    while !search.run((2 * search.elements.len()).max(64), control, meter)? {
        while ELEMENTS_PER_SPACE * spaces.len() < search.elements.len() {
            if examined == search.elements.len() {
                return Ok(false);
            }
            control.check()?;
            spaces.insert(search.elements[examined].basis())?;
            examined += 1;
        }
    }
    Ok(true)
}

/// What a method ends with.
enum Found<E> {
    Elements(Search<E>),
    Structure(Structure),
}

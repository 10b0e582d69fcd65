//! The semigroup that values of any type generate.

use jobs::Control;

use super::froidure_pin::enumeration::checked;
use super::froidure_pin::search::Search;
use super::{Element, Enumeration, Structure, Word};
use crate::Error;
use crate::matrix::packed;

/// The semigroup of all products of some [`Element`]s of your own type. No identity is added.
///
/// This value is only the list of generators. The work is done by the method of Froidure and Pin, on one thread,
/// and a step of the budget is one product. For Boolean matrices, [`Semigroup`](super::Semigroup) packs the
/// elements for the same code, and has the orbit method too.
///
/// ```
/// use boolmat::Control;
/// use boolmat::semigroup::{Element, Generated};
///
/// #[derive(Clone, PartialEq, Eq, Hash)]
/// struct Map([usize; 3]);
///
/// impl Element for Map {
///     fn times(&self, right: &Self) -> Self {
///         Map(self.0.map(|point| right.0[point]))
///     }
/// }
///
/// let control = Control::new();
/// let all_maps = Generated::by([Map([1, 0, 2]), Map([1, 2, 0]), Map([0, 0, 2])])?;
/// assert_eq!(all_maps.size(&control)?, 27);
/// let structure = all_maps.structure(&control)?;
/// let rank_two = structure.d_class_of(&Map([0, 0, 2]))?;
/// assert_eq!(structure.egg_box(rank_two.index, &control)?.groups.len(), 6);
/// # Ok::<(), boolmat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[doc(alias = "FroidurePin")]
pub struct Generated<E> {
    generators: Vec<E>,
}

impl<E: Element> Generated<E> {
    /// The semigroup with these generators, which may repeat.
    ///
    /// # Errors
    ///
    /// If there is no generator, or one does not [fit](Element::fits) the first.
    pub fn by(generators: impl IntoIterator<Item = E>) -> Result<Self, Error> {
        let generators: Vec<E> = generators.into_iter().collect();
        let first = generators.first().ok_or(Error::NoGenerators)?;
        match generators.iter().position(|generator| !first.fits(generator)) {
            Some(position) => Err(Error::UnlikeGenerators { position }),
            None => Ok(Self { generators }),
        }
    }

    /// The generators, in the order given.
    pub fn generators(&self) -> &[E] {
        &self.generators
    }

    /// The product of the generators at these positions, from 0.
    ///
    /// # Errors
    ///
    /// If the word is empty, or there is no such generator.
    pub fn evaluate(&self, word: &[usize]) -> Result<E, Error> {
        let generator = |&letter: &usize| {
            checked("generator", letter, self.generators.len()).map(|_| &self.generators[letter])
        };
        let empty = || Error::OutOfRange { what: "the length of a word", range: "at least 1".into() };
        let (first, rest) = word.split_first().ok_or_else(empty)?;
        rest.iter().try_fold(generator(first)?.clone(), |value, letter| Ok(value.times(generator(letter)?)))
    }

    /// The number of elements. It lists them, but keeps no rules.
    ///
    /// # Errors
    ///
    /// As for [`enumerate`](Self::enumerate).
    pub fn size(&self, control: &Control) -> Result<usize, Error> {
        let search = Search::new(self.generators.clone(), control)?.without_rules().finish(control)?;
        try_associativity(search.elements.items())?;
        Ok(search.elements.items().len())
    }

    /// Lists the elements, with their least words, the rules and the Cayley graphs.
    ///
    /// It takes one product for each element and each rule, and a few hundred to try the associative law.
    ///
    /// # Errors
    ///
    /// If it is stopped, if the product is seen not to be associative, or past
    /// [`MAX_SEMIGROUP_WORDS`](crate::limits::MAX_SEMIGROUP_WORDS) or
    /// [`MAX_SEMIGROUP_EDGES`](crate::limits::MAX_SEMIGROUP_EDGES). An infinite semigroup ends in one of these.
    pub fn enumerate(&self, control: &Control) -> Result<Enumeration<E>, Error> {
        let search = Search::new(self.generators.clone(), control)?.finish(control)?;
        try_associativity(search.elements.items())?;
        Ok(Enumeration::new(search))
    }

    /// Green's classes, idempotents and egg-boxes. To have the words too, call [`Enumeration::structure`].
    ///
    /// # Errors
    ///
    /// As for [`enumerate`](Self::enumerate).
    pub fn structure(&self, control: &Control) -> Result<Structure<E>, Error> {
        self.enumerate(control)?.structure(control)
    }

    /// The least word of an element. It lists elements only until this one is found, so the semigroup may be
    /// infinite.
    ///
    /// # Errors
    ///
    /// If the value is no element, if the work is stopped, or past the limits of [`enumerate`](Self::enumerate).
    #[doc(alias = "factorization")]
    pub fn shortest_word(&self, element: &E, control: &Control) -> Result<Word<E>, Error> {
        if !self.generators[0].fits(element) {
            return Err(Error::NotAnElement);
        }
        let letters = Search::new(self.generators.clone(), control)?.seek(element, control)?;
        Ok(Word { element: element.clone(), letters: letters.ok_or(Error::NotAnElement)? })
    }
}

/// Tries the law on some scattered triples. This finds most slips in a product; a proof would take quadratic time.
fn try_associativity<E: Element>(elements: &[E]) -> Result<(), Error> {
    const TRIPLES: u64 = 64;
    let pick = |seed: u64| &elements[(packed::key(packed::key(seed)) % elements.len() as u64) as usize];
    let holds = |triple: u64| {
        let [x, y, z] = [0, 1, 2].map(|place| pick(3 * triple + place));
        x.times(y).times(z) == x.times(&y.times(z))
    };
    if (0..TRIPLES).all(holds) { Ok(()) } else { Err(Error::NotAssociative) }
}

//! Words in the generators of Γ, and the way back from a matrix to a word.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use jobs::{Control, TooLarge};
use serde::{Deserialize, Serialize};

use crate::arithmetic::context;
use crate::arithmetic::karatsuba::Multiplier;
use crate::arithmetic::polynomial::PolynomialMatrix;
use crate::{Element, Error, calculator, limits};

/// A generator of Γ or the inverse of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Letter {
    is_inverse: bool,
    generator: u8,
}

impl Letter {
    /// x0, ..., x6, and then their inverses.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..14).map(|index| Self { generator: index % 7, is_inverse: index >= 7 })
    }

    /// The i of xi, from 0 to 6.
    pub fn generator(self) -> usize {
        self.generator.into()
    }

    /// Whether this is the inverse of the generator.
    pub fn is_inverse(self) -> bool {
        self.is_inverse
    }

    /// The inverse letter.
    #[must_use]
    pub fn inverse(self) -> Self {
        Self { is_inverse: !self.is_inverse, ..self }
    }

    /// The matrix.
    pub fn element(self) -> &'static Element {
        // The relation x_i x_(i+1) x_(i+3) = 1 gives the inverses.
        static INVERSES: LazyLock<[Element; 7]> = LazyLock::new(|| {
            let x = Element::generators();
            std::array::from_fn(|i| &x[(i + 1) % 7] * &x[(i + 3) % 7])
        });
        &(if self.is_inverse { &INVERSES } else { Element::generators() })[self.generator()]
    }
}

/// A word in x0, ..., x6 and their inverses. It prints as an expression, which is also its serde form.
///
/// ```
/// # use bandgroup::{Control, Element};
/// let g: Element = "x0*x1*x2*x2".parse()?;
/// let word = g.to_word(&Control::new())?.expect("g lies in Γ");
/// assert_eq!(word.letters().len(), 3);
/// assert_eq!(word.to_element(&Control::new())?, g);
/// # Ok::<(), bandgroup::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Word(Vec<Letter>);

impl Word {
    /// The word with these letters. Fails past [`limits::MAX_WORD_LETTERS`].
    pub fn new(letters: Vec<Letter>) -> Result<Self, Error> {
        TooLarge::check("the number of letters", letters.len(), limits::MAX_WORD_LETTERS)?;
        Ok(Self(letters))
    }

    /// The letters, from left to right.
    pub fn letters(&self) -> &[Letter] {
        &self.0
    }

    /// The product of the letters.
    pub fn to_element(&self, control: &Control) -> Result<Element, Error> {
        context::balanced_product(self.0.iter().map(|letter| Ok(letter.element().clone())), control)
    }

    /// Each run of one letter, as the generator and its exponent.
    pub(crate) fn powers(&self) -> impl Iterator<Item = (usize, isize)> {
        let runs = self.0.chunk_by(|left, right| left == right);
        runs.map(|run| (run[0].generator(), run.len() as isize * if run[0].is_inverse { -1 } else { 1 }))
    }
}

/// Shorter words come first, and those of one length in the lexicographic order of [`Letter::all`].
impl Ord for Word {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.0.len(), &self.0).cmp(&(other.0.len(), &other.0))
    }
}

impl PartialOrd for Word {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return f.write_str("Id");
        }
        self.powers().enumerate().try_for_each(|(index, (generator, exponent))| {
            write!(f, "{}x{generator}", if index == 0 { "" } else { "*" })?;
            match exponent {
                1 => Ok(()),
                2.. => write!(f, "**{exponent}"),
                _ => write!(f, "**({exponent})"),
            }
        })
    }
}

impl FromStr for Word {
    type Err = Error;

    /// Reads a product of powers of generators, in any notation of the calculator.
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(calculator::read_letters(text)?)
    }
}

impl TryFrom<String> for Word {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

impl From<Word> for String {
    fn from(word: Word) -> Self {
        word.to_string()
    }
}

impl Element {
    /// A word in the generators with this value, found by taking off letters that lower the [top](Self::top).
    ///
    /// A word proves that the element lies in Γ. `None` says that no letter lowers the top any further; that this
    /// cannot happen inside Γ has held in every trial, but is not proved. The time is quadratic in the length. A
    /// step of the budget is one letter. Fails if the element is truncated or the word would be too long.
    pub fn to_word(&self, control: &Control) -> Result<Option<Word>, Error> {
        let length = self.top().unwrap_or_default() / 3u8;
        let length = limits::check("the number of letters", &length, limits::MAX_WORD_LETTERS)?;
        let mut rest = self.to_polynomials("a word")?;
        let letters = Letter::all().map(|letter| Ok((letter, letter.element().to_polynomials("a word")?)));
        let letters = letters.collect::<Result<Vec<_>, Error>>()?;
        let (multiplier, mut meter) = (Multiplier::new(control), control.meter());
        control.begin("letters", Some(length as u64));
        let mut word = Vec::new();
        'shorten: while rest != PolynomialMatrix::identity() {
            meter.tick()?;
            control.advance(1);
            // A letter has degree 1, so the two highest limbs decide whether the top falls.
            let limbs = rest.limbs();
            let head = PolynomialMatrix::from_limbs(limbs[limbs.len().saturating_sub(2)..].to_vec());
            for (letter, matrix) in &letters {
                if head.product(matrix, usize::MAX, multiplier)?.top() < head.top() {
                    rest = rest.product(matrix, usize::MAX, multiplier)?;
                    word.push(letter.inverse());
                    continue 'shorten;
                }
            }
            return Ok(None);
        }
        word.reverse();
        Word::new(word).map(Some)
    }
}

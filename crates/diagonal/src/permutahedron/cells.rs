//! The boundary and the diagonal of any face.

use jobs::Listing;
use notation::Figure;
use num_traits::ToPrimitive;
use partitions::Face;
use smallvec::SmallVec;

use super::print::{BRACES, DIGITS, JSON};
use crate::chain::cell::sealed;
use crate::counts::{check_letters, permutahedron_total};
use crate::limits::MAX_LETTERS;
use crate::run::{nibble, pack};
use crate::term::packed::{Line, put};
use crate::{Convention, Error, Pair, PermutahedronTerms, Sign, Term};

type LevelWord = SmallVec<[u32; MAX_LETTERS]>;

fn face(word: &[u32]) -> Face {
    Face::from_level_word(word).expect("no block is empty")
}

/// The letters of each block, from 0.
fn blocks(face: &Face) -> Vec<SmallVec<[usize; 4]>> {
    let mut blocks = vec![SmallVec::new(); face.length()];
    face.level_word().iter().enumerate().for_each(|(letter, &block)| blocks[block as usize].push(letter));
    blocks
}

impl sealed::Cell for Face {
    type Factor = Self;
    const FACTORS: usize = 1;

    fn factors(&self) -> &[Self] {
        std::slice::from_ref(self)
    }

    fn from_factors(mut factors: Vec<Self>) -> Result<Self, Error> {
        Ok(factors.remove(0))
    }

    fn count_facets(&self) -> u64 {
        self.block_sizes().into_iter().map(|size| (1 << size.min(63)) - 2).fold(0, u64::saturating_add)
    }

    /// A block splits into M|N with the exponent: earlier dimensions + |M| + inversions of M|N.
    fn each_facet(&self, visit: &mut dyn FnMut(Sign, Self)) {
        let mut earlier = 0;
        for (block, letters) in (0..).zip(blocks(self)).filter(|(_, letters)| letters.len() > 1) {
            let mut word: LevelWord =
                self.level_word().iter().map(|&level| level + u32::from(level > block)).collect();
            for second in 1..(1u64 << letters.len()) - 1 {
                let (mut exponent, mut in_second) = (earlier, 0);
                for (place, &letter) in letters.iter().enumerate() {
                    let is_second = (second >> place) & 1 == 1;
                    word[letter] = block + u32::from(is_second);
                    if is_second { in_second += 1 } else { exponent += 1 + in_second }
                }
                visit(Sign::power(exponent), face(&word));
            }
            earlier += letters.len() - 1;
        }
    }
}

impl sealed::Factor for Face {
    const UNIT: &'static str = "letters";

    fn size(&self) -> usize {
        self.letters()
    }

    fn degree(&self) -> usize {
        self.dimension()
    }

    fn count_terms(&self) -> u64 {
        let terms = |size: usize| permutahedron_total(size.min(64)).to_u64().unwrap_or(u64::MAX);
        self.block_sizes().into_iter().map(terms).fold(1, u64::saturating_mul)
    }

    fn each_term(
        &self,
        convention: Convention,
        visit: &mut dyn FnMut(Sign, Pair<Self>),
    ) -> Result<(), Error> {
        let terms = |letters| {
            Ok(PermutahedronTerms::new(letters)?.with_convention(convention).iter().map(Term::from).collect())
        };
        each_product(self, terms, visit)
    }

    fn picture(&self) -> Result<Figure, Error> {
        Ok(self.figure()?)
    }

    fn pack(pair: &Pair<Self>) -> Result<([u64; 2], usize), Error> {
        check_letters(pair.left().letters(), MAX_LETTERS)?;
        let word = |face: &Face| pack(face.level_word().iter().map(|&level| level as usize));
        Ok((pair.0.each_ref().map(word), pair.left().letters()))
    }

    fn unpack(words: [u64; 2], letters: usize) -> [Self; 2] {
        words.map(|word| {
            face(&std::array::from_fn::<_, MAX_LETTERS, _>(|letter| nibble(word, letter) as u32)[..letters])
        })
    }

    #[inline]
    fn write_text([left, right]: [u64; 2], letters: usize, line: &mut Line, at: usize) -> usize {
        let write = |word, line: &mut Line, at| match letters {
            ..=9 => DIGITS.write(word, letters, line, at),
            _ => BRACES.write(word, letters, line, at),
        };
        let at = write(left, line, at);
        let at = put(line, at, " ⊗ ".as_bytes());
        write(right, line, at)
    }

    #[inline]
    fn write_json([left, right]: [u64; 2], letters: usize, line: &mut Line, at: usize) -> usize {
        let at = JSON.write(left, letters, line, at);
        let at = put(line, at, b",");
        JSON.write(right, letters, line, at)
    }
}

/// Visits F_1|...|F_p ⊗ G_1|...|G_p for each choice of one of `terms(size)` in each block of `whole`.
///
/// The sign is the product of the terms' signs and of the Koszul sign for moving each G_i past the later F_j.
pub(crate) fn each_product(
    whole: &Face,
    terms: impl Fn(usize) -> Result<Vec<Term<Face>>, Error>,
    visit: &mut dyn FnMut(Sign, Pair<Face>),
) -> Result<(), Error> {
    let blocks = blocks(whole);
    let mut by_size = vec![Vec::new(); blocks.iter().map(SmallVec::len).max().unwrap_or(0) + 1];
    for letters in &blocks {
        if by_size[letters.len()].is_empty() {
            by_size[letters.len()] = terms(letters.len())?;
        }
    }
    let mut words = [LevelWord::from_slice(whole.level_word()), LevelWord::from_slice(whole.level_word())];
    for mut choice in 0..blocks.iter().map(|letters| by_size[letters.len()].len()).product() {
        let (mut sign, mut lengths, mut right_dimension) = (Sign::Plus, [0, 0], 0);
        for letters in &blocks {
            let terms = &by_size[letters.len()];
            let term = &terms[choice % terms.len()];
            choice /= terms.len();
            sign = sign * term.sign * Sign::power(right_dimension * term.left().dimension());
            right_dimension += term.right().dimension();
            for ((word, length), part) in words.iter_mut().zip(&mut lengths).zip(&term.pair.0) {
                letters
                    .iter()
                    .zip(part.level_word())
                    .for_each(|(&letter, level)| word[letter] = *length + level);
                *length += part.length() as u32;
            }
        }
        visit(sign, Pair([face(&words[0]), face(&words[1])]));
    }
    Ok(())
}

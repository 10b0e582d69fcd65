//! The diagonals by their definitions: slow, and independent of the listings.

use partitions::{Face, PlanarTree};

use crate::counts::{check_leaves, check_letters};
use crate::limits::MAX_REFERENCE_LETTERS;
use crate::{Chain, Error, Pair, Sign, StepMatrix, Term};

type Blocks = Vec<Vec<u32>>;

/// Saneblidze and Umble's construction: all shifts of all staircase matrices, for up to
/// [`MAX_REFERENCE_LETTERS`] letters.
///
/// With η(U) = inv(U) + Σ (i - 1)|U_i|, the sign of F ⊗ G is (-1)^(C(p, 2) + η(F) + η(G) + η(G_0)), where F has p
/// blocks and G_0 is the rows of the staircase.
#[doc(alias = "diagonalTerms")]
pub fn by_shifts(letters: usize) -> Result<Vec<Term<Face>>, Error> {
    check_letters(letters, MAX_REFERENCE_LETTERS)?;
    let mut terms = Vec::new();
    for permutation in permutations(letters)? {
        let [columns, rows] = StepMatrix::new(&permutation)?.matrix().term().pair.0;
        let rights = shifts(rows.reversed().blocks()).into_iter().map(|rows| Face::new(rows.iter().rev()));
        let rights = rights.collect::<Result<Vec<_>, _>>()?;
        let exponent = columns.length() * (columns.length() - 1) / 2 + eta(&rows);
        for left in shifts(columns.blocks()) {
            let left = Face::new(left)?;
            let term = |right: &Face| {
                Term::new(
                    Sign::power(exponent + eta(&left) + eta(right)),
                    Pair([left.clone(), right.clone()]),
                )
            };
            terms.extend(rights.iter().map(term));
        }
    }
    Ok(terms)
}

/// The diagonal of the corolla with this many leaves, as the Tonks projection of [`by_shifts`].
pub fn by_projection(leaves: usize) -> Result<Chain<Pair<PlanarTree>>, Error> {
    check_leaves(leaves, MAX_REFERENCE_LETTERS + 1)?;
    Ok(by_shifts(leaves - 1)?.into_iter().collect::<Chain<_>>().tonks())
}

/// All permutations of 1..n, for up to [`MAX_REFERENCE_LETTERS`] + 1 letters, in lexicographic order.
pub fn permutations(letters: usize) -> Result<Vec<Vec<u32>>, Error> {
    check_letters(letters, MAX_REFERENCE_LETTERS + 1)?;
    let extensions = |start: Vec<u32>| {
        let unused = (1..=letters as u32).filter(|letter| !start.contains(letter));
        unused.map(|letter| [&start[..], &[letter]].concat()).collect::<Vec<_>>()
    };
    Ok((0..letters).fold(vec![Vec::new()], |starts, _| starts.into_iter().flat_map(extensions).collect()))
}

/// Visits the blocks once each, and moves on any set of letters that are larger than all of the next block,
/// but never the least.
fn shifts(blocks: Blocks) -> Vec<Blocks> {
    (1..blocks.len()).fold(vec![blocks], |partial, next| {
        let visit = |blocks: Blocks| {
            let larger = |letter: &&u32| blocks[next].iter().all(|other| other < letter);
            let movable: Vec<u32> = blocks[next - 1][1..].iter().filter(larger).copied().collect();
            (0..1 << movable.len()).map(move |subset| {
                let mut blocks = blocks.clone();
                for (_, &letter) in movable.iter().enumerate().filter(|(place, _)| (subset >> place) & 1 == 1)
                {
                    blocks[next - 1].retain(|&other| other != letter);
                    blocks[next].push(letter);
                }
                blocks
            })
        };
        partial.into_iter().flat_map(visit).collect()
    })
}

fn eta(face: &Face) -> usize {
    let word = face.level_word();
    let inversions = |letter: usize| word[letter..].iter().filter(|&&block| block < word[letter]).count();
    (0..word.len()).map(|letter| inversions(letter) + word[letter] as usize).sum()
}

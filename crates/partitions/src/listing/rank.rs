//! The place of a level word among those of its length, or of its block sizes.

use num_bigint::BigUint;
use num_traits::One;

use crate::listing::count::multinomial;
use crate::partition::block_sizes;

/// One row of T(m, u): the ways to write m more levels out of k so that u given ones all occur.
///
/// T(m, u) = (k - u) T(m - 1, u) + u T(m - 1, u - 1). Ranking runs this forwards and unranking backwards, so
/// the memory is k numbers rather than nk. Only u < k is kept: one level is used from the first letter on.
struct Completions {
    row: Vec<BigUint>,
    length: usize,
}

impl Completions {
    fn new(length: usize) -> Self {
        let mut row = vec![BigUint::ZERO; length];
        row[0] = BigUint::one();
        Self { row, length }
    }

    fn lengthen(&mut self) {
        for unused in (1..self.row.len()).rev() {
            let covering = &self.row[unused - 1] * unused;
            self.row[unused] *= self.length - unused;
            self.row[unused] += covering;
        }
        self.row[0] *= self.length;
    }

    /// Steps back to m - 1, keeping only u up to `most_unused`.
    fn shorten(&mut self, most_unused: usize) {
        self.row.truncate(most_unused + 1);
        self.row[0] /= self.length;
        for unused in 1..self.row.len() {
            let covering = &self.row[unused - 1] * unused;
            self.row[unused] -= covering;
            self.row[unused] /= self.length - unused;
        }
    }
}

pub(crate) fn rank_surjection(word: &[u32], length: usize) -> BigUint {
    let mut uses = block_sizes(word, length);
    let (mut completions, mut rank, mut unused) = (Completions::new(length), BigUint::ZERO, 0);
    for level in word.iter().rev().map(|&level| level as usize) {
        uses[level] -= 1;
        unused += usize::from(uses[level] == 0);
        let fresh = uses[..level].iter().filter(|&&uses| uses == 0).count();
        if fresh > 0 {
            rank += &completions.row[unused - 1] * fresh;
        }
        if level > fresh {
            rank += &completions.row[unused] * (level - fresh);
        }
        completions.lengthen();
    }
    rank
}

/// `rank` must be below the number of such words.
pub(crate) fn unrank_surjection(mut rank: BigUint, letters: usize, length: usize) -> Vec<u32> {
    let mut completions = Completions::new(length);
    (0..letters).for_each(|_| completions.lengthen());
    let (mut used, mut unused) = (vec![false; length], length);
    let next = |_| {
        completions.shorten(unused);
        let mut level = 0;
        while let ways = &completions.row[unused - usize::from(!used[level])]
            && *ways <= rank
        {
            rank -= ways;
            level += 1;
        }
        unused -= usize::from(!std::mem::replace(&mut used[level], true));
        level as u32
    };
    (0..letters).map(next).collect()
}

pub(crate) fn rank_arrangement(word: &[u32], length: usize) -> BigUint {
    let (mut sizes, mut ways, mut rank) = (vec![0usize; length], BigUint::one(), BigUint::ZERO);
    for (letters, level) in (1usize..).zip(word.iter().rev().map(|&level| level as usize)) {
        sizes[level] += 1;
        rank += &ways * sizes[..level].iter().sum::<usize>() / sizes[level];
        ways = ways * letters / sizes[level];
    }
    rank
}

/// `rank` must be below the multinomial coefficient.
pub(crate) fn unrank_arrangement(mut rank: BigUint, sizes: &[usize]) -> Vec<u32> {
    let (mut ways, mut sizes) = (multinomial(sizes), sizes.to_vec());
    let letters = sizes.iter().sum();
    let next = |letters: usize| {
        // A level opens the share of the words that it has of the letters left.
        let place = usize::try_from(&rank * letters / &ways).unwrap_or(0);
        let (mut level, mut before) = (0, 0);
        while before + sizes[level] <= place {
            before += sizes[level];
            level += 1;
        }
        rank -= &ways * before / letters;
        ways = &ways * sizes[level] / letters;
        sizes[level] -= 1;
        level as u32
    };
    (1..=letters).rev().map(next).collect()
}

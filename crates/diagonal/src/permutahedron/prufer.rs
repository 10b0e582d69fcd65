//! Ranks of terms on permutahedra, by Prüfer codes.
//!
//! Root a term's bipartite tree at the block of F that holds n. Name every other block by the letter that leads
//! from it towards the root, and the root n + 1. Here these names count from 0.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;
use partitions::Face;
use rand::Rng;

use super::membership::{Edge, block_order, far_ends};
use crate::counts::{check_letters, permutahedron_total};
use crate::limits::MAX_COUNTED;
use crate::{Convention, Error, Pair, Term};

impl Term<Face> {
    /// The term of the diagonal of P_n with this rank, for up to [`MAX_COUNTED`] letters.
    ///
    /// A rank is 2q + b. The n - 2 digits of q in base n + 1, each increased by 1 and followed by n + b, are the
    /// Prüfer code of the term's tree of blocks.
    ///
    /// ```
    /// # use diagonal::{Convention, Face, Term};
    /// let term = Term::<Face>::unrank(3, Convention::default(), &1u8.into())?;
    /// assert_eq!(term.to_string(), "- 13|2 ⊗ 3|12");
    /// assert_eq!(term.pair().rank(Convention::default())?, 1u8.into());
    /// # Ok::<(), diagonal::Error>(())
    /// ```
    pub fn unrank(letters: usize, convention: Convention, rank: &BigUint) -> Result<Self, Error> {
        check_letters(letters, MAX_COUNTED)?;
        let total = permutahedron_total(letters);
        if *rank >= total {
            return Err(Error::RankOutOfRange { total });
        }
        let mut code = vec![letters - 1 + usize::from(rank.is_odd()); letters - 1];
        let mut rest = rank >> 1u8;
        for digit in code.iter_mut().rev().skip(1) {
            *digit = (&rest % (letters + 1)).to_usize().unwrap_or(0);
            rest /= letters + 1;
        }

        let mut leaves = Leaves::new(&code, letters);
        let (mut parents, mut removed) = (vec![letters; letters], Vec::with_capacity(letters));
        for parent in code.into_iter().chain([letters]) {
            let leaf = leaves.remove(|_| parent);
            parents[leaf] = parent;
            removed.push(leaf);
        }
        let mut is_left = vec![true; letters + 1];
        removed.iter().rev().for_each(|&node| is_left[node] = !is_left[parents[node]]);
        let edge = |node: usize| if is_left[node] { [node, parents[node]] } else { [parents[node], node] };
        let edges: Vec<Edge> = (0..letters).map(edge).collect();

        let (mut levels, mut lengths) = (vec![0; letters + 1], [0, 0]);
        for node in block_order(&edges, convention).expect("a Prüfer code gives a tree") {
            levels[node] = lengths[usize::from(is_left[node])];
            lengths[usize::from(is_left[node])] += 1;
        }
        let face = |side: usize| {
            Face::from_level_word(&edges.iter().map(|edge| levels[edge[side]]).collect::<Vec<_>>())
        };
        let pair = Pair([face(0)?, face(1)?]);
        Ok(Self { sign: pair.determinant(), pair })
    }

    /// A term of the diagonal of P_n, each with the same chance, for up to [`MAX_COUNTED`] letters.
    pub fn sample(
        letters: usize,
        convention: Convention,
        rng: &mut (impl Rng + ?Sized),
    ) -> Result<Self, Error> {
        check_letters(letters, MAX_COUNTED)?;
        Self::unrank(
            letters,
            convention,
            &jobs::random::below(rng, &permutahedron_total(letters)).unwrap_or_default(),
        )
    }
}

impl Pair<Face> {
    /// The inverse of [`Term::unrank`]. Fails unless the pair is a term.
    pub fn rank(&self, convention: Convention) -> Result<BigUint, Error> {
        let letters = self.left().letters();
        check_letters(letters, MAX_COUNTED)?;
        self.diagonal_sign(convention).ok_or_else(|| Error::not_a_term(self))?;
        let edges = self.edges();
        let far = far_ends(&edges, edges[letters - 1][0]);
        let mut names = vec![letters; letters + 1];
        far.iter().enumerate().for_each(|(letter, &block)| names[block] = letter);
        let parents: Vec<_> =
            edges.iter().zip(&far).map(|([left, right], far)| names[left ^ right ^ far]).collect();

        let mut leaves = Leaves::new(&parents, letters);
        let mut code = (1..letters).map(|_| parents[leaves.remove(|leaf| parents[leaf])]);
        let digits = code.by_ref().take(letters.saturating_sub(2));
        let rest = digits.fold(BigUint::ZERO, |number, digit| number * (letters + 1) + digit);
        Ok(rest * 2u8 + u8::from(code.next() == Some(letters)))
    }
}

/// The leaves of a rooted tree from which the least leaf is removed again and again.
struct Leaves {
    children: Vec<usize>,
    ready: BinaryHeap<Reverse<usize>>,
}

impl Leaves {
    /// `parents` has each node below the root once for each of its children.
    fn new(parents: &[usize], root: usize) -> Self {
        let mut children = vec![0; root + 1];
        children[root] = 2;
        parents.iter().for_each(|&parent| children[parent] += 1);
        Self { ready: (0..root).filter(|&node| children[node] == 0).map(Reverse).collect(), children }
    }

    fn remove(&mut self, parent_of: impl Fn(usize) -> usize) -> usize {
        let Reverse(leaf) = self.ready.pop().expect("a tree has a leaf beside its root");
        let parent = parent_of(leaf);
        self.children[parent] -= 1;
        self.ready.extend((self.children[parent] == 0).then_some(Reverse(parent)));
        leaf
    }
}

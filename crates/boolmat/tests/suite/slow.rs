//! The definitions, entry by entry, and matrices to try them on.

use std::collections::BTreeSet;

use boolmat::BoolMat;
use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

pub(crate) fn matrix(text: &str) -> BoolMat {
    text.parse().unwrap()
}

pub(crate) fn square(size: usize, entry: impl FnMut(usize, usize) -> bool) -> BoolMat {
    BoolMat::from_fn(size, size, entry).unwrap()
}

/// All of B_n.
pub(crate) fn all(size: usize) -> impl Iterator<Item = BoolMat> + Clone {
    (0..1u32 << (size * size))
        .map(move |bits| square(size, |row, column| bits >> (row * size + column) & 1 == 1))
}

pub(crate) fn random(size: usize, density: f64, rng: &mut impl Rng) -> BoolMat {
    square(size, |_, _| rng.random_bool(density))
}

/// With the rows and the columns permuted.
pub(crate) fn shuffled(a: &BoolMat, rng: &mut impl Rng) -> BoolMat {
    let [mut rows, mut columns] = [a.rows(), a.columns()].map(|side| Vec::from_iter(0..side));
    rows.shuffle(rng);
    columns.shuffle(rng);
    BoolMat::from_fn(a.rows(), a.columns(), |row, column| a[(rows[row], columns[column])]).unwrap()
}

pub(crate) fn direct_sum(a: &BoolMat, b: &BoolMat) -> BoolMat {
    let (size, shift) = (a.rows() + b.rows(), a.rows());
    BoolMat::from_pairs(size, a.ones().chain(b.ones().map(|(row, column)| (row + shift, column + shift))))
        .unwrap()
}

pub(crate) fn product(a: &BoolMat, b: &BoolMat) -> BoolMat {
    BoolMat::from_fn(a.rows(), b.columns(), |i, j| (0..a.columns()).any(|k| a[(i, k)] && b[(k, j)])).unwrap()
}

pub(crate) fn row_space(a: &BoolMat) -> BTreeSet<String> {
    let mut space = BTreeSet::from(["0".repeat(a.columns())]);
    for row in a.row_strings() {
        let unite =
            |member: &String| member.chars().zip(row.chars()).map(|(a, b)| a.max(b)).collect::<String>();
        space.extend(space.iter().map(unite).collect::<Vec<_>>());
    }
    space
}

pub(crate) fn permutations(size: usize) -> Vec<Vec<usize>> {
    (0..size).fold(vec![vec![]], |shorter, new| {
        let insert = |old: Vec<usize>| (0..=new).map(move |at| [&old[..at], &[new], &old[at..]].concat());
        shorter.into_iter().flat_map(insert).collect()
    })
}

/// The value at `size` in a table of the vectors, if it reaches so far.
pub(crate) fn table(name: &str, size: usize) -> Option<serde_json::Value> {
    let table = &testkit::vectors("boolmat")["tables"][name];
    table["values"].get(size.checked_sub(testkit::read(&table["first_n"]))?).cloned()
}

//! The search behind the J-order.
//!
//! To have a = xby, each row i of a takes a set X_i of rows of b, and each column j a set Y_j of columns, such
//! that b has a 1 in X_i × Y_j exactly if a_ij = 1. The search gives each 1 of a a 1 of b, and strikes out the
//! choices that would then spoil a 0. It never lists a row space.

use jobs::{Meter, Stopped};

use super::budget::steps;
use crate::BoolMat;
use crate::matrix::bits;

/// The sets for the rows of a, or those for its columns: what each must hold, and what it may.
#[derive(Clone)]
struct Sets {
    taken: BoolMat,
    allowed: BoolMat,
}

impl Sets {
    fn new(sets: usize, members: usize) -> Self {
        let taken = BoolMat::blank(sets, members);
        Self { allowed: taken.complement(), taken }
    }
}

/// The zeros of a and the ones of b, by rows or by columns.
struct Lines {
    zeros: BoolMat,
    ones: BoolMat,
}

impl Lines {
    fn take(&self, (line, member): (usize, usize), own: &mut Sets, crossing: &mut Sets) {
        own.taken.set(line, member, true);
        for zero in bits::ones(self.zeros.row_words(line)) {
            bits::subtract(crossing.allowed.row_words_mut(zero), self.ones.row_words(member));
        }
    }
}

enum Step {
    Solved,
    Stuck,
    /// Try row k of b in X_i and column l in Y_j, given as (i, k) and (j, l).
    Try((usize, usize), (usize, usize)),
}

/// For nonzero cores a and b: the sets X_i as the rows of a matrix, if a ≤_J b.
pub(crate) fn search(a: &BoolMat, b: &BoolMat, meter: &mut Meter) -> Result<Option<BoolMat>, Stopped> {
    let rows = Lines { zeros: a.complement(), ones: b.clone() };
    let columns = Lines { zeros: rows.zeros.transpose(), ones: b.transpose() };
    // A 1 that is also in a smaller row or column comes for free, once that line's set is added to this one's.
    let inherited =
        (a.rows_below() * a).zip_words(&(a * &a.transpose().rows_below().transpose()), |r, c| r | c);
    let needed = a.zip_words(&inherited, |own, inherited| own & !inherited);
    let mut states = vec![(Sets::new(a.rows(), b.rows()), Sets::new(a.columns(), b.columns()))];
    while let Some((mut x, mut y)) = states.pop() {
        meter.spend(steps(128 + 64 * (x.taken.words().len() + y.taken.words().len()).saturating_sub(24)))?;
        match next_step(&needed, &rows.ones, &columns.ones, (&x, &y), meter)? {
            Step::Solved => return Ok(Some(a.left_quotient(a) * x.taken)),
            Step::Stuck => {}
            // Three cases that exclude each other: without the row, with it but not the column, with both.
            Step::Try(row, column) => {
                if !x.taken[(row.0, row.1)] {
                    let mut without = x.clone();
                    without.allowed.set(row.0, row.1, false);
                    states.push((without, y.clone()));
                    rows.take(row, &mut x, &mut y);
                }
                if !y.taken[(column.0, column.1)] {
                    let mut without = y.clone();
                    without.allowed.set(column.0, column.1, false);
                    states.push((x.clone(), without));
                    columns.take(column, &mut y, &mut x);
                }
                states.push((x, y));
            }
        }
    }
    Ok(None)
}

/// Serves the needed 1 that has the fewest choices left, with the choice that rules out least.
fn next_step(
    needed: &BoolMat,
    b: &BoolMat,
    b_transposed: &BoolMat,
    (x, y): (&Sets, &Sets),
    meter: &mut Meter,
) -> Result<Step, Stopped> {
    let mut tightest = None;
    for (i, j) in needed.ones() {
        if bits::ones(x.taken.row_words(i)).any(|k| bits::meets(b.row_words(k), y.taken.row_words(j))) {
            continue;
        }
        meter.spend(steps(8 * b.words().len()))?;
        let choices_in_row = |k| {
            let words = b.row_words(k).iter().zip(y.allowed.row_words(j));
            words.map(|(ones, allowed)| (ones & allowed).count_ones()).sum::<u32>()
        };
        let choices: u32 = bits::ones(x.allowed.row_words(i)).map(choices_in_row).sum();
        if choices == 0 {
            return Ok(Step::Stuck);
        }
        if tightest.is_none_or(|(fewest, _, _)| choices < fewest) {
            tightest = Some((choices, i, j));
        }
    }
    let Some((choices, i, j)) = tightest else { return Ok(Step::Solved) };
    meter.spend(steps(8 * choices as usize * b.stride()))?;
    let cost = |taken: bool, line: &[u64]| if taken { 0 } else { bits::count(line) };
    let choices = bits::ones(x.allowed.row_words(i))
        .flat_map(|k| bits::ones(b.row_words(k)).filter(|&l| y.allowed[(j, l)]).map(move |l| (k, l)));
    let cheapest = choices.min_by_key(|&(k, l)| {
        cost(x.taken[(i, k)], b.row_words(k)) + cost(y.taken[(j, l)], b_transposed.row_words(l))
    });
    Ok(cheapest.map_or(Step::Stuck, |(k, l)| Step::Try((i, k), (j, l))))
}

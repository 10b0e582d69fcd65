//! The paper's sieves, and slow twins of the fast methods. Each follows its definition, for small sizes only.

use std::fmt;

use jobs::{Control, Digest};
use serde::{Deserialize, Serialize};

use crate::shape::Shape;
use crate::{BoolMat, Error, Shift, limits};

/// Algorithm 1.2: the first element of each class of any equivalence on `0..size`.
///
/// The elements are given by their numbers, and `class_of` is the paper's K. Numbers from `size` on are ignored.
///
/// ```
/// assert_eq!(tori::reference::sieve(10, |x| (x % 3..10).step_by(3))?, [0, 1, 2]);
/// # Ok::<(), tori::Error>(())
/// ```
#[doc(alias = "algorithm_1_2")]
pub fn sieve<C: IntoIterator<Item = usize>>(
    size: usize,
    mut class_of: impl FnMut(usize) -> C,
) -> Result<Vec<usize>, Error> {
    jobs::TooLarge::check("the size of a set to sieve", size, 1 << limits::MAX_SIEVE_CELLS)?;
    let (mut marked, mut kept) = (vec![false; size], Vec::new());
    for element in 0..size {
        if !marked[element] {
            kept.push(element);
            class_of(element)
                .into_iter()
                .filter(|&other| other < size)
                .for_each(|other| marked[other] = true);
        }
    }
    Ok(kept)
}

/// How much of Algorithm 2.3 is repaired.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Repairs {
    /// As printed: step 5 takes the least tuple not yet kept, so every matrix is kept.
    None,
    /// Step 5 takes the least unmarked tuple, but steps 9 and 11 still apply growing powers of the shifts.
    Step5,
    /// Also, steps 9 and 11 apply each shift once. Only this is right.
    #[default]
    Both,
}

/// What Algorithm 2.3 comes to.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sieved {
    /// The paper's N, or `None` if the algorithm never ends.
    #[serde(with = "notation::decimal::option")]
    pub count: Option<u64>,
    /// The tuples kept, in order.
    #[serde(deserialize_with = "crate::io::bounded::tuples")]
    pub representatives: Vec<Vec<u32>>,
}

impl fmt::Display for Sieved {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for tuple in &self.representatives {
            writeln!(f, "<{}>", tuple.iter().map(u32::to_string).collect::<Vec<_>>().join(", "))?;
        }
        match self.count {
            Some(count) => write!(f, "N = {count}"),
            None => f.write_str("never ends: the last tuple stays unmarked, and is chosen again"),
        }
    }
}

/// Algorithm 2.3: the sieve on tuples of rows, with a flag for each of the 2^(mn) matrices.
///
/// A step of the budget is one tuple kept.
///
/// ```
/// # use tori::{Control, reference::{Repairs, tuple_sieve}};
/// assert_eq!(tuple_sieve(3, 3, Repairs::Both, &Control::new())?.count, Some(64));
/// assert_eq!(tuple_sieve(3, 3, Repairs::None, &Control::new())?.count, Some(512));
/// # Ok::<(), tori::Error>(())
/// ```
#[doc(alias = "algorithm_2_3")]
pub fn tuple_sieve(
    rows: usize,
    columns: usize,
    repairs: Repairs,
    control: &Control,
) -> Result<Sieved, Error> {
    let most =
        if repairs == Repairs::Both { limits::MAX_TUPLE_SIEVE_CELLS } else { limits::MAX_MISPRINT_CELLS };
    let cells = Shape::within(rows, columns, most, "in Algorithm 2.3")?.cells();
    let xi = |row: &mut u32| *row = (*row % 2) << (columns - 1) | (*row / 2);
    let power = |step: usize| if repairs == Repairs::Both { 1 } else { step };
    let (mut marked, mut representatives) = (vec![false; 1 << cells], Vec::new());
    let mut meter = control.meter();
    // As printed the loop also runs to the last tuple, since only that tuple marks itself.
    for chosen in 0..marked.len() {
        if marked[chosen] && repairs != Repairs::None {
            continue;
        }
        meter.tick()?;
        let mut tuple: Vec<u32> =
            (0..rows).rev().map(|row| (chosen >> (row * columns)) as u32 % (1 << columns)).collect();
        representatives.push(tuple.clone());
        for i in 1..=rows {
            tuple.rotate_right(power(i));
            for j in 1..=columns {
                (0..power(j)).for_each(|_| tuple.iter_mut().for_each(xi));
                marked[tuple.iter().fold(0, |index, &row| index << columns | row as usize)] = true;
            }
        }
        if !marked[chosen] && repairs != Repairs::None {
            return Ok(Sieved { count: None, representatives });
        }
    }
    Ok(Sieved { count: Some(representatives.len() as u64), representatives })
}

/// The repaired sieve at its fastest, on packed words with one bit for each matrix. Gives the listing's digest.
///
/// A step of the budget is one class.
pub fn word_sieve(rows: usize, columns: usize, control: &Control) -> Result<Digest, Error> {
    let cells = Shape::within(rows, columns, limits::MAX_SIEVE_CELLS, "in the sieve")?.cells();
    let all = (1u64 << cells) - 1;
    let last_column = all / ((1 << columns) - 1);
    let mut marked = vec![0u64; (1usize << cells).div_ceil(64)];
    marked[0] = !(u64::MAX >> 64usize.saturating_sub(1 << cells));
    let (mut digest, mut meter) = (Digest::default(), control.meter());
    for block in 0..marked.len() {
        let before = digest.count();
        while marked[block] != u64::MAX {
            let mut word = 64 * block as u64 + u64::from(marked[block].trailing_ones());
            digest += Digest::new(1, word);
            for _ in 0..rows {
                word = (word >> columns | word << (cells - columns)) & all;
                for _ in 0..columns {
                    word = (word & !last_column) >> 1 | (word & last_column) << (columns - 1);
                    marked[word as usize / 64] |= 1 << (word % 64);
                }
            }
        }
        meter.spend((digest.count() - before) as u64)?;
    }
    Ok(digest)
}

/// The least shift of a matrix and the least witness, by trying all mn shifts cell by cell.
pub fn least_of_all_shifts(matrix: &BoolMat) -> Result<(BoolMat, Shift), Error> {
    let Shape { rows, columns } =
        Shape::within(matrix.rows(), matrix.columns(), 1 << 16, "for trying all shifts")?;
    let places = || (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
    let entry = |(down, right), (row, column)| {
        matrix[((row + rows - down) % rows, (column + columns - right) % columns)]
    };
    let cells = |shift| places().map(move |place| entry(shift, place));
    let best = places().min_by(|&a, &b| cells(a).cmp(cells(b))).unwrap_or_default();
    Ok((BoolMat::from_fn(rows, columns, |row, column| entry(best, (row, column)))?, best.into()))
}

//! The place of a class in the listing, found without listing.
//!
//! The matrices all of whose shifts are at least a word X make up the classes from X on, so Burnside's lemma
//! counts those classes. Such matrices are the closed walks of an automaton that reads rows, and whose state is
//! the longest run of last rows that is a column rotation of the first rows of X.

use std::collections::BTreeMap;
use std::ops::{AddAssign, Mul};

use jobs::{Control, TooLarge};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use super::cube::Cube;
use crate::shape::Shape;
use crate::{Error, Selection, limits};

/// Up to here the sum in Burnside's lemma fits 128 bits.
const SMALL_CELLS: usize = 120;

#[derive(Debug)]
pub(crate) struct Ranker {
    shape: Shape,
    total: BigUint,
    /// For each period of the rows, the shifts whose fixed matrices have rows of that period.
    shifts: BTreeMap<usize, Vec<Twist>>,
}

/// `many` shifts, each of which fixes the matrices whose row i + `rows` is row i rotated by `turn`.
#[derive(Debug)]
struct Twist {
    rows: usize,
    turn: usize,
    many: u64,
}

impl Ranker {
    pub(crate) fn new(shape: Shape) -> Result<Self, Error> {
        let shape = Shape::within(shape.rows, shape.columns, limits::MAX_RANK_CELLS, "for ranks")?;
        // One row and one column have the same words and the same classes.
        let shape = if shape.rows == 1 { Shape { rows: shape.columns, columns: 1 } } else { shape };
        let Shape { rows, columns } = shape;
        TooLarge::check("the number of columns for ranks", columns, limits::MAX_RANK_COLUMNS)?;
        let mut tally = BTreeMap::new();
        for down in 0..rows {
            let block = down.gcd(&rows);
            let times = (0..rows).find(|times| times * down % rows == block % rows).unwrap_or(0);
            for right in 0..columns {
                let period = columns.gcd(&(right * (rows / block)));
                *tally.entry((period, block, times * right % period)).or_insert(0) += 1;
            }
        }
        let mut shifts = BTreeMap::<_, Vec<_>>::new();
        for ((period, rows, turn), many) in tally {
            shifts.entry(period).or_default().push(Twist { rows, turn, many });
        }
        Ok(Self { shape, total: crate::count(rows, columns, &Selection::new(), &Control::new())?, shifts })
    }

    pub(crate) fn total(&self) -> &BigUint {
        &self.total
    }

    /// The number of representatives less than `word`.
    pub(crate) fn rank(&self, word: &BigUint) -> BigUint {
        let automaton = Automaton::new(self.shape, word);
        let fixed = match self.shape.cells() <= SMALL_CELLS {
            true => self.fixed::<u128>(&automaton).into(),
            false => self.fixed::<BigUint>(&automaton),
        };
        let (classes, rest) = fixed.div_rem(&self.shape.cells().into());
        assert!(rest.is_zero(), "Burnside's average is an integer");
        &self.total - classes
    }

    /// The representative of this rank, which is the greatest word whose rank is no more.
    pub(crate) fn unrank(&self, rank: &BigUint, control: &Control) -> Result<BigUint, Error> {
        if *rank >= self.total {
            return Err(Error::NoSuchRank { total: self.total.clone() });
        }
        let mut word = BigUint::zero();
        for bit in (0..self.shape.cells() as u64).rev() {
            control.check()?;
            word.set_bit(bit, true);
            word.set_bit(bit, self.rank(&word) <= *rank);
        }
        Ok(word)
    }

    /// Pairs of a shift and a matrix that it fixes and that the automaton accepts.
    fn fixed<T>(&self, automaton: &Automaton) -> T
    where
        T: Clone + Zero + From<u64> + AddAssign + Mul<Output = T>,
    {
        let mut total = T::zero();
        let (mut walks, mut longer) =
            (vec![T::zero(); automaton.states()], vec![T::zero(); automaton.states()]);
        for (&period, twists) in &self.shifts {
            let arcs = automaton.arcs(period);
            // A closed walk reads all the rows of its states, so they have the period too.
            let starts =
                (0..self.shape.rows).filter(|&length| period.is_multiple_of(automaton.periods[length]));
            let steps = twists.iter().map(|twist| twist.rows).max().unwrap_or(0);
            // The rotations of a state start equally many walks.
            for start in starts {
                walks.fill(T::zero());
                walks[automaton.state(start, 0)] = T::from(automaton.periods[start] as u64);
                for step in 1..=steps {
                    for (count, arcs) in walks.iter_mut().zip(&arcs).filter(|(count, _)| !count.is_zero()) {
                        for &(target, rows) in arcs {
                            longer[target] +=
                                if rows == 1 { count.clone() } else { count.clone() * rows.into() };
                        }
                        count.set_zero();
                    }
                    std::mem::swap(&mut walks, &mut longer);
                    for twist in twists.iter().filter(|twist| twist.rows == step) {
                        total += walks[automaton.state(start, twist.turn)].clone() * twist.many.into();
                    }
                }
            }
        }
        total
    }
}

/// The state (l, j) is the first l rows of X, rotated left by j. Only the states (l, 0) are stored.
struct Automaton {
    columns: usize,
    /// For each l, the least rotation that fixes the first l rows.
    periods: Vec<usize>,
    /// For each l, the number of the state (l, 0), and last the number of states.
    numbers: Vec<usize>,
    exits: Vec<Exits>,
}

/// The rows that a state accepts.
struct Exits {
    /// As a bit set.
    accepted: Vec<u64>,
    /// Those that lead to a state (l, j) with l > 0, as (row, l, j).
    ties: Vec<(u32, usize, usize)>,
}

fn rotate_left(row: u32, turn: usize, columns: usize) -> u32 {
    (row << turn | row >> (columns - turn)) & ((1 << columns) - 1)
}

fn contains(set: &[u64], row: u32) -> bool {
    set[row as usize / 64] >> (row % 64) & 1 == 1
}

impl Automaton {
    fn new(Shape { rows: height, columns }: Shape, word: &BigUint) -> Self {
        let bit =
            |row: usize, place: usize| u32::from(word.bit(((height - 1 - row) * columns + place) as u64));
        let rows: Vec<u32> =
            (0..height).map(|row| (0..columns).map(|place| bit(row, place) << place).sum()).collect();
        let rotate = |row, turn| rotate_left(row, turn, columns);
        // Takes out the rows that are less than `bound` after a rotation right by `turn`.
        let restrict = |set: &mut [u64], bound: u32, turn: usize| {
            (0..columns).rev().fold(Cube::ALL, |tied, place| {
                let (own, place) = (bound >> place & 1 == 1, rotate(1 << place, turn));
                if own {
                    tied.with(place, false).remove_from(set);
                }
                tied.with(place, own)
            });
        };
        let mut anywhere =
            vec![u64::MAX >> 64usize.saturating_sub(1 << columns); (1usize << columns).div_ceil(64)];
        (0..columns).for_each(|turn| restrict(&mut anywhere, rows[0], turn));
        let mut automaton = Self { columns, periods: Vec::new(), numbers: vec![0], exits: Vec::new() };
        // Each (l, j) such that the state ends with the first l rows rotated left by j; longest first.
        let mut borders: Vec<(usize, usize)> = Vec::new();
        for length in 0..height {
            let mut accepted = anywhere.clone();
            borders.iter().for_each(|&(border, turn)| restrict(&mut accepted, rows[border], turn));
            borders.extend((0..columns).map(|turn| (0, turn)));
            let period = columns / borders.iter().filter(|border| border.0 == length).count();
            let mut ties: Vec<(u32, usize, usize)> = Vec::with_capacity(borders.len());
            for &(border, turn) in borders.iter().filter(|border| border.0 + 1 < height) {
                let row = rotate(rows[border], turn);
                if contains(&accepted, row) && ties.iter().all(|tie| tie.0 != row) {
                    ties.push((row, border + 1, turn));
                }
            }
            borders.retain_mut(|(border, turn)| {
                *border += 1;
                rotate(rows[*border - 1], *turn) == rows[length]
            });
            automaton.numbers.push(automaton.states() + period);
            automaton.periods.push(period);
            automaton.exits.push(Exits { accepted, ties });
        }
        automaton
    }

    fn states(&self) -> usize {
        self.numbers[self.periods.len()]
    }

    fn state(&self, length: usize, turn: usize) -> usize {
        self.numbers[length] + turn % self.periods[length]
    }

    /// For each state, where the rows with this period lead, and how many of them.
    fn arcs(&self, period: usize) -> Vec<Vec<(usize, u64)>> {
        let repeat = ((1u32 << self.columns) - 1) / ((1 << period) - 1);
        let mut arcs = Vec::with_capacity(self.states());
        for (exits, &turns) in self.exits.iter().zip(&self.periods) {
            let accepted: u64 = match period == self.columns {
                true => exits.accepted.iter().map(|block| u64::from(block.count_ones())).sum(),
                false => {
                    (0..1 << period).filter(|part| contains(&exits.accepted, part * repeat)).count() as u64
                }
            };
            let ties: Vec<_> = exits.ties.iter().filter(|tie| tie.0.is_multiple_of(repeat)).collect();
            let untied = Some((0, accepted - ties.len() as u64)).filter(|&(_, rows)| rows > 0);
            arcs.extend((0..turns).map(|turn| {
                let tied = ties.iter().map(|&&(_, length, more)| (self.state(length, turn + more), 1));
                tied.chain(untied).collect()
            }));
        }
        arcs
    }
}

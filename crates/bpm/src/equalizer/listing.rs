use std::borrow::Cow;
use std::convert::Infallible;

use jobs::{Control, Cursor, Listing, Shard};
use num_bigint::BigUint;

use super::{Dividers, count};
use crate::equalizer::cut::{Cut, Cutter};
use crate::matrix::{Axis, Levels, Sets, table};
use crate::{Bpm, Error};

/// The work that [`Listing::total`] may spend on a count.
const QUICK_COUNT: u64 = 1 << 22;

/// What an equalizer must make equal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum EqualizerKind {
    /// The output partitions along each row.
    Row,
    /// The input partitions down each column.
    Column,
    /// Both.
    #[default]
    TwoSided,
}

/// The equalizers of a matrix, with polynomial delay.
///
/// A two-sided equalizer is a chain of cuts. A chain comes before its extensions, and cuts are compared
/// lexicographically in row-major order. A row equalizer is such a chain for each row, the last row changing
/// fastest; likewise for columns. Shards follow this order but can be uneven.
///
/// The key in a digest starts at 0 and becomes (key + d + 1) · 0x9E3779B97F4A7C15 modulo 2^64 for each divider d,
/// entry by entry, with d = 0 after each entry.
///
/// ```
/// # use bpm::{Bpm, Control, EqualizerKind, Equalizers, Listing};
/// let matrix: Bpm = "(0|0/12|0 0|0|0/0|3|0)".parse()?;
/// let all: Vec<_> = Equalizers::new(&matrix).iter().map(|equalizer| equalizer.to_string()).collect();
/// assert_eq!(all, ["({} {})", "({1} {1})", "({1} {2})"]);
/// assert_eq!(Equalizers::new(&matrix).with_kind(EqualizerKind::Column).count(&Control::new())?, 8u8.into());
/// # Ok::<(), bpm::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Equalizers {
    matrix: Bpm,
    axis: Option<Axis>,
}

impl Equalizers {
    /// The two-sided equalizers of `matrix`.
    #[doc(alias = "equalize")]
    pub fn new(matrix: &Bpm) -> Self {
        Self { matrix: matrix.clone(), axis: None }
    }

    /// Those of another kind.
    #[must_use]
    #[doc(alias = "arbitraryRE", alias = "arbitraryCE")]
    pub fn with_kind(self, kind: EqualizerKind) -> Self {
        let axis = match kind {
            EqualizerKind::Row => Some(Axis::Rows),
            EqualizerKind::Column => Some(Axis::Columns),
            EqualizerKind::TwoSided => None,
        };
        Self { axis, ..self }
    }

    /// The exact number, without listing them.
    ///
    /// Row and column equalizers have a product formula. The two-sided count can take exponential time, so
    /// give it a budget: a step is one unit of [`Bpm::size`] read, or one word of a big integer.
    pub fn count(&self, control: &Control) -> Result<BigUint, Error> {
        let meter = &mut control.meter();
        Ok(match self.axis {
            Some(axis) => count::one_sided(&self.matrix, axis, meter)?,
            None => count::two_sided(&self.matrix, meter)?,
        })
    }

    /// A row's row equalizers are the equalizers of that row with its inputs forgotten.
    fn chains(&self) -> Vec<Chain> {
        let Some(axis) = self.axis else { return vec![Chain::new(self.matrix.clone())] };
        let one_sided = |line: usize| {
            let line = self.matrix.line(axis, line);
            let empty = Sets::new(line.cells().map(|_| []));
            let mut row = Bpm::framed(line.sets(axis).clone(), empty);
            line.cells().for_each(|cell| {
                row.push(cell.length, [].into_iter(), axis.pick(cell.outputs, cell.inputs).iter().copied())
            });
            Chain::new(row)
        };
        (0..self.matrix.sets(axis).len()).map(one_sided).collect()
    }
}

/// A chain of cuts of one matrix, after a first member of zeros.
#[derive(Clone, Debug)]
struct Chain {
    cutter: Cutter<'static>,
    cuts: Vec<Cut>,
}

impl Chain {
    fn new(matrix: Bpm) -> Self {
        Self {
            cuts: vec![vec![0; matrix.rows() * matrix.columns()]],
            cutter: Cutter::new(Cow::Owned(matrix)),
        }
    }

    fn least_above(&mut self, floor: impl Fn(usize) -> u32) -> Option<Cut> {
        let last = &self.cuts[self.cuts.len() - 1];
        self.cutter.least(|cell| floor(cell).max(last[cell] + 1)).map(<[u32]>::to_vec)
    }

    /// Moves to the next chain; at the end, back to the empty one with the answer false.
    fn step(&mut self) -> bool {
        match self.least_above(|_| 0) {
            Some(cut) => self.cuts.push(cut),
            None => return self.cuts.len() > 1 && self.cuts.pop().is_some_and(|cut| self.step_past(cut)),
        }
        true
    }

    /// Moves to the first chain after all that continue this one with `cut`.
    fn step_past(&mut self, mut cut: Cut) -> bool {
        loop {
            let last = &self.cuts[self.cuts.len() - 1];
            let Ok(next) =
                self.cutter.following(&cut, last, |cell| cut[cell] + 1, |_| Ok::<_, Infallible>(()));
            if let Some(next) = next {
                self.cuts.push(next);
                return true;
            }
            if self.cuts.len() == 1 {
                return false;
            }
            cut = self.cuts.remove(self.cuts.len() - 1);
        }
    }

    /// Moves from the empty chain to the one at the fraction `index / count` of the line; false past the end.
    ///
    /// The fraction's digits spell a chain, each choosing among the dividers that its entry has left. The first
    /// of its members that is no cut is rounded up, so the chain reached never decreases as the fraction grows.
    fn seek(&mut self, index: u64, count: u64) -> bool {
        let (mut rest, count) = (u128::from(index), u128::from(count));
        while 0 < rest && rest < count && self.least_above(|_| 0).is_some() {
            let digit = |(entry, last): (Levels<'_>, &u32)| {
                let scaled = rest * u128::from(entry.length - 1 - last);
                rest = scaled % count;
                last + 1 + (scaled / count) as u32
            };
            let spelt: Cut =
                self.cutter.matrix().cells().zip(&self.cuts[self.cuts.len() - 1]).map(digit).collect();
            if self.least_above(|cell| spelt[cell]).is_none_or(|cut| cut != spelt) {
                return self.step_past(spelt);
            }
            self.cuts.push(spelt);
        }
        rest < count
    }
}

/// A place in [`Equalizers`].
#[derive(Clone, Debug)]
pub struct EqualizerCursor {
    chains: Vec<Chain>,
    axis: Option<Axis>,
    shape: (usize, usize),
    /// The chain that shards divide: the first that is not always empty.
    leading: usize,
    /// Its value where the next shard starts.
    end: Option<Vec<Cut>>,
    more: bool,
}

impl Cursor for EqualizerCursor {
    type Item = Dividers;

    fn advance(&mut self, mut visit: impl FnMut(Dividers)) -> bool {
        if !self.more || self.end.as_ref() == Some(&self.chains[self.leading].cuts) {
            return false;
        }
        let (rows, columns) = self.shape;
        visit(Dividers(table(rows, columns, |row, column| {
            let (chain, cell) =
                self.axis.map_or((0, row * columns + column), |axis| axis.pick((row, column), (column, row)));
            self.chains[chain].cuts[1..].iter().map(|cut| cut[cell] as usize).collect()
        })));
        self.more = self.chains.iter_mut().rev().any(Chain::step);
        self.more
    }
}

impl Listing for Equalizers {
    type Item = Dividers;
    type Cursor = EqualizerCursor;

    fn total(&self) -> Option<BigUint> {
        self.count(&Control::new().with_budget(QUICK_COUNT)).ok()
    }

    fn cursor(&self, shard: Shard) -> EqualizerCursor {
        let mut chains = self.chains();
        let leading = chains.iter_mut().position(|chain| chain.least_above(|_| 0).is_some()).unwrap_or(0);
        let mut next = chains[leading].clone();
        let end = next.seek(shard.index() + 1, shard.count()).then_some(next.cuts);
        let more = chains[leading].seek(shard.index(), shard.count());
        EqualizerCursor {
            chains,
            axis: self.axis,
            shape: (self.matrix.rows(), self.matrix.columns()),
            leading,
            end,
            more,
        }
    }

    fn key(&self, dividers: &Dividers) -> u64 {
        let digits = dividers.cells().flat_map(|kept| kept.iter().chain(&[0]));
        digits.fold(0, |key: u64, &divider| {
            key.wrapping_add(divider as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        })
    }

    fn grain(&self) -> u64 {
        64
    }
}

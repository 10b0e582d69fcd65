//! The elements of a group, sorted by how they permute rows, columns and cells.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Pow, Zero};
use primitives::{binomial, binomials};

use super::arithmetic::orders;
use crate::Symmetry;
use crate::shape::Shape;

/// The cycle type of a rotation or a reflection of the rows, or of the columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Lines {
    /// Lines that a reflection keeps in place.
    pub(super) fixed: usize,
    /// The other cycles, which all have one length.
    pub(super) cycles: usize,
    pub(super) length: usize,
}

impl Lines {
    /// The type of x -> `first` + x, or of x -> `first` - x if it `reflects`, on `size` lines.
    fn of(size: usize, reflects: bool, first: usize) -> Self {
        if reflects {
            let fixed = if size % 2 == 1 { 1 } else { 2 - 2 * (first % 2) };
            Self { fixed, cycles: (size - fixed) / 2, length: 2 }
        } else {
            let cycles = size.gcd(&first);
            Self { fixed: 0, cycles, length: size / cycles }
        }
    }

    /// Each type among the `size` rotations or reflections, with how many have it.
    fn all(size: usize, reflects: bool) -> Vec<(Self, usize)> {
        match (reflects, size % 2) {
            (false, _) => {
                orders(size).map(|(order, many)| (Self::of(size, false, size / order), many)).collect()
            }
            (true, 1) => vec![(Self::of(size, true, 0), size)],
            (true, _) => vec![(Self::of(size, true, 0), size / 2), (Self::of(size, true, 1), size / 2)],
        }
    }

    pub(super) fn orbits(self) -> usize {
        self.fixed + self.cycles
    }

    /// Pairs of a length and a number of cycles.
    pub(super) fn lengths(self) -> impl Iterator<Item = (usize, usize)> + Clone {
        [(1, self.fixed), (self.length, self.cycles)].into_iter().filter(|&(_, many)| many > 0)
    }

    pub(super) fn without(self, part: Self) -> Self {
        Self { fixed: self.fixed - part.fixed, cycles: self.cycles - part.cycles, ..self }
    }

    /// Each type of a union of cycles, with how many unions have it. A part comes before any that holds it.
    pub(super) fn parts(self) -> impl Iterator<Item = (Self, BigUint)> {
        binomials(self.fixed).enumerate().flat_map(move |(fixed, ways)| {
            let part = move |(cycles, more)| (Self { fixed, cycles, ..self }, &ways * more);
            binomials(self.cycles).enumerate().map(part)
        })
    }
}

/// How an element of a group permutes the lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Motion {
    /// Rows go to rows, and columns to columns.
    Straight { rows: Lines, columns: Lines },
    /// Rows and columns are exchanged; the square of the element permutes the rows like this.
    Crossed(Lines),
}

impl Motion {
    /// The motion that puts at (i, j) what `symmetry` puts at (i + `down`, j + `right`).
    pub(crate) fn of(shape: Shape, symmetry: Symmetry, down: usize, right: usize) -> Self {
        let source = |(row, column)| {
            symmetry.source(shape, (row + down) % shape.rows, (column + right) % shape.columns)
        };
        let (flips_rows, flips_columns) = (symmetry.flips_rows(), symmetry.flips_columns());
        let first = source((0, 0));
        if symmetry.transposes() {
            Self::Crossed(Lines::of(shape.rows, flips_rows != flips_columns, source(first).0))
        } else {
            let rows = Lines::of(shape.rows, flips_rows, first.0);
            Self::Straight { rows, columns: Lines::of(shape.columns, flips_columns, first.1) }
        }
    }

    /// Each motion among the products of `symmetry` with the shifts, with how many have it.
    pub(crate) fn all(shape: Shape, symmetry: Symmetry) -> Vec<(Self, usize)> {
        let (flips_rows, flips_columns) = (symmetry.flips_rows(), symmetry.flips_columns());
        if symmetry.transposes() {
            let squares = Lines::all(shape.rows, flips_rows != flips_columns).into_iter();
            return squares.map(|(lines, many)| (Self::Crossed(lines), many * shape.rows)).collect();
        }
        let across = Lines::all(shape.columns, flips_columns);
        let pairs = Lines::all(shape.rows, flips_rows).into_iter().flat_map(|(rows, many)| {
            across.iter().map(move |&(columns, more)| (Self::Straight { rows, columns }, many * more))
        });
        pairs.collect()
    }

    /// The cycles of the cells.
    pub(crate) fn cells(self) -> Cycles {
        let mut cycles = Cycles::default();
        match self {
            Self::Straight { rows, columns } => {
                for (a, many) in rows.lengths() {
                    columns.lengths().for_each(|(b, more)| cycles.add(a.lcm(&b), many * more * a.gcd(&b)));
                }
            }
            // Two cycles of lines cross in two blocks, which change places. A cycle crosses itself in one block,
            // where a cycle of cells has half the usual length only if that half is odd.
            Self::Crossed(lines) => {
                for (a, many) in lines.lengths() {
                    cycles.add(a, many * (a % 2));
                    cycles.add(2 * a, many * (a / 2) + many * (many - 1) / 2 * a);
                }
                cycles.add(2 * lines.length, lines.fixed * lines.cycles);
            }
        }
        cycles
    }
}

/// A number of cycles of cells for each length.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cycles(BTreeMap<usize, usize>);

impl Cycles {
    pub(super) fn uniform(length: usize, many: usize) -> Self {
        Self([(length, many)].into())
    }

    fn add(&mut self, length: usize, many: usize) {
        if many > 0 {
            *self.0.entry(length).or_default() += many;
        }
    }

    /// The number of cycles that can be coloured freely, or `None` if one has no colouring at all.
    ///
    /// Under complement a cycle of odd length must take the middle colour, which only an odd number of
    /// colours has.
    pub(crate) fn free(&self, colours: u64, complements: bool) -> Option<usize> {
        self.0.iter().try_fold(0, |free, (length, many)| match complements && length % 2 == 1 {
            true => (colours % 2 == 1).then_some(free),
            false => Some(free + many),
        })
    }

    /// The number of fixed matrices.
    pub(crate) fn colourings(&self, colours: u64, complements: bool) -> BigUint {
        self.free(colours, complements).map_or_else(BigUint::zero, |free| match colours {
            2 => BigUint::one() << free,
            _ => BigUint::from(colours).pow(free),
        })
    }

    /// The number of unions of cycles that have `size` cells: a coefficient of the product of all 1 + x^length.
    pub(super) fn unions(&self, size: usize) -> BigUint {
        let mut factors: Vec<_> = self.0.iter().map(|(&length, &many)| (length, many)).collect();
        factors.sort_by_key(|&(_, many)| many);
        let Some((length, many)) = factors.pop() else { return u8::from(size == 0).into() };
        // The cycles of the other lengths are few, so their product can be written out.
        let mut others = BTreeMap::from([(0, BigUint::one())]);
        for (length, many) in factors {
            for (cells, ways) in std::mem::take(&mut others) {
                for (cells, more) in (cells..=size).step_by(length).zip(binomials(many)) {
                    *others.entry(cells).or_default() += &ways * more;
                }
            }
        }
        let mut total = BigUint::zero();
        let mut last: Option<(usize, BigUint)> = None;
        for (cells, ways) in others.iter().rev() {
            let (wanted, rest) = (size - cells).div_rem(&length);
            if rest == 0 && wanted <= many {
                let (chosen, value) = last.unwrap_or_else(|| (wanted, binomial(many, wanted)));
                let value = (chosen..wanted).fold(value, |value, index| value * (many - index) / (index + 1));
                total += ways * &value;
                last = Some((wanted, value));
            }
        }
        total
    }
}

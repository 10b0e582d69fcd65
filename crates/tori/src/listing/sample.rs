use jobs::random;
use num_bigint::BigUint;
use rand::Rng;

use crate::count::cycles::Motion;
use crate::shape::Shape;
use crate::{BoolMat, Error, Family, Selection, Symmetry, limits};

/// Draws classes uniformly, at any size and under any group (Dixon and Wilf).
///
/// It draws a pair of an element of the group and a matrix that the element fixes. Every class lies in equally
/// many such pairs; the class of a random matrix, in contrast, is seldom a small one. Aperiodic matrices, weaves
/// and fabrics are drawn by drawing again until one comes.
///
/// ```
/// # use tori::{Group, Sampler, Selection};
/// let matrix = Sampler::new(30, 40, &Selection::new())?.sample(&mut tori::jobs::random::seeded(1))?;
/// assert_eq!(tori::canonical(&matrix, Group::SHIFTS)?.canonical, matrix);
/// # Ok::<(), tori::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sampler {
    shape: Shape,
    selection: Selection,
    /// The most cycles first.
    kinds: Vec<Kind>,
}

/// `many` elements of the group, each of which fixes 2^`cycles` matrices.
#[derive(Clone, Copy, Debug)]
struct Kind {
    symmetry: Symmetry,
    motion: Motion,
    many: usize,
    cycles: usize,
}

impl Sampler {
    /// A sampler of the classes in a selection: two colours, any group, and all matrices or the aperiodic ones,
    /// the weaves or the fabrics.
    pub fn new(rows: usize, columns: usize, selection: &Selection) -> Result<Self, Error> {
        let shape = Shape::new(rows, columns)?;
        selection.check(shape)?;
        let common =
            matches!(selection.family, Family::All | Family::Aperiodic | Family::Weaves | Family::Fabrics);
        if !common || selection.colours != 2 || selection.ones.is_some() {
            return Err(Error::Unsupported(
                "samples are drawn from all binary matrices, the aperiodic ones, the weaves or the fabrics, \
                 with any number of ones",
            ));
        }
        if selection.family.is_woven() && rows.min(columns) == 1 {
            return Err(Error::Unsupported("there is no weave with one row or one column"));
        }
        let kinds = selection.symmetry.symmetries().flat_map(|symmetry| {
            Motion::all(shape, symmetry).into_iter().filter_map(move |(motion, many)| {
                Some(Kind { symmetry, motion, many, cycles: motion.cells().free(2, symmetry.complements())? })
            })
        });
        let mut kinds: Vec<_> = kinds.collect();
        kinds.sort_by_key(|kind| std::cmp::Reverse(kind.cycles));
        Ok(Self { shape, selection: *selection, kinds })
    }

    /// The least matrix of a class drawn uniformly. Linear in the number of cells.
    ///
    /// Fails if [`limits::MAX_REJECTED_CELLS`] cells are drawn in vain, as for the weaves of 2 x 40.
    pub fn sample(&self, rng: &mut (impl Rng + ?Sized)) -> Result<BoolMat, Error> {
        let attempts = (limits::MAX_REJECTED_CELLS / self.shape.cells().max(64)).max(1);
        for _ in 0..attempts {
            let matrix = self.fixed_matrix(self.kind(rng), rng)?;
            if self.selection.family.contains(&matrix)? {
                return Ok(crate::canonical(&matrix, self.selection.symmetry)?.canonical);
            }
        }
        Err(Error::Unsupported("the family is too rare in this shape to be sampled: list it instead"))
    }

    /// A kind, with a chance in proportion to `many` * 2^`cycles`, without numbers of that size.
    ///
    /// A kind is proposed with its weight rounded up to a multiple of 2^-64 of the greatest power, and kept if
    /// fair coins make up for the rounding.
    fn kind(&self, rng: &mut (impl Rng + ?Sized)) -> Kind {
        let deficit = |kind: &Kind| self.kinds[0].cycles - kind.cycles;
        let weight = |kind: &Kind| (kind.many as u128) << 64usize.saturating_sub(deficit(kind));
        loop {
            let mut ticket = below(rng, self.kinds.iter().map(weight).sum());
            let proposed = self
                .kinds
                .iter()
                .find(|kind| ticket.checked_sub(weight(kind)).map(|rest| ticket = rest).is_none());
            if let Some(kind) = proposed.filter(|kind| (64..deficit(kind)).all(|_| rng.next_u32() & 1 == 0)) {
                return *kind;
            }
        }
    }

    /// A uniform matrix among those that a uniform element of this kind fixes.
    fn fixed_matrix(&self, kind: Kind, rng: &mut (impl Rng + ?Sized)) -> Result<BoolMat, Error> {
        let Shape { rows, columns } = self.shape;
        let stride = columns.div_ceil(64);
        let mut words: Vec<u64> = (0..rows * stride).map(|_| rng.next_u64()).collect();
        words.chunks_exact_mut(stride).for_each(|row| row[stride - 1] &= u64::MAX << (64 * stride - columns));
        let mut matrix = BoolMat::from_words(rows, columns, words)?;
        if kind.cycles == self.shape.cells() {
            return Ok(matrix);
        }
        let (down, right) = loop {
            let (down, right) = (below(rng, rows as u128) as usize, below(rng, columns as u128) as usize);
            if Motion::of(self.shape, kind.symmetry, down, right) == kind.motion {
                break (down, right);
            }
        };
        let mut done = BoolMat::zero(rows, columns)?;
        for (mut row, mut column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
            let mut entry = matrix[(row, column)];
            while !done[(row, column)] {
                done.set(row, column, true);
                matrix.set(row, column, entry);
                entry ^= kind.symmetry.complements();
                (row, column) =
                    kind.symmetry.source(self.shape, (row + down) % rows, (column + right) % columns);
            }
        }
        Ok(matrix)
    }
}

fn below(rng: &mut (impl Rng + ?Sized), bound: u128) -> u128 {
    let drawn = random::below(rng, &BigUint::from(bound)).and_then(|number| number.try_into().ok());
    drawn.expect("the bound is positive, and the number is less")
}

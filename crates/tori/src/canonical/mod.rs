//! Canonical forms, stabilisers and equivalence.

mod least;
mod orbit;

use std::cmp::Ordering;
use std::fmt;

use serde::{Deserialize, Serialize};

pub(crate) use self::least::{Lattice, least_shift};
pub use self::orbit::{Orbit, OrbitCursor};
use crate::shape::Shape;
use crate::{BoolMat, Error, Group, Shift, Symmetry};

/// The least matrix of a class, and how to get it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Canonical {
    /// The least matrix of the class.
    pub canonical: BoolMat,
    /// The symmetry to apply first: the first in the group that serves.
    pub symmetry: Symmetry,
    /// The least shift that then gives the least matrix.
    pub witness: Shift,
    /// The number of matrices in the class.
    pub orbit_size: u64,
    /// The number of pairs of a symmetry and a shift that fix the matrix.
    pub stabiliser_order: u64,
}

fn describe(symmetry: Symmetry, shift: Shift) -> String {
    let first = if symmetry == Symmetry::IDENTITY { String::new() } else { format!("{symmetry}, then ") };
    format!("{first}{} down, {} right", shift.down, shift.right)
}

/// The matrix, and under it a comment on how it was found, so that the whole reads back as the matrix.
impl fmt::Display for Canonical {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { canonical, symmetry, witness, orbit_size, .. } = self;
        write!(f, "{canonical}\n# by {}; orbit size {orbit_size}", describe(*symmetry, *witness))
    }
}

/// The least image of a matrix under a group.
///
/// For m x n it takes O(m^2 + mn log n) for each symmetry of the group, and nearly always a few steps for each
/// word of 64 cells. Fails if the group transposes and the matrix is not square.
///
/// ```
/// # use tori::{Group, Shift};
/// let form = tori::canonical(&"1011/0010/1110".parse()?, Group::SHIFTS)?;
/// assert_eq!((form.canonical.to_string().as_str(), form.witness), ("0001/0111/1101", Shift::new(2, 1)));
/// # Ok::<(), tori::Error>(())
/// ```
pub fn canonical(matrix: &BoolMat, group: Group) -> Result<Canonical, Error> {
    let shape = Shape::of(matrix)?;
    group.check(shape)?;
    let (mut best, lattice) = under_shifts(matrix)?;
    for symmetry in group.symmetries().skip(1) {
        let (form, _) = under_shifts(&symmetry.apply(matrix))?;
        match form.canonical.cmp(&best.canonical) {
            Ordering::Less => best = Canonical { symmetry, ..form },
            Ordering::Equal => best.stabiliser_order += lattice.order(),
            Ordering::Greater => {}
        }
    }
    best.orbit_size = shape.cells() as u64 * group.symmetries().count() as u64 / best.stabiliser_order;
    Ok(best)
}

pub(crate) fn under_shifts(matrix: &BoolMat) -> Result<(Canonical, Lattice), Error> {
    let (witness, lattice) = least_shift(matrix)?;
    let form = Canonical {
        canonical: witness.apply(matrix),
        symmetry: Symmetry::IDENTITY,
        witness,
        orbit_size: lattice.index(),
        stabiliser_order: lattice.order(),
    };
    Ok((form, lattice))
}

impl Lattice {
    fn index(self) -> u64 {
        (self.height * self.width) as u64
    }

    fn order(self) -> u64 {
        self.shape.cells() as u64 / self.index()
    }

    pub(crate) fn generators(self) -> Vec<Shift> {
        let across = (self.width < self.shape.columns).then_some(Shift::new(0, self.width));
        let down = (self.height < self.shape.rows).then_some(Shift::new(self.height, self.skew));
        across.into_iter().chain(down).collect()
    }
}

/// The shifts that fix a matrix.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stabiliser {
    /// How many there are.
    pub order: u64,
    /// At most two that generate them: the least that moves only columns, and the least that moves rows.
    pub generators: Vec<Shift>,
}

/// The shifts that fix a matrix, as fast as [`canonical`].
///
/// ```
/// # use tori::Shift;
/// assert_eq!(tori::stabiliser(&"1100/0110/0011/1001".parse()?)?.generators, [Shift::new(1, 1)]);
/// # Ok::<(), tori::Error>(())
/// ```
pub fn stabiliser(matrix: &BoolMat) -> Result<Stabiliser, Error> {
    let (_, lattice) = least_shift(matrix)?;
    Ok(Stabiliser { order: lattice.order(), generators: lattice.generators() })
}

/// Whether one matrix is an image of another, and under what.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comparison {
    /// Whether they lie in one class.
    pub equivalent: bool,
    /// The first symmetry of the group that sends the first matrix to a shift of the second.
    pub symmetry: Option<Symmetry>,
    /// The least shift that then gives the second matrix.
    pub shift: Option<Shift>,
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.symmetry.zip(self.shift) {
            Some((symmetry, shift)) => write!(f, "equivalent: {}", describe(symmetry, shift)),
            None => f.write_str("not equivalent"),
        }
    }
}

/// Whether the group takes `from` to `to`, and how. Matrices of different shapes are not equivalent.
///
/// ```
/// # use tori::{Group, Shift};
/// let comparison = tori::compare(&"100/110".parse()?, &"101/001".parse()?, Group::SHIFTS)?;
/// assert_eq!(comparison.shift, Some(Shift::new(1, 2)));
/// # Ok::<(), tori::Error>(())
/// ```
pub fn compare(from: &BoolMat, to: &BoolMat, group: Group) -> Result<Comparison, Error> {
    let shape = Shape::of(from)?;
    group.check(shape)?;
    let (target, lattice) = under_shifts(to)?;
    for symmetry in group.symmetries().filter(|_| lattice.shape == shape) {
        let (Canonical { canonical, witness, .. }, _) = under_shifts(&symmetry.apply(from))?;
        if canonical == target.canonical {
            let down = witness.down + shape.rows - target.witness.down;
            let shift = lattice.reduce(down, witness.right + shape.columns - target.witness.right);
            return Ok(Comparison { equivalent: true, symmetry: Some(symmetry), shift: Some(shift) });
        }
    }
    Ok(Comparison { equivalent: false, symmetry: None, shift: None })
}

//! The D-class of one matrix: its canonical form and its sizes.

use jobs::{Control, Meter, Stopped};
use num_bigint::BigUint;
use primitives::{binomials, factorial};
use serde::{Deserialize, Serialize};

use super::budget::steps;
use super::canonical::Canonical;
use crate::{BoolMat, Error};

/// A D-class of B_n. [`DClass8`](crate::DClass8) is the same in machine words.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DClass {
    /// Its [canonical member](BoolMat::d_canonical).
    pub canonical: BoolMat,
    /// The row rank of each member.
    pub row_rank: usize,
    /// The column rank of each member.
    pub column_rank: usize,
    /// The size of each member's row space, zero included.
    #[serde(with = "notation::decimal")]
    pub row_space_size: BigUint,
    /// The size of each H-class, which is the order of the Schützenberger group.
    #[serde(rename = "H_size", with = "notation::decimal")]
    pub h_class_size: BigUint,
    /// The number of L-classes.
    #[serde(rename = "L", with = "notation::decimal")]
    pub l_classes: BigUint,
    /// The number of R-classes.
    #[serde(rename = "R", with = "notation::decimal")]
    pub r_classes: BigUint,
    /// The number of members.
    #[serde(with = "notation::decimal")]
    pub size: BigUint,
    /// Whether the members are regular.
    pub regular: bool,
}

/// # The D-class
///
/// These contain graph isomorphism, so they run under the budget. They fail past
/// [`MAX_SEARCH_SIDE`](crate::limits::MAX_SEARCH_SIDE).
impl BoolMat {
    /// The member of the D-class that is the same for all members: the [`core`](Self::core) with its rows and
    /// columns permuted, padded with zeros.
    ///
    /// It is the greatest such list of rows whenever each direct summand of the core is at most 8 x 8. A larger
    /// summand is ordered by colour refinement, since finding the greatest is out of reach there.
    ///
    /// ```
    /// # use boolmat::{BoolMat, Control};
    /// let a: BoolMat = "001/101/110".parse()?;
    /// assert_eq!(a.d_canonical(&Control::new())?.to_string(), "110/101/010");
    /// # Ok::<(), boolmat::Error>(())
    /// ```
    pub fn d_canonical(&self, control: &Control) -> Result<Self, Error> {
        Ok(Canonical::of(self, control)?.padded_like(self))
    }

    /// The size of the H-class: the number of ways to permute the rows and columns of the core onto itself.
    #[doc(alias = "Schützenberger group")]
    pub fn h_class_size(&self, control: &Control) -> Result<BigUint, Error> {
        Ok(Canonical::of(self, control)?.automorphisms)
    }

    /// The canonical form and all sizes of the D-class.
    pub fn d_class(&self, control: &Control) -> Result<DClass, Error> {
        DClass::new(self, &Canonical::of(self, control)?, self.row_space_size(control)?, control)
    }
}

impl DClass {
    pub(crate) fn new(
        member: &BoolMat,
        canonical: &Canonical,
        row_space_size: BigUint,
        control: &Control,
    ) -> Result<Self, Error> {
        let (row_rank, column_rank) = canonical.core.shape();
        let meter = &mut control.meter();
        let l_class_size = spanning_lists(member.rows(), &row_space_size, row_rank, meter)?;
        let r_class_size = spanning_lists(member.columns(), &row_space_size, column_rank, meter)?;
        let l_classes = r_class_size / &canonical.automorphisms;
        Ok(Self {
            canonical: canonical.padded_like(member),
            row_rank,
            column_rank,
            row_space_size,
            h_class_size: canonical.automorphisms.clone(),
            size: &l_class_size * &l_classes,
            r_classes: l_class_size / &canonical.automorphisms,
            l_classes,
            regular: canonical.core.is_regular(),
        })
    }
}

/// The lists of `length` members of a space that hold all `rank` members of its basis, by inclusion and
/// exclusion.
pub(crate) fn spanning_lists(
    length: usize,
    space_size: &BigUint,
    rank: usize,
    meter: &mut Meter,
) -> Result<BigUint, Stopped> {
    if rank == length {
        return Ok(factorial(rank));
    }
    let words = length * space_size.bits() as usize / 64;
    meter.spend(steps(16 * rank * words * words.isqrt()))?;
    let mut sums = [BigUint::ZERO; 2];
    for (missing, ways) in binomials(rank).enumerate() {
        meter.tick()?;
        sums[missing % 2] += ways * (space_size - missing).pow(length as u32);
    }
    let [even, odd] = sums;
    Ok(even - odd)
}

//! Which classes a count or a listing is about.

use std::fmt;
use std::str::FromStr;

use notation::{SyntaxError, quoted};
use serde::{Deserialize, Serialize};

use crate::shape::Shape;
use crate::{BoolMat, Error, Group, Symmetry};

/// A property that the members of a class share.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Family {
    /// Every matrix.
    #[default]
    All,
    /// No shift but the identity fixes the matrix.
    Aperiodic,
    /// No row and no column is constant.
    Weaves,
    /// The cloth hangs together: no set of threads lifts off.
    Fabrics,
    /// One 1 in each row and each column.
    Permutations,
    /// Weaves that `flip_cols` sends to a shift of themselves.
    SelfMirrored,
    /// Weaves that `quarter_turn` sends to a shift of themselves.
    RotationStable,
}

const FAMILIES: [(Family, &str); 7] = [
    (Family::All, "all"),
    (Family::Aperiodic, "aperiodic"),
    (Family::Weaves, "weaves"),
    (Family::Fabrics, "fabrics"),
    (Family::Permutations, "permutations"),
    (Family::SelfMirrored, "self_mirrored"),
    (Family::RotationStable, "rotation_stable"),
];

impl Family {
    /// Whether a matrix has the property.
    pub fn contains(self, matrix: &BoolMat) -> Result<bool, Error> {
        let shape = Shape::of(matrix)?;
        Ok(match self {
            Self::All => true,
            Self::Aperiodic => crate::stabiliser(matrix)?.order == 1,
            Self::Weaves => crate::is_weave(matrix)?,
            Self::Fabrics => crate::hangs_together(matrix)?,
            Self::Permutations => {
                shape.is_square() && crate::weaving::cloth::sums(matrix).iter().flatten().all(|&sum| sum == 1)
            }
            Self::SelfMirrored => crate::is_weave(matrix)? && Symmetry::FLIP_COLUMNS.keeps_class(matrix)?,
            Self::RotationStable => crate::is_weave(matrix)? && Symmetry::QUARTER_TURN.keeps_class(matrix)?,
        })
    }

    /// Whether all members are weaves.
    pub(crate) fn is_woven(self) -> bool {
        matches!(self, Self::Weaves | Self::Fabrics | Self::SelfMirrored | Self::RotationStable)
    }

    /// The symmetry that must keep the class of a member.
    pub(crate) fn kept_by(self) -> Option<Symmetry> {
        match self {
            Self::SelfMirrored => Some(Symmetry::FLIP_COLUMNS),
            Self::RotationStable => Some(Symmetry::QUARTER_TURN),
            _ => None,
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        FAMILIES.iter().filter(|(family, _)| family == self).try_for_each(|(_, name)| f.write_str(name))
    }
}

impl FromStr for Family {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let wanted = text
            .trim()
            .trim_start_matches(r"\text")
            .trim_matches(['"', '{', '}'])
            .to_ascii_lowercase()
            .replace('-', "_");
        let found = FAMILIES.iter().find(|(_, name)| *name == wanted);
        found.map(|&(family, _)| family).ok_or_else(|| {
            SyntaxError::new(text, 0..text.len(), format!("{} is not a family of matrices", quoted(text)))
                .with_help(format!("write one of {}", FAMILIES.map(|(_, name)| name).join(", ")))
                .into()
        })
    }
}

/// Which matrices are taken, and under which group. The default is all binary matrices under shifts.
///
/// ```
/// # use tori::{Control, Family, Selection};
/// let weaves = Selection::new().with_family(Family::Weaves).with_symmetry("flip_rows,flip_cols".parse()?);
/// assert_eq!(tori::count(4, 4, &weaves, &Control::new())?.to_string(), "465");
/// # Ok::<(), tori::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Selection {
    /// The number of values that a cell can take.
    pub colours: u64,
    /// The number of cells that hold 1, if it is fixed.
    pub ones: Option<usize>,
    /// The group under which matrices are equivalent.
    pub symmetry: Group,
    /// The property that the matrices have.
    #[serde(rename = "only")]
    pub family: Family,
}

impl Default for Selection {
    fn default() -> Self {
        Self { colours: 2, ones: None, symmetry: Group::SHIFTS, family: Family::All }
    }
}

impl Selection {
    /// All binary matrices under shifts.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lets each cell take `colours` values.
    #[must_use]
    pub fn with_colours(self, colours: u64) -> Self {
        Self { colours, ..self }
    }

    /// Takes only matrices with this many ones.
    #[must_use]
    pub fn with_ones(self, ones: usize) -> Self {
        Self { ones: Some(ones), ..self }
    }

    /// Takes classes under a larger group.
    #[must_use]
    pub fn with_symmetry(self, symmetry: Group) -> Self {
        Self { symmetry, ..self }
    }

    /// Takes only one family.
    #[must_use]
    pub fn with_family(self, family: Family) -> Self {
        Self { family, ..self }
    }

    /// Fails unless the selected matrices of this shape are a union of classes.
    pub(crate) fn check(&self, shape: Shape) -> Result<(), Error> {
        self.check_options()?;
        self.symmetry.check(shape)?;
        match self.family {
            Family::Permutations => shape.require_square("a permutation matrix")?,
            Family::RotationStable => shape.require_square("a rotation-stable weave")?,
            _ => {}
        }
        if self.symmetry.complements()
            && self.ones.is_some_and(|ones| ones.checked_mul(2) != Some(shape.cells()))
        {
            return Err(Error::Unsupported(
                "`complement` changes the number of ones, unless they are half of the cells",
            ));
        }
        Ok(())
    }

    /// The part of [`Self::check`] that holds for every shape or none.
    pub(crate) fn check_options(&self) -> Result<(), Error> {
        let binary_only = self.ones.is_some() || !matches!(self.family, Family::All | Family::Aperiodic);
        Err(Error::Unsupported(if self.colours == 0 {
            "there must be at least one colour"
        } else if self.colours != 2 && binary_only {
            "weaves, permutation matrices and numbers of ones are defined for two colours only"
        } else if self.family == Family::Permutations && self.symmetry.complements() {
            "`complement` does not keep permutation matrices"
        } else if self.family == Family::SelfMirrored && self.symmetry.transposes() {
            "a symmetry that exchanges rows and columns does not keep self-mirrored weaves"
        } else {
            return Ok(());
        }))
    }
}

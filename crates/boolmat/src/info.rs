//! Summaries of one matrix, as both fronts report them.

use jobs::Control;
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::green::budget::{check_searchable, within_budget};
use crate::green::canonical::Canonical;
use crate::{BoolMat, BoolVec, DClass, Error, IndexAndPeriod};

/// What is known of an element of B_n. Most fields are the methods of [`BoolMat`] of the same name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Info {
    /// The n of B_n.
    pub size: usize,
    /// Whether axa = a for some x.
    pub regular: bool,
    /// The size of the row basis.
    pub row_rank: usize,
    /// The size of the column basis.
    pub column_rank: usize,
    /// The size of the row space, or `None` if out of budget.
    #[serde(with = "notation::decimal::option")]
    pub row_space_size: Option<BigUint>,
    /// The least k ≥ 1 for which a^k comes again among the powers.
    pub index: u64,
    /// After how many steps it does.
    #[serde(with = "notation::decimal")]
    pub period: BigUint,
    /// The size of the H-class, or `None` if out of budget.
    #[serde(with = "notation::decimal::option")]
    pub h_class_size: Option<BigUint>,
    /// The size of the D-class, or `None` if out of budget.
    #[serde(with = "notation::decimal::option")]
    pub d_class_size: Option<BigUint>,
    /// The canonical member of the D-class, or `None` if out of budget.
    pub d_canonical: Option<BoolMat>,
    /// A reduced idempotent of the D-class, or `None` if the matrix is not regular.
    pub reduced_idempotent: Option<BoolMat>,
    /// The rest. In JSON its keys stand beside the others.
    #[serde(flatten)]
    pub properties: Properties,
}

macro_rules! properties {
    ($($field:ident: $method:ident),* $(,)?) => {
        /// The answers to the questions of yes or no that take no search.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub struct Properties {
            $(
                #[doc = concat!("See [`BoolMat::", stringify!($method), "`].")]
                pub $field: bool,
            )*
        }

        impl Properties {
            fn of(matrix: &BoolMat) -> Self {
                Self { $($field: matrix.$method()),* }
            }
        }
    };
}

properties! {
    idempotent: is_idempotent,
    reduced: is_reduced,
    row_reduced: is_row_reduced,
    column_reduced: is_column_reduced,
    sorted: is_sorted,
    reflexive: is_reflexive,
    symmetric: is_symmetric,
    antisymmetric: is_antisymmetric,
    transitive: is_transitive,
    preorder: is_preorder,
    partial_order: is_partial_order,
    equivalence: is_equivalence,
    total: is_total,
    onto: is_onto,
    transformation: is_transformation,
    permutation: is_permutation,
    trim: is_trim,
    row_trim: is_row_trim,
    column_trim: is_column_trim,
    hall: is_hall,
}

/// The inverses of a matrix. The first two are `None` unless it is regular.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Inverses {
    /// The greatest x with axa = a.
    #[serde(rename = "greatest_g_inverse")]
    pub greatest_generalized_inverse: Option<BoolMat>,
    /// The greatest x with axa = a and xax = x.
    pub greatest_inverse: Option<BoolMat>,
    /// Whether the transpose is an inverse, and so the one of Moore and Penrose.
    pub has_moore_penrose: bool,
}

/// The row space of a matrix, and how its rows lie in it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SpaceInfo {
    /// The size of the basis.
    pub row_rank: usize,
    /// The basis, greatest first.
    pub row_basis: Vec<BoolVec>,
    /// All members, ascending.
    pub row_space: Vec<BoolVec>,
    /// Whether the nonzero rows ascend, and come before the zero rows.
    pub sorted: bool,
    /// Entry (i, j) is 1 if row i lies inside row j.
    pub inclusions: BoolMat,
}

/// # Summaries
impl BoolMat {
    /// All that is known of the matrix. Each hard question gets the whole budget, and is `None` if that is not
    /// enough.
    ///
    /// Fails unless the matrix is square and within [`MAX_SEARCH_SIDE`](crate::limits::MAX_SEARCH_SIDE).
    pub fn info(&self, control: &Control) -> Result<Info, Error> {
        let size = self.size()?;
        check_searchable(self)?;
        let IndexAndPeriod { index, period } = self.index_and_period(control)?;
        let row_space_size = within_budget(self.row_space_size(control))?;
        let canonical = within_budget(Canonical::of(self, control))?;
        let class = match (&canonical, row_space_size.clone()) {
            (Some(canonical), Some(space)) => within_budget(DClass::new(self, canonical, space, control))?,
            _ => None,
        };
        let reduced_idempotent = self.reduced_idempotent()?;
        Ok(Info {
            size,
            regular: reduced_idempotent.is_some(),
            row_rank: self.row_rank(),
            column_rank: self.column_rank(),
            row_space_size,
            index,
            period,
            d_class_size: class.map(|class| class.size),
            d_canonical: canonical.as_ref().map(|canonical| canonical.padded_like(self)),
            h_class_size: canonical.map(|canonical| canonical.automorphisms),
            reduced_idempotent,
            properties: Properties::of(self),
        })
    }

    /// All kinds of inverse at once.
    pub fn inverses(&self) -> Inverses {
        Inverses {
            greatest_generalized_inverse: self.greatest_generalized_inverse(),
            greatest_inverse: self.greatest_inverse(),
            has_moore_penrose: self.moore_penrose_inverse().is_some(),
        }
    }

    /// The row space with its basis. Fails where [`row_space`](Self::row_space) does.
    pub fn space_info(&self, control: &Control) -> Result<SpaceInfo, Error> {
        let (row_space, row_basis) = (self.row_space(control)?, self.row_basis());
        let inclusions = self.left_quotient(self).transpose();
        Ok(SpaceInfo {
            row_rank: row_basis.len(),
            row_basis,
            row_space,
            sorted: self.is_sorted(),
            inclusions,
        })
    }
}

use std::sync::Arc;

use jobs::{Control, Cursor, Listing, Shard, TooLarge};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};

use super::orderly::Basis;
use super::tree::Walk;
use crate::green::d_class::spanning_lists;
use crate::matrix::packed;
use crate::{BoolMat8, DClass, Error, limits};

/// A D-class of B_n for n ≤ 8: a [`DClass`] in machine words, whose sizes are plain numbers in JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DClass8 {
    /// Its [canonical member](crate::BoolMat::d_canonical).
    pub canonical: BoolMat8,
    /// The row rank of each member.
    pub row_rank: usize,
    /// The column rank of each member.
    pub column_rank: usize,
    /// The size of each member's row space, zero included.
    pub row_space_size: usize,
    /// The size of each H-class.
    #[serde(rename = "H_size")]
    pub h_class_size: u64,
    /// The number of L-classes.
    #[serde(rename = "L")]
    pub l_classes: u64,
    /// The number of R-classes.
    #[serde(rename = "R")]
    pub r_classes: u64,
    /// The number of members.
    pub size: u64,
    /// Whether the members are regular.
    pub regular: bool,
}

impl From<DClass8> for DClass {
    fn from(class: DClass8) -> Self {
        Self {
            canonical: class.canonical.into(),
            row_rank: class.row_rank,
            column_rank: class.column_rank,
            row_space_size: class.row_space_size.into(),
            h_class_size: class.h_class_size.into(),
            l_classes: class.l_classes.into(),
            r_classes: class.r_classes.into(),
            size: class.size.into(),
            regular: class.regular,
        }
    }
}

/// All D-classes of B_n with their sizes, found without generators and without a table of those seen.
///
/// They come by the nonzero rows of their canonical members: greater rows first, but a list before those that
/// continue it. So the zero matrix is first and the identity last. The key of a class in a digest is that of its
/// canonical member, as in [`ReducedIdempotents`](crate::ReducedIdempotents).
///
/// ```
/// # use boolmat::{DClasses, Listing};
/// let sizes: Vec<u64> = DClasses::new(2)?.iter().map(|class| class.size).collect();
/// assert_eq!(sizes, [1, 4, 9, 2]);
/// # Ok::<(), boolmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DClasses {
    size: usize,
    /// The size of an L-class, by the size of its row space and its rank.
    l_class_sizes: Arc<[[u64; 9]]>,
}

impl DClasses {
    /// Those of B_n for n = `size`, which is at most [`limits::MAX_WORD_SIDE`].
    pub fn new(size: usize) -> Result<Self, Error> {
        TooLarge::check("the size of the matrices to classify", size, limits::MAX_WORD_SIDE)?;
        let meter = &mut Control::new().meter();
        let mut sizes = vec![[0; 9]; (1 << size) + 1];
        for rank in 0..=size {
            for (space, sizes) in sizes.iter_mut().enumerate().take((1 << rank) + 1).skip(rank + 1) {
                let lists = spanning_lists(size, &space.into(), rank, meter)?;
                sizes[rank] = lists.to_u64().expect("an L-class is a proper part of B_8");
            }
        }
        Ok(Self { size, l_class_sizes: sizes.into() })
    }

    /// The n of B_n.
    pub fn size(&self) -> usize {
        self.size
    }

    #[inline]
    fn class(&self, basis: &Basis) -> Option<DClass8> {
        let (row_rank, column_rank) = (usize::from(basis.rows), Basis::reduced_columns(basis.word)?);
        let (canonical, row_space_size) = (BoolMat8::wrap(self.size, basis.word), basis.space.len());
        let (sizes, h_class_size) = (&self.l_class_sizes[row_space_size], u64::from(basis.automorphisms));
        let (l_classes, r_classes) = (sizes[column_rank] / h_class_size, sizes[row_rank] / h_class_size);
        let (size, regular) =
            (l_classes * sizes[row_rank], row_rank == column_rank && canonical.is_regular());
        Some(DClass8 {
            canonical,
            row_rank,
            column_rank,
            row_space_size,
            h_class_size,
            l_classes,
            r_classes,
            size,
            regular,
        })
    }
}

impl Listing for DClasses {
    type Item = DClass8;
    type Cursor = DClassCursor;

    fn total(&self) -> Option<BigUint> {
        None
    }

    fn cursor(&self, shard: Shard) -> DClassCursor {
        DClassCursor { listing: self.clone(), walk: Walk::new(vec![(Basis::empty(self.size), 1.0)], shard) }
    }

    fn key(&self, class: &DClass8) -> u64 {
        packed::key(class.canonical.word())
    }

    /// Starting a shard takes a few milliseconds.
    fn grain(&self) -> u64 {
        match self.size {
            ..=6 => 1,
            7 => 48,
            _ => 1 << 15,
        }
    }
}

/// A place in [`DClasses`].
#[derive(Debug)]
pub struct DClassCursor {
    listing: DClasses,
    walk: Walk<Basis>,
}

impl Cursor for DClassCursor {
    type Item = DClass8;

    #[inline]
    fn advance(&mut self, mut visit: impl FnMut(DClass8)) -> bool {
        self.walk.advance(256, |basis| self.listing.class(basis).into_iter().for_each(&mut visit))
    }
}

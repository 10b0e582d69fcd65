//! The egg-box of a D-class.

use jobs::{Control, TooLarge};
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::classes::{Classes, DClass};
use crate::semigroup::limits::MAX_EGG_BOX_CELLS;
use crate::{BoolMat, Error};

/// A D-class as a grid: its rows are R-classes, its columns L-classes, and its cells H-classes.
///
/// The rows are in the order of their least words, and the columns in the order of their first groups.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Unchecked<E>")]
#[non_exhaustive]
pub struct EggBox<E = BoolMat> {
    /// The D-class.
    pub d_class: DClass<E>,
    /// The number of rows.
    pub rows: usize,
    /// The number of columns.
    pub columns: usize,
    /// The cells that are groups, row by row. There are none unless the class is regular.
    pub groups: Vec<GroupCell<E>>,
}

/// An H-class that is a group.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GroupCell<E = BoolMat> {
    /// Its row, from 0.
    pub row: usize,
    /// Its column, from 0.
    pub column: usize,
    /// The identity of the group.
    pub idempotent: E,
}

#[derive(Deserialize)]
struct Unchecked<E> {
    d_class: DClass<E>,
    groups: Vec<GroupCell<E>>,
}

impl<E> TryFrom<Unchecked<E>> for EggBox<E> {
    type Error = Error;

    fn try_from(Unchecked { d_class: class, groups }: Unchecked<E>) -> Result<Self, Error> {
        let [rows, columns] = sides(&class)?;
        let is_inside = groups.iter().all(|cell| cell.row < rows && cell.column < columns);
        if is_inside && groups.is_sorted_by(|a, b| (a.row, a.column) < (b.row, b.column)) {
            return Ok(Self { d_class: class, rows, columns, groups });
        }
        Err(Error::OutOfRange {
            what: "the groups of an egg-box",
            range: "cells of its grid, row by row".into(),
        })
    }
}

/// The numbers of rows and columns, unless the cells are too many.
fn sides<E>(class: &DClass<E>) -> Result<[usize; 2], TooLarge> {
    let sides = [&class.r_classes, &class.l_classes];
    let cells = (sides[0] * sides[1]).max(sides[0].max(sides[1]).clone());
    TooLarge::check("the number of cells in an egg-box", cells, MAX_EGG_BOX_CELLS.into())?;
    Ok(sides.map(|side| side.to_usize().expect("it was checked")))
}

impl<E> EggBox<E> {
    pub(crate) fn new(classes: &dyn Classes<E>, index: u32, control: &Control) -> Result<Self, Error> {
        let class = DClass::new(classes, index);
        let [rows, columns] = sides(&class)?;
        // Each L-class of a regular D-class holds a group.
        let (mut seen, mut groups) = (FxHashMap::default(), Vec::new());
        for (row, r_class) in classes.d_classes().members(index).enumerate().filter(|_| class.regular) {
            control.check()?;
            for idempotent in classes.idempotents(r_class) {
                let known = seen.len();
                let column = *seen.entry(classes.column(&idempotent)).or_insert(known);
                groups.push(GroupCell { row, column, idempotent });
            }
        }
        groups.sort_unstable_by_key(|cell| (cell.row, cell.column));
        Ok(Self { d_class: class, rows, columns, groups })
    }

    /// The rows, with `cell(is_group)` in each cell.
    pub(crate) fn grid<T>(&self, cell: impl Fn(bool) -> T) -> impl Iterator<Item = Vec<T>> {
        let mut groups = self.groups.iter().map(|group| (group.row, group.column)).peekable();
        (0..self.rows).map(move |row| {
            (0..self.columns).map(|column| cell(groups.next_if_eq(&(row, column)).is_some())).collect()
        })
    }
}

//! GAP's `BooleanMat` of the columns, from 1, in which each row has a one.

use std::ops::RangeInclusive;

use super::cells::cell;
use super::nested::Checked;
use super::{Grid, limits};
use crate::SyntaxError;
use crate::lists::Node;
use crate::text::Source;

/// Successor lists describe a square, so their cost is not linear in the text.
const MAX_SUCCESSOR_LISTS: usize = 8192;
/// The most cells in all matrices of a text that are given by successors.
const MAX_SUCCESSOR_CELLS: usize = 1 << 28;

/// The matrix, or `None` for a square of 0 and 1, which GAP reads as it stands.
///
/// `cells` counts the cells of all matrices that were read so.
pub(super) fn read(source: &Source, node: Node, cells: &mut usize) -> Result<Option<Grid>, SyntaxError> {
    let lists = Checked::new(node.iter()?)?;
    let size = lists.len;
    let (mut square, mut positive) = (true, true);
    for list in lists.iter() {
        let mut length = 0;
        for item in list.iter()? {
            let text = item?.text();
            let is_cell = cell(text).is_some();
            (square, positive, length) =
                (square && is_cell, positive && (text == "1" || !is_cell), length + 1);
        }
        square &= length == size;
    }
    if square || !positive {
        return Ok(None);
    }
    if size > MAX_SUCCESSOR_LISTS {
        return Err(
            node.error(format!("{size} lists of successors are above the limit of {MAX_SUCCESSOR_LISTS}"))
        );
    }
    *cells += size * size;
    limits::check(source, node.text(), "cells given by successors", *cells, MAX_SUCCESSOR_CELLS)?;
    let mut grid = Grid { rows: size, columns: size, cells: vec![false; size * size] };
    for (row, list) in lists.iter().enumerate() {
        let mut set = |place: Node, column: usize| {
            if !(1..=size).contains(&column) {
                return Err(place.error(format!("there is no column {column} in a square of side {size}")));
            }
            grid.cells[row * size + column - 1] = true;
            Ok(())
        };
        if let Some((columns, step)) = range(list.text()) {
            columns.step_by(step).try_for_each(|column| set(list, column))?;
            continue;
        }
        for item in list.iter()? {
            let item = item?;
            set(item, item.number()?)?;
        }
    }
    Ok(Some(grid))
}

/// The rising range `[1 .. 4]` or `[1, 3 .. 7]`, and its step.
fn range(list: &str) -> Option<(RangeInclusive<usize>, usize)> {
    let number = |text: &str| text.trim().parse::<usize>().ok();
    let (start, last) = list.strip_prefix('[')?.strip_suffix(']')?.split_once("..")?;
    let last = number(last)?;
    let Some((first, second)) = start.split_once(',') else { return Some((number(start)?..=last, 1)) };
    let first = number(first)?;
    let step = number(second)?.checked_sub(first)?;
    (last.checked_sub(first)?.checked_rem(step)? == 0).then_some((first..=last, step))
}

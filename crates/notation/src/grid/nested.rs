//! Matrices written with brackets.

use super::limits::{self, MAX_MATRICES};
use super::{Grid, add, cell, is_digits, plain};
use crate::lists::{self, Items, Node};
use crate::text::Source;
use crate::{SyntaxError, quoted};

/// Calls whose value is the matrix inside them.
const WRAPPERS: [&str; 9] =
    ["array", "asarray", "matrix", "mat", "booleanmat", "bmat8", "matrixform", "tensor", "list"];
/// Keys under which a JSON object holds its matrix or matrices.
const KEYS: [&str; 5] = ["rows", "matrix", "generators", "drawdown", "canonical"];
/// Successor lists describe a square, so their cost is not linear in the text.
const MAX_SUCCESSOR_LISTS: usize = 8192;
/// The most cells in all matrices of a text that are given by successors.
const MAX_SUCCESSOR_CELLS: usize = 1 << 28;

/// The items of a list, free of syntax errors. Only the first few are kept, and the rest are found again.
struct Checked<'a> {
    head: Vec<Node<'a>>,
    tail: Items<'a>,
    len: usize,
    has_key: bool,
}

impl<'a> Checked<'a> {
    const KEPT: usize = 4096;

    fn new(mut tail: Items<'a>) -> Result<Self, SyntaxError> {
        let head: Vec<_> = tail.by_ref().take(Self::KEPT).collect::<Result<_, _>>()?;
        let (mut len, mut has_key) = (head.len(), head.iter().any(|item| item.key().is_some()));
        for item in tail.clone() {
            has_key |= item?.key().is_some();
            len += 1;
        }
        Ok(Self { head, tail, len, has_key })
    }

    fn iter(&self) -> impl Iterator<Item = Node<'a>> {
        self.head.iter().copied().chain(self.tail.clone().flatten())
    }
}

/// The matrices found so far.
#[derive(Default)]
struct Found {
    grids: Vec<Grid>,
    successor_cells: usize,
}

pub(super) fn read(source: &Source) -> Result<Vec<Grid>, SyntaxError> {
    let text = source.as_str();
    if let Some(inside) = only_brackets(text) {
        return if inside.trim().is_empty() {
            Ok(vec![Grid::default()])
        } else {
            plain::read(source, inside, false)
        };
    }
    let nodes = Checked::new(lists::iter_all(source))?;
    // SageMath prints each row in brackets of its own; a JSON listing has a whole matrix on each line.
    if !nodes.has_key && nodes.iter().all(|node| node.is_list() && is_row(&node)) {
        return Ok(vec![rows(source, nodes.iter())?]);
    }
    let mut found = Found::default();
    collect_each(source, text, &nodes, &mut found)?;
    Ok(found.grids)
}

/// The inside of `[1 0; 0 1]` or `A = (10/01)`: one pair of brackets round a plain matrix.
fn only_brackets(text: &str) -> Option<&str> {
    let (name, rest) = text.split_at(text.find(['[', '{', '('])?);
    let inside = rest.trim_end_matches([' ', '\t', '\n', ';', ',']);
    let inside = ["[]", "{}", "()"]
        .iter()
        .find_map(|pair| inside.strip_prefix(&pair[..1])?.strip_suffix(&pair[1..]))?;
    let named = name.trim().is_empty() || name.trim_end().ends_with('=') && !name.contains(['\n', ';', ',']);
    // A line that ends in a comma is a long list folded, not a row.
    let folded = inside.contains('\n') && inside.lines().any(|line| line.trim_end().ends_with(','));
    let flat = !inside.contains(['[', ']', '{', '}', '(', ')', '"', '\'']);
    let words = inside
        .split([',', ' '])
        .filter(|word| !word.is_empty())
        .all(|word| word.len() > 1 && is_digits(word));
    (named && flat && !folded && (!words || inside.trim().is_empty())).then_some(inside)
}

/// Whether a node is one row: a string of digits, or a list of bare cells.
fn is_row(node: &Node) -> bool {
    let Some(inside) = node.text().get(1..).filter(|_| node.is_list()) else {
        return node.word().is_some();
    };
    let first = inside.trim_start().split([' ', '\t', '\n', ',', ']', '}', ')']).next().unwrap_or_default();
    !(first.contains(['[', '{', '(', '"', '\'']) || first.len() > 1 && is_digits(first))
}

/// `["1", "0"]`, as a CSV library gives it. Alone it is a matrix of one column, but in a list it is a row.
fn is_row_of_quoted_cells(node: &Node) -> bool {
    let is_cell = |item: Node| item.is_quoted() && item.word().and_then(cell).is_some();
    let count =
        |mut items: Items| items.try_fold(0, |count, item| item.is_ok_and(is_cell).then_some(count + 1));
    node.is_list() && node.iter().is_ok_and(|items| count(items) > Some(1usize))
}

fn collect_each(source: &Source, place: &str, nodes: &Checked, found: &mut Found) -> Result<(), SyntaxError> {
    limits::check(source, place, "matrices", nodes.len, MAX_MATRICES)?;
    nodes.iter().try_for_each(|node| collect(source, node, found))
}

fn collect(source: &Source, node: Node, found: &mut Found) -> Result<(), SyntaxError> {
    if let Some((name, arguments)) = node.call() {
        let inner = unwrap(node, name, arguments)?;
        if name == "BooleanMat"
            && let Some(grid) = successors(source, inner, &mut found.successor_cells)?
        {
            return add(source, node.text(), grid, &mut found.grids);
        }
        return collect(source, inner, found);
    }
    let items = Checked::new(node.iter_fields()?)?;
    if items.has_key {
        let known = KEYS.iter().find_map(|&key| items.iter().find(|item| item.key() == Some(key)));
        let inner = known.or(items.iter().next().filter(|_| items.len == 1));
        return collect(source, inner.ok_or_else(|| node.error("this object has no key `rows`"))?, found);
    }
    let grid = match items.head.first() {
        Some(first) if !first.is_quoted() && cell(first.text()).is_some() => rows(source, [node])?,
        Some(first) if !is_row(first) && !is_row_of_quoted_cells(first) => {
            return collect_each(source, node.text(), &items, found);
        }
        _ => rows(source, items.iter())?,
    };
    add(source, node.text(), grid, &mut found.grids)
}

fn rows<'a>(source: &Source, rows: impl IntoIterator<Item = Node<'a>>) -> Result<Grid, SyntaxError> {
    let mut grid = Grid::default();
    for row in rows {
        match row.word() {
            Some(dots @ "...") => grid.push(source, dots, [dots])?,
            Some(digits) => grid.push_digits(source, digits)?,
            None => {
                for item in row.iter()? {
                    let item = item?;
                    grid.push_cell(source, item.word().unwrap_or(item.text()))?;
                }
                grid.end_row(source, row.text())?;
            }
        }
    }
    Ok(grid)
}

/// The matrix in `array(..., dtype=bool)` or `Matrix(IsBooleanMat, ...)`.
fn unwrap<'a>(call: Node, name: &str, arguments: Node<'a>) -> Result<Node<'a>, SyntaxError> {
    let bare = name.rsplit('.').next().unwrap_or(name).to_ascii_lowercase();
    let arguments = Checked::new(arguments.iter_fields()?)?;
    let arguments: Vec<_> =
        arguments.iter().filter(|argument| argument.key() != Some("dtype")).take(3).collect();
    let is_ring = |ring: &Node| ring.text().starts_with(char::is_alphabetic);
    match arguments[..] {
        _ if !WRAPPERS.contains(&bare.as_str()) => {
            Err(call.error(format!("{} is not a way to write a matrix", quoted(name))))
        }
        [matrix] => Ok(matrix),
        [ring, matrix] if is_ring(&ring) && matrix.key().is_none() => Ok(matrix),
        _ => Err(call.error(format!("expected only a list of rows in {}", quoted(name)))),
    }
    .map_err(|error| error.with_help("give the list of rows alone, such as [[1, 0], [0, 1]]"))
}

/// GAP reads anything but a square of 0 and 1 as the columns, from 1, in which each row has a one.
///
/// `cells` counts the cells of all matrices that were read so.
fn successors(source: &Source, node: Node, cells: &mut usize) -> Result<Option<Grid>, SyntaxError> {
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
        for item in list.iter()? {
            let item = item?;
            match item.number::<usize>()? {
                column if (1..=size).contains(&column) => grid.cells[row * size + column - 1] = true,
                column => {
                    return Err(item.error(format!("there is no column {column} in a square of side {size}")));
                }
            }
        }
    }
    Ok(Some(grid))
}

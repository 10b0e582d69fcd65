//! Matrices written with brackets.

use super::{Grid, cell, is_digits, plain};
use crate::lists::{self, Node};
use crate::text::Source;
use crate::{SyntaxError, quoted};

/// Calls whose value is the matrix inside them.
const WRAPPERS: [&str; 9] =
    ["array", "asarray", "matrix", "mat", "booleanmat", "bmat8", "matrixform", "tensor", "list"];
/// Keys under which a JSON object holds its matrix or matrices.
const KEYS: [&str; 5] = ["rows", "matrix", "generators", "drawdown", "canonical"];
/// Successor lists describe a square, so their cost is not linear in the text.
const MAX_SUCCESSOR_LISTS: usize = 8192;

pub(super) fn read(source: &Source) -> Result<Vec<Grid>, SyntaxError> {
    let text = source.as_str();
    if let Some(inside) = only_brackets(text) {
        return if inside.trim().is_empty() {
            Ok(vec![Grid::default()])
        } else {
            plain::read(source, inside, false)
        };
    }
    let nodes = lists::parse_all(source)?;
    let mut grids = Vec::new();
    // SageMath prints each row in brackets of its own; a JSON listing has a whole matrix on each line.
    if nodes.iter().all(|node| node.key().is_none() && node.is_list() && is_row(node)) {
        grids.push(rows(source, &nodes)?);
    } else {
        nodes.into_iter().try_for_each(|node| collect(source, node, &mut grids))?;
    }
    Ok(grids)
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
    let is_cell = |item: &Node| item.is_quoted() && item.word().and_then(cell).is_some();
    node.is_list() && node.items().is_ok_and(|items| items.len() > 1 && items.iter().all(is_cell))
}

fn collect(source: &Source, node: Node, grids: &mut Vec<Grid>) -> Result<(), SyntaxError> {
    if let Some((name, arguments)) = node.call() {
        let inner = unwrap(node, name, arguments)?;
        if name == "BooleanMat"
            && let Some(grid) = successors(inner)?
        {
            grids.push(grid);
            return Ok(());
        }
        return collect(source, inner, grids);
    }
    let items = node.fields()?;
    if items.iter().any(|item| item.key().is_some()) {
        let known = KEYS.iter().find_map(|&key| items.iter().find(|item| item.key() == Some(key)));
        let inner = known.or(items.first().filter(|_| items.len() == 1));
        return collect(source, *inner.ok_or_else(|| node.error("this object has no key `rows`"))?, grids);
    }
    match items.first() {
        Some(first) if !first.is_quoted() && cell(first.text()).is_some() => {
            grids.push(rows(source, &[node])?)
        }
        Some(first) if !is_row(first) && !is_row_of_quoted_cells(first) => {
            items.into_iter().try_for_each(|item| collect(source, item, grids))?
        }
        _ => grids.push(rows(source, &items)?),
    }
    Ok(())
}

fn rows(source: &Source, rows: &[Node]) -> Result<Grid, SyntaxError> {
    let mut grid = Grid::default();
    for row in rows {
        match row.word() {
            Some(dots @ "...") => grid.push(source, dots, [dots])?,
            Some(digits) => grid.push_digits(source, digits)?,
            None => grid.push(
                source,
                row.text(),
                row.items()?.iter().map(|item| item.word().unwrap_or(item.text())),
            )?,
        }
    }
    Ok(grid)
}

/// The matrix in `array(..., dtype=bool)` or `Matrix(IsBooleanMat, ...)`.
fn unwrap<'a>(call: Node, name: &str, arguments: Node<'a>) -> Result<Node<'a>, SyntaxError> {
    let bare = name.rsplit('.').next().unwrap_or(name).to_ascii_lowercase();
    let mut arguments = arguments.fields()?;
    arguments.retain(|argument| argument.key() != Some("dtype"));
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
fn successors(node: Node) -> Result<Option<Grid>, SyntaxError> {
    let lists = node.items()?;
    let size = lists.len();
    let (mut square, mut positive) = (true, true);
    for list in &lists {
        let items = list.items()?;
        square &= items.len() == size && items.iter().all(|item| cell(item.text()).is_some());
        positive &= items.iter().all(|item| item.text() == "1" || cell(item.text()).is_none());
    }
    if square || !positive {
        return Ok(None);
    }
    if size > MAX_SUCCESSOR_LISTS {
        return Err(
            node.error(format!("{size} lists of successors are above the limit of {MAX_SUCCESSOR_LISTS}"))
        );
    }
    let mut grid = Grid { rows: size, columns: size, cells: vec![false; size * size] };
    for (row, list) in lists.iter().enumerate() {
        for item in list.items()? {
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

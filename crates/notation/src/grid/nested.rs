//! Matrices written with brackets.

use super::calls::{self, Content};
use super::cells::{cell, is_digits, starts_scalar};
use super::limits::{self, MAX_MATRICES};
use super::notes::Notes;
use super::plain::{self, Blocks};
use super::{Grid, add, after_name, operation, successors};
use crate::SyntaxError;
use crate::lists::{self, Items, Node};
use crate::text::Source;

const CLOSERS: [char; 3] = [']', '}', ')'];
/// What may end a statement.
const ENDS: [char; 5] = [' ', '\t', '\n', ';', ','];
/// The types of cell that Julia writes before a bracket.
const JULIA_TYPES: [&str; 6] = ["Bool", "Int", "Int8", "Int64", "UInt8", "Float64"];
/// Keys under which a JSON object holds its matrix or matrices.
const KEYS: [&str; 5] = ["rows", "matrix", "generators", "drawdown", "canonical"];

/// The items of a list, free of syntax errors. Only the first few are kept, and the rest are found again.
pub(super) struct Checked<'a> {
    head: Vec<Node<'a>>,
    tail: Items<'a>,
    pub(super) len: usize,
    pub(super) has_key: bool,
}

impl<'a> Checked<'a> {
    const KEPT: usize = 4096;

    pub(super) fn new(mut tail: Items<'a>) -> Result<Self, SyntaxError> {
        let head: Vec<_> = tail.by_ref().take(Self::KEPT).collect::<Result<_, _>>()?;
        let (mut len, mut has_key) = (head.len(), head.iter().any(|item| item.key().is_some()));
        for item in tail.clone() {
            has_key |= item?.key().is_some();
            len += 1;
        }
        Ok(Self { head, tail, len, has_key })
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Node<'a>> {
        self.head.iter().copied().chain(self.tail.clone().flatten())
    }
}

/// The matrices found so far.
#[derive(Default)]
struct Found {
    grids: Vec<Grid>,
    successor_cells: usize,
}

/// Whether the text ends as a value in brackets does. If it starts as one, an operation may follow.
pub(super) fn ends_in_bracket(text: &str, is_value: bool) -> bool {
    let text = text.trim_end_matches(ENDS);
    text.ends_with(CLOSERS) || is_value && text.rsplit('\n').next().is_some_and(|line| line.contains(CLOSERS))
}

/// The text up to its last bracket, after which nothing may change the value.
fn statement<'a>(source: &Source, text: &'a str) -> Result<&'a str, SyntaxError> {
    let Some(last) = text.rfind(CLOSERS) else { return Ok(text) };
    let (text, after) = text.split_at(last + 1);
    let after = after.trim_matches(ENDS);
    let is_open = || text.matches(['[', '{', '(']).count() > text.matches(CLOSERS).count();
    match after {
        "" | "." | ":" | "//MatrixForm" | "// MatrixForm" => {}
        // The lists name the bracket that is never closed.
        _ if is_open() => {}
        _ => return Err(operation(source, after)),
    }
    // The lists know neither R's arrow nor the space in Macaulay2's `matrix {...}`.
    let value = after_name(text);
    let spaced = value.strip_prefix("matrix ").filter(|rows| rows.trim_start().starts_with('{'));
    Ok(spaced.unwrap_or(if text[..text.len() - value.len()].contains("<-") { value } else { text }))
}

pub(super) fn read(source: &Source, text: &str, notes: &mut Notes) -> Result<Vec<Grid>, SyntaxError> {
    let text = statement(source, text)?;
    if let Some(inside) = only_brackets(text) {
        return if inside.trim().is_empty() {
            Ok(vec![Grid::default()])
        } else {
            plain::read(source, inside, Blocks::Bracketed, notes)
        };
    }
    let nodes = Checked::new(lists::iter_in(source, text))?;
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
    let named = name.trim().is_empty()
        || JULIA_TYPES.contains(&after_name(name))
        || name.trim_end().ends_with('=') && !name.contains(['\n', ';', ',']);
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
    starts_scalar(first)
        || !(first.contains(['[', '{', '(', '"', '\'']) || first.len() > 1 && is_digits(first))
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
        let inner = match calls::read(source, node, name, arguments)? {
            Content::List(inner) => inner,
            Content::Matrix(grid) => return add(source, node.text(), grid, &mut found.grids),
        };
        if name == "BooleanMat"
            && let Some(grid) = successors::read(source, inner, &mut found.successor_cells)?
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
        _ => {
            refuse_columns(source, &items)?;
            rows(source, items.iter())?
        }
    };
    add(source, node.text(), grid, &mut found.grids)
}

/// In Julia, `[[1, 0] [1, 1]]` and `[[1, 0] [1, 1] [0, 1]]` set columns side by side.
fn refuse_columns(source: &Source, items: &Checked) -> Result<(), SyntaxError> {
    let [first, second, ..] = items.head[..] else { return Ok(()) };
    let between = &source.as_str()[source.span(first.text()).end..source.span(second.text()).start];
    let is_vector = first.text().contains(',') || !first.text().trim_matches(['[', ']', ' ']).contains(' ');
    if first.text().starts_with('[') && is_vector && !between.contains([',', '\n']) {
        let error = second.error("lists without commas between them could be rows, or Julia's columns");
        return Err(error.with_help("give the rows, with commas between them"));
    }
    Ok(())
}

pub(super) fn rows<'a>(
    source: &Source,
    rows: impl IntoIterator<Item = Node<'a>>,
) -> Result<Grid, SyntaxError> {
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

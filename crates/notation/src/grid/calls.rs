//! Matrices that a call builds, such as `array(rows)` or `matrix(2, 3, cells)`. Each argument has a part to
//! play, or is an error.

use super::Grid;
use super::cells::cell;
use super::nested::{self, Checked};
use crate::lists::Node;
use crate::text::Source;
use crate::{SyntaxError, quoted};

/// Calls whose value is the matrix inside them.
const WRAPPERS: [&str; 14] = [
    "array",
    "asarray",
    "matrix",
    "mat",
    "booleanmat",
    "bmat8",
    "matrixform",
    "tensor",
    "list",
    "dataframe",
    "bitmatrix",
    "immutablematrix",
    "mutabledensematrix",
    "immutabledensematrix",
];
/// Keys that say how a matrix is stored.
const STORAGE: [&str; 3] = ["dtype", "datatype", "sparse"];
/// Names that are rings, and so cannot be sizes.
const RINGS: [&str; 10] =
    ["ZZ", "QQ", "RR", "CC", "RDF", "GF", "FiniteField", "Integers", "Rationals", "Zmod"];

/// What a call holds.
pub(super) enum Content<'a> {
    /// A list that is read as if it stood alone.
    List(Node<'a>),
    Matrix(Grid),
}

pub(super) fn read<'a>(
    source: &Source,
    call: Node,
    name: &str,
    list: Node<'a>,
) -> Result<Content<'a>, SyntaxError> {
    let is_path = name.chars().all(|sign| sign.is_alphanumeric() || "._".contains(sign));
    let bare = name.rsplit('.').next().filter(|_| is_path).unwrap_or(name);
    if bare == "matrix" && list.text().starts_with('{') {
        return Ok(Content::List(list));
    }
    if bare == "structure" {
        return dumped(source, call, list).map(Content::Matrix);
    }
    if ["rbind", "cbind"].contains(&bare) {
        let mut grid = Grid::default();
        for vector in list.iter()? {
            let vector = vector?;
            push_vector(
                source,
                r_vector(vector).ok_or_else(|| vector.error("expected `c(...)`"))?,
                &mut grid,
            )?;
        }
        return Ok(Content::Matrix(if bare == "cbind" { grid.transposed() } else { grid }));
    }
    if !WRAPPERS.contains(&bare.to_ascii_lowercase().as_str()) {
        return Err(refusal(call, format!("{} is not a way to write a matrix", quoted(name))));
    }
    let all = Checked::new(list.iter_fields()?)?;
    // Maxima gives each row as an argument.
    if bare == "matrix" && all.len > 1 && !all.has_key && all.iter().all(|row| row.is_list()) {
        return Ok(Content::List(list));
    }
    let is_storage = |argument: &Node| argument.key().is_some_and(|key| STORAGE.contains(&key));
    let arguments: Vec<_> = all.iter().filter(|argument| !is_storage(argument)).take(6).collect();
    let unexpected = || refusal(call, format!("expected only a list of rows in {}", quoted(name)));
    let (&entries, before) = arguments.split_last().ok_or_else(unexpected)?;
    if bare == "matrix"
        && let Some(vector) = r_vector(arguments[0])
    {
        return r_matrix(source, call, vector, &arguments[1..]).map(Content::Matrix);
    }
    if !before.is_empty() && arguments.iter().any(|argument| argument.key().is_some()) {
        return Err(unexpected());
    }
    let ring = before.first().filter(|ring| ring.text().starts_with(char::is_alphabetic));
    let sizes = &before[usize::from(ring.is_some())..];
    let sizes: Vec<usize> =
        sizes.iter().map(|size| size.text().parse().map_err(|_| unexpected())).collect::<Result<_, _>>()?;
    if sizes.len() > 2 || !sizes.is_empty() && !bare.to_ascii_lowercase().ends_with("matrix") {
        return Err(unexpected());
    }
    let is_flat = entries.is_list()
        && entries.iter_fields()?.next().transpose()?.is_some_and(|first| cell(first.text()).is_some());
    if !is_flat && sizes.is_empty() {
        return Ok(Content::List(entries));
    }
    let grid = if is_flat {
        nested::rows(source, [entries])?
    } else {
        nested::rows(source, Checked::new(entries.iter()?)?.iter())?
    };
    let count = grid.cells.len();
    let doubt = |message: &str| Err(refusal(call, message.into()));
    let is_ring = |ring: &Node| RINGS.contains(&ring.call().map_or(ring.text(), |(name, _)| name));
    let (rows, columns) = match sizes[..] {
        [rows, columns] => (rows, columns),
        [rows] if !is_flat => (rows, grid.columns),
        [side] if side.checked_mul(side) == Some(count) => (side, side),
        _ if ring.is_some_and(|ring| !is_ring(ring)) => {
            return doubt("the first argument could be a ring or a size");
        }
        [rows] if bare == "matrix" => (rows, count / rows.max(1)),
        [_] => return doubt("this size counts rows in SageMath, but columns in Magma"),
        _ if bare.ends_with("Matrix") && count > 1 && (ring.is_none() || bare != "Matrix") => {
            return doubt("this list is a column in SymPy, but a row in SageMath and Maple");
        }
        _ => (1, count),
    };
    if !is_flat && grid.rows != rows {
        return Err(call.error(format!("expected {rows} rows, found {}", grid.rows)));
    }
    reshape(call, grid, rows, columns).map(Content::Matrix)
}

fn refusal(call: Node, message: String) -> SyntaxError {
    call.error(message).with_help("give the list of rows alone, such as [[1, 0], [0, 1]]")
}

fn reshape(call: Node, grid: Grid, rows: usize, columns: usize) -> Result<Grid, SyntaxError> {
    let count = grid.cells.len();
    if rows.checked_mul(columns) != Some(count) || count == 0 && rows.max(columns) > 0 {
        return Err(call.error(format!("{count} cells do not make a matrix of the size given here")));
    }
    Ok(Grid { rows, columns, ..grid })
}

/// The list in R's `c(...)`.
fn r_vector(node: Node<'_>) -> Option<Node<'_>> {
    node.call().filter(|(name, _)| *name == "c").map(|(_, list)| list)
}

fn r_cell(text: &str) -> &str {
    match text {
        "T" => "1",
        "F" => "0",
        _ => text,
    }
}

fn push_vector(source: &Source, vector: Node, grid: &mut Grid) -> Result<(), SyntaxError> {
    vector.iter()?.try_for_each(|item| grid.push_cell(source, r_cell(item?.text())))?;
    grid.end_row(source, vector.text())
}

/// R's `matrix(c(...), nrow, ncol, byrow)`, which fills columns unless it is told otherwise.
fn r_matrix(source: &Source, call: Node, vector: Node, options: &[Node]) -> Result<Grid, SyntaxError> {
    const KEYS: [&str; 3] = ["nrow", "ncol", "byrow"];
    let mut given: [Option<Node>; 3] = [None; 3];
    let (named, unnamed): (Vec<Node>, Vec<Node>) = options.iter().partition(|option| option.key().is_some());
    for option in named.into_iter().chain(unnamed) {
        let slot =
            (0..3).find(|&slot| given[slot].is_none() && option.key().is_none_or(|key| key == KEYS[slot]));
        given[slot.ok_or_else(|| option.error("expected only `nrow`, `ncol` and `byrow`"))?] = Some(option);
    }
    let mut grid = Grid::default();
    push_vector(source, vector, &mut grid)?;
    let size = |slot: usize| given[slot].map(|size| size.number::<usize>()).transpose();
    let (rows, columns) = match (size(0)?, size(1)?) {
        (Some(rows), columns) => (rows, columns.unwrap_or(grid.columns / rows.max(1))),
        (None, columns) => (grid.columns / columns.unwrap_or(1).max(1), columns.unwrap_or(1)),
    };
    let flag = |flag: Node| cell(r_cell(flag.text())).ok_or_else(|| flag.error("expected TRUE or FALSE"));
    if given[2].map_or(Ok(false), flag)? {
        return reshape(call, grid, rows, columns);
    }
    Ok(reshape(call, grid, columns, rows)?.transposed())
}

/// R's `structure(c(...), dim = c(2L, 3L))`, as `dput` writes it. Sizes in sequence are written `2:3`.
fn dumped(source: &Source, call: Node, list: Node) -> Result<Grid, SyntaxError> {
    let parts = || {
        let vector = r_vector(list.iter_fields().ok()?.next()?.ok()?)?;
        let rest = &source.as_str()[source.span(vector.text()).end..source.span(list.text()).end - 1];
        let (key, sizes) = rest.trim_start().strip_prefix(',')?.split_once('=')?;
        let size = |size: &str| size.trim().trim_end_matches('L').parse::<usize>().ok();
        let (rows, columns) = match sizes.trim().strip_prefix("c(") {
            Some(pair) => pair.strip_suffix(')')?.split_once(',')?,
            None => sizes.split_once(':')?,
        };
        ["dim", ".Dim"].contains(&key.trim()).then_some((vector, size(rows)?, size(columns)?))
    };
    let (vector, rows, columns) =
        parts().ok_or_else(|| refusal(call, "expected only cells and `dim`".into()))?;
    let mut grid = Grid::default();
    push_vector(source, vector, &mut grid)?;
    Ok(reshape(call, grid, columns, rows)?.transposed())
}

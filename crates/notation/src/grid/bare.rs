//! The quick way through text that is nothing but digits and one kind of separator, or JSON's lists of them.

use super::{Grid, MAX_LINES};

/// The matrix, or `None` if the text needs the full reader, which alone reports errors.
pub(super) fn read(text: &str) -> Option<Grid> {
    let text = text.strip_suffix("\r\n").or(text.strip_suffix('\n')).unwrap_or(text);
    if let Some(inside) = text.strip_prefix('[') {
        return listed(inside.strip_suffix(']')?);
    }
    let is_one_line = !text.contains('\n');
    match (text.as_bytes().get(1).copied().filter(|byte| b" \t,;".contains(byte)), is_one_line) {
        (Some(b';'), true) => None,
        (Some(separator), true) => rows(text.split('/'), [separator]),
        (Some(separator), false) => rows(lines(text), [separator]),
        (None, true) => rows(text.split('/'), []),
        (None, false) => rows(lines(text), []),
    }
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').map(|line| line.strip_suffix('\r').unwrap_or(line))
}

/// The inside of `["10", "01"]` or `[[1, 0], [0, 1]]`.
fn listed(inside: &str) -> Option<Grid> {
    // A row without its brackets or quotes is given as empty, which is refused.
    if inside.starts_with('"') {
        let digits = |row| str::trim_ascii_start(row).strip_prefix('"')?.strip_suffix('"');
        return rows(inside.split(',').map(|row| digits(row).unwrap_or_default()), []);
    }
    let mut parts = inside.strip_prefix('[')?.strip_suffix(']')?.split(']');
    let first = parts.next()?;
    let cells = |row| str::strip_prefix(row, ',')?.trim_ascii_start().strip_prefix('[');
    let all = std::iter::once(first).chain(parts.map(|row| cells(row).unwrap_or_default()));
    if first.get(1..3) == Some(", ") { rows(all, *b", ") } else { rows(all, *b",") }
}

/// Rows of digits with `gap` between them.
fn rows<'a, const GAP: usize>(rows: impl Iterator<Item = &'a str>, gap: [u8; GAP]) -> Option<Grid> {
    let is_digit = |byte: u8| byte | 1 == b'1';
    let mut grid = Grid::default();
    for row in rows.map(str::as_bytes) {
        let (&last, others) = row.split_last()?;
        let length = others.len() / (GAP + 1) + 1;
        let fits = others.len() % (GAP + 1) == 0
            && (GAP == 0 || length <= MAX_LINES)
            && is_digit(last)
            && others.chunks_exact(GAP + 1).all(|cell| is_digit(cell[0]) && cell[1..] == gap);
        if !fits || grid.rows > 0 && length != grid.columns || grid.rows == MAX_LINES {
            return None;
        }
        grid.cells.extend(others.chunks_exact(GAP + 1).map(|cell| cell[0] == b'1'));
        grid.cells.push(last == b'1');
        (grid.rows, grid.columns) = (grid.rows + 1, length);
    }
    Some(grid)
}

//! The quick way through text that is nothing but digits and one kind of separator.

use super::{Grid, MAX_LINES};

/// The matrix, or `None` if the text needs the full reader, which alone reports errors.
pub(super) fn read(text: &str) -> Option<Grid> {
    let text = text.strip_suffix("\r\n").or(text.strip_suffix('\n')).unwrap_or(text);
    let is_one_line = !text.contains('\n');
    let separator = text.as_bytes().get(1).copied().filter(|byte| b" \t,;".contains(byte));
    if is_one_line && separator == Some(b';') {
        return None;
    }
    let mut grid = Grid::default();
    for row in text.split(if is_one_line { '/' } else { '\n' }) {
        let row = if is_one_line { row } else { row.strip_suffix('\r').unwrap_or(row) }.as_bytes();
        let is_digit = |byte: u8| byte | 1 == b'1';
        let length = match separator {
            None if row.iter().all(|&byte| is_digit(byte)) => {
                grid.cells.extend(row.iter().map(|&digit| digit == b'1'));
                row.len()
            }
            Some(separator)
                if row.len() % 2 == 1
                    && row.len() / 2 < MAX_LINES
                    && is_digit(row[row.len() - 1])
                    && row.chunks_exact(2).all(|pair| is_digit(pair[0]) && pair[1] == separator) =>
            {
                grid.cells.extend(row.iter().step_by(2).map(|&digit| digit == b'1'));
                row.len() / 2 + 1
            }
            _ => return None,
        };
        if length == 0 || grid.rows > 0 && length != grid.columns || grid.rows == MAX_LINES {
            return None;
        }
        (grid.rows, grid.columns) = (grid.rows + 1, length);
    }
    Some(grid)
}

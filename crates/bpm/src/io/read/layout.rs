//! Finding the matrices in a formula, and the cells in a matrix.

use notation::SyntaxError;
use notation::latex::{self, Table};
use notation::lists::MAX_DEPTH;
use notation::text::Source;

use crate::limits::MAX_SIZE;

/// Signs that join the words on both sides of them into one entry.
const JOINERS: [&str; 5] = ["|", "/", r"\mid", r"\vert", "∣"];

/// The matrices that stand side by side in `part`. Cells without any brackets are one matrix.
pub(super) fn tables<'a>(source: &Source, part: &'a str) -> Result<Vec<Table<'a>>, SyntaxError> {
    if part.contains(r"\begin") {
        return latex::matrices(source, part);
    }
    let mut rest = part.trim_ascii();
    let mut count = 0;
    if !rest.starts_with(['(', '[']) {
        return Ok(vec![table(source, rest, &mut count)?]);
    }
    let mut tables = Vec::new();
    while !rest.is_empty() {
        if !rest.starts_with(['(', '[']) {
            return Err(source.error(rest, "unexpected text after the matrix"));
        }
        let (inside, after) = group(source, rest)?;
        let table = table(source, inside, &mut count)?;
        if table.is_empty() {
            count_entry(source, inside, &mut count)?;
        }
        tables.push(table);
        rest = after.trim_ascii_start();
    }
    Ok(tables)
}

/// The inside of the bracket that starts `text`, and what follows it.
pub(super) fn group<'a>(source: &Source, text: &'a str) -> Result<(&'a str, &'a str), SyntaxError> {
    let mut open = Vec::new();
    for (at, byte) in text.bytes().enumerate() {
        let error = |message: String| Err(source.error(&text[at..=at], message));
        match byte {
            b'(' | b'[' | b'{' if open.len() == MAX_DEPTH => {
                return error(format!("brackets nest deeper than the limit of {MAX_DEPTH}"));
            }
            b'(' => open.push(')'),
            b'[' => open.push(']'),
            b'{' => open.push('}'),
            b')' | b']' | b'}' => match open.pop() {
                Some(closer) if closer != char::from(byte) => return error(format!("expected `{closer}`")),
                _ if open.is_empty() => return Ok((&text[1..at], &text[at + 1..])),
                _ => {}
            },
            _ => {}
        }
    }
    Err(source.error(&text[..1], "this bracket is never closed"))
}

fn count_entry(source: &Source, place: &str, count: &mut usize) -> Result<(), SyntaxError> {
    *count += 1;
    if *count > MAX_SIZE {
        return Err(source.error(place, format!("there are more entries than the limit of {MAX_SIZE}")));
    }
    Ok(())
}

/// Rows end at `;` or `\\`, or at line ends if there is neither. Cells end at spaces, commas or `&`.
fn table<'a>(source: &Source, text: &'a str, count: &mut usize) -> Result<Table<'a>, SyntaxError> {
    // For each cell, whether a row's end and whether a line's end stands before it.
    let (mut cells, mut breaks, mut pending) = (Vec::new(), Vec::new(), (false, false));
    let (mut rest, mut explicit) = (text, false);
    while !rest.is_empty() {
        let cell_start = rest.trim_start_matches([' ', '\t', '\n', ',', '&', ';']);
        let gap = &rest[..rest.len() - cell_start.len()];
        let (ends_row, cell_start) =
            cell_start.strip_prefix(r"\\").map_or((gap.contains(';'), cell_start), |after| (true, after));
        if let Some((second, _)) = gap.match_indices([',', '&']).nth(1) {
            return Err(source.error(&gap[second..=second], "an entry is missing before this"));
        }
        let cell;
        (cell, rest) = cell_start.split_at(cell_length(source, cell_start)?);
        explicit |= ends_row;
        pending = (pending.0 || ends_row, pending.1 || gap.contains('\n'));
        if !cell.is_empty() {
            count_entry(source, cell, count)?;
            cells.push(cell);
            breaks.push(std::mem::take(&mut pending));
        }
    }
    let mut starts_row = breaks.iter().skip(1).map(|&(row, line)| if explicit { row } else { line });
    let (mut rows, mut rest) = (Vec::new(), &cells[..]);
    while !rest.is_empty() {
        let row;
        (row, rest) = rest.split_at(starts_row.position(|starts| starts).map_or(rest.len(), |last| last + 1));
        rows.push(row.to_vec());
    }
    Ok(rows)
}

fn cell_length(source: &Source, text: &str) -> Result<usize, SyntaxError> {
    let mut rest = text;
    while let Some(next) = rest.chars().next() {
        rest = match next {
            '(' | '[' | '{' => group(source, rest)?.1,
            ')' | ']' | '}' => return Err(source.error(&rest[..1], "this bracket closes nothing")),
            ',' | '&' | ';' => break,
            '\\' if rest.starts_with(r"\\") => break,
            '\\' if rest[1..].starts_with([',', ';']) => &rest[2..],
            ' ' | '\t' | '\n' => {
                let (before, after) = (&text[..text.len() - rest.len()], rest.trim_ascii_start());
                if !JOINERS.iter().any(|joiner| before.ends_with(joiner) || after.starts_with(joiner)) {
                    break;
                }
                after
            }
            _ => &rest[next.len_utf8()..],
        };
    }
    Ok(text.len() - rest.len())
}

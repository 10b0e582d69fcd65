//! Finding the matrices in a formula, and the cells in a matrix.

use notation::SyntaxError;
use notation::latex::{self, Table};
use notation::lists::MAX_DEPTH;
use notation::text::Source;

/// Signs that join the words on both sides of them into one entry.
const JOINERS: [&str; 5] = ["|", "/", r"\mid", r"\vert", "∣"];

/// The matrices that stand side by side in `part`. Cells without any brackets are one matrix.
pub(super) fn tables<'a>(source: &Source, part: &'a str) -> Result<Vec<Table<'a>>, SyntaxError> {
    if part.contains(r"\begin") {
        return latex::matrices(source, part);
    }
    let mut rest = part.trim_ascii();
    if !rest.starts_with(['(', '[']) {
        return Ok(vec![table(source, rest)?]);
    }
    let mut tables = Vec::new();
    while !rest.is_empty() {
        if !rest.starts_with(['(', '[']) {
            return Err(source.error(rest, "unexpected text after the matrix"));
        }
        let (inside, after) = group(source, rest)?;
        tables.push(table(source, inside)?);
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

/// Rows end at `;` or `\\`, or at line ends if there is neither. Cells end at spaces, commas or `&`.
fn table<'a>(source: &Source, text: &'a str) -> Result<Table<'a>, SyntaxError> {
    let mut cells = Vec::new();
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
        cells.push((ends_row, gap.contains('\n'), cell));
    }
    let mut rows = vec![Vec::new()];
    for (ends_row, ends_line, cell) in cells {
        rows.extend((if explicit { ends_row } else { ends_line }).then(Vec::new));
        rows.last_mut().into_iter().for_each(|row| row.extend(Some(cell).filter(|cell| !cell.is_empty())));
    }
    rows.retain(|row| !row.is_empty());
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

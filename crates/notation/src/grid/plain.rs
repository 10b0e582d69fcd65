//! Matrices written without brackets: rows of digits, and CSV in its many kinds.

use super::limits::{self, MAX_LINES, MAX_MATRICES};
use super::{Grid, add, cell, is_digits, labels};
use crate::SyntaxError;
use crate::text::Source;

/// What may stand between cells, in the order tried. A space stands for any run of blanks.
const SEPARATORS: [char; 4] = [';', '\t', ',', ' '];

pub(super) fn read(source: &Source, text: &str, many: bool) -> Result<Vec<Grid>, SyntaxError> {
    let is_blank =
        |line: &&str| line.trim_matches([' ', '\t', ',', ';', '"']).is_empty() || line.starts_with("sep=");
    let mut lines = text.lines().filter(|line| many || !is_blank(line)).peekable();
    let mut grids = Vec::new();
    while lines.next_if(is_blank).is_some() {}
    while lines.peek().is_some() {
        let block = std::iter::from_fn(|| lines.next_if(|line| !many || !is_blank(line)));
        let mut block = limits::gather(source, block, "lines", if many { MAX_MATRICES } else { MAX_LINES })?;
        while lines.next_if(is_blank).is_some() {}
        let titles = block.iter().take_while(|line| labels::is_title(line, 2)).count();
        let (head, body) = block.split_at(titles);
        if body.is_empty() && lines.peek().is_some() {
            continue;
        }
        let is_whole = |line: &&str| line.trim().trim_end_matches('/').contains('/');
        if !body.is_empty() && body.iter().all(is_whole) {
            for line in body {
                let titles = if grids.is_empty() { head } else { &[] };
                let rows = titles.iter().copied().chain(line.trim().trim_end_matches('/').split('/'));
                let grid = table(source, &limits::gather(source, rows, "rows", MAX_LINES)?)?;
                add(source, line, grid, &mut grids)?;
            }
            continue;
        }
        let grid = if let [line] = block[..] {
            table(source, &semicolon_rows(source, line)?)?
        } else if let [line] = body
            && head.iter().all(|title| !title.contains(';'))
        {
            table(source, &[head, &semicolon_rows(source, line)?].concat())?
        } else {
            block.iter_mut().for_each(|line| *line = line.trim_end_matches([' ', '/']));
            table(source, &block)?
        };
        add(source, block[0], grid, &mut grids)?;
    }
    Ok(grids)
}

/// In a matrix on one line, a semicolon ends a row.
fn semicolon_rows<'a>(source: &Source, line: &'a str) -> Result<Vec<&'a str>, SyntaxError> {
    let rows = limits::gather(source, line.trim().trim_end_matches(';').split(';'), "rows", MAX_LINES)?;
    if rows.len() > 1 && rows.iter().all(|row| cell(row.trim().trim_matches('"')).is_some()) {
        let error =
            source.error(line.trim(), "these semicolons could separate the cells of one row, or rows");
        return Err(error.with_help("put spaces between cells and `/` between rows"));
    }
    Ok(rows)
}

fn table(source: &Source, lines: &[&str]) -> Result<Grid, SyntaxError> {
    let last = lines.last().copied().unwrap_or_default();
    limits::check(source, last, "rows", lines.len(), MAX_LINES)?;
    for line in lines.iter().filter(|line| line.len() > MAX_LINES) {
        let count = |separator| split(line, separator).take(MAX_LINES + 1).count();
        SEPARATORS
            .into_iter()
            .try_for_each(|by| limits::check(source, line, "fields", count(by), MAX_LINES))?;
    }
    let mut grid = Grid::default();
    let Some(separator) = separator(last) else {
        let words = |line| str::trim_matches(line, [' ', '\t', ',', ';', '"']);
        let width = if is_digits(words(last)) { words(last).len() } else { 1 };
        let titles = lines[..lines.len() - 1].iter().take_while(|line| labels::is_title(line, width)).count();
        for word in lines[titles..].iter().copied().map(words) {
            if cell(word).is_some() && !word.contains(',') || !word.starts_with(['0', '1']) {
                grid.push(source, word, [word])?;
            } else if word.contains([' ', '\t', ',']) {
                grid.push(source, word, word.split([' ', '\t', ',']).filter(|cell| !cell.is_empty()))?;
            } else {
                grid.push_digits(source, word)?;
            }
        }
        return Ok(grid);
    };
    let layout = labels::layout(source, lines, |line| fields(line, separator))?;
    for line in &lines[layout.first_row..] {
        let mut cells = fields(line, separator);
        while cells.len() > layout.width && cells.last() == Some(&"") {
            cells.pop();
        }
        grid.push(source, line.trim(), cells.into_iter().skip(layout.first_column))?;
    }
    Ok(grid)
}

/// The separator that makes sense of a row, or `None` if the row is one word.
fn separator(row: &str) -> Option<char> {
    let splits = |separator: char| {
        let mut fields = fields(row, separator);
        fields.retain(|field| !field.is_empty());
        (fields.len() > 1).then_some((separator, fields))
    };
    // A lone `1,0` is two cells, and `1, 0;` is not one.
    let candidates: Vec<_> = SEPARATORS.into_iter().filter_map(splits).collect();
    let fits = |fields: &[&str]| {
        (cell(fields[0]).is_some() || labels::is_label(fields[0]))
            && fields[1..].iter().all(|field| cell(field).is_some())
    };
    candidates.iter().find(|(_, fields)| fits(fields)).or(candidates.first()).map(|&(separator, _)| separator)
}

/// The fields of a line, without their padding and quotes.
fn fields(line: &str, separator: char) -> Vec<&str> {
    split(line, separator).map(|field| field.trim().trim_matches('"').trim()).collect()
}

fn split(line: &str, separator: char) -> impl Iterator<Item = &str> {
    let line = if separator == ';' { line } else { line.trim_end().trim_end_matches(';') };
    let mut in_quotes = false;
    let ends_field = move |character: char| {
        in_quotes ^= character == '"';
        !in_quotes && (character == separator || separator == ' ' && character == '\t')
    };
    line.split(ends_field).filter(move |field| separator != ' ' || !field.is_empty())
}

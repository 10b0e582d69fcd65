//! Matrices written without brackets: rows of digits, and CSV in its many kinds.

use super::cells::{cell, is_digits, is_missing, words};
use super::limits::{self, MAX_LINES, MAX_MATRICES};
use super::notes::Notes;
use super::{Grid, add, hashes, labels};
use crate::SyntaxError;
use crate::text::{Source, leading_blanks};

/// What may stand between cells, in the order tried. A space stands for any run of blanks.
const SEPARATORS: [char; 4] = [';', '\t', ',', ' '];

/// What blank lines and semicolons mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Blocks {
    /// A blank line ends a matrix.
    Apart,
    /// There is one matrix.
    Joined,
    /// There is one matrix, in brackets, so that a semicolon can only end a row.
    Bracketed,
}

/// The lines of a text, with one empty line for each run of blank ones.
pub(super) fn lines(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || {
        let blanks = leading_blanks(text);
        let (line, rest) = match text[..blanks].rfind('\n') {
            _ if text.is_empty() => return None,
            Some(last) => (&text[..0], &text[last + 1..]),
            None => text.split_once('\n').unwrap_or((text, "")),
        };
        text = rest;
        Some(line)
    })
}

pub(super) fn read(
    source: &Source,
    text: &str,
    blocks: Blocks,
    notes: &mut Notes,
) -> Result<Vec<Grid>, SyntaxError> {
    let many = blocks == Blocks::Apart;
    let is_blank = |line: &&str| {
        line.trim_matches([' ', '\t', ',', ';', '"']).is_empty()
            || line.starts_with("sep=") && line.trim_end().len() <= 5
    };
    let mut lines = lines(text).filter(|line| many || !is_blank(line)).peekable();
    let mut grids = Vec::new();
    while lines.next_if(is_blank).is_some() {}
    while lines.peek().is_some() {
        let block = std::iter::from_fn(|| lines.next_if(|line| !many || !is_blank(line)));
        let mut block = limits::gather(source, block, "lines", if many { MAX_MATRICES } else { MAX_LINES })?;
        while lines.next_if(is_blank).is_some() {}
        drop_comments(source, &mut block, notes)?;
        if block.is_empty() {
            continue;
        }
        let titles = block.iter().take_while(|line| labels::is_title(line, 2)).count();
        let (head, body) = block.split_at(titles);
        if body.is_empty() && lines.peek().is_some() {
            head.iter().for_each(|title| notes.pass("title", title));
            continue;
        }
        let is_whole =
            |line: &&str| line.trim().trim_end_matches('/').contains('/') && !words(line).any(is_missing);
        if !body.is_empty() && body.iter().all(is_whole) {
            head.iter().for_each(|title| notes.pass("title", title));
            for line in body {
                let rows = line.trim().trim_end_matches('/').split('/');
                let grid = table(source, &limits::gather(source, rows, "rows", MAX_LINES)?, notes)?;
                add(source, line, grid, &mut grids)?;
            }
            continue;
        }
        let grid = if let [line] = block[..] {
            table(source, &semicolon_rows(source, line, blocks)?, notes)?
        } else if let [line] = body
            && head.iter().all(|title| !title.contains(';'))
        {
            table(source, &[head, &semicolon_rows(source, line, blocks)?].concat(), notes)?
        } else {
            block.iter_mut().for_each(|line| *line = line.trim_end_matches([' ', '/']));
            let grid = table(source, &block, notes)?;
            if !many && has_blocks(source, &block[block.len() - grid.rows..]) {
                notes.warn("blocks with blank lines between them were read as one matrix");
            }
            grid
        };
        add(source, block[0], grid, &mut grids)?;
    }
    Ok(grids)
}

/// Whether some rows stand together and others apart, which mere double spacing does not explain.
fn has_blocks(source: &Source, rows: &[&str]) -> bool {
    let is_apart = |pair: &[&str]| {
        let between = &source.as_str()[source.span(pair[0]).end..source.span(pair[1]).start];
        between.matches('\n').nth(1).is_some()
    };
    rows.windows(2).any(is_apart) && !rows.windows(2).all(is_apart)
}

/// Takes out the lines that start with `#` or `%` and are no rows of this table.
fn drop_comments(source: &Source, block: &mut Vec<&str>, notes: &mut Notes) -> Result<(), SyntaxError> {
    if !block.iter().any(|line| hashes::is_in_doubt(line)) {
        return Ok(());
    }
    check_fields(source, block)?;
    let model = block.iter().rfind(|line| !hashes::is_in_doubt(line)).copied();
    // Below a header, every row may have such a label.
    let is_header =
        |line: &str| !words(line).any(|word| cell(word).is_some()) || line.starts_with([',', ';', '\t']);
    let is_headed =
        model.is_some_and(|model| model == block[0] && is_header(model) && !words(model).all(is_digits));
    let model = model.and_then(|model| {
        let separator = separator(if is_headed { block[block.len() - 1] } else { model })?;
        Some((fields(model, separator), separator))
    });
    block.retain(|line| {
        let is_row =
            |(model, by): &(Vec<&str>, char)| is_headed || hashes::is_row(&fields(line, *by), model, *by);
        let stays = !hashes::is_in_doubt(line) || model.as_ref().is_some_and(is_row);
        if !stays {
            notes.pass("comment", line);
        }
        stays
    });
    Ok(())
}

/// In a matrix on one line, a semicolon ends a row.
fn semicolon_rows<'a>(source: &Source, line: &'a str, blocks: Blocks) -> Result<Vec<&'a str>, SyntaxError> {
    let rows = limits::gather(source, line.trim().trim_end_matches(';').split(';'), "rows", MAX_LINES)?;
    if blocks != Blocks::Bracketed
        && rows.len() > 1
        && rows.iter().all(|row| cell(row.trim().trim_matches('"')).is_some())
    {
        let error =
            source.error(line.trim(), "these semicolons could separate the cells of one row, or rows");
        return Err(error.with_help("put spaces between cells and `/` between rows"));
    }
    Ok(rows)
}

fn check_fields(source: &Source, lines: &[&str]) -> Result<(), SyntaxError> {
    for line in lines.iter().filter(|line| line.len() > MAX_LINES) {
        let count = |separator| split(line, separator).take(MAX_LINES + 1).count();
        SEPARATORS
            .into_iter()
            .try_for_each(|by| limits::check(source, line, "fields", count(by), MAX_LINES))?;
    }
    Ok(())
}

fn table(source: &Source, lines: &[&str], notes: &mut Notes) -> Result<Grid, SyntaxError> {
    let last = lines.last().copied().unwrap_or_default();
    limits::check(source, last, "rows", lines.len(), MAX_LINES)?;
    check_fields(source, lines)?;
    let mut grid = Grid::default();
    let Some(separator) = separator(last) else {
        let words = |line| str::trim_matches(line, [' ', '\t', ',', ';', '"']);
        let width = if is_digits(words(last)) { words(last).len() } else { 1 };
        let titles = lines[..lines.len() - 1].iter().take_while(|line| labels::is_title(line, width)).count();
        lines[..titles].iter().for_each(|title| notes.pass("title", title));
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
    for line in &lines[..layout.first_row] {
        let count = split(line, separator).filter(|field| !field.trim().is_empty()).count();
        let is_header = count >= layout.width - layout.first_column && count <= layout.width;
        notes.pass(if is_header { "header" } else { "title" }, line);
        if is_header && fields(line, separator).iter().skip(layout.width).any(|name| !name.is_empty()) {
            notes.warn("a last column that has a heading and no values was left out");
        }
    }
    if layout.has_labels {
        let label = |line| fields(line, separator).get(layout.first_column - 1).copied().unwrap_or_default();
        notes.pass_labels(label(lines[layout.first_row]), label(last));
    }
    if layout.may_have_index {
        notes.warn("the first column was read as data, though it may only number the rows");
    }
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

//! What R, Matlab, Octave, Julia, pandas and Macaulay2 print round the rows of a matrix.

use super::notes::Notes;
use super::{Grid, plain};
use crate::text::Source;
use crate::{SyntaxError, quoted};

/// The rows and columns that a line announces.
pub(super) struct Shape<'a> {
    pub(super) line: &'a str,
    size: Option<(usize, usize)>,
}

impl Shape<'_> {
    /// Fails if the matrix is not of this shape, as when a paste was cut short.
    pub(super) fn check(&self, source: &Source, grids: &[Grid]) -> Result<(), SyntaxError> {
        match (self.size, grids) {
            (Some(size), [grid]) if size != (grid.rows, grid.columns) => {
                let (line, Grid { rows, columns, .. }) = (quoted(self.line), grid);
                let message = format!("{line} does not fit the {rows} x {columns} matrix that is here");
                Err(source.error(self.line, message).with_help("print and copy all of the matrix"))
            }
            _ => Ok(()),
        }
    }
}

/// Splits off a first or last line that describes the matrix.
pub(super) fn description(text: &str) -> Option<(Shape<'_>, &str)> {
    let (first, below) = text.trim_ascii_start().split_once('\n')?;
    let (first, below) = match below.trim_ascii_start().split_once('\n') {
        Some(next) if first.trim_end().ends_with('=') && super::after_name(first).is_empty() => next,
        _ => (first, below),
    };
    if let Some(size) = heading(first.trim()) {
        return Some((Shape { line: first.trim(), size: Some(size) }, below));
    }
    let (above, last) = text.trim_ascii_end().rsplit_once('\n')?;
    let line = last.trim();
    if line.starts_with('o') && line.contains(" : Matrix ") {
        // Macaulay2 sets the ranks as exponents, on a line of their own.
        let is_ranks = |ranks: &str| ranks.bytes().all(|byte| byte == b' ' || byte.is_ascii_digit());
        let rest =
            above.rsplit_once('\n').filter(|(_, ranks)| is_ranks(ranks)).map_or(above, |(rest, _)| rest);
        return Some((Shape { line, size: None }, rest));
    }
    let (rows, columns) = line.strip_prefix('[')?.strip_suffix(" columns]")?.split_once(" rows x ")?;
    Some((Shape { line, size: Some((rows.parse().ok()?, columns.parse().ok()?)) }, above))
}

/// Julia's `2×3 BitMatrix:` and `3-element Vector{Bool}:`, and Matlab's `2×3 logical array`.
fn heading(line: &str) -> Option<(usize, usize)> {
    let (size, _) = line.split_once(' ').filter(|_| line.ends_with(':') || line.ends_with(" array"))?;
    let column = || Some((size.strip_suffix("-element")?, "1"));
    let (rows, columns) = size.split_once(['×', 'x']).or_else(column)?;
    Some((rows.parse().ok()?, columns.parse().ok()?))
}

/// Whether a word is R's `[1,]`.
pub(super) fn is_r_label(word: &str) -> bool {
    word.strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(",]"))
        .is_some_and(|row| row.parse::<usize>().is_ok())
}

/// Whether the last line is a row as R prints it.
pub(super) fn has_r_labels(text: &str) -> bool {
    let mut words = text.trim_ascii_end().rsplit('\n').next().unwrap_or_default().split_ascii_whitespace();
    words.next().is_some_and(is_r_label)
        && words.next().is_some_and(|word| word.starts_with(char::is_alphanumeric))
}

/// The line above some columns of a matrix, which may be too wide to be printed at once.
struct Panel {
    first: usize,
    last: usize,
    has_labels: bool,
}

fn panel(line: &str) -> Option<Panel> {
    let line = line.trim_ascii();
    if line.starts_with("[,") {
        let number = |word: &str| word.strip_prefix("[,")?.strip_suffix(']')?.parse::<usize>().ok();
        let mut numbers = line.split_ascii_whitespace().map(number);
        let first = numbers.next()??;
        let last =
            numbers.try_fold(first, |last, next| next.filter(|&next| next.checked_sub(1) == Some(last)))?;
        return Some(Panel { first, last, has_labels: true });
    }
    let range = line.strip_prefix("Column")?.trim_start_matches('s').trim_end_matches(':').trim_start();
    let (first, last) = range.split_once(" through ").or(range.split_once(" and ")).unwrap_or((range, range));
    Some(Panel { first: first.parse().ok()?, last: last.parse().ok()?, has_labels: false })
}

/// Whether the columns stand under R's `[,1] [,2]`, or under `Columns 1 through 20` of Matlab and Octave.
pub(super) fn has_panels(text: &str) -> bool {
    let mut top = plain::lines(text).filter(|line| !line.trim_ascii().is_empty()).take(3);
    top.any(|line| panel(line).is_some_and(|panel| panel.has_labels || line.contains(" through ")))
}

/// Sets the panels side by side. One that starts again at column 1 starts another matrix.
pub(super) fn read_panels(source: &Source, text: &str, notes: &mut Notes) -> Result<Vec<Grid>, SyntaxError> {
    let mut lines = plain::lines(text).map(str::trim_ascii).filter(|line| !line.is_empty()).peekable();
    let mut matrices: Vec<Vec<Grid>> = Vec::new();
    let mut columns = 0;
    while let Some(heading) = lines.next() {
        let Some(Panel { first, last, has_labels }) = panel(heading) else {
            if !super::labels::is_title(heading, 2) {
                return Err(source.error(heading, "this line stands above the heading of the columns"));
            }
            notes.pass("title", heading);
            continue;
        };
        notes.pass("header", heading);
        let (mut grid, mut labels) = (Grid::default(), None);
        while let Some(line) = lines.next_if(|line| panel(line).is_none()) {
            let mut cells = line.split_ascii_whitespace();
            if has_labels && let Some(label) = cells.next() {
                labels = Some((labels.map_or(label, |(first, _)| first), label));
            }
            grid.push(source, line, cells)?;
        }
        labels.into_iter().for_each(|(first, last)| notes.pass_labels(first, last));
        if first == 1 {
            super::limits::check(source, heading, "matrices", matrices.len() + 1, super::MAX_LINES)?;
            matrices.push(Vec::new());
            columns = 0;
        }
        let fits = grid.rows > 0 && first == columns + 1 && last == columns + grid.columns;
        let panels = matrices
            .last_mut()
            .filter(|panels| fits && panels.first().is_none_or(|left| left.rows == grid.rows));
        let misfit = || source.error(heading, format!("the rows under {} do not fit it", quoted(heading)));
        panels.ok_or_else(|| misfit().with_help("copy all of the matrix"))?.push(grid);
        columns = last;
    }
    Ok(matrices.iter().map(|panels| side_by_side(panels)).collect())
}

fn side_by_side(panels: &[Grid]) -> Grid {
    let (rows, columns) = (panels[0].rows, panels.iter().map(Grid::columns).sum());
    let cells =
        (0..rows).flat_map(|row| panels.iter().flat_map(move |panel| panel.row(row))).copied().collect();
    Grid { rows, columns, cells }
}

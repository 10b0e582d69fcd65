//! 0/1 matrices, however they were typed or pasted.
//!
//! | form | example |
//! |---|---|
//! | rows of digits, split by newlines, `/` or `;` | `10/01` |
//! | cells split by spaces, tabs, commas or semicolons | `1 0; 0 1` |
//! | truth values and a spreadsheet's decimals | `TRUE`, `false`, `1.0`, `1,0` |
//! | nested lists and JSON | `[[1, 0], [0, 1]]`, `{{1, 0}, {0, 1}}`, `["10", "01"]` |
//! | numpy, SageMath and GAP | `array([[1., 0.]])`, `[1 0]` on each line, `BooleanMat([[1], [2]])` |
//! | LaTeX | `\begin{pmatrix} 1 & 0 \\ 0 & 1 \end{pmatrix}` |
//! | CSV | with a title, a header row or row labels |
//!
//! Text that could mean two matrices is an error that says so. Reading takes linear time.
//!
//! ```
//! # use combimat_notation::grid;
//! assert_eq!(grid::parse(",a,b\nx,TRUE,FALSE\ny,FALSE,TRUE")?, grid::parse("10/01")?);
//! # Ok::<(), combimat_notation::SyntaxError>(())
//! ```

mod labels;
mod limits;
mod nested;
mod plain;

pub use self::limits::{MAX_LINES, MAX_MATRICES};
use crate::latex::{self, Piece};
use crate::text::Source;
use crate::{SyntaxError, quoted};

/// A rectangle of truth values.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Grid {
    rows: usize,
    columns: usize,
    cells: Vec<bool>,
}

impl Grid {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The cells of a row, from 0. Panics if there is no such row.
    pub fn row(&self, row: usize) -> &[bool] {
        &self.cells[row * self.columns..][..self.columns]
    }

    /// Adds the row written at `place`.
    fn push<'a>(
        &mut self,
        source: &Source,
        place: &str,
        cells: impl IntoIterator<Item = &'a str>,
    ) -> Result<(), SyntaxError> {
        cells.into_iter().try_for_each(|text| self.push_cell(source, text))?;
        self.end_row(source, place)
    }

    #[inline]
    fn push_cell(&mut self, source: &Source, text: &str) -> Result<(), SyntaxError> {
        self.cells.push(cell(text).ok_or_else(|| not_a_cell(source, text))?);
        Ok(())
    }

    /// Makes a row, written at `place`, of the cells since the last one.
    fn end_row(&mut self, source: &Source, place: &str) -> Result<(), SyntaxError> {
        let length = self.cells.len() - self.rows * self.columns;
        if self.rows > 0 && length != self.columns {
            let (row, columns) = (self.rows + 1, self.columns);
            let error =
                source.error(place, format!("row {row} has length {length}, but row 1 has length {columns}"));
            return Err(error.with_help("give every row the same length, and start a title or a note with #"));
        }
        (self.rows, self.columns) = (self.rows + 1, length);
        Ok(())
    }

    /// Adds a row with one character for each cell.
    fn push_digits(&mut self, source: &Source, digits: &str) -> Result<(), SyntaxError> {
        self.push(source, digits, digits.split_inclusive(|_| true))
    }
}

/// Reads one matrix. Only `[]` and the like give an empty one.
pub fn parse(text: &str) -> Result<Grid, SyntaxError> {
    let source = Source::new(text);
    match <[Grid; 1]>::try_from(read(&source, false)?) {
        Ok([grid]) => Ok(grid),
        Err(grids) => {
            Err(source.error(source.as_str().trim(), format!("expected one matrix, found {}", grids.len())))
        }
    }
}

/// Reads one or more matrices: a list of them, blocks with blank lines between, or `10/01` on each line.
pub fn parse_many(text: &str) -> Result<Vec<Grid>, SyntaxError> {
    read(&Source::new(text), true)
}

/// What was read from a text, and what in it was passed over.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading<T> {
    /// The matrix, or the matrices.
    pub value: T,
    /// One line for the user on the title, header or labels that were passed over, if there were any.
    pub note: Option<String>,
}

/// [`parse`], which also says what it passed over.
pub fn read_one(text: &str) -> Result<Reading<Grid>, SyntaxError> {
    Ok(Reading { value: parse(text)?, note: None })
}

/// [`parse_many`], which also says what it passed over.
pub fn read_many(text: &str) -> Result<Reading<Vec<Grid>>, SyntaxError> {
    Ok(Reading { value: parse_many(text)?, note: None })
}

fn read(source: &Source, many: bool) -> Result<Vec<Grid>, SyntaxError> {
    let text = source.as_str();
    let grids = if text.contains(r"\begin") {
        typeset(source)?
    } else if text.trim_start().starts_with(['[', '{'])
        || text.trim_end_matches([' ', '\t', '\n', ';', ',']).ends_with([']', '}', ')'])
    {
        nested::read(source)?
    } else {
        plain::read(source, text, many)?
    };
    if grids.is_empty() {
        let error = source.error(text.trim(), "there is no matrix here");
        return Err(error.with_help("write rows of 0 and 1, such as 110/011/101"));
    }
    Ok(grids)
}

fn typeset(source: &Source) -> Result<Vec<Grid>, SyntaxError> {
    let (mut grids, mut grid, mut first_cell) = (Vec::new(), Grid::default(), None);
    // A fault in the LaTeX itself, such as a missing end, explains more than the cell that it spoils.
    let mut outcome = Ok(());
    let mut take = |piece| match piece {
        Piece::Cell(text) => {
            first_cell.get_or_insert(text);
            grid.push_cell(source, text.trim_start_matches(r"\mathbf").trim_matches(['{', '}', '$', ' ']))
        }
        Piece::RowEnd => grid.end_row(source, first_cell.take().unwrap_or_default()),
        Piece::MatrixEnd(place) => add(source, place, std::mem::take(&mut grid), &mut grids),
    };
    latex::scan(source, source.as_str(), &mut |piece| {
        if outcome.is_ok() {
            outcome = take(piece);
        }
        Ok(())
    })?;
    outcome.map(|()| grids)
}

/// Adds the matrix written at `place` to those found.
fn add(source: &Source, place: &str, grid: Grid, grids: &mut Vec<Grid>) -> Result<(), SyntaxError> {
    limits::check(source, place, "matrices", grids.len() + 1, MAX_MATRICES)?;
    grids.push(grid);
    Ok(())
}

/// The value of one cell.
fn cell(text: &str) -> Option<bool> {
    let zeros = |digits: &[u8]| digits.iter().all(|&digit| digit == b'0');
    // numpy's `savetxt` writes 1.000000000000000000e+00.
    match text.strip_suffix("e+00").or(text.strip_suffix("E+00")).unwrap_or(text).as_bytes() {
        [digit @ (b'0' | b'1')] | [digit @ (b'0' | b'1'), b'.'] => Some(*digit == b'1'),
        [digit @ (b'0' | b'1'), b'.' | b',', first, rest @ ..] if *first == b'0' && zeros(rest) => {
            Some(*digit == b'1')
        }
        _ if text.eq_ignore_ascii_case("true") => Some(true),
        _ if text.eq_ignore_ascii_case("false") => Some(false),
        _ => None,
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|digit| matches!(digit, b'0' | b'1'))
}

fn not_a_cell(source: &Source, text: &str) -> SyntaxError {
    let help = match text {
        "" => return source.error(text, "this cell is empty").with_help("write 0 or 1 in every cell"),
        "..." | "…" | r"\cdots" | r"\dots" | r"\ldots" | r"\vdots" => {
            "the matrix was printed in part; print all of it"
        }
        _ if is_digits(text) => "put `/` or a new line between rows, and separate either all cells or none",
        _ if text.parse::<u64>().is_ok() => "if this row or column only numbers the others, remove it",
        _ => "write 0, 1, true or false, and start a title or a note with #",
    };
    source.error(text, format!("{} is not 0 or 1", quoted(text))).with_help(help)
}

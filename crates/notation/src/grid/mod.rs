//! 0/1 matrices, however they were typed or pasted.
//!
//! The reader first recognises the form, and then accounts for every line and cell under that form's rules.
//! What is left over, or could mean two matrices, is an error that names it. [`read_one`] and [`read_many`]
//! also say what was passed over as a title, a header or labels. Reading takes linear time.
//! The manual's `docs/input.md` lists the forms.
//!
//! ```
//! # use combimat_notation::grid;
//! assert_eq!(grid::parse(",a,b\nx,TRUE,FALSE\ny,FALSE,TRUE")?, grid::parse("10/01")?);
//! # Ok::<(), combimat_notation::SyntaxError>(())
//! ```

mod angled;
mod bare;
mod calls;
mod cells;
mod framed;
mod hashes;
mod labels;
mod limits;
mod nested;
mod notes;
mod plain;
mod printed;
mod successors;

use self::cells::{cell, not_a_cell};
pub use self::limits::{MAX_LINES, MAX_MATRICES};
use self::notes::Notes;
use self::plain::Blocks;
use crate::latex::{self, Piece};
use crate::text::{Source, leading_blanks};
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

    fn transposed(&self) -> Self {
        let column = |column| (0..self.rows).map(move |row| self.cells[row * self.columns + column]);
        Self { rows: self.columns, columns: self.rows, cells: (0..self.columns).flat_map(column).collect() }
    }

    /// Adds a row with one character for each cell.
    fn push_digits(&mut self, source: &Source, digits: &str) -> Result<(), SyntaxError> {
        self.push(source, digits, digits.split_inclusive(|_| true))
    }
}

/// Reads one matrix. Only `[]` and the like give an empty one.
pub fn parse(text: &str) -> Result<Grid, SyntaxError> {
    Ok(read_one(text)?.value)
}

/// Reads one or more matrices: a list of them, blocks with blank lines between, or `10/01` on each line.
pub fn parse_many(text: &str) -> Result<Vec<Grid>, SyntaxError> {
    Ok(read_many(text)?.value)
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
    if let Some(value) = bare::read(text) {
        return Ok(Reading { value, note: None });
    }
    let Reading { mut value, note } = read(text, Blocks::Joined)?;
    Ok(Reading { value: value.swap_remove(0), note })
}

/// [`parse_many`], which also says what it passed over.
pub fn read_many(text: &str) -> Result<Reading<Vec<Grid>>, SyntaxError> {
    match bare::read(text) {
        Some(grid) => Ok(Reading { value: vec![grid], note: None }),
        None => read(text, Blocks::Apart),
    }
}

/// Reads at least one matrix, and only one unless the blocks are apart.
fn read(text: &str, blocks: Blocks) -> Result<Reading<Vec<Grid>>, SyntaxError> {
    let source = Source::new(text);
    let attempt = |part: &str, mut notes: Notes| {
        let is_blank = leading_blanks(part) == part.len();
        let grids = if is_blank { Vec::new() } else { described(&source, part, blocks, &mut notes)? };
        match grids.len() {
            0 => Err(source
                .error(if is_blank { &part[..0] } else { part.trim() }, "there is no matrix here")
                .with_help("write rows of 0 and 1, such as 110/011/101")),
            count @ 2.. if blocks != Blocks::Apart => {
                Err(source.error(part.trim(), format!("expected one matrix, found {count}")))
            }
            _ => Ok(Reading { value: grids, note: notes.into_line() }),
        }
    };
    attempt(source.as_str(), Notes::default()).or_else(|error| {
        // In a session, the matrix is what the commands printed.
        let (commands, output) =
            source.commands_and_output().filter(|(commands, _)| is_whole(commands)).ok_or(error)?;
        let mut notes = Notes::default();
        notes.pass("command", commands);
        attempt(output, notes)
    })
}

/// Whether commands are complete, so that what follows is no part of them.
fn is_whole(commands: &str) -> bool {
    commands.trim_start().starts_with(char::is_alphabetic)
        && commands.matches(['(', '[', '{']).count() == commands.matches([')', ']', '}']).count()
}

/// Reads `text`, and holds it to the shape that it announces.
fn described(
    source: &Source,
    text: &str,
    blocks: Blocks,
    notes: &mut Notes,
) -> Result<Vec<Grid>, SyntaxError> {
    let Some((shape, rest)) = printed::description(text) else { return by_form(source, text, blocks, notes) };
    notes.pass("description", shape.line);
    let grids = by_form(source, rest, blocks, notes)?;
    shape.check(source, &grids).map(|()| grids)
}

/// The families of forms.
enum Form {
    Latex,
    Panels,
    Angled,
    RowBrackets,
    Nested,
    Framed,
    Plain,
}

fn recognise(text: &str) -> Form {
    let value = after_name(text);
    let opens = value.trim_start_matches(|sign: char| sign.is_ascii_alphanumeric() || sign == '.');
    let is_call = opens.starts_with("([") || opens.starts_with("({");
    let is_named = value.len() < text.trim_ascii_start().len();
    let is_value = is_call || is_named && opens.starts_with(['[', '{', '(']);
    if text.contains(r"\begin") {
        Form::Latex
    } else if printed::has_panels(text) {
        Form::Panels
    } else if printed::has_r_labels(text) {
        Form::Plain
    } else if angled::is_angled(value) {
        Form::Angled
    } else if framed::has_row_brackets(text) {
        Form::RowBrackets
    } else if value.starts_with(['[', '{']) || nested::ends_in_bracket(text, is_value) {
        Form::Nested
    } else if framed::is_framed(text) {
        Form::Framed
    } else {
        Form::Plain
    }
}

fn by_form(source: &Source, text: &str, blocks: Blocks, notes: &mut Notes) -> Result<Vec<Grid>, SyntaxError> {
    let span = source.span(text);
    // Only in a table can a `#` or a `%` be part of a field.
    let has_marks = source.original()[span.clone()].bytes().any(|byte| byte == b'#' || byte == b'%');
    let as_table = || Source::with_fields(source.original(), &['#', '%'], hashes::may_be_field);
    let mut table = |source: &Source| plain::read(source, &source.as_str()[span.clone()], blocks, notes);
    match recognise(text) {
        Form::Plain if has_marks => table(&as_table()),
        Form::Plain => table(source),
        Form::Framed if has_marks => {
            // Between bars, a mark can start no comment.
            let source = Source::with_fields(source.original(), &['#', '%'], |before, rest| {
                before.contains(['|', '│']) && rest.contains(['|', '│']) || hashes::may_be_field(before, rest)
            });
            table(&framed::unframe(&source, &source.as_str()[span.clone()], false)?)
        }
        Form::Framed => table(&framed::unframe(source, text, false)?),
        Form::RowBrackets => table(&framed::unframe(source, text, true)?),
        Form::Latex => typeset(source, text),
        Form::Panels if has_marks => {
            let source = as_table();
            printed::read_panels(&source, &source.as_str()[span], notes)
        }
        Form::Panels => printed::read_panels(source, text, notes),
        Form::Angled => Ok(vec![angled::read(source, after_name(text))?]),
        Form::Nested => nested::read(source, text, notes),
    }
}

/// The text after `A =`, `A :=` or `A <-`, or all of it, without blanks at its start.
fn after_name(text: &str) -> &str {
    let text = text.trim_ascii_start();
    let rest = text.trim_start_matches(|sign: char| sign.is_alphanumeric() || "._".contains(sign));
    let value = ["=", ":=", "<-"].iter().find_map(|sign| rest.trim_start_matches(' ').strip_prefix(sign));
    value.filter(|_| text.starts_with(char::is_alphabetic)).map_or(text, str::trim_ascii_start)
}

/// The error for a transposition, a power or the like.
fn operation(source: &Source, text: &str) -> SyntaxError {
    source
        .error(text, format!("{} beside a matrix would change its value", quoted(text)))
        .with_help("give the matrix alone")
}

fn typeset(source: &Source, text: &str) -> Result<Vec<Grid>, SyntaxError> {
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
    latex::scan(source, text, &mut |piece| {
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

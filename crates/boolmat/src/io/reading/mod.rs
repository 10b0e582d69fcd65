//! Reading matrices from text, with a note on what was passed over.

mod printed;
mod session;

use notation::text::Source;
use notation::{SyntaxError, grid};

use crate::io::files;
use crate::{BoolMat, Error, Semigroup};

/// What was read from a text, and what in it was passed over.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading<T> {
    /// The value.
    pub value: T,
    /// One line for the user on the title, header, labels or statements that were passed over, if any were.
    pub note: Option<String>,
}

impl<T> Reading<T> {
    /// A value with its note.
    pub fn new(value: T, note: Option<String>) -> Self {
        Self { value, note }
    }

    /// Converts the value, and keeps the note.
    pub fn try_map<U, E>(self, convert: impl FnOnce(T) -> Result<U, E>) -> Result<Reading<U>, E> {
        Ok(Reading { value: convert(self.value)?, note: self.note })
    }
}

impl BoolMat {
    /// Reads a matrix as `parse` does, and says what was passed over.
    ///
    /// It takes every form of [`notation::grid`], the [`files`] that are text, a session of GAP, and the printed
    /// summaries that are about one matrix.
    pub fn read(text: &str) -> Result<Reading<Self>, Error> {
        if let Some(matrices) = file_or_summary(text) {
            return matrices?.try_map(Self::only);
        } else if session::has_prompts(text) {
            return session::read(text)?.try_map(Self::only);
        }
        let reading = grid::read_one(text)?;
        Ok(Reading::new(Self::try_from(&reading.value)?, reading.note))
    }

    /// The one matrix among those that were read. Fails if there are more, or none.
    pub fn only(matrices: Vec<Self>) -> Result<Self, Error> {
        match <[Self; 1]>::try_from(matrices) {
            Ok([matrix]) => Ok(matrix),
            Err(matrices) => Err(Error::NotOneMatrix { count: matrices.len() }),
        }
    }

    /// Reads one or more matrices of any shapes, in the forms of [`Semigroup::read`].
    pub fn read_many(text: &str) -> Result<Reading<Vec<Self>>, Error> {
        if let Some(matrices) = file_or_summary(text) {
            return matrices;
        } else if session::has_prompts(text) || session::has_semigroup(text) {
            return session::read(text);
        }
        let listed = as_list(Source::new(text).as_str());
        match grids(listed.as_deref().unwrap_or(text)) {
            Err(_) if text.contains(":=") => session::read(text),
            result => result.map_err(|error| placed(error, text, 0)),
        }
    }
}

impl Semigroup {
    /// Reads generators as `parse` does, and says what was passed over.
    ///
    /// It takes one or more matrices in any form of [`BoolMat::read`], or side by side as `01/10 10/11`, or GAP's
    /// statements that end in `Semigroup(...)` or `Monoid(...)`. The last puts the identity first.
    pub fn read(text: &str) -> Result<Reading<Self>, Error> {
        let Reading { value, note } = BoolMat::read_many(text)?;
        // A listing of 1 x 1 matrices looks like a column, which could not be a generator.
        if let [column] = value.as_slice()
            && column.rows() > 1
            && text.lines().all(|line| matches!(line.split('#').next().map(str::trim), Some("" | "0" | "1")))
        {
            let generators = (0..column.rows()).map(|row| column.select_rows(&[row]));
            return Ok(Reading::new(
                Self::new(generators)?,
                Some("read each line as a 1 x 1 matrix".to_owned()),
            ));
        }
        Ok(Reading::new(Self::new(value)?, note))
    }
}

fn file_or_summary(text: &str) -> Option<Result<Reading<Vec<BoolMat>>, Error>> {
    if files::is_file(text.as_bytes()) {
        return Some(files::read(text.as_bytes()).map(|matrices| Reading::new(matrices, None)));
    }
    printed::read(text)
}

fn grids(text: &str) -> Result<Reading<Vec<BoolMat>>, Error> {
    let reading = grid::read_many(text)?;
    let matrices = reading.value.into_iter().map(|grid| BoolMat::try_from(&grid));
    Ok(Reading::new(matrices.collect::<Result<_, _>>()?, reading.note))
}

/// An error in the part of `text` that starts at `offset`, with its place in the whole.
fn placed(error: Error, text: &str, offset: usize) -> Error {
    match error {
        Error::Syntax(error) => SyntaxError::within(error, text, offset).into(),
        other => other,
    }
}

/// The text in a form for [`grid`], with every byte in its place, if it needs a change.
fn as_list(text: &str) -> Option<String> {
    let is_gap = |sign: char| sign.is_ascii_whitespace() || sign == ',';
    let brackets = [r"\left\langle", r"\right\rangle", r"\langle", r"\rangle"];
    if text.contains(brackets[2]) {
        let blank = |text: String, bracket: &&str| text.replace(bracket, &" ".repeat(bracket.len()));
        return Some(brackets.iter().fold(text.to_owned(), blank));
    }
    let is_matrix = |part: &str| part.contains('/') && part.split('/').all(|row| row.starts_with(['0', '1']));
    let side_by_side =
        text.contains('/') && text.split(is_gap).all(|part| part.is_empty() || is_matrix(part));
    side_by_side.then(|| text.replace(is_gap, "\n"))
}

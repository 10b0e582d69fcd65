//! Matrices of letters and permutations, as they are typed or pasted.

use std::collections::BTreeSet;
use std::str::FromStr;

use jobs::TooLarge;
use notation::text::Source;
use notation::{SyntaxError, latex, lists, quoted};
use serde::{Deserialize, Deserializer, de};

use super::{DerivedMatrix, StepMatrix};
use crate::Error;
use crate::limits::{MAX_LETTERS, MAX_MATRIX_TEXT};
use crate::sequence::Capped;

const EMPTY_CELLS: [&str; 6] = ["", ".", "·", "_", "-", r"\cdot"];

/// Reads a permutation (`32514`, `(3 2 5 1 4)`, `[3, 2, 5, 1, 4]`) or a matrix as [`DerivedMatrix`] does.
impl FromStr for StepMatrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match &rows(&Source::new(text))?[..] {
            [permutation] => Self::new(permutation),
            rows => Self::from_rows(rows),
        }
    }
}

/// Reads rows on lines or between `/`, nested lists, JSON and LaTeX, with `.`, 0 or nothing for an empty cell.
impl FromStr for DerivedMatrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_rows(&rows(&Source::new(text))?)
    }
}

impl<'de> Deserialize<'de> for StepMatrix {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_rows(&stored_rows(deserializer)?).map_err(de::Error::custom)
    }
}

/// No row or column is empty, so there are no more of either than letters.
pub(super) fn stored_rows<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Vec<u32>>, D::Error> {
    let rows = Capped::<Capped<u32, MAX_LETTERS>, MAX_LETTERS>::deserialize(deserializer)?;
    rows.whole("the number of rows")
        .and_then(|rows| rows.into_iter().map(|row| row.whole("the number of columns")).collect())
        .map_err(de::Error::custom)
}

fn rows(source: &Source) -> Result<Vec<Vec<u32>>, Error> {
    let length = source.as_str().chars().filter(|character| !matches!(character, ' ' | '\n')).count();
    TooLarge::check("the number of characters in the matrix", length, MAX_MATRIX_TEXT)
        .map_err(|error| error.with_help(format!("a matrix has at most {MAX_LETTERS} letters")))?;
    let cell = |cell: &str| {
        if EMPTY_CELLS.contains(&cell) {
            return Ok(0);
        }
        let error = |_| {
            source
                .error(cell, format!("{} is not a letter", quoted(cell)))
                .with_help("write letters from 1, and . for an empty cell")
        };
        cell.strip_suffix(".0").unwrap_or(cell).parse().map_err(error)
    };
    let rows = cells(source)?.into_iter().map(|row| row.into_iter().map(cell).collect());
    Ok(rows.collect::<Result<_, SyntaxError>>()?)
}

fn cells<'a>(source: &'a Source<'a>) -> Result<Vec<Vec<&'a str>>, SyntaxError> {
    let text = source.as_str().trim();
    if text.contains(r"\begin") {
        let [table] = <[_; 1]>::try_from(latex::matrices(source, text)?)
            .map_err(|_| source.error(text, "expected one matrix"))?;
        return Ok(table);
    }
    let rows = if text.contains(['[', '{', '(']) { listed(source)? } else { plain(source.as_str()) };
    // Rows of one word each, all of one length, have a character for each cell.
    let length = |row: &Vec<&str>| if let [word] = row[..] { Some(word.chars().count()) } else { None };
    if rows.iter().all(|row| length(row).is_some() && length(row) == length(&rows[0])) {
        return Ok(rows.iter().map(|row| row[0].split_inclusive(|_| true).collect()).collect());
    }
    Ok(rows)
}

fn listed<'a>(source: &'a Source<'a>) -> Result<Vec<Vec<&'a str>>, SyntaxError> {
    let mut node = lists::parse(source)?;
    if let Some((_, arguments)) = node.call() {
        node = arguments.fields()?.first().copied().filter(lists::Node::is_list).unwrap_or(arguments);
    }
    let node = ["matrix", "step_matrix"].iter().find_map(|key| node.get(key)).unwrap_or(node);
    let row = |row: lists::Node<'a>| row.map(|cell| Ok(cell.text()));
    if node.items()?.iter().any(lists::Node::is_list) { node.map(row) } else { Ok(vec![row(node)?]) }
}

fn plain<'a>(text: &'a str) -> Vec<Vec<&'a str>> {
    // A semicolon parts rows on one line, and cells as a spreadsheet writes them on several.
    let row_end = if text.trim().contains(['\n', '/']) { '/' } else { ';' };
    let rows = text.split(['\n', row_end]).filter(|row| !row.trim().is_empty());
    let delimiter = [',', ';', '\t'].into_iter().find(|mark| text.trim().contains(*mark) && *mark != row_end);
    let rows = rows.map(|row| match delimiter {
        Some(mark) => row.split(mark).map(|cell| cell.trim().trim_matches('"')).collect(),
        None => row.split_whitespace().collect(),
    });
    // A spreadsheet may save blank rows and columns round the matrix, which itself has none.
    let rows: Vec<Vec<&str>> =
        rows.filter(|row: &Vec<&str>| row.iter().any(|cell| !cell.is_empty())).collect();
    let used: BTreeSet<_> =
        rows.iter().flat_map(|row| (0..row.len()).filter(|&column| !row[column].is_empty())).collect();
    let cells = |row: Vec<&'a str>| {
        (0..row.len()).filter(|column| used.contains(column)).map(|column| row[column]).collect()
    };
    rows.into_iter().map(cells).collect()
}

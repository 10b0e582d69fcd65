//! The matrices in printed results that say more than the matrix: summaries, words and D-classes.

use jobs::TooLarge;
use notation::text::Source;
use notation::{SyntaxError, lists};

use super::{Reading, grids, placed};
use crate::{BoolMat, Error, limits};

/// The first key of each summary, and the key of the matrix that it is about.
const SUMMARIES: [(&str, &str); 7] = [
    ("rows", "rows"),
    ("canonical", "canonical"),
    ("greatest_g_inverse", "greatest_inverse"),
    ("alpha_1", "epsilon"),
    ("element", "element"),
    ("index", "representative"),
    ("inverses", "inverses"),
];

/// `None` unless the text is such a result.
pub(super) fn read(text: &str) -> Option<Result<Reading<Vec<BoolMat>>, Error>> {
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
    let first = lines().next()?;
    if let Some(object) = first.strip_prefix("{\"") {
        // The first two are keys that the reader of grids knows.
        let (_, key) = SUMMARIES[2..].iter().find(|(start, _)| object.split('"').next() == Some(start))?;
        let source = Source::new(text);
        let values = || lists::iter_all(&source).map(|node| Some(node.ok()?.get(key)?.text()));
        let is_whole = values().all(|value| value.is_some());
        return is_whole.then(|| gather(source.as_str(), values().flatten(), key));
    }
    for (matrix_in, key) in
        [(element as fn(&str) -> Option<&str>, "element"), (representative, "representative")]
    {
        if lines().all(|line| matrix_in(line).is_some()) {
            return Some(gather(text, lines().filter_map(matrix_in), key));
        }
    }
    let (start, value) = field(first)?;
    let key = match SUMMARIES.iter().find(|(known, _)| *known == start) {
        Some((_, key)) if value.starts_with("[\"") || value == "null" => key,
        _ if start == "size" && value.ends_with("(picks x ends)") => "rows",
        _ => return None,
    };
    let values = lines().filter_map(field).filter(|(name, _)| *name == key).map(|(_, value)| value);
    lines().all(|line| line.starts_with(char::is_alphabetic)).then(|| gather(text, values, key))
}

fn field(line: &str) -> Option<(&str, &str)> {
    line.split_once("  ").map(|(key, value)| (key, value.trim_start()))
}

fn is_numbered(word: &str, letter: char) -> bool {
    word.strip_prefix(letter).is_some_and(|number| number.parse::<usize>().is_ok())
}

/// The matrix in `10/01 = g0 g0`.
fn element(line: &str) -> Option<&str> {
    let (matrix, word) = line.split_once(" = ")?;
    word.split(' ').all(|letter| is_numbered(letter, 'g')).then_some(matrix)
}

/// The matrix in `D0  01/10  size 2 ...`, or in its LaTeX.
fn representative(line: &str) -> Option<&str> {
    if line.starts_with("D_{") {
        return Some(line.split_once(r"} \ni ")?.1.split_once(r", \quad |D_{")?.0);
    }
    let (name, rest) = field(line)?;
    let (matrix, sizes) = field(rest)?;
    (is_numbered(name, 'D') && sizes.starts_with("size ")).then_some(matrix)
}

/// Reads `values`, which are slices of `text`.
fn gather<'a>(
    text: &str,
    values: impl Iterator<Item = &'a str>,
    key: &str,
) -> Result<Reading<Vec<BoolMat>>, Error> {
    let mut matrices = Vec::new();
    for value in values.filter(|value| (key, *value) != ("inverses", "[]")) {
        let offset = value.as_ptr().addr() - text.as_ptr().addr();
        if value == "null" {
            let message = format!("there is no matrix here: `{key}` is null");
            return Err(SyntaxError::new(text, offset..offset + value.len(), message).into());
        }
        matrices.extend(grids(value).map_err(|error| placed(error, text, offset))?.value);
        TooLarge::check("the number of matrices", matrices.len(), limits::MAX_GENERATORS)?;
    }
    let note = (key != "inverses").then(|| format!("read `{key}`, and passed over the rest of the result"));
    Ok(Reading::new(matrices, note))
}

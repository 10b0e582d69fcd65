//! Telling a comment from a `#` or `%` in a table's label or cell.

use super::cells::{cell, is_data, is_error_value, is_missing, words};
use super::labels::is_label;

const SEPARATORS: [char; 3] = [',', ';', '\t'];

/// Whether the mark at the start of `rest` may belong to the table. `before` is the line up to it.
pub(super) fn may_be_field(before: &str, rest: &str) -> bool {
    let first = words(rest).next().unwrap_or_default();
    if is_error_value(first) || rest.starts_with("#,") || rest.starts_with("#;") {
        return true;
    }
    let is_attached = !rest[1..].starts_with([' ', '\t']) && rest.len() > 1;
    let is_value = |word| cell(word).is_some() || is_missing(word);
    let heads_row = |row| words(row).next().is_some() && words(row).all(is_value);
    let heads_fields = rest.split_once(SEPARATORS).is_some_and(|(_, row)| heads_row(row));
    match words(before).next_back() {
        None => {
            let is_row = words(&rest[1..]).next().is_some() && words(&rest[1..]).all(is_data);
            is_row || heads_fields || is_attached && !first.ends_with('#') && heads_row(&rest[first.len()..])
        }
        Some(word) if word.split('/').all(|row| row.is_empty() || is_data(row)) => {
            !before.ends_with(' ') && is_attached && heads_fields
        }
        Some(_) => is_attached || heads_fields,
    }
}

/// Whether a line starts with a mark that [`may_be_field`] let stand, so that only its table can tell.
pub(super) fn is_in_doubt(line: &str) -> bool {
    let line = line.trim_ascii_start();
    line.starts_with(['#', '%'])
        && !line.starts_with("#,")
        && !line.starts_with("#;")
        && !words(line).next().is_some_and(is_error_value)
}

/// Whether a line in doubt, split into `fields`, is a row like `model`, which is in no doubt.
pub(super) fn is_row(fields: &[&str], model: &[&str], separator: char) -> bool {
    let Some(label) = model.first().filter(|_| fields.len() == model.len()) else { return false };
    if cell(label).is_none() && is_label(label) {
        return true;
    }
    // Among rows without labels it is a row put out of use, a remark, or a cell that went wrong.
    separator != ' ' && fields[0].get(1..).is_some_and(|name| !name.starts_with(' ') && !is_data(name))
}

//! Telling a table's title, header and row labels from its data. In doubt a line is data, so that a slip in
//! it is reported and not dropped.

use super::cells::{self, cell, is_digits, is_missing};
use super::printed::is_r_label;
use crate::SyntaxError;
use crate::text::Source;

/// Headings that announce a column of labels.
const LABEL_HEADINGS: [&str; 9] = ["#", "id", "index", "label", "name", "no", "nr", "row", "unnamed: 0"];

/// Where the data lies in a table.
pub(super) struct Layout {
    pub(super) first_row: usize,
    pub(super) first_column: usize,
    /// The fields in a line, up to the last column of data.
    pub(super) width: usize,
    /// Whether the column before the data holds labels.
    pub(super) has_labels: bool,
    /// Whether the first column of data is 0, 1 under a heading that tells nothing.
    pub(super) may_have_index: bool,
}

/// Whether a line is prose, and no mistyped or labelled row of `width` cells.
pub(super) fn is_title(line: &str, width: usize) -> bool {
    let words = || line.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !word.is_empty());
    let letters = line.chars().filter(|letter| letter.is_alphabetic()).count();
    !is_row_of_gaps(line)
        && letters > line.matches(['0', '1']).count()
        && words().filter(|word| cell(word).is_some()).count() < width.min(2)
        && !words().any(|word| word.len() == width && is_digits(word))
        && words().next().is_some_and(|word| cell(word).is_none() && !is_digits(word))
}

/// Whether a line has only missing values, perhaps after a label or among cells.
fn is_row_of_gaps(line: &str) -> bool {
    let is_value = |word| is_missing(word) || cell(word).is_some();
    let after_label =
        line.split_once([',', ';', '\t']).or(line.trim().split_once(' ')).map_or(line, |(_, rest)| rest);
    [line, after_label].iter().any(|row| cells::words(row).all(is_value) && cells::words(row).any(is_missing))
}

/// Whether two headings belong to one series, as `a`, `b` and `x1`, `x2` do.
fn follows(first: &str, second: &str) -> bool {
    let stem = |name| str::trim_end_matches(name, |digit: char| digit.is_ascii_digit());
    match (first.as_bytes(), second.as_bytes()) {
        ([first], [second]) => first + 1 == *second,
        _ => stem(first) == stem(second),
    }
}

pub(super) fn is_label(field: &str) -> bool {
    is_name(field) || field.parse::<usize>().is_ok()
}

fn is_name(field: &str) -> bool {
    field.contains(char::is_alphabetic) && cell(field).is_none()
        || field.len() > 1 && (field.starts_with('#') || field.ends_with('%'))
        || is_r_label(field)
}

/// Whether the fields count up from 0 or from 1.
fn counts_up(fields: &[&str]) -> bool {
    (0..2).any(|first| fields.iter().zip(first..).all(|(field, number)| field.parse::<usize>() == Ok(number)))
}

fn has_cell(fields: &[&str]) -> bool {
    fields.iter().any(|field| cell(field).is_some())
}

fn all_cells(fields: &[&str]) -> bool {
    fields.iter().all(|field| cell(field).is_some())
}

/// Finds the data in `lines`, whose last line has at least two fields.
pub(super) fn layout<'a>(
    source: &Source,
    lines: &[&'a str],
    fields: impl Fn(&'a str) -> Vec<&'a str>,
) -> Result<Layout, SyntaxError> {
    let last = fields(lines[lines.len() - 1]);
    let width = last.iter().rposition(|field| !field.is_empty()).map_or(0, |end| end + 1);
    // A table need not start in a spreadsheet's first column.
    let indent = |fields: Vec<&str>| fields.iter().take_while(|field| field.is_empty()).count();
    let mut margin = indent(last);
    let content = |line: &'a str, margin: usize| {
        let mut fields = fields(line);
        fields.truncate(fields.iter().rposition(|field| !field.is_empty()).map_or(0, |end| end + 1));
        fields.split_off(margin.min(fields.len()))
    };
    let columns = width - margin;
    let column = |rows: &[&'a str], margin: usize| -> Vec<&'a str> {
        rows.iter().map(|line| fields(line).get(margin).copied().unwrap_or_default()).collect()
    };
    // pandas indents its header, and prints the name of the index on a line of its own.
    if let [header, below @ ..] = lines
        && header.starts_with("  ")
        && margin == 0
        && !below.is_empty()
        && fields(header).len() + 1 == columns
        && counts_up(&fields(header))
    {
        let is_named = matches!(fields(below[0])[..], [name] if is_name(name) && !is_missing(name));
        let first_row = 1 + usize::from(is_named);
        let side = column(&lines[first_row..], 0);
        if !lines[first_row].starts_with(' ') && (counts_up(&side) || !has_cell(&side)) {
            return Ok(Layout { first_row, first_column: 1, width, has_labels: true, may_have_index: false });
        }
    }
    let is_heading = |line: &&&'a str| {
        let fields = content(line, margin);
        let names = fields.iter().all(|field| field.is_empty() || *field == "#" || is_name(field));
        let shaped_as_row = fields.len() == columns && has_cell(&fields);
        names && fields.len() > 1 && !is_row_of_gaps(line) || !shaped_as_row && is_title(line, columns)
    };
    let mut first_row = lines[..lines.len() - 1].iter().take_while(is_heading).count();
    if margin > 0 && lines[first_row..].iter().any(|line| indent(fields(line)) < margin) {
        margin = 0;
    }
    let (columns, top) = (width - margin, content(lines[first_row], margin));
    let below = lines.len() - first_row - 1;
    let has_corner = top.len() == columns && (top[0].is_empty() || top[0] == "#" || is_name(top[0]));
    let numbered = below > 0
        && if has_corner {
            counts_up(&top[1..]) && (top[0].is_empty() || !all_cells(&top[1..]))
        } else {
            // Without a corner, only a square below tells numbers from a row of a matrix that is not 0/1.
            counts_up(&top)
                && !all_cells(&top)
                && (top.len() + 1 == columns || top.len() == columns && below == columns)
        };
    first_row += usize::from(numbered);
    let header = first_row.checked_sub(1).map(|line| content(lines[line], margin)).unwrap_or_default();
    let side = column(&lines[first_row..], margin);
    let corner = header.first().filter(|_| header.len() == columns).map(|corner| corner.to_lowercase());
    let announced = corner.as_deref().is_some_and(|corner| LABEL_HEADINGS.contains(&corner));
    let blank_corner = corner.as_deref() == Some("");
    let headed = corner.is_some() || header.len() + 1 == columns;
    // A header above another line of headings is the one that counts the columns.
    let headed = headed
        || first_row > 1 && content(lines[first_row - 2], margin).len() == columns && header.len() == 1;
    // Under a full header, 0, 1 is an index if its heading breaks the series of the others.
    let in_series = |names: &[&str]| names.windows(2).all(|pair| follows(pair[0], pair[1]));
    let may_be_index = corner.is_some() && side == ["0", "1"] && !in_series(&header);
    let is_odd_corner = may_be_index && columns > 2 && in_series(&header[1..]);
    let labelled = if side.iter().all(|field| is_missing(field)) {
        false
    } else if side.iter().all(|field| is_name(field)) {
        headed || is_r_label(side[0]) || side.iter().any(|field| *field != side[0])
    } else if !all_cells(&side) {
        let named = (blank_corner || announced) && side.iter().all(|field| !field.is_empty());
        named || counts_up(&side) && (headed || side.len() + 1 == columns)
    } else if (blank_corner || numbered && corner.is_none()) && counts_up(&side) {
        true
    } else if blank_corner || announced || is_odd_corner || corner.is_none() && headed && counts_up(&side) {
        let error = source.error(side[0], "the first column could hold row labels or data");
        return Err(error.with_help("remove the column if it holds labels, or else the line above the data"));
    } else {
        false
    };
    if numbered && has_corner && !labelled {
        first_row -= 1;
    }
    Ok(Layout {
        first_row,
        first_column: margin + usize::from(labelled),
        width,
        has_labels: labelled,
        may_have_index: may_be_index && !labelled,
    })
}

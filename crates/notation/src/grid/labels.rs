//! Telling a table's title, header and row labels from its data. In doubt a line is data, so that a slip in
//! it is reported and not dropped.

use super::{cell, is_digits};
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
}

/// Whether a line is prose, and no mistyped or labelled row of `width` cells.
pub(super) fn is_title(line: &str, width: usize) -> bool {
    let words = || line.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !word.is_empty());
    let letters = line.chars().filter(|letter| letter.is_alphabetic()).count();
    letters > line.matches(['0', '1']).count()
        && words().filter(|word| cell(word).is_some()).count() < width.min(2)
        && !words().any(|word| word.len() == width && is_digits(word))
        && words().next().is_some_and(|word| cell(word).is_none() && !is_digits(word))
}

pub(super) fn is_label(field: &str) -> bool {
    is_name(field) || field.parse::<usize>().is_ok()
}

fn is_name(field: &str) -> bool {
    field.contains(char::is_alphabetic) && cell(field).is_none()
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
    let is_heading = |line: &&&'a str| {
        let fields = content(line, margin);
        let names = fields.iter().all(|field| field.is_empty() || *field == "#" || is_name(field));
        let shaped_as_row = fields.len() == columns && has_cell(&fields);
        names && fields.len() > 1 || !shaped_as_row && is_title(line, columns)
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
    let first_field = |line: &&'a str| fields(line).get(margin).copied().unwrap_or_default();
    let side: Vec<_> = lines[first_row..].iter().map(first_field).collect();
    let corner = header.first().filter(|_| header.len() == columns).map(|corner| corner.to_lowercase());
    let announced = corner.as_deref().is_some_and(|corner| LABEL_HEADINGS.contains(&corner));
    let blank_corner = corner.as_deref() == Some("");
    let headed = corner.is_some() || header.len() + 1 == columns;
    let labelled = if side.iter().all(|field| is_name(field)) {
        headed || side.iter().any(|field| *field != side[0])
    } else if !all_cells(&side) {
        let named = (blank_corner || announced) && side.iter().all(|field| !field.is_empty());
        named || counts_up(&side) && (headed || side.len() + 1 == columns)
    } else if (blank_corner || numbered && corner.is_none()) && counts_up(&side) {
        true
    } else if blank_corner || announced || corner.is_none() && headed && counts_up(&side) {
        let error = source.error(side[0], "the first column could hold row labels or data");
        return Err(error.with_help("remove the column if it holds labels, or else the line above the data"));
    } else {
        false
    };
    if numbered && has_corner && !labelled {
        first_row -= 1;
    }
    Ok(Layout { first_row, first_column: margin + usize::from(labelled), width })
}

//! Matrices in a frame: Markdown and other ruled tables, Macaulay2's bars, and the tall brackets of SymPy,
//! Maple, SageMath, Magma and PDFs. The frame is taken off, and a plain table is left.

use super::cells::{cell, words};
use super::{after_name, operation, plain};
use crate::SyntaxError;
use crate::text::Source;

fn is_bar(sign: char) -> bool {
    matches!(sign, '|' | '│' | '┃' | '║')
}

/// A piece of a tall bracket. The second range is where the fonts of many PDFs keep them.
fn is_piece(sign: char) -> bool {
    matches!(sign, '⎛'..='⎭' | '\u{f8eb}'..='\u{f8fe}')
}

fn is_top_left(sign: char) -> bool {
    matches!(sign, '⎛' | '⎡' | '\u{f8eb}' | '\u{f8ee}')
}

/// Whether a line only draws. A lone `-` between spaces is a cell.
fn is_rule(line: &str) -> bool {
    let draws = |sign: char| matches!(sign, '-' | '=' | '+' | ':' | '|' | ' ' | '─'..='╿') || is_piece(sign);
    line.chars().all(draws) && !line.split(' ').any(|word| matches!(word, "-" | "+" | "=" | ":"))
}

/// The inside of `[1 0]`, which may be blank.
fn bracketed_row(line: &str) -> Option<&str> {
    let inside = after_name(line).strip_prefix('[')?.strip_suffix(']')?;
    inside.split_ascii_whitespace().all(|word| !word.contains(',') && cell(word).is_some()).then_some(inside)
}

fn filled(text: &str) -> impl Iterator<Item = &str> + Clone {
    plain::lines(text).map(str::trim_ascii).filter(|line| !line.is_empty())
}

/// Whether each line is a row in brackets of its own. Maple puts the name beside the middle line.
pub(super) fn has_row_brackets(text: &str) -> bool {
    filled(text).all(|line| bracketed_row(line).is_some_and(|inside| !inside.is_empty()))
        && filled(text).nth(1).is_some()
        && filled(text).filter(|line| !line.starts_with('[')).count()
            <= usize::from(
                filled(text).any(|line| bracketed_row(line).is_some_and(|row| row.trim().is_empty())),
            )
}

/// Whether the text has a frame of bars, rules or tall brackets.
pub(super) fn is_framed(text: &str) -> bool {
    let has_bars = |line: &str| line.contains(is_bar) && !line.contains(['"', ',', ';', '\t']);
    let ends_in_bars = text.contains(is_bar) && filled(text).last().is_some_and(has_bars);
    !text.is_ascii() && text.contains(is_piece) || ends_in_bars || filled(text).any(is_rule)
}

/// The source with `text`, a part of it, out of its frame. Bars between cells become tabs.
pub(super) fn unframe<'a>(
    source: &Source<'a>,
    text: &str,
    brackets: bool,
) -> Result<Source<'a>, SyntaxError> {
    let mut edit = source.edit();
    let has_bars =
        filled(text).filter(|line| !is_rule(line)).last().is_some_and(|line| line.contains(is_bar));
    let mut above: Option<&str> = None;
    for (index, line) in filled(text).enumerate() {
        if ["T", "t", "ᵀ", "⊤", "-1"].contains(&line) && (index == 0 || !has_bars) {
            return Err(operation(source, line));
        }
        let framed =
            Some(after_name(line)).filter(|rest| rest.starts_with(|sign| is_bar(sign) || is_piece(sign)));
        let row = framed.unwrap_or(line);
        let inside = match bracketed_row(line).filter(|_| brackets) {
            Some(inside) => inside,
            None => {
                let inside = row.trim_matches(|sign| is_piece(sign) || sign == ' ');
                let inside = inside.strip_prefix(is_bar).unwrap_or(inside);
                inside.strip_suffix(is_bar).unwrap_or(inside)
            }
        };
        if is_rule(row) || inside.trim_ascii().is_empty() {
            if let Some(header) = above.take().filter(|header| row.contains('-') && is_numbering(header)) {
                let error = source.error(header, "this line could be a header or a row");
                return Err(error.with_help("name the columns, or remove the rule below the line"));
            }
            edit.remove_line(line);
        } else {
            above = (index < 2 && above.is_none()).then_some(inside);
            edit.keep_only(line, inside);
            if has_bars {
                let is_block =
                    |part: &str| words(part).count() > 1 && words(part).all(|word| cell(word).is_some());
                if inside.split(is_bar).any(is_block)
                    && inside.split(is_bar).any(|part| part.trim().is_empty())
                {
                    return Err(source.error(line, "these bars could frame one matrix or several"));
                }
                inside.matches(is_bar).for_each(|bar| edit.replace(bar, b'\t'));
            }
        }
        // A new bracket starts a new block.
        if let Some(corner) = row.matches(is_top_left).next().filter(|corner| row.starts_with(corner)) {
            edit.replace(corner, b'\n');
        }
    }
    Ok(edit.finish())
}

/// Whether a line is `0 | 1`, which numbers two columns and is also a row.
fn is_numbering(line: &str) -> bool {
    line.split(|sign| is_bar(sign) || sign == ' ').filter(|word| !word.is_empty()).eq(["0", "1"])
        && !line.trim_start().starts_with(is_bar)
}

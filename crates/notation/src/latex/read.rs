use crate::lists::{MAX_DEPTH, MAX_ITEMS};
use crate::text::Source;
use crate::{SyntaxError, quoted};

/// The cells of a LaTeX matrix by rows, each a trimmed slice of the [`Source`]. Rows may differ in length.
pub type Table<'a> = Vec<Vec<&'a str>>;

/// What [`scan`] meets, in the order of the text.
pub(crate) enum Piece<'a> {
    Cell(&'a str),
    /// The end of a row, which has a cell.
    RowEnd,
    /// The end of the matrix that starts at this `\begin`.
    MatrixEnd(&'a str),
}

/// Signs that operate on a matrix beside them.
const SIGNS: &str = "^+-*/'~!¬′†⊤ᵀᵗ⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ×·⋅∘⊗⊕";

/// Commands that may stand round a matrix without changing its value.
const HARMLESS: [&str; 23] = [
    "allowbreak",
    "left",
    "right",
    "big",
    "Big",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "quad",
    "qquad",
    "displaystyle",
    "textstyle",
    "label",
    "tag",
    "nonumber",
    "mathbf",
    "mathrm",
    "text",
    "small",
    "centering",
    "lbrack",
    "rbrack",
];

/// The matrix environments (`pmatrix`, `bmatrix`, `array`, ...) in `part`, a slice of the source.
///
/// Dollar signs, brackets, a name and punctuation may stand round them; an operation, such as a transpose, is
/// an error. An environment inside a cell stays in that cell's text, to be read by another call. The cells and
/// the matrices together are at most [`MAX_ITEMS`].
///
/// ```
/// # use combimat_notation::{latex::matrices, text::Source};
/// let source = Source::new(r"$A = \begin{pmatrix} \frac{1}{2} & 3 \\ 4 & 5 \end{pmatrix}.$");
/// assert_eq!(matrices(&source, source.as_str())?, [[[r"\frac{1}{2}", "3"], ["4", "5"]]]);
/// # Ok::<(), combimat_notation::SyntaxError>(())
/// ```
pub fn matrices<'a>(source: &Source, part: &'a str) -> Result<Vec<Table<'a>>, SyntaxError> {
    if part.len() > MAX_ITEMS {
        let mut count = 0;
        scan(source, part, &mut |piece| {
            let (Piece::Cell(place) | Piece::MatrixEnd(place)) = piece else { return Ok(()) };
            count += 1;
            let excess =
                || source.error(place, format!("there are more cells than the limit of {MAX_ITEMS}"));
            if count > MAX_ITEMS { Err(excess()) } else { Ok(()) }
        })?;
    }
    let (mut tables, mut table, mut row) = (Vec::new(), Vec::new(), Vec::new());
    scan(source, part, &mut |piece| {
        match piece {
            Piece::Cell(cell) => row.push(cell),
            Piece::RowEnd => table.push(row.split_off(0)),
            Piece::MatrixEnd(_) => tables.push(std::mem::take(&mut table)),
        }
        Ok(())
    })?;
    Ok(tables)
}

/// Reads as [`matrices`] does, and keeps nothing: each piece goes to `visit`.
pub(crate) fn scan<'a>(
    source: &Source,
    part: &'a str,
    visit: &mut impl FnMut(Piece<'a>) -> Result<(), SyntaxError>,
) -> Result<(), SyntaxError> {
    let (mut tables, mut rest) = (0usize, part);
    // What stands before an equals sign is a name, whatever it is made of.
    let mut suspect = None;
    // The word just read, and the one whose bracket is open, as in `inv(`.
    let (mut word, mut call): (Option<&str>, Option<&str>) = (None, None);
    while let Some((token, after)) = next_token(rest) {
        let from_token = rest;
        rest = after;
        match token {
            "(" | "[" => call = call.or(word.take().map(|word| &word[..word.len() - from_token.len()])),
            ")" | "]" | "=" => (word, call) = (None, None),
            "}" | r"\left" | r"\big" | r"\Big" | r"\bigl" | r"\Bigl" => {}
            _ if token == r"\text" || token.starts_with(char::is_alphabetic) => {
                word = word.or(Some(from_token))
            }
            _ => word = None,
        }
        match token {
            r"\begin" | r"\end" => {
                let (name, after) = group(source, rest)?;
                rest = after;
                let name = name.trim().trim_end_matches('*');
                if token == r"\begin" && (name.ends_with("matrix") || ["array", "tabular"].contains(&name)) {
                    suspect = suspect.or(call.map(|name| (name, tables)));
                    if suspect.is_some() {
                        break;
                    }
                    rest = skip_option(rest);
                    if !name.ends_with("matrix") {
                        rest = group(source, rest)?.1;
                    }
                    rest = cells(source, token, name, rest, visit)?;
                    visit(Piece::MatrixEnd(token))?;
                    tables += 1;
                    suspect = lost_exponent(rest).map(|letter| (letter, tables));
                }
            }
            r"\label" | r"\tag" | r"\text" => rest = group(source, rest)?.1,
            "=" if suspect.is_none_or(|(_, seen)| seen == 0) => suspect = None,
            _ if is_operation(token) => suspect = suspect.or(Some((token, tables))),
            "_" if rest.starts_with('{') => rest = group(source, rest)?.1,
            "_" => rest = next_token(rest).map_or(rest, |(_, after)| after),
            _ => {}
        }
    }
    match suspect {
        Some((token, _)) => Err(source
            .error(token, format!("{} beside a matrix would change its value", quoted(token)))
            .with_help("give the matrix alone")),
        None => Ok(()),
    }
}

fn is_operation(token: &str) -> bool {
    match token.strip_prefix('\\') {
        Some(name) => name.starts_with(char::is_alphabetic) && !HARMLESS.contains(&name),
        None => token.starts_with(|sign: char| sign.is_ascii_digit() || SIGNS.contains(sign)),
    }
}

/// The `T` after a matrix whose `^` was lost in copying.
fn lost_exponent(text: &str) -> Option<&str> {
    let text = text.trim_start();
    let text = text.strip_prefix(r"\right").unwrap_or(text).trim_start_matches([')', ']', ' ']);
    let after = text.strip_prefix(['T', 't'])?.trim_start();
    (after.is_empty() || after.starts_with(['$', '.', ',', '\\'])).then(|| &text[..1])
}

/// A command or a single character, and what follows it.
fn next_token(text: &str) -> Option<(&str, &str)> {
    let mut characters = text.chars();
    let length = match characters.next()? {
        '\\' => match characters.clone().take_while(char::is_ascii_alphabetic).count() {
            0 => 1 + characters.next().map_or(0, char::len_utf8),
            letters => 1 + letters,
        },
        character => character.len_utf8(),
    };
    Some(text.split_at(length))
}

/// The inside of the braces at the start of `text`, and what follows them.
fn group<'a>(source: &Source, text: &'a str) -> Result<(&'a str, &'a str), SyntaxError> {
    let text = text.trim_start();
    let mut depth = 0usize;
    let end = text.starts_with('{').then(|| {
        text.bytes().position(|byte| {
            depth = depth + usize::from(byte == b'{') - usize::from(byte == b'}');
            depth == 0
        })
    });
    let missing = || source.error(&text[..0], "expected an argument in braces");
    end.flatten().map(|end| (&text[1..end], &text[end + 1..])).ok_or_else(missing)
}

/// Skips an optional argument, such as the `[2pt]` after `\\`.
fn skip_option(text: &str) -> &str {
    let option = text.strip_prefix('[').and_then(|rest| {
        let end = rest.bytes().take(16).position(|byte| byte == b']')?;
        rest[..end].ends_with(char::is_alphabetic).then(|| &rest[end + 1..])
    });
    option.unwrap_or(text)
}

/// Visits the cells up to the end of the environment `name`, and returns what follows it.
fn cells<'a>(
    source: &Source,
    begin: &str,
    name: &str,
    body: &'a str,
    visit: &mut impl FnMut(Piece<'a>) -> Result<(), SyntaxError>,
) -> Result<&'a str, SyntaxError> {
    let mut in_row = false;
    let (mut cell, mut rest, mut depth) = (body, body, 0);
    while let Some((token, after)) = next_token(rest) {
        let so_far = &cell[..cell.len() - rest.len()];
        rest = after;
        match token {
            "{" | r"\begin" if depth == MAX_DEPTH => {
                return Err(source.error(token, format!("groups nest deeper than the limit of {MAX_DEPTH}")));
            }
            "{" | r"\begin" => depth += 1,
            "}" | r"\end" if depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            "}" => return Err(source.error(token, "this brace closes nothing")),
            r"\hline" | r"\toprule" | r"\midrule" | r"\bottomrule" if so_far.trim_end().is_empty() => {
                cell = rest
            }
            "&" | r"\\" | r"\cr" | r"\end" => {
                let content = so_far.trim();
                if token == "&" || in_row || !content.is_empty() {
                    visit(Piece::Cell(content.strip_prefix("{}[").map_or(content, |_| &content[2..])))?;
                    in_row = true;
                }
                if token != "&" && std::mem::take(&mut in_row) {
                    visit(Piece::RowEnd)?;
                }
                if token == r"\end" {
                    let (end, after) = group(source, rest)?;
                    let unlike = || source.error(end, format!("{} ends as {}", quoted(name), quoted(end)));
                    return (end.trim().trim_end_matches('*') == name).then_some(after).ok_or_else(unlike);
                }
                rest = if token == r"\\" { skip_option(rest) } else { rest };
                cell = rest;
            }
            _ => {}
        }
    }
    Err(source
        .error(begin, "this matrix never ends")
        .with_help("check its braces, and close it with `\\end`"))
}

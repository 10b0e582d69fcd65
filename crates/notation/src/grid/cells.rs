//! What one cell may hold.

use crate::text::Source;
use crate::{SyntaxError, quoted};

/// True and false as spreadsheets write them in other languages.
const TRUTH_VALUES: [(&str, &str); 15] = [
    ("WAHR", "FALSCH"),
    ("VRAI", "FAUX"),
    ("VERDADERO", "FALSO"),
    ("VERDADEIRO", "FALSO"),
    ("VERO", "FALSO"),
    ("WAAR", "ONWAAR"),
    ("PRAWDA", "FAŁSZ"),
    ("PRAVDA", "NEPRAVDA"),
    ("SANT", "FALSKT"),
    ("SAND", "FALSK"),
    ("SANN", "USANN"),
    ("TOSI", "EPÄTOSI"),
    ("IGAZ", "HAMIS"),
    ("DOĞRU", "YANLIŞ"),
    ("ИСТИНА", "ЛОЖЬ"),
];

/// The starts of the calls in which numpy and SymPy wrap a number.
const SCALARS: [&str; 5] = ["np.int", "np.uint", "np.float", "np.bool", "Integer("];

const MISSING: [&str; 11] =
    ["NA", "N/A", "<NA>", "NaN", "NaT", "null", "None", "missing", "nothing", "Inf", "-Inf"];

/// The error values that end in no `!` or `?` and have no `/`.
const BARE_ERRORS: [&str; 7] = ["NV", "NB", "SAKNAS", "PUUTTUU", "HIÁNYZIK", "YOK", "NENÍ_K_DISPOZICI"];

/// The value of one cell.
#[inline]
pub(super) fn cell(text: &str) -> Option<bool> {
    match text.as_bytes() {
        [b'0'] => Some(false),
        [b'1'] => Some(true),
        _ => literal(text).or_else(|| wrapped(text)),
    }
}

fn literal(text: &str) -> Option<bool> {
    let zeros = |digits: &[u8]| digits.iter().all(|&digit| digit == b'0');
    // numpy's `savetxt` writes 1.000000000000000000e+00, and R writes the integer 1L.
    match text.strip_suffix("e+00").or(text.strip_suffix("E+00")).unwrap_or(text).as_bytes() {
        [digit @ (b'0' | b'1')] | [digit @ (b'0' | b'1'), b'.' | b'L'] => Some(*digit == b'1'),
        [digit @ (b'0' | b'1'), b'.' | b',', b'0', rest @ ..] if zeros(rest) => Some(*digit == b'1'),
        [] | [b'0'..=b'9', ..] => None,
        _ if text.eq_ignore_ascii_case("true") || text == "np.True_" => Some(true),
        // Julia prints a dot for a zero that it does not store.
        _ if text.eq_ignore_ascii_case("false") || text == "np.False_" || text == "⋅" => Some(false),
        _ => TRUTH_VALUES.iter().find_map(|&(yes, no)| (text == yes || text == no).then_some(text == yes)),
    }
}

fn wrapped(text: &str) -> Option<bool> {
    let (name, value) = text.strip_suffix(')').filter(|_| starts_scalar(text))?.split_once('(')?;
    literal(value).filter(|_| name.chars().all(|sign| sign.is_ascii_alphanumeric() || "._".contains(sign)))
}

/// Whether the text starts with a call such as `np.int64(1)`.
pub(super) fn starts_scalar(text: &str) -> bool {
    SCALARS.iter().any(|start| text.starts_with(start))
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|digit| matches!(digit, b'0' | b'1'))
}

/// Whether a word is a cell, or a row of digits.
pub(super) fn is_data(word: &str) -> bool {
    is_digits(word) || cell(word).is_some()
}

/// The words of a line, whatever separates them.
pub(super) fn words(line: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    line.split([' ', '\t', ',', ';', '"']).filter(|word| !word.is_empty())
}

/// Whether a field is a spreadsheet's error value, in any language.
pub(super) fn is_error_value(field: &str) -> bool {
    field.strip_prefix('#').is_some_and(|name| {
        let is_shouted = name.contains(char::is_uppercase) && !name.contains(char::is_lowercase);
        is_shouted && (name.ends_with(['!', '?']) || name.contains('/') || BARE_ERRORS.contains(&name))
    })
}

/// Whether a field stands for a value that is missing.
pub(super) fn is_missing(field: &str) -> bool {
    MISSING.iter().any(|word| field.eq_ignore_ascii_case(word))
        || is_error_value(field)
        || field.starts_with("##") && field.bytes().all(|sign| sign == b'#')
        || field
            .split_once(':')
            .is_some_and(|(name, code)| ["Err", "Fehler"].contains(&name) && code.parse::<u16>().is_ok())
}

pub(super) fn not_a_cell(source: &Source, text: &str) -> SyntaxError {
    let help = match text {
        "" => return source.error(text, "this cell is empty").with_help("write 0 or 1 in every cell"),
        "..." | ".." | "…" | "⋮" | "⋯" | "⋱" | r"\cdots" | r"\dots" | r"\ldots" | r"\vdots" => {
            "the matrix was printed in part; print all of it"
        }
        _ if is_missing(text) => "this value is missing; write 0 or 1 in every cell",
        _ if is_digits(text) => "put `/` or a new line between rows, and separate either all cells or none",
        _ if text.parse::<u64>().is_ok() => "if this row or column only numbers the others, remove it",
        _ => "write 0, 1, true or false, and start a title or a note with #",
    };
    source.error(text, format!("{} is not 0 or 1", quoted(text))).with_help(help)
}

//! Maple's angle brackets, in which `,` stacks and `|` sets side by side.

use super::{Grid, operation};
use crate::SyntaxError;
use crate::text::Source;

/// Whether a value, without its name, is in this form.
pub(super) fn is_angled(value: &str) -> bool {
    value.starts_with('<')
        && value.trim_start_matches(['<', ' ']).starts_with(['0', '1'])
        && value.contains('>')
}

/// Reads `<1, 1; 0, 1>`, `<<1 | 1>, <0 | 1>>` or `<<1, 0> | <1, 1>>`.
pub(super) fn read(source: &Source, value: &str) -> Result<Grid, SyntaxError> {
    let (inside, after) = value[1..].rsplit_once('>').unwrap_or_default();
    if !after.trim_matches([' ', '\n', ';', ':']).is_empty() {
        return Err(operation(source, after.trim()));
    }
    let is_nested = inside.trim_start().starts_with('<');
    let by_columns = if is_nested {
        inside.split('>').nth(1).is_some_and(|between| between.trim_start().starts_with('|'))
            || !inside.contains('|')
    } else {
        !inside.contains(';')
    };
    let (outer, inner) = match (by_columns, is_nested) {
        (true, _) => ('|', ','),
        (false, true) => (',', '|'),
        (false, false) => (';', ','),
    };
    let mut grid = Grid::default();
    for part in inside.split(outer).map(str::trim) {
        let cells = if is_nested {
            part.strip_prefix('<').and_then(|part| part.strip_suffix('>'))
        } else {
            Some(part)
        };
        let cells = cells.ok_or_else(|| source.error(part, "expected a row or a column in `<` and `>`"))?;
        grid.push(source, part, cells.split(inner).map(str::trim))?;
    }
    Ok(if by_columns { grid.transposed() } else { grid })
}

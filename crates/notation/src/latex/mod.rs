//! LaTeX forms of values, and matrices read from LaTeX. What is written needs `amsmath` and `amssymb` only.

mod escape;
mod read;

use std::fmt::Display;

pub use escape::escape;
pub(crate) use read::{Piece, scan};
pub use read::{Table, matrices};

/// A value with a form in its paper's notation.
pub trait ToLatex {
    /// The value for LaTeX's math mode, without dollar signs.
    fn to_latex(&self) -> String;
}

/// A matrix in round brackets, from cells that are LaTeX already.
///
/// ```
/// # use combimat_notation::latex::matrix;
/// assert_eq!(matrix([[1, 0], [0, 1]]), r"\begin{pmatrix} 1 & 0 \\ 0 & 1 \end{pmatrix}");
/// ```
pub fn matrix(rows: impl IntoIterator<Item: IntoIterator<Item: Display>>) -> String {
    /// The most columns that amsmath's own environments take.
    const PMATRIX_COLUMNS: usize = 10;
    let mut columns = 0;
    let line = |cells: Vec<String>| {
        columns = columns.max(cells.len());
        // After `\\`, a bracket would be read as the space to leave.
        let guard = if cells.first().is_some_and(|cell| cell.starts_with('[')) { "{}" } else { "" };
        format!("{guard}{}", cells.join(" & "))
    };
    let rows = rows.into_iter().map(|row| row.into_iter().map(|cell| cell.to_string()).collect());
    let lines: Vec<_> = rows.map(line).collect();
    // Fractions in neighbouring rows would touch.
    let body =
        lines.join(if lines.iter().any(|line| line.contains(r"\frac")) { r" \\[1ex] " } else { r" \\ " });
    if columns <= PMATRIX_COLUMNS {
        format!(r"\begin{{pmatrix}} {body} \end{{pmatrix}}")
    } else {
        format!(r"\left(\begin{{array}}{{{}}} {body} \end{{array}}\right)", "c".repeat(columns))
    }
}

/// Values with commas between them, where a line may break.
pub fn sequence<T: ToLatex>(values: &[T]) -> String {
    values.iter().map(T::to_latex).collect::<Vec<_>>().join(",\\allowbreak\n")
}

/// Plain text for math mode.
pub fn text(text: &str) -> String {
    format!(r"\text{{{}}}", escape(text))
}

//! A matrix as a direct sum.

use super::bits;
use crate::BoolMat;

/// Rows and columns, ascending, that are joined to each other by ones and to nothing else.
pub(crate) struct Component {
    pub(crate) rows: Vec<usize>,
    pub(crate) matrix: BoolMat,
}

/// The components of a matrix without zero rows, in the order of their first rows.
pub(crate) fn components(matrix: &BoolMat) -> Vec<Component> {
    let transpose = matrix.transpose();
    let (mut seen_rows, mut seen_columns) = (vec![0; transpose.stride()], vec![0; matrix.stride()]);
    let mut components = Vec::new();
    for first in 0..matrix.rows() {
        if bits::get(&seen_rows, first) {
            continue;
        }
        bits::insert(&mut seen_rows, first);
        let (mut rows, mut columns, mut done) = (vec![first], Vec::new(), 0);
        while let Some(&row) = rows.get(done) {
            done += 1;
            let known = columns.len();
            discover(matrix.row_words(row), &mut seen_columns, &mut columns);
            for &column in &columns[known..] {
                discover(transpose.row_words(column), &mut seen_rows, &mut rows);
            }
        }
        rows.sort_unstable();
        columns.sort_unstable();
        components.push(Component { matrix: matrix.select(&rows, &columns), rows });
    }
    components
}

fn discover(neighbours: &[u64], seen: &mut [u64], found: &mut Vec<usize>) {
    for (at, (&word, seen)) in neighbours.iter().zip(seen).enumerate() {
        found.extend(bits::ones(&[word & !*seen]).map(|position| 64 * at + position));
        *seen |= word;
    }
}

//! The product of large matrices, on strips of 512 columns: one cache line, and one register where the
//! processor has such. Everything here is inlined, to be compiled anew for each instruction set.

use primitives::set_bits;

use crate::BoolMat;
use crate::matrix::bits;

/// Tables of 256 unions in use at once: one for each byte of a word of the left factor.
const TABLES: usize = 8;
/// Rows united before each look at whether the union can still grow.
const BATCH: usize = 16;
/// The ones of a heavy row that are tried in the hope that they fill it.
const TRIAL: usize = 4 * BATCH;
/// Fewer rows than this do not repay the building of tables.
const TABLES_FROM: usize = 96;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Line(pub(super) [u64; 8]);

impl Line {
    #[inline(always)]
    pub(super) fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    #[inline(always)]
    fn equals(self, other: Self) -> bool {
        (0..8).fold(0, |differences, word| differences | (self.0[word] ^ other.0[word])) == 0
    }

    #[inline(always)]
    fn read(row: &[u64], strip: usize) -> Self {
        let words = &row[8 * strip..];
        Self(
            words
                .first_chunk()
                .copied()
                .unwrap_or_else(|| std::array::from_fn(|at| *words.get(at).unwrap_or(&0))),
        )
    }

    #[inline(always)]
    fn write(self, row: &mut [u64], strip: usize) {
        let words = &mut row[8 * strip..];
        match words.first_chunk_mut() {
            Some(whole) => *whole = self.0,
            None => words.copy_from_slice(&self.0[..words.len()]),
        }
    }
}

/// The rows of the right factor that each row of the left selects, cut short for heavy rows.
struct Selections {
    indices: Vec<u16>,
    /// For each row, where its indices end and whether they are all there.
    ends: Vec<(usize, bool)>,
}

impl Selections {
    #[inline(always)]
    fn new(left: &BoolMat) -> Self {
        // Tables cost one union for every 8 columns, whatever the row.
        let light = (left.columns() / 8).max(TRIAL);
        let (mut indices, mut ends) = (Vec::new(), Vec::with_capacity(left.rows()));
        for row in left.word_rows() {
            let whole = bits::count(row) <= light;
            let enough = if whole { usize::MAX } else { indices.len() + TRIAL };
            for (at, &word) in row.iter().enumerate() {
                for place in set_bits(word) {
                    if indices.len() >= enough {
                        break;
                    }
                    indices.push((64 * at + 63 - place) as u16);
                }
            }
            ends.push((indices.len(), whole));
        }
        Self { indices, ends }
    }
}

/// The product of matrices whose shapes fit. `unite` is [`Line::union`], in the registers at hand.
///
/// A row of the product is a union of rows of `right`. A light row of `left` unites them one by one. A heavy
/// row tries a few, in case they already give the union of all, and is otherwise left to the tables.
#[inline(always)]
pub(super) fn product(left: &BoolMat, right: &BoolMat, unite: impl Fn(Line, Line) -> Line + Copy) -> BoolMat {
    let mut product = BoolMat::blank(left.rows(), right.columns());
    let selections = Selections::new(left);
    let mut lines = vec![Line::default(); 64 * left.stride()];
    let mut heavy = Vec::new();
    for strip in 0..right.stride().div_ceil(8) {
        let mut full = Line::default();
        for (line, row) in lines.iter_mut().zip(right.word_rows()) {
            *line = Line::read(row, strip);
            full = unite(full, *line);
        }
        heavy.clear();
        let mut start = 0;
        for (row, &(end, whole)) in selections.ends.iter().enumerate() {
            let mut union = Line::default();
            for batch in selections.indices[start..end].chunks(BATCH) {
                for &index in batch {
                    union = unite(union, lines[usize::from(index)]);
                }
                if union.equals(full) {
                    break;
                }
            }
            start = end;
            if whole || union.equals(full) {
                union.write(product.row_words_mut(row), strip);
            } else {
                heavy.push(row);
            }
        }
        for (union, &row) in unite_heavy_rows(left, &heavy, &lines, unite).into_iter().zip(&heavy) {
            union.write(product.row_words_mut(row), strip);
        }
    }
    product
}

/// The method of the Four Russians, if there are enough rows to share its tables.
#[inline(always)]
fn unite_heavy_rows(
    left: &BoolMat,
    rows: &[usize],
    lines: &[Line],
    unite: impl Fn(Line, Line) -> Line,
) -> Vec<Line> {
    let mut unions = vec![Line::default(); rows.len()];
    if rows.len() < TABLES_FROM {
        for (union, &row) in unions.iter_mut().zip(rows) {
            for index in bits::ones(left.row_words(row)) {
                *union = unite(*union, lines[index]);
            }
        }
        return unions;
    }
    let mut tables = vec![[Line::default(); 256]; TABLES];
    // One line of the left factor serves eight rounds of tables, so it is fetched once for them all.
    let mut selectors = vec![Line::default(); rows.len()];
    for (at, lines) in lines.chunks_exact(8 * TABLES).enumerate() {
        if at % 8 == 0 {
            for (selector, &row) in selectors.iter_mut().zip(rows) {
                *selector = Line::read(left.row_words(row), at / 8);
            }
        }
        for (table, lines) in tables.iter_mut().zip(lines.chunks_exact(8)) {
            for byte in 1..256usize {
                table[byte] = unite(table[byte & (byte - 1)], lines[7 - byte.trailing_zeros() as usize]);
            }
        }
        for (union, selector) in unions.iter_mut().zip(&selectors) {
            let mut sum = *union;
            for (table, byte) in tables[..TABLES].iter().zip(selector.0[at % 8].to_be_bytes()) {
                sum = unite(sum, table[usize::from(byte)]);
            }
            *union = sum;
        }
    }
    unions
}

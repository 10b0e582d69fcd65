use super::bits;
use crate::BoolMat;

impl BoolMat {
    /// Rows made columns: the converse of the relation.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let mut transpose = Self::blank(self.columns(), self.rows());
        if self.rows() * self.columns() <= 256 {
            for (row, words) in self.word_rows().enumerate() {
                bits::ones(words).for_each(|column| transpose.set(column, row, true));
            }
            return transpose;
        }
        for down in 0..transpose.stride() {
            for across in 0..self.stride() {
                let mut block = [0; 64];
                let rows = self.word_rows().skip(64 * down);
                block.iter_mut().zip(rows).for_each(|(word, row)| *word = row[across]);
                transpose_block(&mut block);
                let rows = transpose.word_rows_mut().skip(64 * across);
                block.iter().zip(rows).for_each(|(&word, row)| row[down] = word);
            }
        }
        transpose
    }
}

/// Swaps the off-diagonal quarters of the block, then those of each quarter, and so on.
fn transpose_block(block: &mut [u64; 64]) {
    let mut right_halves = u64::MAX;
    for half in [32, 16, 8, 4, 2, 1] {
        right_halves ^= right_halves << half;
        for square in block.chunks_exact_mut(2 * half) {
            let (top, bottom) = square.split_at_mut(half);
            for (top, bottom) in top.iter_mut().zip(bottom) {
                let differences = (*top ^ (*bottom >> half)) & right_halves;
                *top ^= differences;
                *bottom ^= differences << half;
            }
        }
    }
}

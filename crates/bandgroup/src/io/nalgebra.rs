//! Conversions to and from nalgebra.

use nalgebra::{DMatrix, Matrix3, SMatrix};

use crate::{Block, Diagonal, Element, Error};

fn bits<const COLUMNS: usize>(matrix: &SMatrix<u8, 3, COLUMNS>) -> Result<[[bool; COLUMNS]; 3], Error> {
    match matrix.iter().position(|&entry| entry > 1) {
        Some(at) => Err(Error::invalid(format!(
            "entry ({}, {}) is {}, not 0 or 1",
            at % 3 + 1,
            at / 3 + 1,
            matrix[at]
        ))),
        None => Ok([0, 1, 2].map(|row| std::array::from_fn(|column| matrix[(row, column)] == 1))),
    }
}

impl From<Block> for Matrix3<u8> {
    fn from(block: Block) -> Self {
        let rows = block.rows();
        Self::from_fn(|row, column| rows[row][column].into())
    }
}

impl TryFrom<Matrix3<u8>> for Block {
    type Error = Error;

    fn try_from(matrix: Matrix3<u8>) -> Result<Self, Error> {
        bits(&matrix).map(Self::from_rows)
    }
}

impl From<Diagonal> for SMatrix<u8, 3, 9> {
    fn from(diagonal: Diagonal) -> Self {
        let rows = diagonal.rows();
        Self::from_fn(|row, column| rows[row][column].into())
    }
}

impl TryFrom<SMatrix<u8, 3, 9>> for Diagonal {
    type Error = Error;

    fn try_from(matrix: SMatrix<u8, 3, 9>) -> Result<Self, Error> {
        bits(&matrix).map(Self::from_rows)
    }
}

impl Element {
    /// The [corner](Self::corner) of `rows` by `columns` blocks, as a matrix of zeros and ones.
    pub fn corner_matrix(&self, rows: usize, columns: usize) -> Result<DMatrix<u8>, Error> {
        let bits = self.corner_bits(rows, columns)?;
        Ok(DMatrix::from_fn(3 * rows, 3 * columns, |row, column| bits[row][column].into()))
    }
}

//! Conversions to and from nalgebra.

use std::fmt::Display;

use nalgebra::{DMatrix, Scalar};

use crate::{BoolMat, BoolMat8, Error};

/// To `bool`, or to 0 and 1 in any number type.
impl<T: Scalar + From<bool>> From<&BoolMat> for DMatrix<T> {
    fn from(matrix: &BoolMat) -> Self {
        Self::from_fn(matrix.rows(), matrix.columns(), |row, column| matrix[(row, column)].into())
    }
}

impl<T: Scalar + From<bool>> From<BoolMat8> for DMatrix<T> {
    fn from(matrix: BoolMat8) -> Self {
        Self::from(&BoolMat::from(matrix))
    }
}

/// Fails on an entry other than 0 and 1.
impl<T: Scalar + From<bool> + Display> TryFrom<&DMatrix<T>> for BoolMat {
    type Error = Error;

    fn try_from(dense: &DMatrix<T>) -> Result<Self, Error> {
        let (zero, one) = (T::from(false), T::from(true));
        if let Some(at) = dense.iter().position(|entry| *entry != zero && *entry != one) {
            let (row, column) = dense.vector_to_matrix_index(at);
            return Err(Error::NotBoolean { row, column, entry: dense[at].to_string() });
        }
        Self::from_fn(dense.nrows(), dense.ncols(), |row, column| dense[(row, column)] == one)
    }
}

/// Fails on an entry other than 0 and 1, and unless the matrix is square and at most 8 x 8.
impl<T: Scalar + From<bool> + Display> TryFrom<&DMatrix<T>> for BoolMat8 {
    type Error = Error;

    fn try_from(dense: &DMatrix<T>) -> Result<Self, Error> {
        BoolMat::try_from(dense)?.try_into()
    }
}

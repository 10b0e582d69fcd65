use jobs::TooLarge;
use num_bigint::BigUint;

use crate::{BoolMat, BoolMat8, Error, limits};

fn check_size(size: usize) -> Result<(), TooLarge> {
    TooLarge::check("the size of a numbered matrix", size, limits::MAX_NUMBERED_SIDE)
}

/// # GAP's numbering
impl BoolMat {
    /// One more than the entries, read row by row as a binary number.
    ///
    /// Fails unless the matrix is square and within [`limits::MAX_NUMBERED_SIDE`].
    ///
    /// ```
    /// # use boolmat::BoolMat;
    /// assert_eq!("001/101/110".parse::<BoolMat>()?.gap_number()?, 111u8.into());
    /// # Ok::<(), boolmat::Error>(())
    /// ```
    #[doc(alias = "NumberBooleanMat")]
    pub fn gap_number(&self) -> Result<BigUint, Error> {
        let size = self.size()?;
        check_size(size)?;
        let mut number = BigUint::ZERO;
        self.ones().for_each(|(row, column)| number.set_bit(place(size, row, column), true));
        Ok(number + 1u8)
    }

    /// The `size` x `size` matrix with this [`gap_number`](Self::gap_number), from 1 to 2^(size^2).
    #[doc(alias = "BooleanMatNumber")]
    pub fn from_gap_number(size: usize, number: &BigUint) -> Result<Self, Error> {
        check_size(size)?;
        if *number == BigUint::ZERO || *number > BigUint::from(1u8) << (size * size) {
            let range = format!("from 1 to 2^{} at size {size}", size * size);
            return Err(Error::OutOfRange { what: "the number of a matrix", range });
        }
        let entries = number - 1u8;
        Self::from_fn(size, size, |row, column| entries.bit(place(size, row, column)))
    }
}

/// # GAP's numbering
impl BoolMat8 {
    /// One more than the entries, read row by row as a binary number.
    pub fn gap_number(self) -> BigUint {
        let entries = self.ones().map(|(row, column)| 1u64 << place(self.size(), row, column));
        BigUint::from(entries.sum::<u64>()) + 1u8
    }

    /// The `size` x `size` matrix with this [`gap_number`](Self::gap_number).
    ///
    /// # Errors
    /// If `size` is above 8, or the number is not from 1 to 2^(size^2).
    pub fn from_gap_number(size: usize, number: &BigUint) -> Result<Self, Error> {
        BoolMat::from_gap_number(Self::zero(size)?.size(), number)?.try_into()
    }
}

fn place(size: usize, row: usize, column: usize) -> u64 {
    (size * size - 1 - (row * size + column)) as u64
}

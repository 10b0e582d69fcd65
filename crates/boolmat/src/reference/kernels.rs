//! The 8 x 8 kernels as they run on a processor without vector instructions.

use crate::kernel::portable;
use crate::{BoolMat8, Error};

/// [`BoolMat8::product`] by the portable kernel, whatever the processor.
#[inline]
pub fn portable_product(left: BoolMat8, right: BoolMat8) -> Result<BoolMat8, Error> {
    left.check_same_size(right)?;
    Ok(BoolMat8::wrap(left.size(), portable::product(left.word(), right.word())))
}

/// [`BoolMat8::row_basis`] by the portable kernel, whatever the processor.
#[inline]
pub fn portable_row_basis(matrix: BoolMat8) -> BoolMat8 {
    BoolMat8::wrap(matrix.size(), portable::row_basis(matrix.word()))
}

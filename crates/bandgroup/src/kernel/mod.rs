//! The base case of all arithmetic: one product of 9 x 9 matrices of 64-bit polynomials.

mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::sync::LazyLock;

/// 64 successive coefficients of a 9 x 9 matrix over F2\[t\], row by row.
pub(crate) type Limb = [u64; 81];

pub(crate) const ZERO: Limb = [0; 81];

/// Adds the product of the first two limbs to the last two, the low half first.
type MultiplyAdd = fn(&Limb, &Limb, &mut Limb, &mut Limb);

/// One way to do the 729 carry-less products of the base case. All give the same results.
#[derive(Clone, Copy, Debug)]
pub struct Kernel {
    name: &'static str,
    multiply_add: MultiplyAdd,
}

impl Kernel {
    const PORTABLE: Self = Self { name: "portable", multiply_add: portable::multiply_add };

    /// The kernels that this processor can run, from the portable one to the fastest.
    pub fn available() -> Vec<Self> {
        let kernels = std::iter::once(Self::PORTABLE);
        #[cfg(target_arch = "x86_64")]
        let kernels = kernels.chain(x86::available());
        kernels.collect()
    }

    /// The kernel that the rest of the crate uses.
    pub fn fastest() -> Self {
        static FASTEST: LazyLock<Kernel> =
            LazyLock::new(|| Kernel::available().pop().unwrap_or(Kernel::PORTABLE));
        *FASTEST
    }

    /// `portable`, or the instruction and its width in bits.
    pub fn name(self) -> &'static str {
        self.name
    }

    #[inline]
    pub(crate) fn multiply_add(self, left: &Limb, right: &Limb, low: &mut Limb, high: &mut Limb) {
        (self.multiply_add)(left, right, low, high);
    }
}

/// Adds `terms` to `sum`, as far as both reach.
#[inline]
pub(crate) fn add_limbs(sum: &mut [Limb], terms: &[Limb]) {
    for (sum, term) in sum.as_flattened_mut().iter_mut().zip(terms.as_flattened()) {
        *sum ^= term;
    }
}

//! The base case of all arithmetic: one product of 9 x 9 matrices of 64-bit polynomials.

mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use primitives::Cpu;

/// 64 successive coefficients of a 9 x 9 matrix over F2\[t\], row by row.
pub(crate) type Limb = [u64; 81];

pub(crate) const ZERO: Limb = [0; 81];

/// Adds the product of `left` and `right` to `low` and `high`, with the widest vectors that `cpu` allows.
#[inline]
#[allow(unsafe_code)]
#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
pub(crate) fn multiply_add(cpu: Cpu, left: &Limb, right: &Limb, low: &mut Limb, high: &mut Limb) {
    #[cfg(target_arch = "x86_64")]
    if cpu.has(x86::NEEDS_512) {
        // SAFETY: the processor has the features.
        return unsafe { x86::multiply_add_512(left, right, low, high) };
    } else if cpu.has(x86::NEEDS_256) {
        // SAFETY: the processor has the features.
        return unsafe { x86::multiply_add_256(left, right, low, high) };
    } else if cpu.has(x86::NEEDS_128) {
        // SAFETY: the processor has the features.
        return unsafe { x86::multiply_add_128(left, right, low, high) };
    }
    portable::multiply_add(left, right, low, high);
}

/// The name of the kernel that [`multiply_add`] runs for `cpu`.
#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
pub(crate) fn name(cpu: Cpu) -> &'static str {
    #[cfg(target_arch = "x86_64")]
    if cpu.has(x86::NEEDS_512) {
        return "vpclmulqdq-512";
    } else if cpu.has(x86::NEEDS_256) {
        return "vpclmulqdq-256";
    } else if cpu.has(x86::NEEDS_128) {
        return "pclmulqdq-128";
    }
    "portable"
}

/// Adds `terms` to `sum`, as far as both reach.
#[inline]
pub(crate) fn add_limbs(sum: &mut [Limb], terms: &[Limb]) {
    for (sum, term) in sum.as_flattened_mut().iter_mut().zip(terms.as_flattened()) {
        *sum ^= term;
    }
}

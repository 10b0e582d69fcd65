//! Products of polynomials whose coefficients are whole limbs.

use std::sync::LazyLock;

use jobs::{Control, Stopped};
use primitives::Cpu;

use crate::kernel::{self, Limb, ZERO, add_limbs};

/// Up to this many limbs, the additions of a Karatsuba step cost more than the product they save.
const SCHOOLBOOK_LIMBS: usize = 3;

/// What a product needs besides its factors: the instructions that it may use, and a way to be cancelled.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Multiplier<'a> {
    pub(crate) cpu: Cpu,
    pub(crate) control: &'a Control,
}

impl<'a> Multiplier<'a> {
    pub(crate) fn new(control: &'a Control) -> Self {
        Self { cpu: Cpu::current(), control }
    }

    /// For the methods that take no control.
    pub(crate) fn unstoppable() -> Self {
        static CONTROL: LazyLock<Control> = LazyLock::new(Control::new);
        Self::new(&CONTROL)
    }

    /// The product, with as many limbs as both factors together.
    pub(crate) fn product(self, left: &[Limb], right: &[Limb]) -> Result<Vec<Limb>, Stopped> {
        self.control.check()?;
        let mut product = vec![ZERO; left.len() + right.len()];
        self.add_product(&mut product, left, right)?;
        Ok(product)
    }

    /// Cuts squares off the rectangle of all pairs of limbs, as Euclid's algorithm does.
    fn add_product(self, mut sum: &mut [Limb], mut left: &[Limb], mut right: &[Limb]) -> Result<(), Stopped> {
        let mut scratch = Vec::new();
        loop {
            let side = left.len().min(right.len());
            if side <= SCHOOLBOOK_LIMBS {
                self.add_schoolbook(sum, left, right);
                return Ok(());
            }
            // A level of n limbs needs 2n + 2 more for the levels below, which halve: 4n and a little in all.
            scratch.resize(6 * side + 4 * side.ilog2() as usize + 4, ZERO);
            let (square, rest) = scratch.split_at_mut(2 * side);
            self.karatsuba(square, &left[..side], &right[..side], rest)?;
            add_limbs(sum, square);
            sum = &mut sum[side..];
            if left.len() > side { left = &left[side..] } else { right = &right[side..] }
        }
    }

    fn add_schoolbook(self, sum: &mut [Limb], left: &[Limb], right: &[Limb]) {
        for (i, left) in left.iter().enumerate() {
            for (j, right) in right.iter().enumerate() {
                let (low, high) = sum.split_at_mut(i + j + 1);
                kernel::multiply_add(self.cpu, left, right, &mut low[i + j], &mut high[0]);
            }
        }
    }

    /// Overwrites `product`. The factors have one length.
    fn karatsuba(
        self,
        product: &mut [Limb],
        left: &[Limb],
        right: &[Limb],
        scratch: &mut [Limb],
    ) -> Result<(), Stopped> {
        if left.len() <= SCHOOLBOOK_LIMBS {
            product.as_flattened_mut().fill(0);
            self.add_schoolbook(product, left, right);
            return self.control.check();
        }
        let half = left.len().div_ceil(2);
        let (middle, scratch) = scratch.split_at_mut(2 * half);
        let (sums, scratch) = scratch.split_at_mut(2 * half);
        let (left_sum, right_sum) = sums.split_at_mut(half);
        for (sum, factor) in [(&mut *left_sum, left), (&mut *right_sum, right)] {
            sum.copy_from_slice(&factor[..half]);
            add_limbs(sum, &factor[half..]);
        }
        self.karatsuba(middle, left_sum, right_sum, scratch)?;
        let (low, high) = product.split_at_mut(2 * half);
        self.karatsuba(low, &left[..half], &right[..half], scratch)?;
        self.karatsuba(high, &left[half..], &right[half..], scratch)?;
        add_limbs(middle, low);
        add_limbs(middle, high);
        add_limbs(&mut product[half..], middle);
        Ok(())
    }
}

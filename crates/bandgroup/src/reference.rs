//! Slow methods that follow the definitions, and the choice of kernel, to check the fast ones against.

use num_traits::ToPrimitive;
use primitives::Cpu;

use crate::arithmetic::context;
use crate::arithmetic::karatsuba::Multiplier;
use crate::{Block, Diagonal, Element, Error, kernel, limits};

/// The product of two exact elements by its definition: (gh)_d\[i\] is the sum of g_a\[i\] h_b\[i + a\] over a + b = d.
///
/// Quadratic time. Fails if a factor is truncated, or the tops add up to more than the limit on diagonals.
pub fn product(g: &Element, h: &Element) -> Result<Element, Error> {
    let top = |factor: &Element| factor.top().ok_or(Error::Truncated { operation: "the reference product" });
    let (g_top, h_top) = (top(g)?, top(h)?);
    let mut product = vec![Diagonal::ZERO; limits::check_diagonals(&(&g_top + &h_top))? + 1];
    let [g, h] = [(g, g_top), (h, h_top)].map(|(factor, top)| {
        let depths = 0..=top.to_usize().unwrap_or(0);
        depths.filter_map(|depth| factor.diagonal(depth)).map(Diagonal::blocks).collect::<Vec<[Block; 3]>>()
    });
    for (a, left) in g.iter().enumerate() {
        for (sum, right) in product[a..].iter_mut().zip(&h) {
            *sum = *sum + Diagonal::from_blocks([0, 1, 2].map(|i| left[i] * right[(i + a) % 3]));
        }
    }
    Element::exact(0u8, &product[1..])
}

/// One way to do the 729 carry-less products of the base case. All give the same results.
#[derive(Clone, Copy, Debug)]
pub struct Kernel(Cpu);

impl Kernel {
    /// The kernels that this processor can run, from the portable one to the fastest, whatever the environment says.
    pub fn available() -> Vec<Self> {
        let mut kernels: Vec<_> = Cpu::all().map(Self).collect();
        kernels.dedup_by_key(|kernel| kernel.name());
        kernels
    }

    /// The kernel that the rest of the crate uses: the fastest that the variable `COMBIMAT_KERNEL` allows.
    pub fn fastest() -> Self {
        Self(Cpu::current())
    }

    /// `portable`, or the instruction and its width in bits.
    pub fn name(self) -> &'static str {
        kernel::name(self.0)
    }
}

/// The fast product with the given kernel.
pub fn product_with(kernel: Kernel, g: &Element, h: &Element) -> Result<Element, Error> {
    context::product(g, h, Multiplier { cpu: kernel.0, ..Multiplier::unstoppable() })
}

//! The base case without special instructions: four bits of the left factor at a time.

use super::Limb;

pub(super) fn multiply_add(left: &Limb, right: &Limb, low: &mut Limb, high: &mut Limb) {
    for (inner, right_row) in right.chunks_exact(9).enumerate() {
        let mut multiples = [[0u128; 9]; 16];
        for digit in 1..16 {
            for (column, &entry) in right_row.iter().enumerate() {
                let last_bit = if digit % 2 == 1 { entry.into() } else { 0 };
                multiples[digit][column] = multiples[digit / 2][column] << 1 ^ last_bit;
            }
        }
        for row in 0..9 {
            let factor = left[9 * row + inner];
            let mut products = [0u128; 9];
            for place in (0..(u64::BITS - factor.leading_zeros()).div_ceil(4)).rev() {
                let multiple = &multiples[(factor >> (4 * place) & 15) as usize];
                for (product, term) in products.iter_mut().zip(multiple) {
                    *product = *product << 4 ^ term;
                }
            }
            for (column, product) in products.into_iter().enumerate() {
                low[9 * row + column] ^= product as u64;
                high[9 * row + column] ^= (product >> 64) as u64;
            }
        }
    }
}

//! Times the product of two elements: `band_product FILE`.
//!
//! The file has 162 lines in hexadecimal, the entries of two 9 x 9 polynomial matrices. The answer is the 81
//! entries of the product, each as a number modulo the prime 2^61 - 1.

use std::hint::black_box;

use bandgroup::reference::{Kernel, product_with};
use bandgroup::{BigUint, Element};
use testkit::timing;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let Some(path) = timing::arguments().pop() else {
        eprintln!("give a file of two matrices, as `cargo xtask bench bandgroup` does");
        return Ok(());
    };
    let text = std::fs::read_to_string(path)?;
    let entries = text.lines().map(|line| BigUint::parse_bytes(line.as_bytes(), 16));
    let entries = entries
        .collect::<Option<Vec<_>>>()
        .filter(|entries| entries.len() == 162)
        .ok_or("not two matrices")?;
    let element = |first: usize| {
        let row = |row: usize| std::array::from_fn(|column| entries[first + 9 * row + column].clone());
        Element::from_polynomial_matrix(&std::array::from_fn(row))
    };
    let (g, h) = (element(0)?, element(81)?);
    let report = |name: &str, (seconds, product): (f64, Result<Element, _>)| {
        let entries = product?.polynomial_matrix()?;
        let residues = entries.as_flattened().iter().map(|entry| (entry % ((1u64 << 61) - 1)).to_string());
        timing::report(name, seconds, residues.collect::<Vec<_>>());
        Ok::<_, bandgroup::Error>(())
    };
    report("product", timing::best(|| black_box(&g).product(black_box(&h))))?;
    for kernel in Kernel::available() {
        report(kernel.name(), timing::best(|| product_with(kernel, black_box(&g), black_box(&h))))?;
    }
    Ok(())
}

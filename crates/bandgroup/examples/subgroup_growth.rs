//! How fast do the finite quotients H_k of a subgroup H grow, beside those of Γ?
//!
//! Give generators of H as arguments, such as `x0 x1`. If H has finite index in Γ, the index of H_k in Γ_k
//! stays bounded. A table up to some k is evidence, and no proof.

use bandgroup::{Control, Element, Error, Inv, Pow, Quotient};

/// For k from 1 to `levels`, log2 of the order of the group of `generators` modulo the diagonals past k.
fn log2_orders(generators: &[Element], levels: usize) -> Result<Vec<usize>, Error> {
    let widths = Quotient::new(levels, generators, &Control::new())?.widths();
    Ok((1..=levels).map(|k| widths[..k].iter().sum()).collect())
}

fn default_subgroup() -> Vec<Element> {
    let [x0, x1, x2, ..] = Element::generators();
    vec![x0 * x1.inv(), x2.pow(2)]
}

fn print_table() -> Result<(), Error> {
    let given: Vec<Element> = std::env::args().skip(1).map(|text| text.parse()).collect::<Result<_, _>>()?;
    let subgroup = if given.is_empty() { default_subgroup() } else { given };
    let orders = log2_orders(&subgroup, 30)?.into_iter().zip(log2_orders(Element::generators(), 30)?);
    for (k, (h, gamma)) in (1..).zip(orders) {
        println!("k = {k:2}: |H_k| = 2^{h:<3} |Γ_k| = 2^{gamma}");
    }
    Ok(())
}

fn main() {
    if let Err(error) = print_table() {
        eprintln!("{error}");
        std::process::exit(1);
    }
}

#[test]
fn x0_and_x1_generate_half_of_each_quotient() {
    let half: Vec<_> = (1..=12).map(|k| 8 * (k / 3) + 3 * (k % 3) - 1).collect();
    assert_eq!(log2_orders(&Element::generators()[..2], 12), Ok(half));
}

#[test]
fn the_orders_are_those_found_by_listing_the_elements() {
    let generators = default_subgroup();
    for (k, log2_order) in (1u8..).zip(log2_orders(&generators, 5).unwrap()) {
        let mut seen = std::collections::HashSet::new();
        let mut open = vec![Element::identity().truncate(k).unwrap()];
        while let Some(g) = open.pop() {
            open.extend(generators.iter().map(|s| &g * s).filter(|h| seen.insert(h.clone())));
        }
        assert_eq!(seen.len(), 1 << log2_order);
    }
}

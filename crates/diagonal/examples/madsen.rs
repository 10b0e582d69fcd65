//! Which higher operations survive on the cohomology of a product of two cyclic groups?
//!
//! `cargo run --release -p diagonal --example madsen -- 4 4 2` asks it of C_4 × C_4 over F_2.

use diagonal::{Algebra, Control, Ring};

/// Each factor is cut down to 1, x, y and xy.
const MAX_DEGREE: usize = 3;
const MAX_ARITY: usize = 8;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let numbers = std::env::args().skip(1).map(|number| number.parse()).collect::<Result<Vec<u32>, _>>()?;
    let [first, second, prime] = match numbers[..] {
        [] => [4, 4, 2],
        _ => numbers.try_into().map_err(|_| "give the orders of two cyclic groups, then a prime")?,
    };
    let (field, control) = (Ring::prime_field(prime)?, Control::new());
    let cyclic = |order: u32| Algebra::madsen(order as usize, MAX_DEGREE)?.over(field);
    let product = cyclic(first)?.tensor(&cyclic(second)?, MAX_ARITY, &control)?;

    println!("C_{first} × C_{second} over {field}, with each factor cut off above degree {MAX_DEGREE}");
    for arity in 1..=MAX_ARITY {
        let constants: Vec<_> =
            product.constants().filter(|constant| constant.inputs.len() == arity).collect();
        let Some(sample) = constants.last() else {
            println!("m{arity} = 0");
            continue;
        };
        let inputs: Vec<_> = sample.inputs.iter().map(|&input| product.names()[input].as_str()).collect();
        let (inputs, output) = (inputs.join(", "), &product.names()[sample.output]);
        println!(
            "m{arity} has {} constants, such as {} for ({inputs}) -> {output}",
            constants.len(),
            sample.coefficient
        );
    }
    println!("{}", product.check(None, &control)?);
    Ok(())
}

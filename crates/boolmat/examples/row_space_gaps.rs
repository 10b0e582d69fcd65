//! Which numbers are the size of the row space of an n x n Boolean matrix?
//!
//! The size is the same throughout a D-class, so the 42,944 classes of B_6 speak for its 2^36 matrices.
//! Run it as `cargo run --release -p boolmat --example row_space_gaps -- 6`.

use boolmat::{Control, DClasses, Error, Listing};

/// The numbers from 1 to 2^n that are not the size of a row space in B_n.
pub(crate) fn gaps(n: usize, control: &Control) -> Result<Vec<usize>, Error> {
    let classes_by_size = DClasses::new(n)?.histogram(control, |class| class.row_space_size)?;
    Ok((1..=1 << n).filter(|size| !classes_by_size.contains_key(size)).collect())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let largest = std::env::args().nth(1).map_or(Ok(6), |n| n.parse())?;
    let all_threads = Control::new().with_threads(0);
    for n in 1..=largest {
        println!("B_{n} has no row space of size {:?}", gaps(n, &all_threads)?);
    }
    Ok(())
}

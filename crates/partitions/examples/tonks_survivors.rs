//! Which faces of the permutahedron keep their dimension under the Tonks projection onto the associahedron?
//!
//! For n > 1 there are (n + 1)!/2 of them: 3, 12, 60, 360, ... This counts them by dimension, on all threads.

use std::collections::BTreeMap;

use partitions::{Control, Error, Faces, Listing};

/// For each dimension, the number of faces of `P_n` whose tree has that dimension too.
fn survivors(n: usize) -> Result<BTreeMap<usize, u64>, Error> {
    let survivors = Faces::new(n)?.filter(|face| face.tonks().dimension() == face.dimension());
    Ok(survivors.histogram(&Control::new(), |face| face.dimension())?)
}

fn main() -> Result<(), Error> {
    for n in 1..=8 {
        let by_dimension = survivors(n)?;
        let total: u64 = by_dimension.values().sum();
        println!("P_{n}: {total} of {} faces, by dimension {by_dimension:?}", Faces::new(n)?.count());
    }
    Ok(())
}

/// With one vertex to a level, each block is an interval of the letters that the earlier blocks leave.
#[test]
fn the_survivors_are_the_successive_choices_of_an_interval() {
    fn choices(letters: usize, blocks: usize) -> u64 {
        match blocks {
            0 => u64::from(letters == 0),
            _ => (0..letters).map(|left| (left as u64 + 1) * choices(left, blocks - 1)).sum(),
        }
    }
    for (n, total) in (1..).zip([1, 3, 12, 60, 360, 2520]) {
        let found = survivors(n).unwrap();
        assert_eq!(found, (0..n).map(|dimension| (dimension, choices(n, n - dimension))).collect());
        assert_eq!(found.values().sum::<u64>(), total);
    }
}

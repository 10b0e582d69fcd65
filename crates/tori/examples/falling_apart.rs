//! How short can the floats be in a weave that falls apart?
//!
//! In a weave every thread goes both over and under, and yet some threads may lift off together. Weavers trust
//! short floats to bind a cloth. This sorts the weaves that fall apart by their longest float.
//! Run it as `cargo run --release -p tori --example falling_apart -- 5`.

use std::collections::BTreeMap;

use tori::{BoolMat, Classes, Control, Error, Family, Listing};

fn longest_float(weave: &BoolMat) -> usize {
    let floats = tori::floats(weave).expect("a weave has cells");
    let lengths = [floats.warp_face, floats.warp_back, floats.weft_face, floats.weft_back];
    lengths.into_iter().flatten().max().expect("every float of a weave ends")
}

/// For each length, how many classes of n x n weaves fall apart and have that as their longest float.
pub(crate) fn falling_apart(n: usize, control: &Control) -> Result<BTreeMap<usize, u64>, Error> {
    let weaves = Classes::new(n, n)?.with_family(Family::Weaves)?.map(BoolMat::from);
    let loose = weaves.filter(|weave| tori::hangs_together(weave) == Ok(false));
    Ok(loose.histogram(control, |weave| longest_float(&weave))?)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let largest = std::env::args().nth(1).map_or(Ok(5), |n| n.parse())?;
    let all_threads = Control::new().with_threads(0);
    for n in 2..=largest {
        println!("{n} x {n}, classes by longest float: {:?}", falling_apart(n, &all_threads)?);
    }
    Ok(())
}

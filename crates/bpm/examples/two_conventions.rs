//! How often do the two conventions for the dimension differ?
//!
//! This takes all matrices with given input and output sets and no empty biblock, and counts them by their
//! dimension as Freeman and Umble print it, and as their Definition 11 has it.

use std::collections::BTreeMap;

use bpm::partitions::{Face, Faces};
use bpm::{Bipartition, Bpm, Control, Error, Listing, Partition};

/// The bipartitions with no empty biblock are the faces of the permutahedron on the inputs and outputs together.
fn bipartitions(inputs: &[u32], outputs: &[u32]) -> Result<Vec<Bipartition>, Error> {
    let bipartition = |face: Face| {
        let (below, above) = face.level_word().split_at(inputs.len());
        let side = |set, word| Partition::from_level_word(set, word, face.length());
        Bipartition::new(side(inputs, below)?, side(outputs, above)?)
    };
    Faces::new(inputs.len() + outputs.len())?.iter().map(bipartition).collect()
}

/// The matrices of such entries, with an input set for each column and an output set for each row.
fn matrices(columns: &[&[u32]], rows: &[&[u32]]) -> Result<Vec<Bpm>, Error> {
    let mut lists = vec![Vec::new()];
    for (inputs, outputs) in rows.iter().flat_map(|row| columns.iter().map(move |column| (column, row))) {
        let extend = |entry: Bipartition| lists.iter().map(move |list| [list, &[entry.clone()][..]].concat());
        lists = bipartitions(inputs, outputs)?.into_iter().flat_map(extend).collect();
    }
    lists.iter().map(|list| Bpm::new(list.chunks(columns.len()).map(Vec::from).collect())).collect()
}

fn census(matrices: &[Bpm]) -> Result<BTreeMap<(u64, u64), usize>, Error> {
    let mut counts = BTreeMap::new();
    for matrix in matrices {
        let both = matrix.dimensions(&Control::new())?;
        *counts.entry((both.dimension.total, both.dimension_with_pi.total)).or_default() += 1;
    }
    Ok(counts)
}

fn main() -> Result<(), Error> {
    for ((printed, with_pi), count) in census(&matrices(&[&[1, 2], &[3]], &[&[1], &[2]])?)? {
        println!("dimension {printed}, with pi {with_pi}: {count} matrices");
    }
    Ok(())
}

#[test]
fn the_census_agrees_with_exhaustive_search() {
    let all = matrices(&[&[1, 2], &[3]], &[&[1], &[2]]).unwrap();
    assert_eq!(std::collections::BTreeSet::from_iter(&all).len(), 13 * 3 * 13 * 3);
    let (some, mut expected) = (Vec::from_iter(all.into_iter().step_by(7)), BTreeMap::new());
    let slow = |matrix, with_pi| bpm::reference::dimension(matrix, with_pi, &Control::new()).unwrap().total;
    some.iter().for_each(|m| *expected.entry((slow(m, false), slow(m, true))).or_default() += 1);
    assert!(expected.keys().any(|(printed, with_pi)| printed != with_pi));
    assert_eq!(census(&some), Ok(expected));
}

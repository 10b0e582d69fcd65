//! The weaves and the fabrics that one element of a group fixes, by inclusion and exclusion.

use jobs::{Control, Stopped};
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::cycles::{Lines, Motion};

fn signed(orbits: usize, size: BigUint) -> BigInt {
    if orbits.is_multiple_of(2) { size.into() } else { -BigInt::from(size) }
}

/// The fixed matrices without a constant line.
///
/// The constant lines of a fixed matrix are a union of orbits, so the sum runs over such unions. A constant
/// row and a constant column cross, and then all the chosen lines share one colour.
pub(super) fn weaves(motion: Motion, complements: bool, control: &Control) -> Result<BigInt, Stopped> {
    let one_colour = (!complements).then_some(1);
    let parallel = |lines: Lines| {
        lines.lengths().all(|(length, _)| !complements || length % 2 == 0).then_some(lines.orbits())
    };
    let term = |orbits: usize, ways: BigUint, constant: Option<usize>, rest: Motion| {
        let free = constant.zip(rest.cells().free(2, complements));
        free.map_or_else(BigInt::zero, |(constant, free)| signed(orbits, ways << (constant + free)))
    };
    let mut total = BigInt::zero();
    match motion {
        Motion::Straight { rows, columns } => {
            // The motion of the transposed matrix fixes as many, and the shorter list is the one to keep.
            let (rows, columns) =
                if rows.cycles < columns.cycles { (columns, rows) } else { (rows, columns) };
            let across: Vec<_> = columns.parts().collect();
            for (down, ways) in rows.parts() {
                control.check()?;
                for &(across, ref more) in &across {
                    let constant = match (down.orbits(), across.orbits()) {
                        (_, 0) => parallel(down),
                        (0, _) => parallel(across),
                        _ => one_colour,
                    };
                    let rest =
                        Motion::Straight { rows: rows.without(down), columns: columns.without(across) };
                    total += term(down.orbits() + across.orbits(), &ways * more, constant, rest);
                }
            }
        }
        Motion::Crossed(lines) => {
            for (part, ways) in lines.parts() {
                let constant = if part.orbits() == 0 { Some(0) } else { one_colour };
                total += term(part.orbits(), ways, constant, Motion::Crossed(lines.without(part)));
            }
        }
    }
    Ok(total)
}

/// The matrices that hang together and are fixed by a motion that keeps rows as rows, and keeps colours.
///
/// Every cloth has a top layer: one strong component of rows and columns, or else some parallel threads that
/// lie over all they cross. So the signed sum over all sets of top components is 0, and the term of the whole
/// cloth follows from those of smaller ones.
pub(super) fn fabrics(rows: Lines, columns: Lines, control: &Control) -> Result<BigInt, Stopped> {
    let place = |down: Lines, across: Lines| {
        let index = |part: Lines, whole: Lines| part.fixed * (whole.cycles + 1) + part.cycles;
        index(down, rows) * (index(columns, columns) + 1) + index(across, columns)
    };
    let cloths: Vec<_> =
        rows.parts().flat_map(|(down, _)| columns.parts().map(move |(across, _)| (down, across))).collect();
    let cycles = |&(rows, columns)| Motion::Straight { rows, columns }.cells().free(2, false).unwrap_or(0);
    let free: Vec<usize> = cloths.iter().map(cycles).collect();
    // What a top layer of each type adds to the sum: minus the number of fabrics, or a sign for parallel threads.
    let mut layers: Vec<BigInt> = Vec::with_capacity(cloths.len());
    for &(rows, columns) in &cloths {
        control.check()?;
        if rows.orbits() == 0 || columns.orbits() == 0 {
            layers.push(signed(rows.orbits() + columns.orbits(), 1u8.into()));
            continue;
        }
        let across: Vec<_> = columns.parts().map(|(part, ways)| (part, BigInt::from(ways))).collect();
        let mut total = BigInt::zero();
        for (down, ways) in rows.parts() {
            let terms = across.iter().filter_map(|&(across, ref more)| {
                let rest = free[place(rows.without(down), columns.without(across))];
                layers.get(place(down, across)).map(|layer| (layer * more) << rest)
            });
            total += terms.sum::<BigInt>() * BigInt::from(ways);
        }
        layers.push(-total);
    }
    Ok(-layers.pop().unwrap_or_default())
}

//! The greatest list of rows, for a core of at most 8 x 8.

use jobs::{Meter, Stopped};

use super::Canonical;
use super::cells::Cells;
use crate::BoolMat;
use crate::matrix::packed;

/// Rows placed so far, in an order that no other beats.
struct Prefix {
    order: [u8; 8],
    used: u8,
    cells: Cells,
}

/// Places one row at a time, keeping every order that ties for the lead. Those left at the end differ by
/// automorphisms, since the columns of a core are distinct.
pub(super) fn search(core: &BoolMat, meter: &mut Meter) -> Result<Canonical, Stopped> {
    let rows: Vec<u8> = core.words().iter().map(|&row| packed::row(row, 0)).collect();
    let mut greatest = BoolMat::blank(core.rows(), core.columns());
    let mut leaders = vec![Prefix { order: [0; 8], used: 0, cells: Cells::new(core.columns()) }];
    for (depth, words) in greatest.word_rows_mut().enumerate() {
        meter.spend((leaders.len() * (rows.len() - depth)) as u64)?;
        let mut best = 0;
        for prefix in std::mem::take(&mut leaders) {
            for (index, &row) in (0..).zip(&rows).filter(|&(index, _)| prefix.used >> index & 1 == 0) {
                let value = prefix.cells.value(row);
                if value > best {
                    best = value;
                    leaders.clear();
                }
                if value == best {
                    let mut order = prefix.order;
                    order[depth] = index;
                    leaders.push(Prefix {
                        order,
                        used: prefix.used | 1 << index,
                        cells: prefix.cells.split(row),
                    });
                }
            }
        }
        words[0] = packed::at_row(best, 0);
    }
    let rows = leaders[0].order[..rows.len()].iter().map(|&index| index.into()).collect();
    Ok(Canonical { core: greatest, rows, automorphisms: leaders.len().into() })
}

//! The research tool in examples/.

#[allow(dead_code)]
#[path = "../../examples/falling_apart.rs"]
mod falling_apart;

use std::collections::BTreeMap;

use tori::{Control, Family, Selection};

use self::falling_apart::falling_apart;
use crate::count;

/// Four rows of four cells.
type Rows = [u8; 4];

fn turned(row: u8, by: usize) -> u8 {
    (row << by | row >> (4 - by)) & 15
}

/// Some ends lift off if each pick lies under all of them, or over all the others.
fn falls_apart(rows: Rows) -> bool {
    (1..15).any(|ends| rows.iter().all(|row| row & ends == ends || row & !ends == 0))
}

#[test]
fn the_weaves_that_fall_apart_are_those_found_by_brute_force() {
    let mut expected = BTreeMap::new();
    for word in 0..=u16::MAX {
        let rows: Rows = std::array::from_fn(|row| (word >> (4 * row)) as u8 & 15);
        if !falls_apart(rows) {
            continue;
        }
        let columns: Rows = std::array::from_fn(|at| (0..4).map(|row| (rows[row] >> at & 1) << row).sum());
        let run = |line: u8| (0..4).map(move |by| turned(line, by).trailing_ones() as usize);
        let longest = rows.into_iter().chain(columns).flat_map(|line| run(line).chain(run(line ^ 15))).max();
        let shifted = |by: usize| -> Rows { std::array::from_fn(|row| turned(rows[(row + by) % 4], by / 4)) };
        if longest < Some(4) && (0..16).all(|by| rows <= shifted(by)) {
            *expected.entry(longest.unwrap()).or_insert(0) += 1;
        }
    }
    let found = falling_apart(4, &Control::new().with_threads(2)).unwrap();
    assert_eq!(found, expected);
    let [weaves, fabrics] =
        [Family::Weaves, Family::Fabrics].map(|only| count(4, 4, Selection::new().with_family(only)));
    assert_eq!(weaves - fabrics, found.values().sum::<u64>().into());
}

//! Every kernel that this processor can run, against a plain twin.

use rand::{Rng, RngExt};

use super::*;
use crate::matrix::{bits, packed};

#[test]
fn word_kernels_follow_the_definitions() {
    let (mut rng, cpus) = (jobs::random::seeded(1), Vec::from_iter(Cpu::all()));
    for round in 0..20_000 {
        let mut draw = || (0..=round % 4).fold(u64::MAX, |word, _| word & rng.next_u64());
        let (left, right) = (draw(), draw());
        let (rows, factors) = (left.to_be_bytes(), right.to_be_bytes());
        let image = |row: u8| (0..8).filter(|&k| row & 0x80 >> k != 0).fold(0, |sum, k| sum | factors[k]);
        let inside = |row: u8| rows.into_iter().filter(move |&other| other != row && other | row == row);
        let mut basis = rows.to_vec();
        basis.retain(|&row| inside(row).fold(0, |union, other| union | other) != row);
        basis.sort_unstable_by(|a, b| b.cmp(a));
        basis.dedup();
        basis.resize(8, 0);
        for &cpu in &cpus {
            assert_eq!(product(cpu, left, right).to_be_bytes(), rows.map(image), "{}", cpu.name());
            assert_eq!(row_basis(cpu, left).to_be_bytes()[..], basis[..], "{}", cpu.name());
        }
    }
}

#[test]
fn the_digest_kernels_equal_their_portable_twin() {
    let mut rng = jobs::random::seeded(3);
    for length in 1..=64 {
        let space: Vec<u16> = (0..length).map(|_| rng.random::<u16>() & 0xbb00).collect();
        let places = [length % 8, (length + 3) % 8];
        let word = places.iter().fold(rng.next_u64(), |word, &place| word & !packed::at_row(0xff, place));
        let pivots = if length % 2 == 0 { [0x4000, 0x0400] } else { [0x0400, 0x4000] };
        let rows = LastTwoRows { word, space: &space, last: space[0], pivots, places };
        let expected = portable::digest(&rows, &mut [0; _]);
        for cpu in Cpu::all() {
            assert_eq!(digest_last_two_rows(cpu, &rows, &mut [0; _]), expected, "{}", cpu.name());
        }
    }
}

#[test]
fn dense_kernels_unite_the_selected_rows() {
    let mut rng = jobs::random::seeded(2);
    // Light rows, rows that fill up, heavy rows by tables, and too few heavy rows for tables.
    for (rows, left, right) in [(130, 0.02, 0.05), (130, 0.5, 0.5), (130, 0.6, 0.002), (40, 0.6, 0.002)] {
        let left = BoolMat::from_fn(rows, 601, |_, _| rng.random_bool(left)).unwrap();
        let right = BoolMat::from_fn(601, 700, |_, _| rng.random_bool(right)).unwrap();
        let mut expected = BoolMat::blank(rows, 700);
        for (row, selection) in expected.word_rows_mut().zip(left.word_rows()) {
            bits::ones(selection).for_each(|inner| bits::unite(row, right.row_words(inner)));
        }
        for cpu in Cpu::all() {
            assert!(dense_product(cpu, &left, &right) == expected, "{}", cpu.name());
        }
    }
}
